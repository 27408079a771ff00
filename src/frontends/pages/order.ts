/** Orders the pages of a site that has no navigation, as a reader would find them. */
import path from "node:path";
import type { Node } from "../../ast/nodes.js";
import { walk } from "../../ast/walk.js";
import type { SourceReader } from "../../source/reader.js";
import { isIndexPage } from "./files.js";
import type { Page, PageLinks } from "./links.js";
import type { Entry } from "./site.js";

/** The deepest nesting of pages, so that a chain of "next" links doesn't nest without end. */
const DEEPEST = 3;
/** A shorter list is more likely a "see also" than a table of contents. */
const FEWEST_LISTED = 3;

const POSITION = /^---\n(?:(?!---).*\n){0,40}?(?:nav_order|weight|sidebar_position|order): *(\d+)/;

/** Sorts by the position in front matter (Jekyll, Hugo, Docusaurus), and then by name. */
export function inStatedOrder(pages: Page[], files: SourceReader): Page[] {
  const positionOf = ({ file }: Page): number =>
    Number(POSITION.exec(files.peek(file)?.text ?? "")?.[1] ?? Number.MAX_SAFE_INTEGER);
  return pages.toSorted(
    (a, b) => positionOf(a) - positionOf(b) || a.file.localeCompare(b.file, "en", { numeric: true }),
  );
}

/**
 * The pages that the front page links to come first, in that order. Any other page goes under the first page that lists
 * it, or else with the other pages of its folder.
 */
export function linkedOrder(folder: string, pages: Page[], front: Page | undefined, links: PageLinks): Entry[] {
  const unplaced = new Set(pages);
  const placed = new Map<Page, { entry: Entry; depth: number }>();
  const top: Entry[] = [];
  const place = (page: Page, siblings: Entry[], depth: number): void => {
    if (!unplaced.delete(page)) return;
    const entry = { file: page.file, children: [], origin: page.section.origin };
    siblings.push(entry);
    placed.set(page, { entry, depth });
  };
  if (front) for (const page of [front, ...links.pagesLinkedIn(front.section, front)]) place(page, top, 1);
  for (const [page, { entry, depth }] of placed) {
    const listed = depth < DEEPEST ? listedIn(page, links) : [];
    for (const other of listed) place(other, entry.children, depth + 1);
  }

  const groups = new Map([[folder, top]]);
  for (const [{ file }, { entry }] of placed)
    if (isIndexPage(file) && !groups.has(path.dirname(file))) groups.set(path.dirname(file), entry.children);
  const groupFor = (inner: string, first: Page): Entry[] => {
    const known = groups.get(inner);
    if (known) return known;
    const index = [...unplaced].find(({ file }) => path.dirname(file) === inner && isIndexPage(file));
    const name = index ? { file: index.file } : { title: path.basename(inner) };
    const entry: Entry = { ...name, children: [], origin: first.section.origin };
    groupFor(path.dirname(inner), first).push(entry);
    groups.set(inner, entry.children);
    if (index) unplaced.delete(index);
    const linked = index ? links.pagesLinkedIn(index.section, index) : [];
    for (const page of linked) if (path.dirname(page.file) === inner) place(page, entry.children, 1);
    return entry.children;
  };
  for (const page of unplaced) place(page, groupFor(path.dirname(page.file), page), 1);
  return top;
}

function listedIn(page: Page, links: PageLinks): Page[] {
  const lists: Node[] = [];
  walk(page.section, (node) => (node.type === "list" || node.type === "table") && lists.push(node) && "skip");
  const listed = new Set(lists.flatMap((list) => links.pagesLinkedIn(list, page)));
  return listed.size >= FEWEST_LISTED || isIndexPage(page.file) ? [...listed] : [];
}
