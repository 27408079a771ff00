import { walkPage } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { withoutComments } from "../../cpp/tokens.js";
import type { Sample, SamplePage } from "../../plugin/runner.js";
import { plainSample } from "../listing.js";
import { once } from "../verdicts.js";
import { type Chunk, chunksOf, includedBy, isUsing } from "./chunks.js";
import { isPlaceholder } from "./obstacles.js";
import { type Surroundings, tryProbes } from "./probes.js";
import { STANDARD_HEADERS } from "./support.js";
import type { Compiler } from "./toolchain/compiler.js";
import type { Prefix } from "./toolchain/precompiled.js";

const HEADER_PATH = /(?<![\w./-])\w[\w-]*(?:\/[\w-]+)+\.h(?:pp)?\b/;
/** Titles of the parts of a topic. */
const PART_TITLE = /^(?:headers?|includes?|synops[ie]s|description|introduction)\W*$|\bsynopsis$/i;
const NAMESPACE_CHAIN = /(?:\bnamespace\s+[\w:]+\s*\{\s*)+/g;
const PRIVATE_NAMESPACE = /^(?:std|details?|impl|aux_?)$/;

/** What a page tells of the world around its C++: the headers that it names, and the namespaces that it speaks of. */
export class CppPage {
  /** All that it names or, if there are none, that the page above it does. */
  readonly headers: string[];
  /** The headers that are named on their own, rather than as a part of some code. */
  readonly #announced: { header: string; topic: string }[] = [];

  constructor(
    readonly compiler: Compiler,
    readonly page: SamplePage,
    parent: CppPage | undefined,
  ) {
    const included: string[] = [];
    for (const sample of page.samples) {
      if (sample.language !== "cpp" || sample.importedFrom || !sample.code.includes("include")) continue;
      const tokens = withoutComments(sample.code);
      const headers = tokens.flatMap((token) => (isPlaceholder(token, sample) ? [] : (includedBy(token) ?? [])));
      included.push(...headers);
      if (tokens.every(({ kind }) => kind === "directive"))
        this.#announced.push(...headers.map((header) => ({ header, topic: topicOf(sample) })));
    }
    const named = new Set([...included, ...headersMentionedOn(page)]);
    this.headers = named.size > 0 ? [...named] : (parent?.headers ?? []);
  }

  /** The headers that a sample is documented under: those announced for its own topic, or in a title above it. */
  headersOf(sample: Sample): string[] {
    const announced = this.#announced.filter(({ topic }) => topic === topicOf(sample)).map(({ header }) => header);
    return announced.length > 0
      ? announced
      : sample.titles.flatMap((title) => HEADER_PATH.exec(title)?.[0] ?? []).slice(0, 1);
  }

  readonly prefix = once(async (): Promise<Prefix> => {
    const { compiler, page } = this;
    // Many standard names have a header of the same name.
    const standard = page.samples.flatMap(
      ({ code }) => code.match(/(?<=\bstd::)(?!(?:ext|tr1|tr2|experimental)\b)[a-z]\w+/g) ?? [],
    );
    const given = [...STANDARD_HEADERS, ...(await compiler.projectHeaders())];
    const wanted = [...new Set([...standard.sort(), ...this.headers])].filter((header) => !given.includes(header));
    return { base: await compiler.base(), headers: await compiler.present(wanted) };
  });

  /** With no preamble to say which namespaces are in use, using-directives for those that the page suggests. */
  readonly guessedUsings = once(async (): Promise<Chunk[]> => {
    if (this.compiler.workshop.settings.preamble !== undefined) return [];
    const probes = this.#likelyNamespaces(await this.compiler.umbrellas()).map((name) => ({
      test: `using namespace ::${name};`,
    }));
    const failures = await tryProbes(probes, { ...(await this.prefix()), compiler: this.compiler, context: [] });
    return probes.flatMap((probe) => (failures.has(probe) ? [] : this.assumed(probe.test)));
  });

  /** Those of the preamble, or else the guessed ones. */
  async usingDirectives(): Promise<string> {
    const chunks = [...this.assumed(this.compiler.workshop.settings.preamble ?? ""), ...(await this.guessedUsings())];
    return chunks
      .filter(isUsing)
      .map(({ text }) => text)
      .join(" ");
  }

  async surroundings(context: Chunk[] = []): Promise<Surroundings> {
    return {
      ...(await this.prefix()),
      compiler: this.compiler,
      context: [...(await this.guessedUsings()), ...context],
    };
  }

  /** Chunks for code that bdoc or the settings supply. */
  assumed(code: string): Chunk[] {
    return chunksOf({ ...plainSample("given", code, this.page.section.origin), lines: [] });
  }

  #likelyNamespaces(umbrellas: string[]): string[] {
    const fromHeaders = [...umbrellas, ...this.headers]
      .filter((header) => header.includes("/"))
      .map((header) => header.replace(/\.\w+$/, "").split("/"));
    const fromCode = this.page.samples
      .flatMap(({ code }) => code.match(NAMESPACE_CHAIN) ?? [])
      .map((chain) => chain.replaceAll("namespace", "").match(/\w+/g) ?? []);
    const names = [...fromHeaders, ...fromCode]
      .filter((parts) => parts.every((part) => /^[a-z_]\w*$/i.test(part) && !PRIVATE_NAMESPACE.test(part)))
      .flatMap((parts) => parts.map((_, index) => parts.slice(0, index + 1).join("::")));
    return [...new Set(names)];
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
