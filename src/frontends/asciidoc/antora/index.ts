/** An Antora component, read from its `antora.yml`: a section for each page, in the order of its navigation. */
import type { Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import type { ParseContext } from "../../../plugin/types.js";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { read } from "../read.js";
import { Catalog } from "./catalog.js";
import { reportCommands } from "./folders.js";
import { arrange, type Entry, entriesIn, menuOf } from "./navigation.js";
import { AntoraPage } from "./page.js";
import { type Page, PageLinks } from "./page-links.js";
import { reportExtensions } from "./playbook.js";
import { Reference } from "./reference.js";
import { type ResourceId, resourceId } from "./resource-id.js";

export async function parse(descriptor: SourceFile, context: ParseContext): Promise<Section> {
  const { files, report, settings } = context;
  const others = settings.documents.filter(({ format }) => format === "antora").map(({ source }) => source);
  const catalog = new Catalog(descriptor.path, others, files);
  const { own, playbook } = catalog;
  const origin = startOf(descriptor.path);
  if (playbook) reportExtensions(playbook, report);
  for (const part of own.descriptors) reportCommands(part, report);

  const pages: Page[] = [];
  for (const id of own.published("page")) pages.push(...(await readPage(id, origin, catalog, context)));
  const reference = Reference.of(own, context);
  if (pages.length === 0 && !reference)
    throw new Refusal(origin, "antora", "no module has a page; if a script copies them into pages/, run that first");
  const links = new PageLinks(pages, catalog, reference);
  for (const { section } of pages) links.settle(section, report);
  const entries = await readNavigation(catalog, links, context);

  const unlisted = new Set(pages.map(({ section }) => section));
  const listed = arrange(entries, unlisted, links);
  const start = startPage(pages, catalog, links, context);
  const first = start && unlisted.delete(start.section) ? [start.section] : [];
  const menu = [...first.map(({ scope }) => links.entryFor(`${scope}#`)), ...menuOf(entries, links)];
  if (reference && !menu.some((entry) => reference.isShownBy(entry)))
    menu.push({ title: "Namespaces", url: reference.address });
  return {
    type: "section",
    kind: "book",
    scope: own.scope,
    title: [text(catalog.titleOf(own), origin)],
    paging: { ownPage: false },
    menu: entries.length > 0 ? menu : undefined,
    children: [...first, ...listed, ...unlisted, ...(reference ? [reference.section] : [])],
    origin,
  };
}

async function readPage(id: ResourceId, from: Origin, catalog: Catalog, context: ParseContext): Promise<Page[]> {
  const { own } = catalog;
  const file = context.files.read(own.fileOf(id) ?? "", from);
  if (!file) return [];
  const { section, header } = await read(file, context, new AntoraPage(id, catalog, context));
  const aliases = (plainText(header("page-aliases")).match(/[^\s,]+/g) ?? [])
    .map((alias) => resourceId(alias.replace(/(?<!\.adoc)$/, ".adoc"), id, "page"))
    .map((alias) => ({ ...alias, version: alias.version ?? own.version }));
  const redirects = aliases.map((alias) => (catalog.componentOf(alias) ?? own).addressOf(alias));
  const paging = { ownPage: true, keepWhole: true, file: own.addressOf(id), redirects };
  Object.assign(section, { kind: "section", scope: own.scopeOf(id), paging });
  return [{ id, section, aliases, navigationTitle: plainText(header("navtitle")) || undefined }];
}

async function readNavigation(catalog: Catalog, links: PageLinks, context: ParseContext): Promise<Entry[]> {
  const { own } = catalog;
  const entries: Entry[] = [];
  for (const { text: name = "", origin } of own.setting("nav").items) {
    const found = own.folders.fileAt(name);
    if (!found) context.report.warning(origin, "antora", `there is no navigation file "${name}"`);
    const file = found && context.files.read(found, origin);
    if (!file) continue;
    const id = own.idOf(file.path) ?? { ...own.root, family: "nav", relative: name };
    const { section } = await read(file, context, new AntoraPage(id, catalog, context));
    entries.push(...entriesIn(section.children));
    // Only for what it reports: the entries keep the links as they were written.
    links.settle(structuredClone(section), context.report);
  }
  return entries;
}

/** Finds the component's start page, and has the `index.html` of the component, and of the site, lead to it. */
function startPage(pages: Page[], catalog: Catalog, links: PageLinks, context: ParseContext): Page | undefined {
  const { own, playbook } = catalog;
  const pageNamed = (written: string): Page | undefined => {
    const id = resourceId(written, own.root, "page");
    return catalog.componentOf(id) === own ? links.pageOf(`${own.scopeOf(id)}#`) : undefined;
  };
  const wish = own.setting("start_page");
  const named = pageNamed(wish.text ?? "index.adoc");
  if (wish.text && !named) context.report.warning(wish.origin, "antora", `there is no start page "${wish.text}"`);
  const start = named ?? pageNamed("index.adoc") ?? pages[0];
  start?.section.paging?.redirects?.push(own.addressOf({ ...own.root, relative: "index.adoc" }));

  const ofSite = playbook?.settings.get("site", "start_page").text;
  const isFirst = context.settings.documents.find(({ format }) => format === "antora") === context.document;
  const front = (ofSite === undefined ? undefined : pageNamed(ofSite)) ?? (isFirst ? start : undefined);
  front?.section.paging?.redirects?.push("index.html");
  return start;
}
