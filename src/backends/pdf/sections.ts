import { labelOf } from "../../ast/labels.js";
import type { Contents, DocumentInfo, Heading, Root, Section } from "../../ast/nodes.js";
import { subsectionsOf } from "../../ast/outline.js";
import { asLinkText, plainText, textOf } from "../../ast/text.js";
import { collect } from "../../ast/walk.js";
import { caption } from "./blocks.js";
import { METRICS, PAPERS } from "./geometry.js";
import { array, call, content, type Markup, optionalContent, optionalString, points, string, wrap } from "./markup.js";
import { blocks, inFont, prose, type State } from "./state.js";

/** Of headings, by level; deeper ones have the last. */
const HEADING_SIZES = [20, 15.5, 13.5, 11.3, METRICS.textSize] as const;
/** Its size suits the parts of a reference entry, such as "Synopsis". */
const MINOR_LEVEL = 4;
const TITLE_SIZE = 30;
/** In characters: about three pages. */
const LONG_CHAPTER = 8000;
const DEEPEST_IN_CONTENTS = 3;

/** A lone document lends the book its title page; several become its chapters. */
export function root(node: Root, state: State): Markup {
  const { settings, anchors } = state.book;
  const lone = node.children.length === 1 ? node.children[0] : undefined;
  const info = lone?.children.find((child) => child.type === "documentInfo");
  const name = (lone && plainText(lone.title)) || settings.title || "Documentation";
  const words = lone?.title.length ? lone.title : [{ type: "text" as const, value: name, origin: node.origin }];
  const title = (lone ? anchors.place(lone) : "") + prose(words, inFont(state, { size: TITLE_SIZE, bold: true }));
  const titlePage = call("title-page", [content(title), content(info ? state.book.render(info, state) : "")]);
  const body = lone ? lone.children.filter((child) => child !== info) : node.children;
  const contents = body.some(({ type }) => type === "section") ? "#contents-pages" : "";
  const { width, height } = PAPERS[settings.pdf.paper];
  return wrap("book", `${titlePage}${contents}\n\n${blocks(body, state)}`, {
    title: string(name),
    authors: array(info?.authors.map((author) => string(author.name)) ?? []),
    width: points(width),
    height: points(height),
  });
}

export function documentInfo(node: DocumentInfo, state: State): Markup {
  const authors = node.authors.map(({ name, affiliation, email }) =>
    array([string(name), string([affiliation, email].filter(Boolean).join(", "))]),
  );
  return wrap("credits", blocks(node.children, inFont(state, { size: METRICS.noteSize })), {
    subtitle: optionalString(node.subtitle),
    authors: array(authors),
    edition: optionalString([node.version, node.date].filter(Boolean).join(" · ")),
    copyrights: array(node.copyrights.map(string)),
    cover: state.sections.length === 0,
  });
}

export function section(node: Section, state: State): Markup {
  const start = startsPage(node, state) ? "#pagebreak(weak:true)" : "";
  const opening = start + state.book.anchors.place(node) + sectionHeading(node, state);
  return `${opening}\n${blocks(node.children, { ...state, sections: [...state.sections, node] })}`;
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
  return kind === "part" || kind === "chapter" || (state.sections.length === 0 && state.book.hasLongChapters);
}

export function hasLongChapters({ children }: Root): boolean {
  const chapters = children.length > 1 ? children : children.flatMap(subsectionsOf);
  return textOf(chapters).length > chapters.length * LONG_CHAPTER;
}

function sizeAt(level: number): number {
  return HEADING_SIZES[level - 1] ?? METRICS.textSize;
}

/** It's never as large as the title of the section that it stands in. */
export function heading(node: Heading, state: State): Markup {
  const level = Math.max(state.sections.length + 1, Math.min(node.depth, MINOR_LEVEL), 2);
  const size = sizeAt(level);
  return wrap("subheading", prose(node.children, inFont(state, { size, bold: true })), { level, size: points(size) });
}

/** The book has contents of its own, so these stay only if they lead out of it too. */
export function contents(node: Contents, state: State): Markup {
  if (collect(node, "link").length > 0 || collect(node, "footnoteReference").length > 0)
    return caption(node, state) + blocks(node.children, state);
  return state.book.anchors.placeAll([node]);
}
