/** An index of the names that a set of headers declares. It is built from their text, and cached. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { type Outline, type Outlined, outlineOf } from "../../../cpp/outline.js";
import { stamp } from "../../../source/reader.js";
import { digestOf, load, store } from "../../../util/cache.js";
import { addTo } from "../../../util/groups.js";
import { once } from "../../../util/once.js";
import { type Headers, isPublic, stemOf } from "./headers.js";

export interface Entity extends Outlined {
  /** The public header to include for this entity. */
  header?: string;
}

/** Raise it when an outline's shape or meaning changes. */
export const FORMAT = 4;
const INTERNAL_SCOPE = /(?:^|::)(?:\w*details?\w*|\w*impl_?|aux_?|internal|priv|_\w+)(?:::|$)/;

export function isPublicName({ scope }: Outlined): boolean {
  return !INTERNAL_SCOPE.test(scope);
}

export class Catalog {
  readonly #outlines: Map<string, Outline>;
  readonly #byName = new Map<string, { outlined: Outlined; header: string }[]>();
  readonly #entities = new Map<string, Entity[]>();
  readonly #scopes = new Set<string>();
  readonly #file: string | undefined;
  readonly #stamps: string;

  constructor(headers: Headers, cacheFolder: string | undefined) {
    const files = [...headers.values()];
    this.#file = cacheFolder && path.join(cacheFolder, "headers", digestOf([FORMAT, files]));
    this.#stamps = digestOf(files.map(stamp));
    this.#outlines = new Map(this.cached("outlines", () => outlinesOf(headers)));
    for (const [header, { names }] of this.#outlines) {
      for (const outlined of names) addTo(this.#byName, outlined.name, { outlined, header });
      for (const { scope } of names) this.#scopes.add(scope);
    }
  }

  readonly #byStem = once(() => {
    const deepestFirst = [...this.#outlines.keys()].filter(isPublic).sort((a, b) => b.length - a.length);
    return new Map(deepestFirst.map((header) => [stemOf(header), header]));
  });

  readonly #includers = once(() => {
    const includers = new Map<string, string[]>();
    for (const header of this.#outlines.keys())
      for (const included of this.#includesOf(header)) addTo(includers, included, header);
    return includers;
  });

  /** Caches a value that depends only on the headers. It is computed again when a header changes. */
  cached<Value>(name: string, compute: () => Value): Value {
    const file = this.#file && `${this.#file}.${name}`;
    const kept = file ? load<{ stamps: string; value: Value }>(file) : undefined;
    if (kept?.stamps === this.#stamps) return kept.value;
    const value = compute();
    if (file) store(file, { stamps: this.#stamps, value });
    return value;
  }

  *all(): Generator<Outlined> {
    for (const { names } of this.#outlines.values()) yield* names;
  }

  declaresIn(scope: string): boolean {
    return this.#scopes.has(scope);
  }

  /** Returns the entities with this name, one for each scope. */
  named(name: string): Entity[] {
    if (!this.#entities.has(name)) this.#entities.set(name, this.#bestNamed(name));
    return [...(this.#entities.get(name) ?? [])];
  }

  /** Returns the public headers that declare a name, directly or through an internal header. */
  headersDeclaring(name: string): string[] {
    return (this.#byName.get(name) ?? []).flatMap(({ header }) => this.publicHeaderFor(header) ?? []);
  }

  #bestNamed(name: string): Entity[] {
    const rank = ({ outlined, header }: { outlined: Outlined; header: string }) =>
      Number(stemOf(header) === name) * 4 +
      Number(!outlined.isForward && outlined.kind !== "using" && !header.includes("fwd")) * 2 +
      Number(isPublic(header));
    const byScope = new Map<string, Entity>();
    for (const { outlined, header } of (this.#byName.get(name) ?? []).toSorted((a, b) => rank(b) - rank(a))) {
      if (byScope.has(outlined.scope)) continue;
      const declaring = outlined.kind === "namespace" ? undefined : this.publicHeaderFor(header);
      const isSure = declaring === header && !outlined.isForward;
      byScope.set(outlined.scope, { ...outlined, header: isSure ? header : (this.namedAfter(name) ?? declaring) });
    }
    return [...byScope.values()];
  }

  /** Returns the public header that is named after an entity, such as `int.hpp` for `int_`. */
  namedAfter(name: string): string | undefined {
    return this.#byStem().get(name) ?? this.#byStem().get(name.replace(/_$/, ""));
  }

  /** Returns the header itself if it is public, or else the nearest public header that includes it. */
  publicHeaderFor(header: string): string | undefined {
    return this.#nearestAround(header, isPublic);
  }

  /** Returns the nearest public header in a higher folder that includes this one, which may not compile alone. */
  umbrellaOf(header: string): string | undefined {
    const depth = header.split("/").length;
    return this.#nearestAround(header, (each) => isPublic(each) && each.split("/").length < depth);
  }

  #nearestAround(header: string, isWanted: (header: string) => boolean): string | undefined {
    const reached = new Set([header]);
    for (const each of reached) {
      if (isWanted(each)) return each;
      for (const includer of this.#includers().get(each) ?? []) reached.add(includer);
    }
    return undefined;
  }

  /** Returns the headers and all that they may include, transitively. */
  closureOf(headers: string[]): Set<string> {
    const reached = new Set(headers);
    for (const header of reached) for (const included of this.#includesOf(header)) reached.add(included);
    return reached;
  }

  #includesOf(header: string): string[] {
    return (this.#outlines.get(header)?.includes ?? []).map((included) => {
      if (this.#outlines.has(included) && included.includes("/")) return included;
      const beside = path.posix.join(path.posix.dirname(header), included);
      return this.#outlines.has(beside) ? beside : included;
    });
  }
}

export function textOf(file: string): string {
  try {
    return readFileSync(file, "latin1");
  } catch {
    return "";
  }
}

function outlinesOf(headers: Headers): [string, Outline][] {
  return [...headers].map(([header, source]) => {
    const outline = outlineOf(textOf(source));
    const distinct = new Map(outline.names.filter(isPublicName).map((it) => [JSON.stringify(it), it]));
    return [header, { ...outline, names: [...distinct.values()] }];
  });
}
