/** Where a division's page goes, as far as the AST can't tell from its kind and id. */
import type { Paging } from "../../../ast/nodes.js";
import type { XmlElement } from "../../../xml/nodes.js";
import { pseudoAttribute } from "./instructions.js";
import type { Lowering } from "./state.js";

/** How the stylesheets start the name of a page whose division has no id. A number follows. */
const PAGE_PREFIXES = new Map(
  Object.entries({
    book: "bk",
    part: "pt",
    reference: "rn",
    article: "ar",
    preface: "pr",
    chapter: "ch",
    library: "ch",
    appendix: "ap",
    refentry: "re",
    bibliography: "bi",
    glossary: "go",
    index: "ix",
    colophon: "co",
  }),
);

/** These make pages directly in a book, a part or an article, and nowhere else. */
const BACK_MATTER = ["bibliography", "glossary", "index", "colophon"];
const VOLUMES = ["book", "boostbook", "part", "article"];
const NEVER_PAGES = /^(dedication|bibliodiv|glossdiv|indexdiv|refsynopsisdiv|refsect.*)$/;

/** The name of each division's page, without `.html`, for naming the pages under it. */
const pageNames = new WeakMap<XmlElement, string>();

/** Call it for the division that's being lowered, before lowering what's inside. */
export function pagingOf(element: XmlElement, state: Lowering): Paging | undefined {
  const parent = state.ancestors.findLast((ancestor) => pageNames.has(ancestor));
  const { filename, dir, stop } = dbhtmlSettings(element);
  const counted = countedName(element, parent, state);
  const { id } = element.attributes;
  const name = filename?.replace(/\.html$/, "") ?? (parent && !id ? counted : undefined);
  pageNames.set(element, name ?? (parent && id) ?? "index");
  const paging: Paging = {};
  if (name !== undefined) paging.file = `${name.replaceAll(".", "/")}.html`;
  if (dir !== undefined) paging.folder = dir;
  if (stop || element.name === "refentry") paging.keepWhole = true;
  if (NEVER_PAGES.test(element.name)) paging.ownPage = false;
  else if (BACK_MATTER.includes(element.name)) paging.ownPage = VOLUMES.includes(parent?.name ?? "");
  return Object.keys(paging).length > 0 ? paging : undefined;
}

function countedName({ name }: XmlElement, parent: XmlElement | undefined, state: Lowering): string {
  const prefix = PAGE_PREFIXES.get(name);
  const number = prefix ? state.count(prefix, state.root) : state.count("section", parent);
  const digits = prefix === "ap" ? String.fromCharCode(96 + number) : String(number).padStart(2, "0");
  return prefix ? `${prefix}${digits}` : `${parent && pageNames.get(parent)}.s${digits}`;
}

function dbhtmlSettings({ children }: XmlElement): { filename?: string; dir?: string; stop: boolean } {
  const instructions = children
    .filter((child) => child.type === "instruction")
    .filter(({ target }) => target === "dbhtml");
  const setting = (name: string) => instructions.map((each) => pseudoAttribute(each, name)).find(Boolean);
  return {
    filename: setting("filename"),
    dir: setting("dir"),
    stop: instructions.some(({ value }) => value.trim() === "stop-chunking"),
  };
}
