/** The names that some headers declare once they're preprocessed, which is exactly what the compiler sees. */

import { readFileSync } from "node:fs";
import path from "node:path";
import { type Outline, type Outlined, outlineOf, qualified } from "../../../cpp/outline.js";
import type { Execution } from "../../../plugin/runner.js";
import { addTo } from "../../../util/groups.js";
import { COMMON_HEADERS } from "../assemble/support.js";
import { isNumberedMacro } from "../boost/names.js";
import type { Compiler } from "../toolchain/compiler.js";
import type { Unit } from "../toolchain/steps.js";
import { type Entity, FORMAT, isPublicName } from "./catalog.js";

/** Matches the names that are reserved for the implementation. */
const RESERVED = /^_[_A-Z]/;
const MARK = "bdoc_from_";
const RARER_HEADERS =
  `any atomic bitset cctype cerrno cfenv cfloat charconv chrono cinttypes climits clocale compare concepts csignal
  cstdarg ctime cwchar cwctype expected forward_list locale mutex thread condition_variable numbers optional queue
  random ranges ratio scoped_allocator shared_mutex source_location span stack string_view system_error typeindex
  unordered_map unordered_set valarray variant bit codecvt memory_resource future regex filesystem format`.split(/\s+/);

export class Visible {
  readonly #byName = new Map<string, Entity[]>();
  readonly #files = new Map<string, string[]>();

  constructor(entities: Entity[] = [], files: string[] = []) {
    for (const entity of entities) addTo(this.#byName, entity.name, entity);
    for (const file of files) addTo(this.#files, path.basename(file), file);
  }

  named(name: string): Entity[] {
    return this.#byName.get(name) ?? [];
  }

  names(): Iterable<string> {
    return this.#byName.keys();
  }

  hasRead(header: string): boolean {
    const sameNamed = this.#files.get(header.slice(header.lastIndexOf("/") + 1)) ?? [];
    return sameNamed.some((file) => file.endsWith(path.normalize(`/${header}`)));
  }
}

export async function visibleAfter(base: string, compiler: Compiler): Promise<Visible> {
  const { entities, files } = await preprocess(base, compiler);
  return new Visible(entities, files);
}

/** The newest standard library that may be used, with the header of each name. */
export async function standardLibrary(compiler: Compiler): Promise<Visible> {
  const headers = await compiler.present([...COMMON_HEADERS, ...RARER_HEADERS]);
  const text = headers.map((header) => `int ${MARK}${header};\n#include <${header}>`).join("\n");
  const { latest } = await compiler.fallbackStandards();
  let header: string | undefined;
  const entities = (await preprocess(text, compiler, latest[0])).entities.map((entity) => {
    if (entity.name.startsWith(MARK)) header = entity.name.slice(MARK.length);
    return { ...entity, header: headers.includes(entity.name) ? entity.name : header };
  });
  return new Visible(entities);
}

interface Preprocessed {
  entities: Entity[];
  files: string[];
  execution?: Execution;
}

function preprocess(base: string, compiler: Compiler, standard?: string): Promise<Preprocessed> {
  const unit: Unit = { base, headers: [], source: "", goal: "preprocess", standard };
  return compiler.buildThen<Preprocessed>(unit, ["outline", FORMAT], async ({ errors }, _, product, files) => ({
    entities: errors.length > 0 ? [] : publicNamesOf(outlineOf(readFileSync(product, "latin1"))),
    files,
  }));
}

function publicNamesOf({ names, directives }: Outline): Entity[] {
  const kinds = new Map<string, Outlined["kind"]>();
  const byScope = new Map<string, Outlined[]>();
  for (const outlined of names) {
    if (outlined.kind !== "using" && outlined.kind !== "macro") kinds.set(outlined.name, outlined.kind);
    addTo(byScope, outlined.scope, outlined);
  }
  const brought = directives.flatMap(({ scope, target }) => {
    const source = byScope.get(qualified(scope, target)) ?? byScope.get(target.replace(/^::/, "")) ?? [];
    return source.map((outlined) => ({ ...outlined, scope }));
  });
  const distinct = new Map<string, Entity>();
  for (const outlined of [...names, ...brought]) {
    const { name, scope, kind } = outlined;
    const key = qualified(scope, name);
    if (
      RESERVED.test(name) ||
      isNumberedMacro(name) ||
      !isPublicName(outlined) ||
      distinct.get(key)?.isForward === false
    )
      continue;
    // A definition replaces a forward declaration, because its position tells which header declares the name.
    distinct.delete(key);
    const own = kind === "using" ? (kinds.get(name) ?? kind) : kind;
    distinct.set(key, { name, scope, kind: own, isForward: outlined.isForward === true });
  }
  return [...distinct.values()];
}
