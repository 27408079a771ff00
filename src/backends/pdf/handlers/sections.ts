import { labelOf } from "../../../ast/labels.js";
import type { Contents, Heading, Root, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { asLinkText, textOf } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";
import { METRICS } from "../fitting/geometry.js";
import { blocks, inFont, prose, type State } from "../state.js";
import {
  type Code,
  call,
  content,
  type Markup,
  optionalContent,
  optionalString,
  points,
  string,
  wrap,
} from "../typst/markup.js";
import { caption } from "./blocks.js";

/** The font sizes of headings, by level. Deeper levels use the last size. */
const HEADING_SIZES = [20, 15.5, 13.5, 11.3, METRICS.textSize] as const;
/** The level whose size suits the parts of a reference entry, such as "Synopsis". */
const MINOR_LEVEL = 4;
/** In characters: about three pages. */
const LONG_CHAPTER = 8000;
const DEEPEST_IN_CONTENTS = 3;

export function section(node: Section, state: State): Markup {
  const start = startsPage(node, state) ? "#pagebreak(weak:true)" : "";
  const opening = start + state.book.anchors.place(node) + sectionHeading(node, state);
  const markup = `${opening}\n${blocks(node.children, { ...state, sections: [...state.sections, node] })}`;
  const language = languageArguments(node.language);
  return language ? `#[${call("set text", [], language)};${markup}]` : markup;
}

/** A language tag as Typst's `text` takes it: with a region, and no script or variant. */
export function languageArguments(tag = ""): { lang: Code; region: Code | undefined } | undefined {
  const [, lang, region] = /^([a-z]{2,3})(?:-[a-z]{4})?(?:-([a-z]{2}))?(?:-|$)/i.exec(tag) ?? [];
  return lang ? { lang: string(lang), region: optionalString(region) } : undefined;
}

function sectionHeading(node: Section, state: State): Markup {
  if (node.title.length === 0 && labelOf(node) === undefined) return "";
  const level = state.sections.length + 1;
  const major = node.kind === "entry" || node.address !== undefined;
  const inEntry = state.sections.some(({ kind }) => kind === "entry");
  const size = sizeAt(inEntry ? Math.max(level, MINOR_LEVEL) : level);
  const inHeading = inFont(state, { size, bold: true });
  const shown = prose(node.title, inHeading);
  const listed = prose(asLinkText(node.title), inHeading);
  return call("section", [content(listed)], {
    level,
    size: points(size),
    label: optionalString(labelOf(node)),
    shown: shown === listed ? undefined : optionalContent(shown),
    ruled: major,
    outlined: major || (level <= DEEPEST_IN_CONTENTS && !inEntry),
  });
}

function startsPage({ kind }: Section, state: State): boolean {
  return kind === "part" || kind === "chapter" || (state.sections.length === 0 && state.book.hasChapters);
}

/** Whether each top section should start a page: they are whole documents, or long. */
export function hasChapters({ children }: Root): boolean {
  if (children.length > 1) return true;
  const chapters = children.flatMap(subsectionsOf);
  return textOf(chapters).length > chapters.length * LONG_CHAPTER;
}

function sizeAt(level: number): number {
  return HEADING_SIZES[level - 1] ?? METRICS.textSize;
}

/** Writes a heading that isn't a section's title. Its level is always below that of the enclosing section. */
export function heading(node: Heading, state: State): Markup {
  const level = Math.max(state.sections.length + 1, Math.min(node.depth, MINOR_LEVEL), 2);
  const size = sizeAt(level);
  return wrap("subheading", prose(node.children, inFont(state, { size, bold: true })), { level, size: points(size) });
}

/** The book has its own table of contents, so this one is kept only if it has external links or footnotes. */
export function contents(node: Contents, state: State): Markup {
  if (collect(node, "link").length > 0 || collect(node, "footnoteReference").length > 0)
    return caption(node, state) + blocks(node.children, state);
  return state.book.anchors.placeAll([node]);
}
