/**
 * A site with one file per page: a plain folder, or an MkDocs, mdBook or Hugo site. Other front ends parse the pages.
 */
import path from "node:path";
import type { Block, MenuEntry, Section } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { isRelativeUrl, splitUrl, storablePath, urlEncoded } from "../../ast/urls.js";
import type { ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { type Origin, startOf } from "../../source/origin.js";
import { foldersUpFrom, isInside, portableRelative } from "../../util/paths.js";
import { creditsOf } from "./credits.js";
import { PAGE_ENDING } from "./files.js";
import { folderSite } from "./folder.js";
import { type Page, PageLinks } from "./links.js";
import { inStatedOrder, linkedOrder } from "./order.js";
import type { Entry, Site } from "./site.js";
import { summarySite } from "./summary.js";

const PLAIN_NAME =
  /^(?:docs?|documentation|manual|guide|book|src|source|markdown|content|pages|reference|index|readme|home|contents|overview|introduction)$/i;

export async function parse(source: SourceFile, context: ParseContext): Promise<Section> {
  const origin = startOf(source.path);
  const site = await siteOf(source, context);
  const pages = await readPages(site, context);
  const [first] = pages;
  if (!first) throw new Refusal(origin, "missing-page", `there is no page in ${site.folder}`);
  const links = new PageLinks(site, pages, context);
  const front = site.front === undefined ? undefined : links.pageAt(site.front);
  const navigation = site.navigation ?? linkedOrder(site.folder, inStatedOrder(pages, context.files), front, links);
  for (const page of pages) links.resolveLinks(page);
  for (const redirect of site.redirects ?? []) links.addRedirect(redirect, first);

  const unlisted = new Set(pages);
  const listed = sectionsOf(navigation, unlisted, links);
  const opening = front && unlisted.delete(front) ? [front] : [];
  const title = site.title ?? context.settings.title ?? titleOf(site.folder, front);
  const contents = front || site.navigation ? [] : [contentsPage(title, listOf(navigation, links), origin)];
  (front ?? first).section.paging?.redirects?.push("index.html");
  const attachments = filesListedIn(navigation, site.folder, context);
  return {
    type: "section",
    kind: "book",
    title: [text(title, origin)],
    language: site.language,
    paging: { ownPage: false },
    attachments: attachments.length > 0 ? attachments : undefined,
    menu: menuOf([...opening.map(({ file }) => ({ file, children: [], origin })), ...navigation], links),
    children: [
      ...(await creditsOf(site, origin)),
      ...contents,
      ...opening.map(sectionOf),
      ...listed,
      ...[...unlisted].map(sectionOf),
    ],
    origin,
  };
}

async function siteOf(source: SourceFile, context: ParseContext): Promise<Site> {
  if (context.files.isFolder(source.path)) return folderSite(source.path, context);
  const { name, ext } = path.parse(source.path);
  if (/^(?:hugo|config)$/.test(name)) return (await import("./hugo/index.js")).hugoSite(source, context);
  if (/^\.ya?ml$/i.test(ext)) return (await import("./mkdocs.js")).mkDocsSite(source, context);
  if (/^\.toml$/i.test(ext)) return (await import("./mdbook.js")).mdBookSite(source, context);
  return summarySite(source, context);
}

/** The files in the navigation that are not pages, such as PDFs. */
function filesListedIn(entries: Entry[], folder: string, context: ParseContext): { path: string; file: string }[] {
  return entries.flatMap(({ url, children }) => {
    const file = url && isRelativeUrl(url) && context.files.find(splitUrl(url).file, [folder]);
    const own = file && isInside(folder, file) ? [{ path: portableRelative(folder, file), file }] : [];
    return [...own, ...filesListedIn(children, folder, context)];
  });
}

async function readPages(site: Site, context: ParseContext): Promise<Page[]> {
  const wanted = new Map<string, Entry>();
  const visit = (entry: Entry): void => {
    const { file, origin } = entry;
    if (file && !(isInside(site.folder, file) && PAGE_ENDING.test(file) && context.files.isFile(file)))
      context.report.warning(origin, "missing-page", `there is no page "${portableRelative(site.folder, file)}"`);
    else if (file && !wanted.has(file)) wanted.set(file, entry);
    entry.children.forEach(visit);
  };
  site.navigation?.forEach(visit);
  const pages: Page[] = [];
  for (const file of new Set([...wanted.keys(), ...site.pages])) {
    const { origin = startOf(file), title } = wanted.get(file) ?? {};
    const source = context.files.read(file, origin);
    const section = source && (await context.parse(site.prepare?.(source) ?? source, origin, site.host));
    if (!section) continue;
    section.language ??= site.languageOf?.(file);
    const name = portableRelative(site.folder, file);
    const address = storablePath(site.addressOf(name));
    // A page with no title was named after its file. Prefer the navigation's title.
    if (title && plainText(section.title) === path.parse(file).name) section.title = [text(title, origin)];
    const paging = { ownPage: true, keepWhole: true, file: address, redirects: [] };
    pages.push({ file, address, section: Object.assign(section, { kind: "section", scope: name, paging }) });
  }
  return pages;
}

/** Places each page where it is first listed. A label becomes a section with no page of its own. */
function sectionsOf(entries: Entry[], unlisted: Set<Page>, links: PageLinks): Section[] {
  return entries.flatMap(({ title = "", file, children, origin }): Section[] => {
    const page = file === undefined ? undefined : links.pageAt(file);
    const own = page && unlisted.delete(page) ? [page.section] : [];
    const inner = sectionsOf(children, unlisted, links);
    if (page || inner.length === 0) return [...own, ...inner];
    const paging = { ownPage: false };
    return [{ type: "section", kind: "section", title: [text(title, origin)], paging, children: inner, origin }];
  });
}

function menuOf(entries: Entry[], links: PageLinks): MenuEntry[] {
  return entries.flatMap(({ title, file, url, children }) => {
    const page = file === undefined ? undefined : links.pageAt(file);
    // Omit the entry of an excluded page, so that not even its name is published.
    if (file !== undefined && !page && children.length === 0) return [];
    return {
      title: title ?? (page ? plainText(page.section.title) : (url ?? path.basename(file ?? ""))),
      url: page ? urlEncoded(page.address) : url,
      children: menuOf(children, links),
    };
  });
}

function listOf(entries: Entry[], links: PageLinks): Block[] {
  const children = entries.map(({ title = "", file, children: inner, origin }) => {
    const page = file === undefined ? undefined : links.pageAt(file);
    const link = page && { type: "crossReference" as const, target: `${page.section.scope}#`, children: [], origin };
    const words: Block = { type: "paragraph", children: [link ?? text(title, origin)], origin };
    return { type: "listItem" as const, children: [words, ...listOf(inner, links)], origin };
  });
  return children[0] ? [{ type: "list", ordered: false, children, origin: children[0].origin }] : [];
}

function contentsPage(title: string, list: Block[], origin: Origin): Section {
  return {
    type: "section",
    kind: "section",
    title: [text(title, origin)],
    paging: { ownPage: true, file: "index.html" },
    children: [{ type: "contents", derived: true, children: list, origin }],
    origin,
  };
}

/** The front page's title or, if that is generic (such as "Reference"), the name of the project's folder. */
function titleOf(folder: string, front: Page | undefined): string {
  const name = [...foldersUpFrom(folder)].map((each) => path.basename(each)).find((each) => !PLAIN_NAME.test(each));
  const title = front ? plainText(front.section.title) : "";
  return title && !PLAIN_NAME.test(title) ? title : name || title;
}

function sectionOf({ section }: Page): Section {
  return section;
}
