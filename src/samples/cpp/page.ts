import { walkPage } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { qualified } from "../../cpp/outline.js";
import { withoutComments } from "../../cpp/tokens.js";
import type { Sample, SamplePage } from "../../plugin/runner.js";
import { once } from "../../util/once.js";
import { plainSample } from "../listing.js";
import { type Chunk, chunksOf, includedBy } from "./assemble/chunks.js";
import type { CppDocument } from "./document.js";
import { meaningsIn } from "./library/meanings.js";
import { includesOf } from "./library/prefix.js";
import type { CppProject } from "./library/project.js";
import { visibleAfter } from "./library/visible.js";
import type { Surroundings } from "./probes.js";
import type { Compiler } from "./toolchain/compiler.js";
import type { Prefix } from "./toolchain/precompiled.js";

const HEADER_PATH = /(?<![\w./-])\w[\w-]*(?:\/[\w-]+)+\.h(?:pp)?\b/;
/** Titles of subsections that belong to the same topic as their parent section. */
const PART_TITLE = /^(?:headers?|includes?|synops[ie]s|description|introduction)\W*$|\bsynopsis$/i;

/** The context that a page gives to its C++ samples: headers, namespaces and the preamble. */
export class CppPage {
  readonly project: CppProject;
  readonly compiler: Compiler;
  /** The headers that the page names. If it names none, those of its parent page. */
  readonly headers: string[];
  /** The headers from samples that hold only directives, each with the topic where it appears. */
  readonly #announced: { header: string; topic: string }[] = [];

  constructor(
    readonly document: CppDocument,
    readonly page: SamplePage,
    parent: CppPage | undefined,
  ) {
    this.project = document.project;
    this.compiler = this.project.compiler;
    const included: string[] = [];
    for (const sample of page.samples) {
      if (sample.language !== "cpp" || sample.importedFrom || !sample.code.includes("include")) continue;
      const tokens = withoutComments(sample.code);
      const literal = tokens.filter(
        ({ start, end }) => !sample.placeholders.some(([from, to]) => from < end && start < to),
      );
      const headers = literal.flatMap((token) => includedBy(token) ?? []);
      included.push(...headers);
      if (tokens.every(({ kind }) => kind === "directive"))
        this.#announced.push(...headers.map((header) => ({ header, topic: topicOf(sample) })));
    }
    const named = new Set([...included, ...headersMentionedOn(page)]);
    for (const header of named) this.project.namedHeaders.add(header);
    this.headers = named.size > 0 ? [...named] : (parent?.headers ?? []);
  }

  /** The headers that a sample is documented under: those announced for its own topic, or in a title above it. */
  headersOf(sample: Sample): string[] {
    const announced = this.#announced.filter(({ topic }) => topic === topicOf(sample)).map(({ header }) => header);
    return announced.length > 0
      ? announced
      : sample.titles.flatMap((title) => HEADER_PATH.exec(title)?.[0] ?? []).slice(0, 1);
  }

  /** The page's installed headers that neither belong to the library nor are included before every fragment. */
  readonly foreignHeaders = once(async (): Promise<string[]> => {
    const { library, visible } = await this.project.lookup();
    return this.compiler.present(this.headers.filter((header) => !library.owns(header) && !visible.hasRead(header)));
  });

  readonly preamble = once((): Chunk[] =>
    this.assumed(this.compiler.workshop.settings.preamble ?? "").filter((it) => !includedBy(it)),
  );

  /** The names that imported snippets declare. Snippets are compiled in their own files, so nothing borrows them. */
  readonly importedNames = once((): string[] =>
    this.page.samples
      .filter(({ language, importedFrom }) => language === "cpp" && importedFrom)
      .flatMap((sample) => chunksOf(sample).flatMap(({ declares }) => declares)),
  );

  readonly prefix = once(
    async (): Promise<Prefix> => ({ base: await this.project.base(), headers: await this.foreignHeaders() }),
  );

  /** The library's namespaces. With no library, the namespaces that match the folders of the page's headers. */
  readonly #namespaces = once(async (): Promise<string[]> => {
    const [own, { base, headers }] = await Promise.all([this.project.namespaces(), this.prefix()]);
    if (own.length > 0 || headers.length === 0) return own;
    const visible = await visibleAfter(base + includesOf(headers), this.compiler);
    const declared = new Set<string>();
    for (const header of headers) {
      let scope = "";
      for (const name of header.split("/").slice(0, -1)) {
        if (!visible.named(name).some((it) => it.kind === "namespace" && it.scope === scope)) break;
        scope = qualified(scope, name);
        declared.add(scope);
      }
    }
    return [...declared];
  });

  /** Returns the context for compiling probes of `code`, in which the library's names need no qualifier. */
  async surroundings(context: Chunk[] = [], code = ""): Promise<Surroundings> {
    const [{ base, headers }, lookup, namespaces] = await Promise.all([
      this.prefix(),
      this.project.lookup(),
      this.#namespaces(),
    ]);
    const needed = meaningsIn([...context, ...this.assumed(code)], lookup).headers.filter(
      (it) => !lookup.visible.hasRead(it),
    );
    const usings = this.preamble().length > 0 ? "" : namespaces.map((name) => `using namespace ::${name};`).join(" ");
    const unread = context.filter((chunk) => !lookup.visible.hasRead(includedBy(chunk) ?? "?"));
    return { base, headers: [...new Set([...headers, ...needed])], compiler: this.compiler, context: unread, usings };
  }

  /** Chunks for code that bdoc or the settings supply. */
  assumed(code: string): Chunk[] {
    return chunksOf({ ...plainSample("given", code, this.page.section.origin), lines: [] });
  }
}

function topicOf({ titles }: Sample): string {
  return titles.filter((title) => !PART_TITLE.test(title)).join("\n");
}

function headersMentionedOn(page: SamplePage): string[] {
  const headers: string[] = [];
  walkPage(page, (node) => {
    if (node.type === "entity" && node.kind === "header") headers.push(node.name);
    if (node.type === "concept") headers.push(...node.headers);
    const isProse = node.type === "paragraph" || node.type === "heading";
    const [header] = HEADER_PATH.exec(plainText(node.type === "section" ? node.title : isProse ? [node] : [])) ?? [];
    if (header) headers.push(header);
  });
  return headers;
}
