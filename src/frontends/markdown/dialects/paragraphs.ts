import type * as mdast from "mdast";
import type { Block } from "../../../ast/nodes.js";
import { instructionIn, text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import { paragraph } from "../blocks.js";
import type { State } from "../state.js";
import { admonition } from "./containers.js";
import { takeAttributes } from "./inline-marks.js";
import { includedBlocks, isSnippet } from "./snippets.js";

const LABEL = /^\s*\(([^()]+)\)=\s*$/;
const CONTENTS = /^(?:\[TOC\]|\[\[_?toc_?\]\])$/i;
const CALLOUT = /^(?:note|tip|important|caution|warning)$/;

/** Converts a site's paragraph, whose lines may be generator commands: an include, a contents list or a label. */
export function hostedParagraph(node: mdast.Paragraph, origin: Origin, state: State): Block[] {
  const lines = state.sourceOf(node).split("\n");
  const at = (index: number): Origin => ({ ...origin, line: origin.line + index });
  const { markup, dialect } = state.host ?? {};
  const commandAt = (line: string, index: number): (() => Block[]) | undefined => {
    const label = LABEL.exec(line)?.[1];
    if (markup && label) return () => [{ type: "anchor", id: markup.label(label, at(index)), origin: at(index) }];
    if (markup && line.startsWith("%")) return () => [instructionIn(line.slice(1), at(index)) ?? []].flat();
    if (dialect === "mkdocs" && line.startsWith("::: "))
      return () => [mkdocstringsName(line.slice(4), at(index), state)];
    if (CONTENTS.test(line)) return () => [{ type: "contents", children: [], origin }];
    return isSnippet(line, state) ? () => includedBlocks(line, at(index), state) : undefined;
  };
  if (!lines.some(commandAt)) return paragraph(node, origin, state).map(withAttributes);
  const blocks: Block[] = [];
  let done = 0;
  const addText = (end: number) =>
    end > done && blocks.push(...state.blocks(lines.slice(done, end).join("\n"), at(done)));
  for (const [position, line] of lines.entries()) {
    const command = commandAt(line, position);
    if (!command) continue;
    addText(position);
    blocks.push(...command());
    done = position + 1;
  }
  addText(lines.length);
  return blocks;
}

/** Themes for Jekyll make an admonition of a paragraph with a class such as `note`. */
function withAttributes(block: Block): Block {
  if (block.type !== "paragraph") return block;
  const { id, classes } = takeAttributes(block.children, "paragraph");
  const kind = classes.find((name) => CALLOUT.test(name));
  block.id = id;
  return kind ? admonition(kind, [], [block], block.origin) : block;
}

/** Shows only the name of a declaration that mkdocstrings would document. Warns once per page. */
function mkdocstringsName(name: string, origin: Origin, { context }: State): Block {
  const message = 'bdoc has no mkdocstrings, so each ":::" in this file shows only its name';
  context.report.warning({ ...origin, line: 1, column: 1 }, "unknown-directive", message);
  return {
    type: "paragraph",
    children: [{ type: "inlineCode", children: [text(name.trim(), origin)], origin }],
    origin,
  };
}
