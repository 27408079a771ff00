/** Converts Asciidoctor's blocks to bdoc's AST. */

import type { Admonition, Block, Inline, Link } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { enforceLimit } from "../../source/limits.js";
import { unguarded } from "./cpp-text.js";
import { captionedFields, identityOf, titledFields } from "./fields.js";
import { withMarkupRead } from "./generated.js";
import { GENERATED_STYLE } from "./includes.js";
import { imageOf, mediaOf } from "./links.js";
import { diagram, isDiagram, listing } from "./listings.js";
import { calloutList, definitionList, list } from "./lists.js";
import { texOf } from "./math.js";
import { section } from "./sections.js";
import { reportBlock } from "./settings.js";
import type { Passage, State } from "./state.js";
import { table } from "./tables.js";
import { tabs } from "./tabs.js";
import type { AdocBlock } from "./tree.js";

type Handler = (block: AdocBlock, passage: Passage, state: State) => Block[] | Promise<Block[]>;

const handlers: Record<string, Handler> = {
  section,
  ulist: list,
  olist: list,
  dlist: definitionList,
  colist: calloutList,
  table,
  listing,
  literal: listing,
  paragraph,
  preamble: open,
  open,
  admonition,
  example,
  tabs,
  sidebar,
  quote: quotation,
  verse: quotation,
  image,
  video: media,
  audio: media,
  stem: math,
  pass: passthrough,
  floating_title: heading,
  toc: contents,
  directive,
  thematic_break: (block, { origin }, state) => [{ type: "thematicBreak", ...identityOf(block, origin, state) }],
  page_break: (block, { origin }, state) => [
    { type: "thematicBreak", pageBreak: true, ...identityOf(block, origin, state) },
  ],
};

/** Converts a block's children, and adds the instructions from the comments between them. */
export async function blocksIn(parent: AdocBlock, state: State): Promise<Block[]> {
  enforceLimit("nesting", ++state.depth, state.here);
  const blocks: Block[][] = [];
  for (const block of parent.blocks) {
    block.document.playbackAttributes(block.attributes);
    const passage = state.enter(block);
    if (block.context !== "section") blocks.push(state.transcript.takeInstructions());
    if (!isDiagram(block)) reportBlock(block, passage, state);
    blocks.push(await (isDiagram(block) ? diagram : (handlers[block.context] as Handler))(block, passage, state));
  }
  state.depth -= 1;
  return blocks.flat();
}

/** The text of a block, if it has any, as a paragraph; then the blocks inside it. */
export async function contentOf(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const children = await state.inlines(block, passage);
  const own: Block[] = children.length > 0 ? [{ type: "paragraph", children, origin: passage.origin }] : [];
  return own.concat(await blocksIn(block, state));
}

/** Adds a block's title, id and roles to nodes that have no title field, by wrapping them if necessary. */
function withTitle(nodes: Block[], block: AdocBlock, { origin }: Passage, state: State): Block[] {
  const fields = titledFields(block, origin, state);
  if (!fields.title && !fields.id && !fields.roles) return nodes;
  const [only, second] = nodes;
  if (!fields.title && only && !second && only.type !== "raw" && !only.id && !only.roles)
    return [Object.assign(only, identityOf(block, origin, state))];
  return [{ type: "division", ...fields, children: nodes }];
}

async function paragraph(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  return withTitle(await contentOf(block, passage, state), block, passage, state);
}

async function open(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const fields = titledFields(block, passage.origin, state);
  const roles = block.style === "abstract" ? ["abstract", ...block.roles] : fields.roles;
  const children = await contentOf(block, passage, state);
  return fields.title || fields.id || roles ? [{ type: "division", ...fields, roles, children }] : children;
}

async function admonition(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const kind = block.attributes.name as Admonition["kind"];
  const fields = titledFields(block, passage.origin, state);
  // The document may rename a kind, as with `:note-caption: Hinweis`.
  const { textlabel = kind } = block.attributes;
  if (textlabel.toLowerCase() !== kind) fields.title ??= state.phrase(textlabel, passage.origin);
  return [{ type: "admonition", kind, ...fields, children: await contentOf(block, passage, state) }];
}

async function example(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const fields = captionedFields(block, "Example", passage.origin, state);
  return [{ type: "figure", kind: "example", ...fields, children: await contentOf(block, passage, state) }];
}

async function sidebar(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const fields = titledFields(block, passage.origin, state);
  return [{ type: "sidebar", ...fields, children: await contentOf(block, passage, state) }];
}

async function quotation(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const { origin } = passage;
  const credit = [block.attributes.attribution, block.attributes.citetitle].filter(Boolean).join(", ");
  const attribution = state.phrase(credit, origin);
  const children: Block[] =
    block.context === "verse"
      ? [{ type: "verse", children: await state.inlines(block, passage), origin }]
      : await contentOf(block, passage, state);
  if (block.context === "verse" && !attribution) return withTitle(children, block, passage, state);
  return [{ type: "blockquote", ...titledFields(block, origin, state), attribution, children }];
}

function image(block: AdocBlock, passage: Passage, state: State): Block[] {
  const { origin } = passage;
  const { target = "", alt = "" } = block.attributes;
  const children: Block[] = [{ type: "paragraph", children: imageOf(block, target, alt, origin, state), origin }];
  if (!block.title) return withTitle(children, block, passage, state);
  return [{ type: "figure", kind: "figure", ...captionedFields(block, "Figure", origin, state), children }];
}

function media(block: AdocBlock, passage: Passage, state: State): Block[] {
  const { origin } = passage;
  const { target = "", poster = "" } = block.attributes;
  const host = { youtube: "https://www.youtube.com/watch?v=", vimeo: "https://vimeo.com/" }[poster];
  const { url, file }: Pick<Link, "url" | "file"> =
    typeof host === "string" ? { url: host + target } : mediaOf(block, target, state);
  state.context.report.warning(origin, "unsupported", `bdoc embeds no ${block.context}, so it links to ${url}`);
  const link: Inline = { type: "link", url, file, children: [text(url, origin)], origin };
  return withTitle([{ type: "paragraph", children: [link], origin }], block, passage, state);
}

async function math(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const value = await texOf(unguarded(passage.lines.join("\n")), block.style);
  return withTitle([{ type: "math", value, origin: passage.origin }], block, passage, state);
}

/** A passthrough with inline substitutions is read as a paragraph, in which the author's tags stay raw. */
async function passthrough(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  if (block.subs.some((name) => name !== "attributes")) return paragraph(block, passage, state);
  const value = unguarded(await state.substitute(block, passage));
  return withTitle([{ type: "raw", format: "html", value, origin: passage.origin }], block, passage, state);
}

function heading(block: AdocBlock, { origin }: Passage, state: State): Block[] {
  const children = state.phrase(block.title, origin) ?? [];
  return [{ type: "heading", depth: block.level + 1, ...identityOf(block, origin, state), children }];
}

/** `toc::[]` has effect only under `:toc: macro`. */
function contents(block: AdocBlock, { origin }: Passage, state: State): Block[] {
  const { toc, toclevels = "2", "toc-placement": placement } = block.document.attributes;
  if (toc === undefined || placement !== "macro") return [];
  const depth = Number(block.attributes.levels ?? toclevels) || undefined;
  return [{ type: "contents", ...titledFields(block, origin, state), depth, children: [] }];
}

async function directive(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const { context } = state;
  const body = unguarded(passage.lines.join("\n"));
  if (block.style === GENERATED_STYLE) return withMarkupRead(context.generated(body) ?? [], block, state);
  const named = Object.entries(block.attributes).filter(
    ([name]) => !/^(?:\d+|style|id|role|cloaked-context)$/.test(name),
  );
  const options = Object.fromEntries(named.map(([name, value = ""]) => [name.replace(/-option$/, ""), value]));
  const call = { argument: block.attributes[2] ?? "", options, body, origin: passage.origin };
  return withTitle(context.directives.get(block.style ?? "")?.(call, context) ?? [], block, passage, state);
}
