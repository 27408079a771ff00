/** Copies into the site the files that links and raw markup refer to, and the files that a Jamfile installs. */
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
/** The folder for embedded files whose own address is outside the site. */
const RELOCATED_FOLDER = "_files";

/** Returns the site's references, including those in copied files. References to refused files are dropped. */
export function bringNamedFiles(tree: Root, context: Context): Reference[] {
  return new NamedFiles(tree, context).bring();
}

export function leavesSite(name: string): boolean {
  return /^\.\.(?:\/|$)/.test(name);
}

/** The folder where the document's original build tool writes its pages. Authors write links relative to it. */
export function pagesFolderOf({ pagesFolder, source, folder }: DocumentSettings): string {
  return pagesFolder ?? path.join(path.dirname(source), "html", folder);
}

class NamedFiles {
  readonly #references: Reference[];
  readonly #sections = new Map<DocumentSettings, Section>();
  /** Maps each used path in the site to the file that is copied there, or to `undefined` for a page. */
  readonly #taken = new Map<string, string | undefined>();
  /** Maps each source file to the address of the first page that is made from it. */
  readonly #pages = new Map<string, string>();
  readonly #relocated = new Map<string, string>();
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
        if (type === "link" && file) this.#recordCopy(splitUrl(url).file, file, document);
      for (const { path: name, file } of section.attachments ?? [])
        this.#recordCopy(posix.join(document.folder, name), file, document);
    }
  }

  bring(): Reference[] {
    // Not in a portal, where projects that share a folder would each install a copy of the same file.
    if (!this.context.settings.portal) for (const document of this.#sections.keys()) this.#install(document);
    const kept: Reference[] = [];
    // The list grows during the loop, because copied HTML and CSS files add their own references.
    for (const reference of this.#references) if (this.#resolve(reference)) kept.push(reference);
    return kept;
  }

  #install(document: DocumentSettings): void {
    const { origin } = this.#sections.get(document) as Section;
    for (const [copy, file] of Object.entries(document.installed ?? {})) {
      const relativePath = portableRelative(pagesFolderOf(document), copy);
      const name = posix.join(document.folder, relativePath);
      if (leavesSite(relativePath) || this.#taken.has(name) || !this.context.files.isFile(file)) continue;
      if (mayCopy(file, origin, this.context)) this.#attach(name, file, document);
    }
  }

  /** Finds and attaches the file that a reference names. Returns false if the publication gate refuses the file. */
  #resolve(reference: Reference): boolean {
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
    // A page's source is never copied. If it has no page, it was left out on purpose.
    if (PAGE_ENDING.test(file)) return true;
    if (!mayCopy(file, origin, this.context)) return false;
    const place = isPlaceable ? name : this.#relocate(file);
    if (!this.#taken.has(place)) this.#attach(place, file, document);
    if (place !== name) redirect?.(urlEncoded(place) + rest);
    if (node) node.file = file;
    return true;
  }

  #fileFor({ origin, document, written }: Reference, name: string): string | undefined {
    const { files, settings } = this.context;
    const relativePath = posix.relative(`/${document.folder}`, "/") + (document.folder ? `/${name}` : name);
    const built = path.resolve(pagesFolderOf(document), relativePath);
    const installed = document.installed?.[built];
    if (installed && files.isFile(installed)) return installed;
    // A site of several projects publishes the files of its tree separately, at their own paths.
    if (settings.portal && !(written && isInside(`/${document.folder}`, `/${name}`) && !HTML_FILE.test(name)))
      return undefined;
    const home = files.isFolder(document.source) ? document.source : path.dirname(document.source);
    const own = path.dirname(origin.file);
    const above = [...foldersUpFrom(own)].filter((folder) => isInside(home, folder));
    return (
      (written && files.find(splitUrl(written.url).file, [own])) ??
      files.find(posix.relative(`/${document.folder}`, `/${name}`), leavesSite(name) ? [] : [own, ...above, home]) ??
      // An HTML file in the pages folder is another tool's output for the same sources.
      (HTML_FILE.test(name) ? undefined : files.find(built, [home]))
    );
  }

  #relocate(file: string): string {
    const { name, ext } = path.parse(file);
    const place = this.#relocated.get(file) ?? this.#names.claim(`${RELOCATED_FOLDER}/embedded/${name}`, ext);
    this.#relocated.set(file, place);
    return place;
  }

  #attach(name: string, file: string, document: DocumentSettings): void {
    const section = this.#sections.get(document) as Section;
    section.attachments ??= [];
    section.attachments.push({ path: posix.relative(`/${document.folder}`, `/${name}`), file });
    this.#recordCopy(name, file, document);
  }

  /** Records a copy, and adds the references in it if it's a page or a style sheet. */
  #recordCopy(name: string, file: string, document: DocumentSettings): void {
    if (this.#taken.has(name)) return;
    this.#taken.set(name, file);
    const source = HTML_FILE.test(file) || CSS_FILE.test(file) ? this.context.files.peek(file) : undefined;
    if (!source) return;
    // `peek` records no dependency, but `isFile` does.
    this.context.files.isFile(file);
    for (const written of (CSS_FILE.test(file) ? urlsInCss : urlsInHtml)(source.text)) {
      const origin = source.originAt(written.start);
      this.#references.push({ origin, document, written, page: name, url: fromRoot(written.url, name) });
    }
  }
}
