import type { Block, DocumentInfo, Heading, Inline, NodeBase, Section } from "../../ast/nodes.js";
import { subsectionsOf } from "../../ast/outline.js";
import { text } from "../../ast/text.js";
import { aliasOf } from "./antora.js";
import { blocksOf } from "./blocks.js";
import { type Attributes, headed } from "./header.js";
import { includeLine, partName } from "./includes.js";
import { oneLine } from "./inlines.js";
import { type State, startOfFile } from "./state.js";
import { quotedValue } from "./syntax.js";

const DEEPEST_LEVEL = 5;
/** The attribute that tells bdoc a section's page. Asciidoctor ignores it. */
export const PAGE_ATTRIBUTE = "bdoc-page";
/** The file that defines the attributes, where several pages or documents need them. */
export const DEFINITIONS = "attributes.adoc";

export function section(node: Section, state: State): string[] {
  const { references, pages } = state.sources.plan;
  const level = state.level + 1;
  const generated = references.get(node);
  const page = pages.get(node);
  const paging = page !== undefined && `${PAGE_ATTRIBUTE}=${quotedValue(page)}`;
  if (generated !== undefined) {
    const include = headed(
      { id: node.id, origin: node.origin },
      `include::${generated}[leveloffset=+${level}]`,
      state,
      ["", paging],
    );
    // Asciidoctor can't generate the file, so only bdoc includes it.
    return [`ifdef::env-bdoc[]\n${include}\nendif::[]`];
  }
  const category = node.children.find((child) => child.type === "index")?.category;
  const attributes: Attributes = [
    level > DEEPEST_LEVEL ? "discrete" : state.antora ? "" : styleOf(node),
    paging,
    category && `bdoc-category=${quotedValue(category)}`,
  ];
  return [titleLines(node, node.title, level, attributes, state), ...sectionBody(node, { ...state, level })];
}

/** Writes a section as its own Antora page. It returns no blocks for the parent page. */
export function writePage(node: Section, comments: string[], outer: State): string[] {
  const { layout, sources, entered } = outer;
  const page = layout.pageOf(node);
  const state = { ...startOfFile(layout.pathOf(node), outer), page, entered };
  const header = [titleLines(node, node.title, 0, [""], { ...state, isPageTitle: true }), ...aliasOf(page, layout)];
  if (!sources.files.madeOf.has(node.origin.file)) sources.files.madeOf.set(node.origin.file, state.file);
  const definitions = includeLine(partName(DEFINITIONS, state), "", state);
  sources.files.append(state.file, [...comments, header.join("\n"), definitions, ...sectionBody(node, state)]);
  return [];
}

export function sectionBody({ children }: Section, state: State): string[] {
  const depths = new Set(children.flatMap((child) => (child.type === "heading" ? child.depth : [])));
  return blocksOf(state.antora ? children : withOwnTextFirst(children), {
    ...state,
    headingDepth: Math.min(...depths),
  });
}

/** Moves text before any subsections that have their own pages, because AsciiDoc can't end a section. */
function withOwnTextFirst(blocks: Block[]): Block[] {
  const [ordered, pages]: [Block[], Block[]] = [[], []];
  for (const block of blocks) {
    if (block.type === "section" && block.address === undefined) ordered.push(...pages.splice(0));
    (block.type === "section" && block.address !== undefined ? pages : ordered).push(block);
  }
  return [...ordered, ...pages];
}

/** Asciidoctor letters appendices itself, and bdoc fills an index. */
export function styleOf(node: Section): "appendix" | "index" | "" {
  const isIndex = node.children.some(({ type }) => type === "index") && subsectionsOf(node).length === 0;
  return node.kind === "appendix" ? "appendix" : isIndex ? "index" : "";
}

export function heading(node: Heading, state: State): string[] {
  const below = Math.max(node.depth - (state.headingDepth ?? node.depth), 0);
  return [titleLines(node, node.children, state.level + 1 + below, ["discrete"], state)];
}

export function titleLines(
  { id, roles, origin }: NodeBase,
  title: Inline[],
  level: number,
  attributes: Attributes,
  state: State,
) {
  // QuickBook makes each title a link to itself.
  const words = title.flatMap((node) =>
    node.type === "crossReference" && state.layout.places.get(node.target)?.id === id ? node.children : [node],
  );
  const line = `${"=".repeat(Math.min(level, DEEPEST_LEVEL) + 1)} ${oneLine(words, state) || "{empty}"}`;
  // A final anchor would be read as the section's id, and final `=` signs as the end of the title.
  return headed({ id, roles, origin }, line.replace(/(?<= \[\[.*\]\]| =+)$/, "{empty}"), state, attributes);
}

/** Writes a document's front matter as text, except the authors, version and date that go in a main file's header. */
export function documentInfo(node: DocumentInfo, state: State): string[] {
  const { subtitle, authors, copyrights, version, date, origin } = node;
  const isInHeader = !state.antora && state.layout.headers.has(node);
  const credits = isInHeader ? [] : [authors.map(({ name }) => name).join(", "), version && `Version ${version}`, date];
  const lines = [subtitle, ...credits, ...copyrights.map((holder) => `Copyright © ${holder}`)];
  const paragraphs = lines.flatMap((line): Block[] =>
    line ? [{ type: "paragraph", children: [text(line, origin)], origin }] : [],
  );
  const anchor: Block[] = node.id === undefined ? [] : [{ type: "anchor", id: node.id, origin }];
  return blocksOf([...anchor, ...paragraphs, ...node.children], state);
}
