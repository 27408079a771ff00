/** A folder of pages, read from its front page: a section for each, at the address that it has. */
import path from "node:path";
import type { MenuEntry, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import type { ParseContext } from "../../../plugin/types.js";
import { DiagnosticLog, Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { portableRelative } from "../../../source/paths.js";
import { type Page, readPage } from "../page.js";
import { sectionOf } from "../sections.js";
import { titled } from "../titles.js";
import { filesUnder, PAGE_NAME, sourcesOfPages } from "./files.js";
import { Links, urlOf } from "./links.js";
import { Arranger, type Branch } from "./order.js";
import { commonNames, setAsideMenus } from "./repeats.js";
import { withAnchorsOf } from "./sources.js";

export async function parse(entry: SourceFile, context: ParseContext): Promise<Section> {
  const folder = path.dirname(entry.path);
  const origin = startOf(entry.path);
  const found = filesUnder(folder, context.files);
  const sources = sourcesOfPages(found, context.files);
  const all = readPages(entry, found, sources, context);
  const links = new Links(folder, all, context);
  const pages = new Map([...all].filter(([, page]) => page.redirect === undefined && page.frames.length === 0));
  const start = path.basename(entry.path);
  const front = links.destination("#", start)?.address ?? [...pages.keys()][0];
  if (front === undefined)
    throw new Refusal(origin, "missing-file", "this folder's pages all lead elsewhere, so there's nothing to build");

  setAsideMenus([...pages.values()]);
  const frameset = framesetAt(start, all, links);
  const frames = frameset?.frames.filter((address) => address !== front) ?? [];
  const branches = new Arranger(pages, links).arrange(front, frames);
  const isCommon = commonNames([...pages.values()]);
  const sections = new Map<string, Section>();
  for (const [address, page] of pages) {
    const own = sectionOf(titled(page, address === front && !frameset ? undefined : isCommon), startOf(page.file));
    const source = sources.get(page.file);
    const built = source === undefined ? undefined : await context.parse(source, own.origin);
    const paging = { ownPage: true, keepWhole: true, file: address };
    sections.set(address, { ...(built ? withAnchorsOf(own, built) : own), kind: "section", scope: address, paging });
  }
  links.settle(sections);
  keepRedirects(all, sections, front, links);

  const menu = menuOf(branches, sections, links);
  const children = nested(branches, sections);
  const [first] = children;
  if (first && !frameset) return { ...first, kind: "book", menu, children: [...first.children, ...children.slice(1)] };
  const title = [text(frameset?.label || path.basename(folder), origin)];
  return { type: "section", kind: "book", title, paging: { ownPage: false }, menu, children, origin };
}

function readPages(
  entry: SourceFile,
  found: string[],
  sources: Map<string, string>,
  { files, report }: ParseContext,
): Map<string, Page> {
  const pages = new Map<string, Page>();
  const warned = new Set<string>();
  for (const name of new Set([entry.path, ...found.filter((file) => PAGE_NAME.test(file))])) {
    const file = name === entry.path ? entry : files.read(name, startOf(name));
    // Nobody mends a page that's made from a source.
    const page = file && (sources.has(name) ? readPage(file, new DiagnosticLog()) : readPage(file, report, warned));
    if (page) pages.set(portableRelative(path.dirname(entry.path), name), page);
  }
  return pages;
}

/** The frameset that a reader gets at an address, with the addresses of its frames. */
function framesetAt(
  address: string,
  all: Map<string, Page>,
  links: Links,
): { label: string; frames: string[] } | undefined {
  const redirect = all.get(address)?.redirect;
  const place = redirect === undefined ? address : links.placeOf(redirect, address)?.address;
  const page = place === undefined ? undefined : all.get(place);
  if (place === undefined || !page?.frames.length) return undefined;
  return {
    label: page.label,
    frames: [...new Set(page.frames.flatMap((url) => links.destination(url, place)?.address ?? []))],
  };
}

function keepRedirects(all: Map<string, Page>, sections: Map<string, Section>, front: string, links: Links): void {
  const forwards: Record<string, string> = {};
  for (const [address, page] of all) {
    const onward = links.onwardFrom(page, address);
    if (onward === undefined) continue;
    const place = links.destination(onward, address);
    const paging = place?.fragment === "" ? sections.get(place.address)?.paging : undefined;
    if (paging) paging.redirects = [...(paging.redirects ?? []), address];
    else forwards[address] = place ? urlOf(place) : links.rebased(onward, address);
  }
  const paging = sections.get(front)?.paging ?? {};
  if (!all.has("index.html")) paging.redirects = [...(paging.redirects ?? []), "index.html"];
  if (Object.keys(forwards).length > 0) paging.forwards = forwards;
}

function nested(branches: readonly Branch[], sections: Map<string, Section>): Section[] {
  return branches.flatMap(({ place, holdsPage, children }) => {
    const section = holdsPage && place ? sections.get(place.address) : undefined;
    const inner = nested(children, sections);
    return section ? { ...section, children: [...section.children, ...inner] } : inner;
  });
}

function menuOf(branches: readonly Branch[], sections: Map<string, Section>, links: Links): MenuEntry[] {
  return branches.map(({ words, place, children }) => {
    const section = place && sections.get(place.address);
    const url = place && urlOf({ ...place, fragment: links.hasAnchor(place) ? place.fragment : "" });
    return { title: words ?? plainText(section?.title ?? []), url, children: menuOf(children, sections, links) };
  });
}
