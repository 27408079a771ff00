/** Collects a site's searchable content: each section's text, and the names that it documents. */
import { declarationsOf } from "../../../ast/declarations.js";
import type { Listing, Node, Section } from "../../../ast/nodes.js";
import { type Page, subsectionsOf } from "../../../ast/outline.js";
import { plainText } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import { languageOf } from "../../highlight/index.js";
import { hashOf, urlEncoded } from "../addresses.js";
import { headerOrFooterOf } from "../handlers/blocks.js";
import { fragmentOf } from "../headings.js";
import type { Site } from "../site.js";
import type { KeyRole, Passage } from "./format.js";

/** One section, without its subsections. */
export interface SearchEntry extends Omit<Passage, "trail"> {
  /** The index of the enclosing section's entry. */
  parent: number | undefined;
}

const UNSEARCHED = new Set<Node["type"]>(["section", "contents", "index", "documentInfo"]);

/** Inline nodes that do not separate words. */
const RUNNING = new Set<Node["type"]>([
  "emphasis",
  "strong",
  "delete",
  "underline",
  "subscript",
  "superscript",
  "quote",
  "keyboard",
  "variable",
  "span",
  "inlineCode",
  "link",
  "crossReference",
  "anchor",
  "indexTerm",
]);

/** `unsearched` are the sections of pages to leave out. */
export function searchEntries(site: Site, unsearched?: ReadonlySet<Section>): SearchEntry[] {
  const entries: SearchEntry[] = [];
  const pages = new Map(site.pages.map((page) => [page.section, page]));
  const visit = (section: Section, outer: Page, parent: number | undefined): void => {
    if (section.derived || section.kind === "index") return;
    const page = pages.get(section) ?? outer;
    const fragment = section === page.section ? undefined : fragmentOf(section);
    const url = urlEncoded(page.address) + (fragment === undefined ? "" : hashOf(fragment));
    const index = unsearched?.has(page.section)
      ? parent
      : entries.push({ url, title: site.titleOf(section), parent, ...contentOf(section, site) }) - 1;
    for (const child of subsectionsOf(section)) visit(child, page, index);
  };
  for (const page of site.pages) if (!page.parent) visit(page.section, page, undefined);
  dropDuplicateKeys(entries);
  return entries;
}

/** Drops keys that repeat a better one, so that a class's page outranks the header synopsis that also declares it. */
function dropDuplicateKeys(entries: SearchEntry[]): void {
  const subjects = new Set(
    entries.flatMap(({ keys }) => keys.flatMap(([, key, role]) => (role === "subject" ? key : []))),
  );
  for (const entry of entries) {
    const defined = new Set(
      entry.keys.flatMap(([, key, role]) => (role === "defines" || role === "subject" ? unqualified(key) : [])),
    );
    entry.keys = entry.keys.filter(([, key, role]) =>
      role === "defines" ? !subjects.has(key) : role !== "declares" || !defined.has(unqualified(key)),
    );
  }
}

function unqualified(name: string): string {
  return name.split("::").at(-1) ?? name;
}

function contentOf(section: Section, site: Site): Pick<SearchEntry, "text" | "anchors" | "keys"> {
  const anchors: SearchEntry["anchors"] = [];
  const keys: SearchEntry["keys"] = [];
  let text = "";
  let endsInSpace = true;
  const add = (words: string): void => {
    const spaced = words.replace(/\s\s+|[^\S ]/g, " ");
    text += endsInSpace && spaced.startsWith(" ") ? spaced.slice(1) : spaced;
    if (spaced !== "") endsInSpace = spaced.endsWith(" ");
  };

  const visit = (node: Node): "skip" | undefined => {
    if (node.type === "text" || node.type === "inlineMath") {
      add(node.value);
      return undefined;
    }
    if (node.derived || UNSEARCHED.has(node.type) || headerOrFooterOf(node)) return "skip";
    if (!endsInSpace && !RUNNING.has(node.type)) add(" ");
    const fragment = node.type === "calloutMark" || node.type === "footnoteReference" ? undefined : fragmentOf(node);
    if (fragment !== undefined) anchors.push([text.length, hashOf(fragment)]);
    for (const [key, role] of keysOf(node, site)) keys.push([text.length, key, role]);
    return undefined;
  };

  for (const [key, role] of keysOf(section, site)) keys.push([0, key, role]);
  for (const block of section.children) walk(block, visit);
  return { text, anchors, keys };
}

function keysOf(node: Node, site: Site): [string, KeyRole][] {
  if (node.defines?.kind === "method") return [[node.defines.name, "member"]];
  if (node.defines) return [[node.defines.name, node.type === "section" ? "subject" : "defines"]];
  if (node.type === "heading") return [[site.titleOf(node), "heading"]];
  if (node.type === "term") return [[plainText(node.children), "term"]];
  if (node.type === "indexTerm") return node.terms.map((term) => [term, "term"]);
  if (node.type === "listing") return namesDeclaredIn(node).map((name) => [name, "declares"]);
  return [];
}

function namesDeclaredIn(listing: Listing): string[] {
  if (listing.kind !== undefined || languageOf(listing) !== "cpp") return [];
  const declarations = declarationsOf(listing);
  return [...new Set(declarations.map(({ name, scopes = [] }) => [...scopes, name].join("::")))];
}
