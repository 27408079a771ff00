/** An assembled manual: one document, whose `.toc` file lists its chapters and whose pages each name their chapter. */
import path from "node:path";
import type { Inline, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { SourceFile } from "../../../source/file.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { Document } from "../document.js";
import { finishWithFrontMatter, takeTitle, unwrapLoneSection } from "../front-matter.js";
import { codeOf } from "../inlines/syntax.js";
import { linesOf } from "../lines.js";
import { slugOf } from "../references/names.js";
import { linkNamesInCode } from "./code-links.js";
import { defineEntries, namespaceOf } from "./definitions.js";
import { manualDialect } from "./dialect.js";
import { type Chapter, type Entry, encodingOf, planManual } from "./plan.js";

export function parse(toc: SourceFile, context: ParseContext): Section {
  const { front, chapters } = planManual(toc, context);
  const sections = new Map<Entry, Section>();
  const document = new Document(toc, context, manualDialect(chapters, sections, encodingOf(context)));
  const assembler = new Assembler(document, sections);
  const top = front ? assembler.read(front) : document.read([]);
  const outermost: Section[] = [];
  const byPlace = new Map<string, Section>();
  for (const chapter of chapters) {
    const section = assembler.chapter(chapter);
    (byPlace.get(chapter.titles.slice(0, -1).join("/"))?.children ?? outermost).push(section);
    byPlace.set(chapter.titles.join("/"), section);
  }
  assembler.provideLinks();
  finishWithFrontMatter(top, document, outermost);
  top.paging = { keepWhole: true };
  const namespace = namespaceOf(sections.keys());
  defineEntries(sections, namespace);
  linkNamesInCode(top, sections, namespace);
  return top;
}

class Assembler {
  /** The substitutions that link to pages. */
  readonly #links = new Map<string, { section: Section; words: Inline }>();
  readonly #folder: string;

  constructor(
    private readonly document: Document,
    private readonly entrySections: Map<Entry, Section>,
  ) {
    this.#folder = path.parse(document.file.path).name;
  }

  read(source: SourceFile): Section {
    return this.document.read(linesOf(source.text, startOf(source.path)));
  }

  chapter({ titles, introduction, entries, origin }: Chapter): Section {
    const { names } = this.document;
    const name = titles.at(-1) ?? "";
    const id = names.defineImplicit(name, "section", origin);
    const label = names.defineHere(["label", ...titles].join("-"), "target", origin);
    const section: Section = {
      type: "section",
      kind: "section",
      id,
      // A title such as `Concepts` recurs, so name a later page after its chapter instead of numbering it.
      paging: this.#pageNamed(id === slugOf(name) ? id : slugOf(titles.join("-"))),
      title: [{ type: "anchor", id: label, origin }, text(name, origin)],
      children: introduction ? this.read(introduction).children : [],
      origin: introduction ? startOf(introduction.path) : origin,
    };
    this.#offerLink(name, section, false, origin);
    if (introduction) this.#offerLink(nameAfterFile(introduction), section, false, origin);
    for (const entry of entries) section.children.push(this.#entry(entry));
    return section;
  }

  /** Defines the link substitutions. Call this after all pages are read, so that the author's definitions win. */
  provideLinks(): void {
    for (const [name, { section, words }] of this.#links) {
      const { id = "", origin } = section;
      this.document.substitutions.provide(
        name,
        [{ type: "crossReference", target: id, children: [words], origin }],
        origin,
      );
    }
  }

  #entry(entry: Entry): Section {
    const { name, source, isConcept } = entry;
    const section = this.read(source);
    takeTitle(section, unwrapLoneSection(section));
    const { origin } = section;
    section.id ??= this.document.names.defineImplicit(name, "section", origin);
    if (section.title.length === 0) section.title = [text(name, origin)];
    section.kind = "section";
    section.paging = this.#pageNamed(section.id);
    this.#offerLink(name, section, !isConcept && /^\w+$/.test(name), origin);
    this.#offerLink(nameAfterFile(source), section, false, origin);
    this.entrySections.set(entry, section);
    return section;
  }

  #pageNamed(stem: string): Section["paging"] {
    return { ownPage: true, keepWhole: true, file: `${this.#folder}/${stem}.html` };
  }

  #offerLink(name: string, section: Section, isCode: boolean, origin: Origin): void {
    if (!this.#links.has(name))
      this.#links.set(name, { section, words: isCode ? codeOf(name, origin) : text(name, origin) });
  }
}

/** `Forward Iterator` for `ForwardIterator.rst`. */
function nameAfterFile(source: SourceFile): string {
  return path
    .parse(source.path)
    .name.replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .replaceAll("-", "/");
}
