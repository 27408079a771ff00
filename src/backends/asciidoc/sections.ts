import { posix } from "node:path";
import type { Block, DocumentInfo, Heading, Inline, NodeBase, Section } from "../../ast/nodes.js";
import type { Page } from "../../ast/outline.js";
import { asLinkText, text } from "../../ast/text.js";
import { blocksOf } from "./blocks.js";
import { headed } from "./header.js";
import { oneLine } from "./inlines.js";
import type { State } from "./state.js";

const DEEPEST_LEVEL = 5;

/** A section that starts a page is in a file of its own, which Antora finds by itself. */
export function section(node: Section, state: State): string[] {
  const page = state.page.children.find((child) => child.section === node);
  if (page) return state.antora ? [] : [include(page, state.layout.fileOf(state.page), state.level + 1, state)];
  const level = state.level + 1;
  const style = level > DEEPEST_LEVEL ? "discrete" : styleOf(node, state);
  return [titleLines(node, node.title, level, style, state), ...sectionBody(node, { ...state, level })];
}

export function sectionBody({ children }: Section, state: State): string[] {
  const depths = new Set(children.flatMap((child) => (child.type === "heading" ? child.depth : [])));
  return blocksOf(children, { ...state, headingDepth: Math.min(...depths) });
}

export function include(page: Page, from: string, level: number, { layout }: Pick<State, "layout">): string {
  return `include::${posix.relative(posix.dirname(from), layout.fileOf(page))}[leveloffset=+${level}]`;
}

/** Asciidoctor letters appendices itself. */
export function styleOf({ kind }: Section, { antora }: State): string {
  return kind === "appendix" && !antora ? kind : "";
}

export function heading(node: Heading, state: State): string[] {
  const below = Math.max(node.depth - (state.headingDepth ?? node.depth), 0);
  return [titleLines(node, node.children, state.level + 1 + below, "discrete", state)];
}

export function titleLines(
  { id, roles, origin }: NodeBase,
  title: Inline[],
  level: number,
  style: string,
  state: State,
) {
  // QuickBook makes each title a link to itself.
  const words = title.flatMap((node) =>
    node.type === "crossReference" && state.layout.places.get(node.target)?.id === id ? asLinkText([node]) : [node],
  );
  const line = `${"=".repeat(Math.min(level, DEEPEST_LEVEL) + 1)} ${oneLine(words, state) || "{empty}"}`;
  // An anchor at the very end would be taken for the section's id, and signs for the close of the title.
  return headed({ id, roles, origin }, line.replace(/(?<= \[\[.*\]\]| =+)$/, "{empty}"), state, [style]);
}

/** The header of the main file names the authors, version and date. Elsewhere they're text, as the rest is. */
export function documentInfo(node: DocumentInfo, state: State): string[] {
  const { subtitle, authors, copyrights, version, date, origin } = node;
  const isInHeader = state.layout.fileOf(state.page) === "index.adoc" && state.level === 0 && !state.antora;
  const credits = isInHeader ? [] : [authors.map(({ name }) => name).join(", "), version && `Version ${version}`, date];
  const lines = [subtitle, ...credits, ...copyrights.map((holder) => `Copyright © ${holder}`)];
  const paragraphs = lines.flatMap((line): Block[] =>
    line ? [{ type: "paragraph", children: [text(line, origin)], origin }] : [],
  );
  const anchor: Block[] = node.id === undefined ? [] : [{ type: "anchor", id: node.id, origin }];
  return blocksOf([...anchor, ...paragraphs, ...node.children], state);
}
