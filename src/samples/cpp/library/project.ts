/** What all the C++ in one folder of documents shares: their library, and the headers that go before each fragment. */
import { qualified } from "../../../cpp/outline.js";
import type { ProjectSettings } from "../../../plugin/settings.js";
import { once } from "../../../util/once.js";
import type { Chunk } from "../assemble/chunks.js";
import type { Compiler } from "../toolchain/compiler.js";
import { stemOf } from "./headers.js";
import { Library } from "./index.js";
import { Lookup } from "./lookup.js";
import { meaningsIn } from "./meanings.js";
import { baseFor, includesOf, usableHeaders } from "./prefix.js";
import { standardLibrary, Visible, visibleAfter } from "./visible.js";

const MOST_OPTIONAL_HEADERS = 30;
/** Parts of the names of headers that only add operators or support for standard types. */
const ADD_ON = /^(?:io|[io]*stream|operators?|ops|std|stl|literals)$/;

export class CppProject {
  readonly library: Library;
  /** Each sample's code, and the headers that the pages name. Both are complete before any compilation starts. */
  readonly samples: Chunk[][] = [];
  readonly namedHeaders = new Set<string>();

  constructor(
    readonly compiler: Compiler,
    document: string,
    { cache }: ProjectSettings,
  ) {
    this.library = new Library(() => compiler.finder.homeOf(document), cache);
  }

  readonly #standard = once(() => standardLibrary(this.compiler));

  /** The common standard headers, the preamble, and the library's headers that the documents need. */
  readonly base = once(async (): Promise<string> => {
    const lookup = new Lookup(this.library, await this.#standard(), new Visible());
    const catalog = this.library.catalog();
    const needed = this.samples.flatMap((chunks) => {
      const { headers, unknown, lost } = meaningsIn(chunks, lookup, { isOwnOnly: true });
      // The catalog misses names that macros declare, but their headers are usually named after them.
      const missed = [...unknown.filter(({ role }) => role === "template"), ...lost.map(({ member }) => member)];
      return [...headers, ...missed.flatMap(({ token }) => catalog.namedAfter(token.text) ?? [])];
    });
    return baseFor([...this.namedHeaders, ...needed], this.library, this.compiler);
  });

  readonly lookup = once(async (): Promise<Lookup> => {
    const [standard, base] = await Promise.all([this.#standard(), this.base()]);
    return new Lookup(this.library, standard, await visibleAfter(base, this.compiler));
  });

  /** The newest standard, after the project's own, in which the base compiles. */
  readonly latestStandard = once(async (): Promise<string | undefined> => {
    const base = await this.base();
    for (const standard of (await this.compiler.fallbackStandards()).latest) {
      const { errors } = await this.compiler.build({ base, headers: [], source: "", goal: "compile", standard });
      if (errors.length === 0) return standard;
    }
    return undefined;
  });

  /** The public headers that the base leaves out, the shallowest first. */
  readonly #unread = once(async (): Promise<string[]> => {
    const { visible } = await this.lookup();
    const unread = this.library.headers().filter((header) => !visible.hasRead(header));
    return unread.sort((a, b) => a.split("/").length - b.split("/").length);
  });

  /**
   * Returns extra headers that a listing may need. For a small library, these are all that the base leaves out. For a
   * large one, they are those that may overload `callee`, are named after one of `words`, or match `ADD_ON`.
   */
  async optionalHeaders(words: string[], callee?: string): Promise<string[]> {
    const overloading = callee ? this.library.catalog().headersDeclaring(callee) : [];
    const unread = await this.#unread();
    const isRelated = (header: string) => {
      const parts = stemOf(header).split("_");
      return overloading.includes(header) || words.includes(stemOf(header)) || parts.some((part) => ADD_ON.test(part));
    };
    const wanted =
      unread.length <= MOST_OPTIONAL_HEADERS ? unread : unread.filter(isRelated).slice(0, MOST_OPTIONAL_HEADERS);
    return usableHeaders(wanted, await this.base(), this.compiler);
  }

  /** The namespaces that declare operators or literals, once the base and `headers` are read. */
  async operatorNamespaces(headers: string[]): Promise<string[]> {
    const visible = await visibleAfter((await this.base()) + includesOf(headers), this.compiler);
    const operators = [...visible.names()]
      .filter((name) => /^operator\W/.test(name))
      .flatMap((name) => visible.named(name));
    const scopes = new Set(operators.map(({ scope }) => scope));
    return [
      ...[...scopes].filter((scope) => scope !== "" && this.library.catalog().declaresIn(scope) && scope !== "std"),
      "std::literals",
    ];
  }

  /** The library's namespaces that the base declares. */
  readonly namespaces = once(async (): Promise<string[]> => {
    const { visible } = await this.lookup();
    return this.library.namespaces().filter((full) => {
      const entities = visible.named(full.split("::").at(-1) ?? "");
      return entities.some(({ scope, name, kind }) => kind === "namespace" && qualified(scope, name) === full);
    });
  });
}
