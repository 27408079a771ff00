/** Brings into the site the files that links and raw markup name, and those that a Jamfile installs beside the pages. */
import path, { posix } from "node:path";
import { urlsInCss, urlsInHtml } from "../../ast/markup-urls.js";
import { documentOf, NodeIndex } from "../../ast/node-index.js";
import type { Root, Section } from "../../ast/nodes.js";
import { pagesOf } from "../../ast/outline.js";
import { isRelativeUrl, splitUrl, urlEncoded } from "../../ast/urls.js";
import { PAGE_ENDING } from "../../frontends/pages/files.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { documentsOf } from "../../transforms/documents.js";
import { UniqueNames } from "../../transforms/names.js";
import { mayCopy } from "../../transforms/publication.js";
import { groupedBy } from "../../util/groups.js";
import { foldersUpFrom, isInside, portableRelative } from "../../util/paths.js";
import { fromRoot, type Reference, referencesIn } from "./references.js";

const HTML_FILE = /\.x?html?$/i;
const CSS_FILE = /\.css$/i;
/** The site's folder for embedded files whose own address is outside the site, or taken. */
const ELSEWHERE = "_files";

/** Returns the site's references, with those in the files that come along. Any that the gate refused has had its warning. */
export function bringNamedFiles(tree: Root, context: Context): Reference[] {
  return new NamedFiles(tree, context).bring();
}

export function leavesSite(name: string): boolean {
  return /^\.\.(?:\/|$)/.test(name);
}

/** Where a document's own build tool puts its pages. Authors write links from there. */
export function pagesFolderOf({ pagesFolder, source, folder }: DocumentSettings): string {
  return pagesFolder ?? path.join(path.dirname(source), "html", folder);
}

class NamedFiles {
  readonly #references: Reference[];
  readonly #sections = new Map<DocumentSettings, Section>();
  /** By each path of the site, the file that's copied there; nothing for a page. */
  readonly #taken = new Map<string, string | undefined>();
  /** By each source file, the first page that's made from it. */
  readonly #pages = new Map<string, string>();
  readonly #elsewhere = new Map<string, string>();
  readonly #names = new UniqueNames((name) => name.toLowerCase());

  constructor(
    tree: Root,
    private readonly context: Context,
  ) {
    const nodes = new NodeIndex(tree);
    const byDocument = groupedBy(nodes.ofType("image", "link"), documentOf);
    this.#references = referencesIn(tree, context.settings, nodes);
    for (const { address, section } of pagesOf(tree).reverse()) {
      for (const name of [address, ...(section.redirects ?? []), ...Object.keys(section.forwards ?? {})])
        this.#taken.set(name, undefined);
      this.#pages.set(section.origin.file, address);
    }
    for (const [section, document] of documentsOf(tree, context.settings)) {
      this.#sections.set(document, section);
      const own = (byDocument.get(section) ?? []).map(({ node }) => node);
      for (const { type, url, file } of own) if (type === "image" && file) this.#taken.set(url, file);
      for (const { type, url, file } of own)
        if (type === "link" && file) this.#note(splitUrl(url).file, file, document);
      for (const { path: name, file } of section.attachments ?? [])
        this.#note(posix.join(document.folder, name), file, document);
    }
  }

  bring(): Reference[] {
    // Projects that share a folder would each install their own copy of a file there.
    if (!this.context.settings.portal) for (const document of this.#sections.keys()) this.#install(document);
    const kept: Reference[] = [];
    // The list grows as files with references of their own come along.
    for (const reference of this.#references) if (this.#settle(reference)) kept.push(reference);
    return kept;
  }

  #install(document: DocumentSettings): void {
    const { origin } = this.#sections.get(document) as Section;
    for (const [copy, file] of Object.entries(document.installed ?? {})) {
      const way = portableRelative(pagesFolderOf(document), copy);
      const name = posix.join(document.folder, way);
      if (leavesSite(way) || this.#taken.has(name) || !this.context.files.isFile(file)) continue;
      if (mayCopy(file, origin, this.context)) this.#attach(name, file, document);
    }
  }

  /** Returns false if the gate refuses the reference's file. */
  #settle(reference: Reference): boolean {
    const { url, node, written, document, origin, redirect } = reference;
    if (!isRelativeUrl(url) || node?.file !== undefined) return true;
    const { file: address, rest } = splitUrl(url);
    const name = posix.normalize(address);
    const isPlaceable = !leavesSite(name) && !name.startsWith("/");
    if (this.#taken.has(name) || !(isPlaceable || (written?.isEmbedded && redirect))) return true;
    const file = this.#fileFor(reference, name);
    if (file === undefined) return true;
    const page = PAGE_ENDING.test(file) ? this.#pages.get(file) : undefined;
    if (page !== undefined) redirect?.(urlEncoded(page) + rest);
    // A source that's no page was left out of the site on purpose.
    if (PAGE_ENDING.test(file)) return true;
    if (!mayCopy(file, origin, this.context)) return false;
    const place = isPlaceable ? name : this.#placeElsewhere(file);
    if (!this.#taken.has(place)) this.#attach(place, file, document);
    if (place !== name) redirect?.(urlEncoded(place) + rest);
    if (node) node.file = file;
    return true;
  }

  #fileFor({ origin, document, written }: Reference, name: string): string | undefined {
    const { files, settings } = this.context;
    const way = posix.relative(`/${document.folder}`, "/") + (document.folder ? `/${name}` : name);
    const built = path.resolve(pagesFolderOf(document), way);
    const installed = document.installed?.[built];
    if (installed && files.isFile(installed)) return installed;
    // A site of several projects publishes the files of its tree, at their own paths.
    if (settings.portal && !(written && isInside(`/${document.folder}`, `/${name}`) && !HTML_FILE.test(name)))
      return undefined;
    const home = files.isFolder(document.source) ? document.source : path.dirname(document.source);
    const own = path.dirname(origin.file);
    const above = [...foldersUpFrom(own)].filter((folder) => isInside(home, folder));
    return (
      (written && files.find(splitUrl(written.url).file, [own])) ??
      files.find(posix.relative(`/${document.folder}`, `/${name}`), leavesSite(name) ? [] : [own, ...above, home]) ??
      // A page in that folder is what another tool made of the same sources.
      (HTML_FILE.test(name) ? undefined : files.find(built, [home]))
    );
  }

  #placeElsewhere(file: string): string {
    const { name, ext } = path.parse(file);
    const place = this.#elsewhere.get(file) ?? this.#names.claim(`${ELSEWHERE}/embedded/${name}`, ext);
    this.#elsewhere.set(file, place);
    return place;
  }

  #attach(name: string, file: string, document: DocumentSettings): void {
    const section = this.#sections.get(document) as Section;
    section.attachments ??= [];
    section.attachments.push({ path: posix.relative(`/${document.folder}`, `/${name}`), file });
    this.#note(name, file, document);
  }

  /** Records a copy, and adds the references in it if it's a page or a style sheet. */
  #note(name: string, file: string, document: DocumentSettings): void {
    if (this.#taken.has(name)) return;
    this.#taken.set(name, file);
    const source = HTML_FILE.test(file) || CSS_FILE.test(file) ? this.context.files.peek(file) : undefined;
    if (!source) return;
    this.context.files.isFile(file);
    for (const written of (CSS_FILE.test(file) ? urlsInCss : urlsInHtml)(source.text)) {
      const origin = source.originAt(written.start);
      this.#references.push({ origin, document, written, page: name, url: fromRoot(written.url, name) });
    }
  }
}
