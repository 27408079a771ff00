/** Turns a Jamfile's targets into the settings of the documents that they build. */
import path from "node:path";
import type { ApiJob, DocumentSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { ExpansionBudget } from "../../source/limits.js";
import { attributesNamingReference, doccaJob } from "./docca.js";
import { attributesFromFeatures, checkFeatures } from "./features.js";
import type { Layout } from "./layout.js";
import { type Declarations, DOCCA_KINDS, type Property, type Target, valuesOf } from "./targets.js";

export interface JamBook {
  name: string;
  document: DocumentSettings;
  /** The folder for its pages, where the Jamfile names one. */
  output?: string;
}

/** A target that builds a document, with the targets through which it gets its source. */
interface Book {
  target: Target;
  source: string;
  chain: Target[];
}

const DOCUMENT = /\.(?:qbk|quickbook|xml|boostbook|docbook|rst|rest|txt|adoc|asciidoc|md)$/i;

/** The aliases through which Boost's release builds a library's docs. */
export const RELEASED = ["boostdoc", "boostrelease"];

export class BookFinder {
  readonly #budget = new ExpansionBudget();

  constructor(
    private readonly declared: Declarations,
    private readonly layout: Layout,
    private readonly format: string,
    private readonly context: Pick<Context, "files" | "report">,
  ) {}

  books(): JamBook[] {
    return this.#withSettings(this.#chosen());
  }

  #withSettings(books: Book[]): JamBook[] {
    const needs = new Map(books.map((book) => [book, this.#reachableFrom([book.target])]));
    const generators = this.declared.targets.filter(
      ({ kind, name }) => DOCCA_KINDS.includes(kind) || (kind === "doxygen" && !name.endsWith(".html")),
    );
    const claimed = new Set([...needs.values()].flatMap((targets) => [...targets]));
    const found = books.map((book) => {
      // b2 also builds a reference that no book depends on, so any book may include it.
      const api = generators.filter((generator) => needs.get(book)?.has(generator) || !claimed.has(generator));
      return { name: book.target.name, document: this.#settings(book, api), output: this.#output(book.target) };
    });
    // The book in the usual folder is the library's front page.
    const isElsewhere = ({ output }: JamBook) => Number(output !== undefined && output !== this.layout.resolve("html"));
    return found.sort((a, b) => isElsewhere(a) - isElsewhere(b));
  }

  /** The books that only a release alias names, for inclusion in Boost's combined manual. */
  aliased(): JamBook[] {
    const aliases = this.declared.targets.filter(
      ({ kind, name, sources }) =>
        kind === "alias" && RELEASED.includes(name) && sources.some(({ text }) => DOCUMENT.test(text)),
    );
    return this.#withSettings(aliases.flatMap((alias) => this.#book(alias) ?? []));
  }

  /** The books that plain `b2` or a Boost release would build, or else any that can be built. One for each source. */
  #chosen(): Book[] {
    const { targets, explicit } = this.declared;
    const usual = this.#reachableFrom(targets.filter(({ name }) => !explicit.has(name) || name === "boostrelease"));
    const booksOf = (...kinds: string[]) =>
      targets.filter(({ kind }) => kinds.includes(kind)).flatMap((target) => this.#book(target) ?? []);
    const all = booksOf("boostbook", "html", "make");
    const suitable = all.filter(({ target }) =>
      valuesOf(target.properties, "format").every((name) => name === this.format),
    );
    const choices = [suitable.filter(({ target }) => usual.has(target)), suitable, all];
    const books = choices.find((choice) => choice.length > 0) ?? booksOf("xml", "pdf");
    const bySource = new Map<string, Book>();
    for (const book of books) if (!bySource.has(book.source)) bySource.set(book.source, book);
    return [...bySource.values()];
  }

  #book(target: Target): Book | undefined {
    const chain = new Set([target]);
    for (const { sources } of chain) {
      this.#budget.spend(sources.length, target.origin);
      for (const { text } of sources) {
        const named = this.declared.named(text);
        if (named && !chain.has(named) && ["xml", "alias"].includes(named.kind)) chain.add(named);
        else if ((!named || chain.has(named)) && isSourceOf(target, text))
          return { target, source: this.layout.source(text), chain: [...chain] };
      }
    }
    if (target.kind !== "make" || DOCUMENT.test(target.name))
      this.context.report.note(target.origin, "jamfile", `skipped "${target.name}", which bdoc can't build`);
    return undefined;
  }

  #settings({ target, source, chain }: Book, generators: Target[]): DocumentSettings {
    const removed = chain.flatMap((link) => link.removed);
    const own = chain.toReversed().flatMap((link) => [...link.properties, ...(link === target ? [] : link.passedOn)]);
    const properties = this.declared.propertiesOf({ ...target, properties: own, removed });
    checkFeatures(properties, this.context.report);
    const api = generators.map((generator) => {
      const job = this.#job(generator);
      return DOCCA_KINDS.includes(generator.kind) ? doccaJob(job, generator, this.layout, this.context) : job;
    });
    return {
      source,
      folder: "",
      defines: {
        ...attributesNamingReference(api, this.context),
        ...(target.kind === "html" && attributesFromFeatures(properties)),
        ...settingsOf(properties, "quickbook-define"),
        ...settingsOf(properties, "asciidoctor-attribute"),
      },
      includePaths: this.#includePaths(properties),
      params: paramsOf(target, properties),
      ...(makesIndexSections(properties) && { options: { indexSections: true } }),
      api,
    };
  }

  #includePaths(properties: Property[]): string[] {
    const { layout, declared } = this;
    const helpers = path.join(layout.boostRoot, "tools", "auto_index", "include");
    const implied = declared.tools.has("auto-index") && this.context.files.isFolder(helpers) ? [helpers] : [];
    const given = valuesOf(properties, "include").flatMap((value) => value.split("&&"));
    return [...new Set([...given.map((folder) => layout.resolve(folder)), ...implied])];
  }

  #job(target: Target): ApiJob {
    const { name, sources, properties: own, origin } = target;
    const properties = this.declared.propertiesOf(target);
    this.#budget.spend(sources.length + properties.length, origin);
    checkFeatures(properties, this.context.report);
    const params = settingsOf(properties, "xsl:param");
    for (const [feature, param] of Object.entries(DOXYGEN_FEATURES)) {
      const value = valuesOf(properties, feature).at(-1);
      if (value !== undefined) params[param] = value;
    }
    const folder = valuesOf(own, "location").at(-1) ?? ".";
    const output = this.layout.resolve(path.posix.join(folder, `${name.replace(/\.xml$/, "")}.xml`));
    const headers = sources.flatMap(({ text, origin }) => {
      this.layout.explainAbsence(text, origin);
      return this.declared.named(text) ? [] : [this.layout.source(text)];
    });
    const doxygen = valuesOf(properties, "doxygen:param").map(onOneLine);
    return { origin, output, headers: [...new Set(headers)], doxygen, params, rewriter: this.#rewriterOf(name) };
  }

  /** Finds an action that rewrites the reference: its only source is the reference, and it makes XML or no file. */
  #rewriterOf(generator: string): ApiJob["rewriter"] {
    const { declared } = this;
    const rewriter = declared.targets.find(({ kind, name, sources: [source, other] }) => {
      const rewrites = kind === "notfile" || (kind === "make" && name.endsWith(".xml"));
      return rewrites && source && !other && declared.named(source.text)?.name === generator;
    });
    if (!rewriter) return undefined;
    const { kind, name, origin } = rewriter;
    return { target: name, file: kind === "make" ? path.posix.basename(name) : undefined, origin };
  }

  #output(target: Target): string | undefined {
    if (this.format !== "html") return undefined;
    // Sphinx's pages go into `html`, or into a folder there that is named after the target.
    if (target.kind === "make") return this.layout.resolve(path.posix.join("html", target.name.replace(/^html$/, "")));
    const feature = target.kind === "boostbook" ? "name" : "location";
    const own = valuesOf(this.declared.propertiesOf(target), feature).at(-1);
    const folder = own ?? (target.kind === "html" ? this.#installedTo(target) : undefined);
    return folder === undefined ? undefined : this.layout.resolve(folder);
  }

  #installedTo(page: Target): string | undefined {
    this.#budget.spend(this.declared.targets.length, page.origin);
    const installer = this.declared.targets.find(
      ({ kind, sources }) => kind === "install" && sources.some(({ text }) => text === page.name),
    );
    return installer && (valuesOf(installer.properties, "location").at(-1) ?? installer.name);
  }

  #reachableFrom(roots: Target[]): Set<Target> {
    const reached = this.declared.reachableFrom(roots);
    for (const { sources, origin } of reached) this.#budget.spend(sources.length, origin);
    return reached;
  }
}

const DOXYGEN_FEATURES = {
  reftitle: "boost.doxygen.reftitle",
  prefix: "boost.doxygen.header.prefix",
  "doxygen.doxproc.title": "boost.doxygen.reftitle",
  "doxygen.doxproc.id": "boost.doxygen.refid",
};

/** A `make` target runs a custom action. If its source is `index.rst`, the action is assumed to run Sphinx. */
function isSourceOf({ kind }: Target, file: string): boolean {
  return kind === "make" ? path.posix.basename(file) === "index.rst" : DOCUMENT.test(file);
}

/** When AutoIndex writes the indexes itself, each becomes a section, unless another element is asked for. */
function makesIndexSections(properties: readonly Property[]): boolean {
  const [internal, type = "section"] = ["internal", "type"].map((name) =>
    valuesOf(properties, `auto-index-${name}`).at(-1),
  );
  return internal === "on" && type === "section";
}

function paramsOf({ kind, name }: Target, properties: readonly Property[]): Record<string, string> {
  // Docutils, Asciidoctor and Sphinx take no stylesheet parameters, though a project's requirements may offer some.
  if (kind === "make") return {};
  if (kind !== "html") return settingsOf(properties, "xsl:param");
  // Links on the web lead to anchors in the one page that an `html` target makes.
  const onePage = { onechunk: "1" };
  const page = path.parse(name).name;
  return page === "index" ? onePage : { ...onePage, "root.filename": page };
}

/** A feature's `NAME=VALUE` pairs, without quotes, since b2 passes them through a shell. */
function settingsOf(properties: readonly Property[], feature: string): Record<string, string> {
  const pairs = valuesOf(properties, feature).map((setting) => {
    const [name = "", ...value] = setting.split("=");
    return [name, value.join("=").replace(/^"(.*)"$/s, "$1")];
  });
  return Object.fromEntries(pairs);
}

function onOneLine(setting: string): string {
  return setting
    .split(/\\?\n/)
    .map((line) => line.trim())
    .join(" ");
}
