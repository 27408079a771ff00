/** The index of the documented library: each public name, with its namespace and header. Nothing is read until asked. */
import { blankComments } from "../../../cpp/tokens.js";
import { once } from "../../../util/once.js";
import { Neighbours } from "../boost/neighbours.js";
import { Catalog, type Entity, textOf } from "./catalog.js";
import { type Home, isPublic, stemOf } from "./headers.js";

export class Library {
  readonly #home: () => Home;

  constructor(
    home: () => Home,
    private readonly cacheFolder: string | undefined,
  ) {
    this.#home = once(home);
  }

  name(): string {
    return this.#home().name;
  }

  readonly catalog = once(() => new Catalog(this.#home().headers, this.cacheFolder));

  readonly neighbours = once((): Neighbours | undefined => {
    const { boostRoot } = this.#home();
    return boostRoot === undefined ? undefined : new Neighbours(boostRoot, this.cacheFolder);
  });

  /** The library's public headers. */
  readonly headers = once((): string[] => [...this.#home().headers.keys()].filter(isPublic));

  /** Returns the library's headers with this file name, including internal ones. */
  headersNamed(name: string): string[] {
    return [...this.#home().headers.keys()].filter((header) => `/${header}`.endsWith(`/${name}`));
  }

  /** The header that includes the whole library, or its core, such as `boost/variant.hpp`. */
  readonly umbrella = once((): string | undefined => {
    const folders = this.headers().map((header) => header.replace(/\/[^/]*$/, ""));
    const { name } = this.#home();
    const isNamedAfterLibrary = (header: string) =>
      name === "" ? folders.includes(header.replace(/\.\w+$/, "")) : stemOf(header) === name;
    const depthOf = (header: string) => header.split("/").length;
    const [header] = this.headers()
      .filter((each) => isNamedAfterLibrary(each) && depthOf(each) <= 3)
      // Prefer `regex.hpp` to `regex.h`, which is the C interface.
      .sort((a, b) => depthOf(a) - depthOf(b) || b.length - a.length);
    return header;
  });

  /** The library's main namespace, followed by each enclosing namespace. */
  readonly namespaces = once((): string[] => {
    const counts = new Map<string, number>();
    for (const { scope, kind } of this.catalog().all())
      if (kind !== "macro" && kind !== "namespace" && !/^(?:std\b|$)/.test(scope))
        counts.set(scope, (counts.get(scope) ?? 0) + 1);
    const scopes = [...counts].sort((a, b) => b[1] - a[1]).map(([scope]) => scope);
    const { name } = this.#home();
    const sameNamed = scopes.filter((scope) => scope.split("::").at(-1)?.replace(/s$/, "") === name.replace(/s$/, ""));
    const [main] = [...sameNamed.sort((a, b) => a.length - b.length), ...scopes];
    return (main?.split("::") ?? []).map((_, index, parts) => parts.slice(0, parts.length - index).join("::"));
  });

  readonly #codeByHeader = new Map<string, string>();

  /** Every identifier in the headers, including those that the catalog misses: members and names declared by macros. */
  readonly words = once((): ReadonlySet<string> => {
    const wordsIn = (header: string) => [...new Set(this.#codeOf(header).match(/\b[A-Za-z_]\w*/g))];
    return new Set(
      this.catalog().cached("words", () => [...new Set([...this.#home().headers.keys()].flatMap(wordsIn))]),
    );
  });

  readonly names = once((): string[] => [...new Set([...this.catalog().all()].map(({ name }) => name))]);

  named(name: string): Entity[] {
    return this.catalog().named(name);
  }

  /** Counts the library's names that start with `prefix`. */
  countWithPrefix(prefix: string): number {
    return this.names().filter((name) => name.startsWith(prefix)).length;
  }

  owns(header: string): boolean {
    return this.#home().headers.has(header);
  }

  /** Whether `word` appears in the headers of class `owner` only under an `#if` that isn't an include guard. */
  isConditional(word: string, owner: string): boolean {
    const landmarks = new RegExp(String.raw`^[ \t]*#[ \t]*(if|endif)|\b${word}\b`, "gm");
    const appearsUnconditionallyIn = (code: string) => {
      let depth = /^\s*#\s*(?:ifndef|if\s*!\s*defined)/.test(code) ? -1 : 0;
      for (const [, directive] of code.matchAll(landmarks)) {
        if (!directive && depth <= 0) return true;
        if (directive) depth += directive === "if" ? 1 : -1;
      }
      return false;
    };
    const definition = new RegExp(String.raw`\b(?:class|struct)\s[\w\s]*\b${owner}\s*[:{]`);
    const all = this.words().has(word) ? this.codeWith(word) : [];
    const own = all.filter(({ code }) => definition.test(code));
    return all.length > 0 && !(own.length > 0 ? own : all).some(({ code }) => appearsUnconditionallyIn(code));
  }

  /** Returns the public headers that contain a word, directly or through an internal header. */
  mentions(word: string): string[] {
    return [...new Set(this.codeWith(word).flatMap(({ header }) => this.catalog().publicHeaderFor(header) ?? []))];
  }

  /** Returns the headers that contain a word, each with its code without comments. */
  codeWith(word: string, among?: ReadonlySet<string>): { header: string; code: string }[] {
    const whole = new RegExp(String.raw`\b${word}\b`);
    return [...this.#home().headers.keys()]
      .filter((header) => among?.has(header) !== false)
      .map((header) => ({ header, code: this.#codeOf(header) }))
      .filter(({ code }) => code.includes(word) && whole.test(code));
  }

  #codeOf(header: string): string {
    const code = this.#codeByHeader.get(header) ?? blankComments(textOf(this.#home().headers.get(header) ?? ""));
    this.#codeByHeader.set(header, code);
    return code;
  }
}
