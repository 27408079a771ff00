import type { Element } from "hast";
import type { Author, Block, Contents, DocumentInfo, Heading, Section } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { hashOf } from "../addresses.js";
import { type Content, h } from "../hast.js";
import { fragmentOf } from "../headings.js";
import type { PageState } from "../state.js";
import { headerOrFooterOf } from "./blocks.js";
import { caption, titleWords } from "./titles.js";

const DEEPEST_HEADING = 6;
/** Legal notices longer than this many characters are collapsed, so that the text starts on the first screen. */
const MAX_OPEN_NOTICES_LENGTH = 500;

export function section(node: Section, state: PageState): Element {
  const words = titleWords(node, state);
  const title = words && headingOf(node, state, words);
  const blocks = state.all(node.children.filter((block) => !isFooter(block)));
  // A footer goes at the end of its page or entry, whichever section declares it.
  state.footers.push(...node.children.filter(isFooter));
  const isLast = node === state.page.section || node.kind === "entry";
  return h(
    "section",
    { lang: node === state.page.section ? undefined : node.language },
    title,
    blocks,
    isLast && state.all(state.footers.splice(0)),
  );
}

function isFooter(block: Block): boolean {
  return headerOrFooterOf(block) === "footer";
}

export function heading(node: Heading, state: PageState): Element {
  return headingOf(node, state, state.title(node.children));
}

function headingOf(node: Section | Heading, state: PageState, words: Content): Element {
  const level = state.levelOf(node);
  if (level !== undefined) state.level = level;
  const fragment = fragmentOf(node);
  const permalink =
    fragment !== undefined &&
    h("a", { class: "permalink", href: hashOf(fragment), "aria-label": "Link to this section" });
  return h(`h${Math.min(level ?? state.level + 1, DEEPEST_HEADING)}`, {}, words, permalink);
}

export function documentInfo(node: DocumentInfo, state: PageState): Element {
  const { subtitle, authors, copyrights, version, date } = node;
  const edition = [version, date].filter(Boolean).join(" · ");
  const notices = [copyrights.map((holders) => h("p", {}, `Copyright © ${holders}`)), state.all(node.children)];
  const isLong = plainText(node.children).length + copyrights.join().length > MAX_OPEN_NOTICES_LENGTH;
  return h(
    "div",
    { class: "title-page" },
    subtitle && h("p", { class: "subtitle" }, subtitle),
    h(
      "div",
      { class: "docinfo" },
      authors.length > 0 && h("ul", { class: "authors" }, authors.map(author)),
      edition && h("p", {}, edition),
      isLong ? h("details", {}, h("summary", {}, "About this document"), notices) : notices,
    ),
  );
}

function author({ name, email, affiliation }: Author): Element {
  return h("li", {}, email ? h("a", { href: `mailto:${email}` }, name) : name, affiliation && ` (${affiliation})`);
}

export function contents(node: Contents, state: PageState): Element | undefined {
  if (node.children.length === 0) return undefined;
  // A screen reader lists a page's landmarks by name, so no two may share one.
  const name = plainText(node.title ?? []) || "Contents";
  const ordinal = ++state.contentsLists;
  return h(
    "nav",
    { class: "contents", "aria-label": ordinal > 1 ? `${name} (${ordinal})` : name },
    node.derived ? h("p", { class: "title" }, name) : caption("p", node, state),
    state.all(node.children),
  );
}
