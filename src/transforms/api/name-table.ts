/** Looks names up the way C++ does: from the nearest scope outwards. */
import type { NameReference } from "../../ast/api.js";
import { scopeAndName } from "../../ast/inventory.js";
import type { Definition } from "../../ast/nodes.js";
import { overloadKeys, parametersKey } from "../../cpp/overloads.js";
import { withoutTemplateArguments } from "../../cpp/spellings.js";
import { withoutComments } from "../../cpp/tokens.js";
import { LIMITS } from "../../source/limits.js";
import { addTo } from "../../util/groups.js";

type Kind = Definition["kind"];
type Query = Pick<NameReference, "kind" | "name" | "scopes" | "key">;
type Entry<Value> = { definition: Definition; value: Value };

const MEMBER = /^([^(]+)::(.+)/;
const DECLARED: Kind[] = ["class", "type", "enum", "function", "method", "variable", "macro"];

/** Maps all kinds of type to `class`, so that they match each other. */
function familyOf(kind: Kind): Kind {
  return kind === "type" || kind === "enum" ? "class" : kind;
}

/** Predicates for the definitions that a link of `kind` may match, best first. Authors often give the wrong kind. */
function matchersFor(kind: Kind): ((candidate: Definition) => boolean)[] {
  const isLike = (candidate: Definition): boolean =>
    familyOf(candidate.kind) === familyOf(kind) || candidate.declaredAs === kind;
  return DECLARED.includes(kind) ? [isLike, (candidate) => DECLARED.includes(candidate.kind)] : [isLike];
}

export class NameTable<Value> {
  readonly #entries = new Map<string, Entry<Value>[]>();
  readonly #namesByFamily = new Map<Kind, string[]>();
  /** Every qualifier of a known name, with its final `::`. */
  readonly #scopes = new Set<string>();

  add(definition: Definition, value: Value): void {
    const key = withoutSpaces(definition.name);
    if (!this.#entries.has(key)) addTo(this.#namesByFamily, familyOf(definition.kind), definition.name);
    addTo(this.#entries, key, { definition, value });
    for (const qualifier of qualifiersOf(key)) this.#scopes.add(qualifier);
    if (definition.longName) addTo(this.#entries, withoutSpaces(definition.longName), { definition, value });
  }

  /** All matches in the innermost scope that has the name, in insertion order. */
  find(query: Query): Value[] {
    return this.#find(query, new Set()).map(({ value }) => value);
  }

  /** Also searches a class's bases, or a typedef's target, for a member. `searched` holds the classes already tried. */
  #find(query: Query, searched: Set<Definition>): Entry<Value>[] {
    const declared = this.#declared(query);
    const [, owner, member] = (declared.length === 0 && MEMBER.exec(withoutSpaces(query.name))) || [];
    if (owner === undefined) return declared;
    const derived = this.#declared({ kind: "class", name: owner, scopes: query.scopes })[0]?.definition;
    if (!derived || searched.has(derived)) return [];
    searched.add(derived);
    const inBase = (base: string) => ({ ...query, name: `${base}::${member}`, scopes: [derived.name] });
    return derived.bases?.flatMap((base) => this.#find(inBase(base), searched)) ?? [];
  }

  #declared({ kind, name, scopes = [], key }: Query): Entry<Value>[] {
    const prefixes = name.trimStart().startsWith("::") ? [""] : this.#visibleFrom(scopes);
    for (const spelling of spellingsOf(name)) {
      const candidates =
        key === undefined ? [] : prefixes.flatMap((prefix) => this.#entries.get(prefix + spelling) ?? []);
      const picked = candidates.filter(({ definition }) => definition.key === key);
      if (picked.length > 0) return picked;
      for (const matches of matchersFor(kind)) {
        for (const prefix of prefixes) {
          const found = this.#entries.get(prefix + spelling)?.filter(({ definition }) => matches(definition));
          if (found?.length) return matchingOverloads(name, found);
        }
      }
    }
    return [];
  }

  /** The names of the same family as `kind`, as candidates for a spelling suggestion. */
  namesLike(kind: Kind): readonly string[] {
    return this.#namesByFamily.get(familyOf(kind)) ?? [];
  }

  /** The qualifiers that a name may omit in these scopes, innermost first. */
  #visibleFrom(scopes: readonly string[]): string[] {
    const visible = new Set([""]);
    for (const scope of scopes) {
      const qualifiers = qualifiersOf(`${withoutSpaces(scope)}::`);
      for (const prefix of [...visible].flatMap((outer) => qualifiers.map((qualifier) => outer + qualifier))) {
        if (!this.#scopes.has(prefix)) continue;
        visible.delete(prefix);
        visible.add(prefix);
      }
    }
    return [...visible].reverse();
  }
}

/** The overloads that match the link's parameter list, or all if none does. `f()` matches every overload. */
function matchingOverloads<Entry extends { definition: Definition }>(written: string, candidates: Entry[]): Entry[] {
  const [first, second] = candidates;
  if (!first || !second || !written.includes("(")) return candidates;
  const wanted = overloadKeys(written, scopeAndName(withoutSpaces(first.definition.name))[1]).at(-1);
  if (wanted === undefined || wanted === "()") return candidates;
  const matching = candidates.filter(
    ({ definition: { parameters = "" } }) => parametersKey(withoutComments(parameters)) === wanted,
  );
  return matching.length > 0 ? matching : candidates;
}

function withoutSpaces(name: string): string {
  return name.replace(/\s+/g, "").replace(/^::/, "");
}

/** `a::b::c` has `a::` and `a::b::`. */
function qualifiersOf(name: string): string[] {
  return [...name.matchAll(/::/g)].slice(0, LIMITS.nesting).map(({ index }) => name.slice(0, index + 2));
}

/** The spellings to try for `a<T>::f<U>(x)`, in order: as written, `a<T>::f<U>`, `a::f`, `a`. */
function spellingsOf(written: string): Set<string> {
  const name = withoutSpaces(written);
  // An operator's own brackets are neither a call nor template arguments.
  const operator = /(?<!\w)operator(\(\)|[^(]*)/.exec(name);
  const stem = operator ? name.slice(0, operator.index) : name.replace(/\(.*/, "");
  const ending = operator?.[0] ?? "";
  return new Set([name, stem + ending, withoutTemplateArguments(stem) + ending, stem.replace(/<.*/, "")]);
}
