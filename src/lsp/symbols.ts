/** What the server knows of a project's names. It's plain data, as it passes between threads. */
import type { Definition as CppDefinition } from "../ast/nodes.js";
import { groupedBy } from "../util/groups.js";
import type { Place } from "./ranges.js";

export interface Definition extends Place {
  /** Stays the same from one reading to the next. */
  key: string;
  kind: "id" | "template" | "macro" | "snippet" | "file";
  /** The name as it is written in a use. */
  name: string;
  file: string;
  title?: string;
  /** For an id: the C++ entity that it documents. */
  cpp?: Pick<CppDefinition, "kind" | "name" | "parameters">;
  parameters?: string[];
  body?: string;
}

export interface Use extends Place {
  key: string;
  /** The name as the author wrote it, if known. */
  written: string;
}

export interface OutlineEntry extends Place {
  title: string;
  depth: number;
}

export interface FileSymbols {
  definitions: Definition[];
  uses: Use[];
  outline: OutlineEntry[];
}

export type ProjectSymbols = ReadonlyMap<string, FileSymbols>;

export class SymbolIndex {
  #files = new Map<string, FileSymbols>();
  #lastGood: ProjectSymbols = new Map();
  #byKey: Map<string, Definition[]> | undefined;

  /** Replaces all symbols. While `faulty` lists files with errors, the last error-free symbols are kept too. */
  replace(found: ProjectSymbols, faulty: ReadonlySet<string>): void {
    this.#files = new Map(found);
    this.#byKey = undefined;
    if (faulty.size === 0) this.#lastGood = found;
    else
      for (const [file, good] of this.#lastGood) this.#files.set(file, merged(good, found.get(file), faulty.has(file)));
  }

  replaceFile(file: string, symbols: FileSymbols): void {
    this.#files.set(file, symbols);
    this.#lastGood = new Map(this.#lastGood).set(file, symbols);
    this.#byKey = undefined;
  }

  get files(): ProjectSymbols {
    return this.#files;
  }

  definitions(): Definition[] {
    return [...this.#files.values()].flatMap(({ definitions }) => definitions);
  }

  definitionsOf(key: string): Definition[] {
    this.#byKey ??= groupedBy(this.definitions(), (definition) => definition.key);
    return this.#byKey.get(key) ?? [];
  }
}

function merged(good: FileSymbols, now: FileSymbols | undefined, isFaulty: boolean): FileSymbols {
  if (!now) return good;
  const union = <Item extends { key: string }>(fresh: Item[], old: Item[]) => {
    const keys = new Set(fresh.map(({ key }) => key));
    return [...fresh, ...old.filter(({ key }) => !keys.has(key))];
  };
  return {
    definitions: union(now.definitions, good.definitions),
    uses: union(now.uses, good.uses),
    outline: isFaulty ? good.outline : now.outline,
  };
}
