import path from "node:path";
import type { Block, DocumentInfo, Section } from "../../ast/nodes.js";
import { asLinkText, text } from "../../ast/text.js";
import { type Origin, startOf } from "../../source/origin.js";
import { blocksIn } from "./blocks.js";
import { identityOf, labelIn } from "./fields.js";
import { GENERATED_STYLE } from "./includes.js";
import { charactersOf } from "./markup.js";
import type { Passage, State } from "./state.js";
import type { AdocBlock, AdocDocument, AdocSection } from "./tree.js";

const KINDS: readonly Section["kind"][] = ["part", "chapter", "appendix", "preface", "index"];
/** One attribute may hold several notices. */
const COPYRIGHT_START = /(?:^|[;,.]\s*)(?:(?:copyright|©|\(c\))\s*)+/i;

/** `given` is the title in the front matter. */
export async function wholeDocument(
  document: AdocDocument,
  file: string,
  given: string | undefined,
  state: State,
): Promise<Section> {
  const { header } = document;
  const origin = header ? state.enter(header).origin : startOf(file);
  const identity = identityOf(document, origin, state);
  const info = documentInfo(document, origin, state);
  const language = document.attributes.lang?.replace("_", "-") || undefined;
  const blocks = nameSection(document, origin, state).concat(await blocksIn(document, state));
  const firstTitle = given ? [text(given, origin)] : blocks.find((block) => block.type === "section")?.title;
  return {
    type: "section",
    kind: document.doctype === "book" ? "book" : "article",
    ...identity,
    ...pagingOf(document),
    language,
    title: state.phrase(header?.title, origin) ?? asLinkText(firstTitle ?? [text(path.parse(file).name, origin)]),
    children: [...info, ...blocks, ...state.transcript.takeInstructions(state.transcript.length + 1)],
  };
}

function documentInfo(document: AdocDocument, origin: Origin, state: State): DocumentInfo[] {
  const { revnumber, revdate, revremark, copyright = "" } = document.attributes;
  const plain = (converted: string | undefined) => (converted ? charactersOf(converted) : undefined);
  const authors = document.authors().map(({ name, email }) => ({ name: charactersOf(name), email: plain(email) }));
  const copyrights = charactersOf(copyright).split(COPYRIGHT_START).filter(Boolean);
  const remark = state.phrase(revremark, origin);
  if (authors.length === 0 && copyrights.length === 0 && !revnumber && !revdate && !remark) return [];
  const children: Block[] = remark ? [{ type: "paragraph", children: remark, origin }] : [];
  const [version, date] = [plain(revnumber), plain(revdate)];
  return [{ type: "documentInfo", authors, copyrights, version, date, children, origin }];
}

/** Asciidoctor takes a manual page's first section out of the tree, and keeps it as attributes. */
function nameSection({ attributes }: AdocDocument, origin: Origin, state: State): Block[] {
  const { "manname-id": id, "manname-title": title, mannames, manpurpose } = attributes;
  if (!title) return [];
  const children = state.phrase(`${[mannames].flat().join(", ")} - ${manpurpose}`, origin) ?? [];
  const paragraph: Block = { type: "paragraph", children, origin };
  return [{ type: "section", kind: "section", id, title: [text(title, origin)], children: [paragraph], origin }];
}

export async function section(block: AdocBlock, { origin }: Passage, state: State): Promise<Block[]> {
  if ((block as AdocSection).sectname === GENERATED_STYLE) return generatedSection(block, state);
  const kind = KINDS.find((name) => name === (block as AdocSection).sectname) ?? "section";
  const node: Section = {
    type: "section",
    kind,
    ...identityOf(block, origin, state),
    ...numberOf(block as AdocSection, kind),
    ...pagingOf(block),
    title: state.phrase(block.title, origin) ?? [],
    children: await blocksIn(block, state),
  };
  if (kind === "index")
    node.children.push({ type: "index", category: block.attributes["bdoc-category"], children: [], origin });
  return [node];
}

/** A generated section takes the id and the page that are written above its include. */
async function generatedSection(block: AdocBlock, state: State): Promise<Block[]> {
  const blocks = await blocksIn(block, state);
  const [first] = blocks;
  if (first?.type === "section") Object.assign(first, { id: block.attributes.id ?? first.id }, pagingOf(block));
  return blocks;
}

/** `bdoc-page` gives a section's page, or with `none` keeps it on its parent's. */
function pagingOf({ attributes }: AdocBlock): Pick<Section, "paging"> {
  const file = attributes["bdoc-page"];
  if (!file) return {};
  return { paging: file === "none" ? { ownPage: false } : { ownPage: true, file } };
}

/** In AsciiDoc the document says what is numbered, and how. */
function numberOf(source: AdocSection, kind: Section["kind"]): Pick<Section, "number" | "label"> {
  const { sectnumlevels = "3" } = source.document.attributes;
  const isNumbered = source.numbered && source.level <= Number(sectnumlevels);
  const number = isNumbered ? source.sectnum(".", "") : undefined;
  if (kind === "section") return { number };
  return { number, label: labelIn(source) || (number ?? "") };
}
