/** MrDocs' addresses: a page for every symbol, at the path of its qualified name. */
import type { MrDocsScheme } from "../../../ast/api-schemes.js";
import { globMatcher } from "../../../util/globs.js";
import { groupedBy } from "../../../util/groups.js";
import { UniqueNames } from "../../names.js";
import { enclosing, type Item } from "../catalog.js";
import { globalNamespaceOf } from "../namespaces.js";
import type { Place, Reference, Scheme } from "./scheme.js";

// biome-ignore format: a table
const OPERATORS: Record<string, string> = {
  new: "new", delete: "del", "new[]": "arr_new", "delete[]": "arr_del", co_await: "coawait",
  "+": "plus", "-": "minus", "*": "star", "/": "slash", "%": "mod", "++": "inc", "--": "dec",
  "^": "xor", "&": "bitand", "|": "bitor", "~": "bitnot", "<<": "lshift", ">>": "rshift",
  "=": "assign", "+=": "plus_eq", "-=": "minus_eq", "*=": "star_eq", "/=": "slash_eq", "%=": "mod_eq",
  "^=": "xor_eq", "&=": "and_eq", "|=": "or_eq", "<<=": "lshift_eq", ">>=": "rshift_eq",
  "==": "eq", "!=": "not_eq", "<": "lt", "<=": "le", ">": "gt", ">=": "ge", "<=>": "3way",
  "!": "not", "&&": "and", "||": "or", ",": "comma", "->*": "ptrmem", "->": "ptr", "()": "call", "[]": "subs",
};
const OPERATOR = /^operator\b(.*)/;

export function mrDocsScheme(settings: MrDocsScheme, reference: Reference): Scheme {
  const paths = new Map<Item | undefined, string>();
  const taken = new UniqueNames();
  taken.reserve("index");
  return {
    shows: symbolFilter(settings),
    overloadSets: (functions) => [
      ...groupedBy(functions, (item) => `${ownerOf(item)?.name} ${pathSegment(item)}`).values(),
    ],
    homeOf: ({ entity: { kind }, home }) => {
      if (kind === "header") return "synopsis";
      return kind === "group" || kind === "enumerator" ? home : "page";
    },
    placeOf(item) {
      const { kind } = item.entity;
      if (kind === "header" || kind === "group") return { id: item.id };
      const [first = item, second] = item.overloads;
      const wanted = [paths.get(ownerOf(item)) ?? [], pathSegment(item)].flat().join("/");
      const path = paths.get(first) ?? (kind === "namespace" ? wanted : taken.claim(wanted));
      paths.set(first, path);
      // MrDocs distinguishes overloads by a hash from Clang. bdoc numbers them; the overload set's page has no number.
      return placeAt(second ? `${path}/${item.overloads.indexOf(item) + 1}` : path);
    },
    placeOfOverloads: ([first]) => placeAt(paths.get(first) ?? ""),
    arrange: (pages) => pages.namespace(globalNamespaceOf(reference.items), reference.section.origin),
  };
}

/** A friend function belongs to the namespace around its class. */
function ownerOf(item: Item): Item | undefined {
  const isFriend = item.entity.kind === "function" && item.entity.signatures[0]?.specifiers?.includes("friend");
  return isFriend ? enclosing(item, "namespace") : item.scope;
}

function placeAt(path: string): Place {
  return { id: path.replaceAll("/", "-"), file: `${path}.html` };
}

function pathSegment({ entity }: Item): string {
  if (entity.kind !== "function") return entity.name.replace(/\W+/g, "_") || `_${entity.kind}`;
  if (entity.special === "constructor" || entity.special === "destructor") return `2${entity.special}`;
  const sign = OPERATOR.exec(entity.name)?.[1]?.replace(/\s/g, "");
  if (sign === undefined) return entity.name.replace(/<.*/, "");
  if (sign.startsWith('""')) return `operator_${sign.slice(2)}`;
  return Object.hasOwn(OPERATORS, sign) ? `operator_${OPERATORS[sign]}` : "2conversion";
}

function symbolFilter({ include, exclude, seeBelow }: MrDocsScheme): (item: Item) => boolean {
  const [isListed, isExcluded, isOpaque] = [matcher(include), matcher(exclude), matcher(seeBelow)];
  const isIncluded = (item: Item | undefined): boolean =>
    item !== undefined && (isListed(item) || isIncluded(item.scope));
  const shows = (item: Item): boolean => {
    const { entity, scope, members } = item;
    if (entity.kind === "header") return true;
    if (isExcluded(item) || (scope && isOpaque(scope))) return false;
    if (entity.kind === "namespace" || entity.kind === "group") return members.some(shows);
    if (entity.kind === "macro" && entity.children.length === 0) return false;
    return include.length === 0 || isIncluded(item);
  };
  return shows;
}

/** MrDocs' patterns are globs with `::` for `/`. */
function matcher(patterns: readonly string[]): (item: Item) => boolean {
  const asPath = (name: string): string => name.replace(/^::/, "").replaceAll("::", "/");
  const matches = globMatcher(patterns.filter(Boolean).map(asPath));
  return ({ name }) => matches(asPath(name.replace(/(?<!operator<?)<.*>/, "")));
}
