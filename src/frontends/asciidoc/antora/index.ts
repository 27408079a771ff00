/** An Antora component, read from its `antora.yml`: a section for each page, in the order of its navigation. */
import type { Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import type { ParseContext } from "../../../plugin/types.js";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { read } from "../read.js";
import { Catalog } from "./catalog.js";
import { siteFolderOf } from "./component.js";
import { reportCommands } from "./folders.js";
import { arrange, countMissing, entriesIn, menuOf } from "./navigation.js";
import { AntoraPage } from "./page.js";
import { type Page, PageLinks } from "./page-links.js";
import { reportExtensions } from "./playbook.js";
import { Reference } from "./reference.js";
import { type ResourceId, resourceId } from "./resource-id.js";
import { reportDescriptor, reportPlaybook } from "./settings.js";

const FEWEST_MISSING_PAGES = 3;

export async function parse(descriptor: SourceFile, context: ParseContext): Promise<Section> {
  const { files, report, settings } = context;
  const others = settings.documents.filter(({ format }) => format === "antora").map(({ source }) => source);
  const catalog = new Catalog(descriptor.path, others, files);
  const { own, playbook } = catalog;
  const origin = startOf(descriptor.path);
  if (playbook) {
    reportPlaybook(playbook, report);
    reportExtensions(playbook, report);
  }
  for (const part of own.descriptors) {
    reportDescriptor(part, report);
    reportCommands(part, report);
  }

  const pages: Page[] = [];
  for (const id of own.published("page")) pages.push(...(await readPage(id, origin, catalog, context)));
  const reference = Reference.of(own, context);
  const links = new PageLinks(pages, catalog, reference);
  const navigation = await readNavigation(catalog, context);
  const entries = navigation.flatMap(({ children }) => entriesIn(children));
  if (!reference) refuseIfNotGenerated(pages.length, countMissing(entries, links), origin);
  // Resolve a copy of the navigation, only to report its dead links. The entries keep their links as written.
  for (const section of [...pages.map((page) => page.section), ...structuredClone(navigation)])
    links.resolveLinks(section, report);

  const unlisted = new Set(pages.map(({ section }) => section));
  const listed = arrange(entries, unlisted, links);
  const start = startPage(pages, catalog, links, context);
  const first = start && unlisted.delete(start.section) ? [start.section] : [];
  const menu = [...first.map(({ scope }) => links.entryFor(`${scope}#`)), ...menuOf(entries, links)];
  if (reference && !menu.some((entry) => reference.isShownBy(entry)))
    menu.push({ title: "Namespaces", url: reference.address });
  const attachments = [...own.published("image"), ...own.published("attachment")].map((id) => ({
    path: own.addressOf(id),
    file: own.fileOf(id) as string,
  }));
  return {
    type: "section",
    kind: "book",
    scope: own.scope,
    title: [text(catalog.titleOf(own), origin)],
    paging: { ownPage: false },
    menu: entries.length > 0 ? menu : undefined,
    attachments: attachments.length > 0 ? attachments : undefined,
    children: [...first, ...listed, ...unlisted, ...(reference ? [reference.section] : [])],
    origin,
  };
}

/** Refuses a component that has at most a front page, because a script has yet to generate its pages. */
function refuseIfNotGenerated(present: number, missing: number, origin: Origin): void {
  if (present > 1 || (present === 1 && missing < FEWEST_MISSING_PAGES)) return;
  const fault = present === 0 ? "no module has a page" : `${missing} of the navigation's pages are missing`;
  throw new Refusal(origin, "antora", `${fault}; if a script copies them into pages/, run that first`);
}

async function readPage(id: ResourceId, from: Origin, catalog: Catalog, context: ParseContext): Promise<Page[]> {
  const { own } = catalog;
  const file = context.files.read(own.fileOf(id) ?? "", from);
  if (!file) return [];
  const { section: whole, header, isTitled } = await read(file, context, new AntoraPage(id, catalog, context));
  const section = (isTitled ? undefined : loneSectionOf(whole)) ?? whole;
  const written = plainText(header("page-aliases")).match(/[^\s,]+/g) ?? [];
  const former = written.map((alias) => resourceId(alias.replace(/(?<!\.adoc)$/, ".adoc"), id, "page"));
  const aliases = former.filter((alias) => catalog.componentOf(alias) === own);
  const redirects = former.map((alias) => catalog.addressOf(alias));
  if (own.aliasSegment !== undefined)
    redirects.push(own.addressOf(id, siteFolderOf(own.name, own.aliasSegment, id.module)));
  const paging = { ownPage: true, keepWhole: true, file: own.addressOf(id), redirects };
  Object.assign(section, { kind: "section", scope: own.scopeOf(id), paging });
  const navigationTitle = plainText(header("navtitle")) || undefined;
  return [{ id, section, aliases, navigationTitle, isUntitled: !isTitled && section === whole }];
}

/** The only section of an untitled page, which is then used as the page. Such pages were once included in a book. */
function loneSectionOf({ children, referenceText, language }: Section): Section | undefined {
  const [only, other] = children.filter(({ type }) => type !== "instruction");
  if (only?.type !== "section" || other) return undefined;
  const inner = children.flatMap((child) => (child === only ? only.children : [child]));
  return { ...only, language, referenceText: referenceText ?? only.referenceText, children: inner };
}

async function readNavigation(catalog: Catalog, context: ParseContext): Promise<Section[]> {
  const { own } = catalog;
  const sections: Section[] = [];
  for (const { text: name = "", origin } of own.setting("nav").items) {
    const found = own.folders.fileAt(name);
    if (!found) context.report.warning(origin, "antora", `there is no navigation file "${name}"`);
    const file = found && context.files.read(found, origin);
    if (!file) continue;
    const id = own.idOf(file.path) ?? { ...own.root, family: "nav", relative: name };
    sections.push((await read(file, context, new AntoraPage(id, catalog, context))).section);
  }
  return sections;
}

/** Finds the component's start page, and redirects the `index.html` of the component and of the site to it. */
function startPage(pages: Page[], catalog: Catalog, links: PageLinks, context: ParseContext): Page | undefined {
  const { own, playbook } = catalog;
  const pageNamed = (written: string): Page | undefined => {
    const id = resourceId(written, own.root, "page");
    return catalog.componentOf(id) === own ? links.pageOf(`${own.scopeOf(id)}#`) : undefined;
  };
  const configured = own.setting("start_page");
  const named = pageNamed(configured.text ?? "index.adoc");
  if (configured.text && !named)
    context.report.warning(configured.origin, "antora", `there is no start page "${configured.text}"`);
  const start = named ?? pageNamed("index.adoc") ?? pages[0];
  start?.section.paging?.redirects?.push(own.addressOf({ ...own.root, relative: "index.adoc" }));

  const ofSite = playbook?.settings.get("site", "start_page").text;
  const isFirst = context.settings.documents.find(({ format }) => format === "antora") === context.document;
  const front = (ofSite === undefined ? undefined : pageNamed(ofSite)) ?? (isFirst ? start : undefined);
  front?.section.paging?.redirects?.push("index.html");
  return start;
}
