import type { Handlers } from "../../ast/finished.js";
import type * as Ast from "../../ast/nodes.js";
import type { Block, Inline } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { type Attributes, headed } from "./header.js";
import { commentsBefore, stepOfBlock, throughStep } from "./includes.js";
import { isPassedThrough, oneLine, prose } from "./inlines.js";
import { isGenerated } from "./layout.js";
import { listing, verse } from "./listings.js";
import { calloutList, definitionList, list } from "./lists.js";
import { imageMacro } from "./references.js";
import { documentInfo, heading, section, writePage } from "./sections.js";
import type { State } from "./state.js";
import { runsOf } from "./steps.js";
import { delimited, spaced } from "./syntax.js";
import { table } from "./tables.js";

type BlockHandlers = Pick<Handlers<State, string[]>, Block["type"] & keyof Handlers<never, never>>;

/** Each handler returns the AsciiDoc blocks for a node. */
const handlers: BlockHandlers = {
  section,
  documentInfo,
  heading,
  paragraph,
  verse,
  listing,
  calloutList,
  list,
  definitionList,
  table,
  figure,
  admonition,
  blockquote,
  sidebar: (node, state) => enclosed(node, "****", state),
  division,
  thematicBreak: (node, state) => [headed(node, node.pageBreak ? "<<<" : "'''", state)],
  math: (node, state) => {
    state.attributes.set("stem", "latexmath");
    return [headed(node, delimited("++++", node.value.trim()), state, ["stem"])];
  },
  footnoteList: ({ children }, state) => blocksOf(children, state),
  footnoteDefinition,
  diagram: ({ description, origin }, state) => [prose([text(description, origin)], state)],
  anchor: (node, state) => [prose([node], state)],
  indexTerm: (node, state) => [prose([node], state)],
  instruction: ({ value }) => [value.includes("\n") ? delimited("////", `bdoc: ${value}`) : `// bdoc: ${value}`],
  raw: (node, state) => (isPassedThrough(node, state) ? [delimited("++++", node.value.trim())] : []),
  contents: () => [],
  index: () => [],
};

/** Writes blocks. With `ungrouped`, they are written in place, whichever file or template they come from. */
export function blocksOf(nodes: readonly Block[], state: State, mode?: "ungrouped"): string[] {
  const runs = runsOf(withMarkersPlaced(nodes), (block, last) => (mode ? undefined : stepOfBlock(block, last, state)));
  return runs.flatMap(({ step, nodes: blocks }, index) => {
    const node = blocks[0] as Block;
    const comments = commentsBefore(node, state);
    if (!step && state.antora && node.type === "section" && node.address !== undefined)
      return writePage(node, comments, state);
    const handler = handlers[node.type as keyof BlockHandlers] as (node: Block, state: State) => string[];
    const written = (step ? throughStep(blocks, step, state) : handler(node, state)).filter(Boolean);
    // Adjacent lists would merge without a separator. A table drops comment lines, so it needs `{empty}`.
    const isSecondList = isList(node) && isList(runs[index - 1]?.nodes.at(-1));
    return [...comments, ...(isSecondList ? [state.tableDepth > 0 ? "{empty}" : "//-"] : []), ...written];
  });
}

export function isList(block: Block | undefined): boolean {
  return block?.type === "list" || block?.type === "definitionList" || block?.type === "calloutList";
}

/**
 * Removes generated nodes, and unwraps plain divisions. Where possible, an anchor or an index term moves into the next
 * block: as its id (unless `inText`), or into its text.
 */
export function withMarkersPlaced(nodes: readonly Block[], inText = false): Block[] {
  const blocks: Block[] = [];
  let markers: (Ast.Anchor | Ast.IndexTerm)[] = [];
  const flush = () => {
    if (markers[0]) blocks.push({ type: "paragraph", children: markers, origin: markers[0].origin });
  };
  for (const node of nodes.flatMap(unwrapped)) {
    if (node.type === "anchor" || node.type === "indexTerm") {
      markers.push(node);
      continue;
    }
    const [only, second] = markers;
    if (!only) blocks.push(node);
    else if (only.type === "anchor" && !second && takesId(node) && !(inText && node.type === "paragraph"))
      blocks.push({ ...node, id: only.id });
    else if (node.type === "paragraph" || node.type === "heading")
      blocks.push({ ...node, children: [...markers, ...node.children] });
    else {
      flush();
      blocks.push(node);
    }
    markers = [];
  }
  flush();
  return blocks;
}

function unwrapped(node: Block): Block[] {
  if (isGenerated(node) || (node.type === "instruction" && node.hidden)) return [];
  if (node.type !== "division" || node.title?.length || node.roles) return [node];
  const anchor = node.id === undefined ? [] : [{ type: "anchor", id: node.id, origin: node.origin } as const];
  return [...anchor, ...node.children.flatMap(unwrapped)];
}

function takesId({ type, id }: Block): boolean {
  return id === undefined && !["instruction", "raw", "footnoteList", "documentInfo", "diagram"].includes(type);
}

/** Returns the inlines of `blocks` if they are at most one plain paragraph. */
export function textIn([only, second]: readonly Block[]): Inline[] | undefined {
  if (!only) return [];
  return only.type === "paragraph" && !second && only.id === undefined && !only.roles ? only.children : undefined;
}

function paragraph(node: Ast.Paragraph, state: State): string[] {
  const [first, ...rest] = node.children;
  if (first?.type === "anchor" && node.id === undefined)
    return paragraph({ ...node, id: first.id, children: rest }, state);
  const instructions = node.children.filter((child) => child.type === "instruction");
  const image = loneImage(node.children);
  const body = image ? imageMacro(image, state, "block") : prose(node.children, state);
  return [
    ...blocksOf(instructions, state),
    body || node.id !== undefined ? headed(node, body || "{empty}", state) : "",
  ];
}

function loneImage(nodes: Inline[] = []): Ast.Image | undefined {
  const [only, other] = nodes.filter((node) => node.type !== "text" || node.value.trim());
  return only?.type === "image" && only.id === undefined && !other ? only : undefined;
}

function inside(blocks: Block[], state: State): string {
  return spaced(blocksOf(blocks, { ...state, listMarkers: [], isEnclosed: true }));
}

export function openBlock(blocks: Block[], state: State): string {
  return `--\n${inside(blocks, { ...state, inOpenBlock: true })}\n--`;
}

function enclosed(node: Ast.Titled & { children: Block[] }, fence: string, state: State, attributes?: Attributes) {
  return [headed(node, delimited(fence, inside(node.children, state)), state, attributes)];
}

function figure(node: Ast.Figure, state: State): string[] {
  if (node.kind === "example") return enclosed(node, "====", state);
  const image = loneImage(textIn(node.children));
  return image ? [headed(node, imageMacro(image, state, "block"), state)] : division(node, state);
}

function admonition(node: Ast.Admonition, state: State): string[] {
  const kind = node.kind.toUpperCase();
  const words = textIn(node.children);
  if (!words) return enclosed(node, "====", state, [kind]);
  return [headed(node, `${kind}: ${prose(words, state) || "{empty}"}`, state)];
}

function blockquote(node: Ast.Blockquote, state: State): string[] {
  const credit = node.attribution && oneLine(node.attribution, state);
  // Single quotes let a value hold markup.
  return enclosed(node, "____", state, credit ? ["quote", `'${credit.replaceAll("'", "\\'")}'`] : undefined);
}

/** A single paragraph takes the title and roles. Open blocks can't nest, so inside one the title is set in bold. */
function division(node: Ast.Division | Ast.Figure, state: State): string[] {
  const { children, title, id, origin } = node;
  const words = textIn(children);
  if (words) return [headed(node, prose(words, state) || "{empty}", state)];
  if (!state.inOpenBlock) return [headed(node, openBlock(children, state), state)];
  const bold: Inline[] = title ? [{ type: "strong", children: title, origin }] : [];
  return blocksOf([{ type: "paragraph", id, children: bold, origin }, ...children], state);
}

/** Writes a footnote that has no reference. The others are written at their references. */
function footnoteDefinition({ id = "", label, children, origin }: Ast.FootnoteDefinition, state: State): string[] {
  if (state.layout.footnoteUses.has(id)) return [];
  return division({ type: "division", id, title: [text(`[${label}]`, origin)], children, origin }, state);
}
