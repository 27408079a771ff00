import type { Block, DocumentInfo, Root } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { METRICS, PAPERS } from "../fitting/geometry.js";
import { bookTitle } from "../names.js";
import { blocks, inFont, prose, type State } from "../state.js";
import { array, call, content, type Markup, optionalString, points, string, wrap } from "../typst/markup.js";
import { languageArguments } from "./sections.js";

/** A single document supplies the book's title page. Several documents become its chapters. */
export function root(node: Root, state: State): Markup {
  const { settings, anchors } = state.book;
  const lone = node.children.length === 1 ? node.children[0] : undefined;
  const info = lone?.children.find((child) => child.type === "documentInfo");
  const name = bookTitle(node, settings);
  const ownTitle = lone ? plainText(lone.title) : "";
  const words = lone && ownTitle === name ? lone.title : [text(name, node.origin)];
  const title =
    (lone ? anchors.place(lone) : "") + prose(words, inFont(state, { size: METRICS.titleSize, bold: true }));
  const credits = info && state.book.render(info.subtitle === name ? { ...info, subtitle: undefined } : info, state);
  const titlePage = call("title-page", [content(title), content(credits ?? "")]);
  const body: Block[] = lone ? lone.children.filter((child) => child !== info) : node.children;
  // If the document's title differs from the book's, it becomes the first heading.
  if (lone && ownTitle && ownTitle !== name)
    body.unshift({ type: "heading", depth: 1, children: lone.title, origin: lone.origin });
  const contents = body.some(({ type }) => type === "section") ? "#contents-pages" : "";
  const { width, height } = PAPERS[settings.pdf.paper];
  return wrap("book", `${titlePage}${contents}\n\n${blocks(body, state)}`, {
    title: string(name),
    ...languageArguments(node.children[0]?.language),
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
