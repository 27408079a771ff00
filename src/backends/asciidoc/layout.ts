/** Chooses the output files' names, and resolves each link's target. */
import path, { posix } from "node:path";
import type { FootnoteDefinition, Link, Node, Root, Section } from "../../ast/nodes.js";
import { type Page, pagesOf, walkPage } from "../../ast/outline.js";
import { splitUrl } from "../../ast/urls.js";
import { walk } from "../../ast/walk.js";
import type { ProjectSettings } from "../../plugin/settings.js";
import { ANTORA_MODULE } from "./antora.js";
import { isDocument, nameFor, publishable, unused } from "./files.js";

/** Where an id is written. An anchor in a title is replaced by the id of the titled node. */
interface Place {
  id: string;
  node: Node;
  page: Page;
}

export class Layout {
  readonly pages: Page[];
  /** The source folder that corresponds to the output folder. */
  readonly base: string;
  /** The title pages that go into the header of a main file. */
  readonly headers: Set<Node | undefined>;
  /** The C++ name for each id in an API reference that is still generated after the conversion. */
  readonly names = new Map<string, string>();
  readonly places = new Map<string, Place>();
  /** What the author wrote for each id that had to change to be unique across pages. */
  readonly fragments = new Map<string, string>();
  readonly footnotes = new Map<string, FootnoteDefinition>();
  /** How often each footnote is referred to from outside other footnotes. */
  readonly footnoteUses = new Map<string, number>();
  /** The ids that cross-references name. */
  readonly linked = new Set<string>();
  /** Each image's name in the images folder, by its file. */
  readonly images = new Map<string, string>();
  /** The same for the files that links lead to, in the attachments folder. */
  readonly attachments = new Map<string, string>();
  readonly #imagesByUrl = new Map<string, string>();
  readonly #byAddress: Map<string | undefined, Page>;
  readonly #files = new Map<Page, string>();

  /** The main file of each document. */
  readonly mains = new Map<Section, string>();
  readonly #documents = new Map<Section, Section>();
  /** Maps an id back to the author's spelling, if it was changed only because of a clash with another document. */
  readonly #ownIds = new Map<string, string>();
  readonly #bySection: Map<Section, Page>;

  constructor(
    tree: Root,
    { root }: Pick<ProjectSettings, "root">,
    references: ReadonlyMap<Section, unknown> = new Map(),
  ) {
    const [first, second] = tree.children;
    this.base = first && !second && isDocument(first.origin.file) ? path.dirname(first.origin.file) : root;
    this.headers = new Set(tree.children.map(({ children }) => children.find(({ type }) => type === "documentInfo")));
    this.pages = pagesOf(tree).filter(isAuthored);
    this.#bySection = new Map(this.pages.map((page) => [page.section, page]));
    for (const top of tree.children) this.#surveyDocument(top);
    if (references.size > 0) this.#findNames(tree, references);
    this.#byAddress = new Map(this.pages.map((page) => [page.address, page]));
    this.#nameFiles(tree.children.length === 1 ? tree.children[0] : undefined);
    for (const page of this.pages) walkPage(page, (node, ancestors) => this.#survey(node, ancestors, page));
  }

  idInDocument(id: string): string {
    return this.#ownIds.get(id) ?? id;
  }

  mainFileOf({ section }: Page): string {
    return this.mains.get(this.#documents.get(section) as Section) as string;
  }

  pageOf(section: Section): Page {
    return this.#bySection.get(section) as Page;
  }

  /** Under Antora, returns the file of a section that starts a page, relative to the output folder. */
  pathOf(section: Section): string {
    return `${ANTORA_MODULE}/pages/${this.fileOf(this.pageOf(section))}`;
  }

  /** Under Antora, returns a page's file, relative to the folder of pages. */
  fileOf(page: Page): string {
    return this.#files.get(page) as string;
  }

  /** Returns the id that an address in the old site refers to, since the conversion may change that address. */
  idAt(url: string): string | undefined {
    const [address, fragment] = url.split("#");
    const page = this.#byAddress.get(address);
    if (!page || !fragment) return page?.section.id;
    return this.places.has(fragment) ? fragment : undefined;
  }

  /** The copy that a link leads to, if it's to a file for download or to an image's address. */
  copyFor({ url, file }: Link): { family: "attachment" | "image"; name: string } | undefined {
    const name = file ? this.attachments.get(file) : this.images.get(this.#imagesByUrl.get(url) ?? "");
    return name === undefined ? undefined : { family: file ? "attachment" : "image", name };
  }

  #survey(node: Node, ancestors: readonly Node[], page: Page): "skip" | undefined {
    if (isGenerated(node)) return "skip";
    if (node.type === "footnoteDefinition") this.footnotes.set(node.id ?? "", node);
    if (node.id !== undefined && node.fragment !== undefined) this.fragments.set(node.id, node.fragment);
    if (node.id !== undefined && node.type !== "calloutMark" && node.type !== "footnoteReference") {
      const parent = ancestors.at(-1);
      const named = node.type === "anchor" && parent?.id !== undefined && isInTitle(node, parent) ? parent : node;
      this.places.set(node.id, { id: named.id ?? node.id, node: named, page });
    }
    if (node.type === "crossReference") this.linked.add(node.target);
    if (node.type === "image" && node.file) {
      nameCopy(node.file, node.url, ".img", this.images);
      this.#imagesByUrl.set(node.url, node.file);
    }
    if (node.type === "link" && node.file) nameCopy(node.file, node.url, ".txt", this.attachments);
    if (node.type === "footnoteReference" && !ancestors.some(({ type }) => type === "footnoteDefinition"))
      this.footnoteUses.set(node.target, (this.footnoteUses.get(node.target) ?? 0) + 1);
    return undefined;
  }

  #surveyDocument(top: Section): void {
    const { file } = top.origin;
    const taken = new Set(this.mains.values());
    this.mains.set(
      top,
      unused(isDocument(file) ? nameFor(file, this.base) : "index.adoc", (name) => taken.has(name)),
    );
    const [ids, changed] = [new Set<string>(), new Map<string, string>()];
    walk(top, (node) => {
      if (node.type === "section") this.#documents.set(node, top);
      if (node.id !== undefined) ids.add(node.id);
      if (node.id !== undefined && node.fragment !== undefined && !changed.has(node.fragment))
        changed.set(node.fragment, node.id);
    });
    for (const [fragment, id] of changed) if (!ids.has(fragment)) this.#ownIds.set(id, fragment);
  }

  /** A C++ name links to the first node that defines it, so later overloads are linked by their ids. */
  #findNames(tree: Root, references: ReadonlyMap<Node, unknown>): void {
    const seen = new Set<string>();
    walk(tree, ({ id, defines }, ancestors) => {
      if (id === undefined || !defines || seen.has(defines.name)) return;
      seen.add(defines.name);
      if (/^\w[\w:./]*\w$/.test(defines.name) && ancestors.some((node) => references.has(node)))
        this.names.set(id, defines.name);
    });
  }

  /**
   * Names each page's file. A source's first page is named after the source, and a reference page after its C++ name.
   * Any other is named after its address, without the folder that most pages share (the library's name).
   */
  #nameFiles(lone: Section | undefined): void {
    const folders = this.pages.flatMap(({ address }) => /^[^/]+\//.exec(address) ?? []);
    const shared = folders.toSorted()[folders.length >> 1] ?? "";
    const isShared =
      lone !== undefined && folders.filter((folder) => folder === shared).length * 2 >= this.pages.length;
    // An old address must stay free to be its own page's alias.
    const taken = new Set(["index.adoc", ...this.pages.map(oldNameOf)]);
    const named = new Set<string>();
    for (const page of this.pages) {
      const old = oldNameOf(page);
      const short = isShared && old.startsWith(shared) ? old.slice(shared.length) : old;
      const { file } = page.section.origin;
      const entity = page.section.defines?.name.replace(/::|\./g, (sign) => (sign === "." ? "_" : "/"));
      const other = entity === undefined ? short : `reference/${entity}.adoc`;
      const wanted = publishable(isDocument(file) && !named.has(file) ? nameFor(file, this.base) : other);
      named.add(file);
      const isTop = page.section === lone;
      const name = isTop
        ? "index.adoc"
        : wanted === old && old !== "index.adoc"
          ? old
          : unused(wanted, (each) => taken.has(each));
      taken.add(name);
      this.#files.set(page, name);
    }
  }
}

/** The name of the source that would give a page its present address. */
export function oldNameOf({ address }: Page): string {
  return address.replace(/(?:\.[^./]*)?$/, ".adoc");
}

/** Whether bdoc generated a node. It isn't written, since Asciidoctor generates it again or doesn't need it. */
export function isGenerated(node: Node): boolean {
  return node.derived === true || node.type === "contents" || node.type === "index";
}

function isAuthored(page: Page | undefined): boolean {
  return !page || (!page.section.derived && isAuthored(page.parent));
}

function isInTitle(anchor: Node, parent: Node): boolean {
  return (
    parent.type === "heading" || ("title" in parent && (parent.title as Node[] | undefined)?.includes(anchor) === true)
  );
}

/** Chooses the name of a copied file. Antora doesn't publish a file without an extension, so one is added. */
function nameCopy(file: string, url: string, usualExtension: string, names: Map<string, string>): void {
  if (names.has(file)) return;
  const wanted = publishable(
    splitUrl(url).file.replace(/^(?:_?images\/)+|^(?:.*\/)?_(?:attachments|downloads(?:\/[\da-f]{32})?)\//, ""),
  );
  const taken = new Set(names.values());
  names.set(
    file,
    unused(posix.extname(wanted) ? wanted : wanted + usualExtension, (name) => taken.has(name)),
  );
}
