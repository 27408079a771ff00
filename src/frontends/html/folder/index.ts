/** Reads a folder of HTML pages, starting at its front page. Each page becomes a section and keeps its address. */
import path from "node:path";
import type { MenuEntry, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import type { ParseContext } from "../../../plugin/types.js";
import { DiagnosticLog, Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { portableRelative } from "../../../util/paths.js";
import { hasContent, type Page, readPage } from "../page.js";
import { sectionOf } from "../sections.js";
import { titled } from "../titles.js";
import { resolveLinks } from "./cross-references.js";
import { filesUnder, INDEX_NAME, indexAbove, isInInnerProject, PAGE_NAME, sourcesOfPages } from "./files.js";
import { Links, urlOf } from "./links.js";
import { Arranger, type Branch, holdersIn } from "./order.js";
import { commonNames, extractMenus } from "./repeats.js";
import { withAnchorsOf } from "./sources.js";

/** Keyed by address, which is a path relative to the folder. */
type Pages = Map<string, Page>;
type Sections = Map<string, Section>;

export async function parse(entry: SourceFile, context: ParseContext): Promise<Section> {
  const { files, settings } = context;
  const folder = path.dirname(entry.path);
  const origin = startOf(entry.path);
  // In a multi-project site, a project nested in this one builds its own pages.
  const found = filesUnder(folder, files)
    .filter((file) => !settings.portal || !isInInnerProject(file, folder, files))
    .filter((file) => !isOfOtherDocument(portableRelative(folder, file), context));
  const sources = sourcesOfPages(found, files);
  const all = readPages(entry, found, sources, context);
  const pages = new Map([...all].filter(([, page]) => hasContent(page)));
  const links = new Links(folder, all);
  const start = path.basename(entry.path);
  const front = links.destination("#", start)?.address ?? [...pages.keys()][0];
  if (front === undefined)
    throw new Refusal(origin, "missing-file", "the pages here only lead elsewhere, so there's nothing to build");

  extractMenus([...pages.values()], pages.get(front));
  const frameset = links.framesetAt(start);
  const frames = new Map([...pages].filter(([address]) => address !== front && frameset?.frames.includes(address)));
  const above = frameset ? undefined : contentsAbove(entry, context);
  const branches = new Arranger(pages, links, front).arrange(above ? new Map([["../index.html", above]]) : frames);

  const isCover = !frameset && !above;
  const isCommon = commonNames([...pages.values()], isCover ? pages.get(front) : undefined);
  const sections: Sections = new Map();
  for (const { place, words } of holdersIn(branches)) {
    const page = pages.get(place.address) as Page;
    const hints = isCover && place.address === front ? undefined : { isCommon, listedAs: words };
    const own = sectionOf(titled(page, hints), startOf(page.file));
    own.language = page.language;
    const source = sources.get(page.file);
    const built = source === undefined ? undefined : await context.parse(source, own.origin);
    const paging = { ownPage: true, keepWhole: true, file: place.address };
    sections.set(place.address, {
      ...(built ? withAnchorsOf(own, built) : own),
      kind: "section",
      scope: place.address,
      paging,
    });
  }
  const anchors = resolveLinks(sections, links, context);
  keepRedirects(all, sections, front, links);

  const menuOf = (some: readonly Branch[]): MenuEntry[] =>
    some.map(({ words, place, children }) => ({
      title: words ?? plainText(sections.get(place?.address ?? "")?.title ?? []),
      url: place && urlOf({ ...place, fragment: anchors.nearest(place) ?? place.fragment }),
      children: menuOf(children),
    }));
  const menu = menuOf(branches);
  const children = nested(branches, sections);
  const [cover, ...others] = children;
  if (cover && isCover) return { ...cover, kind: "book", menu, children: [...cover.children, ...others] };
  const title = [text((above ? plainText(titled(above).title) : frameset?.label) || path.basename(folder), origin)];
  return { type: "section", kind: "book", title, paging: { ownPage: false }, menu, children, origin };
}

/** Whether an address belongs to another document in the same output folder: its front page, or its subfolder. */
function isOfOtherDocument(address: string, { settings, document }: ParseContext): boolean {
  const name = address.replace(/\/.*|\.html?$/, "");
  return settings.documents.some(
    (other) =>
      other.source !== document.source && other.folder === document.folder && other.options?.frontPage === name,
  );
}

function readPages(entry: SourceFile, found: string[], sources: Map<string, string>, context: ParseContext): Pages {
  const pages: Pages = new Map();
  const warned = new Set<string>();
  for (const name of new Set([entry.path, ...found.filter((file) => PAGE_NAME.test(file))])) {
    const file = name === entry.path ? entry : context.files.read(name, startOf(name));
    // Discard the diagnostics of a generated page, since nobody edits it.
    const page =
      file && (sources.has(name) ? readPage(file, new DiagnosticLog()) : readPage(file, context.report, warned));
    if (page) pages.set(portableRelative(path.dirname(entry.path), name), page);
  }
  return pages;
}

/** A folder with no index may have its table of contents in the parent folder's index. */
function contentsAbove(entry: SourceFile, { files }: ParseContext): Page | undefined {
  const file = INDEX_NAME.test(path.basename(entry.path)) ? undefined : indexAbove(path.dirname(entry.path), files);
  const page = file && readPage(file, new DiagnosticLog());
  return page && hasContent(page) ? page : undefined;
}

function keepRedirects(all: Pages, sections: Sections, front: string, links: Links): void {
  const forwards: Record<string, string> = {};
  for (const address of all.keys()) {
    const onward = links.redirectFrom(address);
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

function nested(branches: readonly Branch[], sections: Sections): Section[] {
  return branches.flatMap(({ place, holdsPage, children }) => {
    const section = holdsPage && place ? sections.get(place.address) : undefined;
    const inner = nested(children, sections);
    return section ? { ...section, children: [...section.children, ...inner] } : inner;
  });
}
