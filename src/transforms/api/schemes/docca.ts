/** Docca's addresses: a page for every member and every overload, named after its qualified name. */
import type { Entity } from "../../../ast/api.js";
import type { DoccaScheme } from "../../../ast/api-schemes.js";
import { plainText } from "../../../ast/text.js";
import { groupedBy } from "../../../util/groups.js";
import { NodeMaker } from "../../node-maker.js";
import { enclosing, type Item, purposeOf } from "../catalog.js";
import { globalNamespaceOf, type WholeNamespace } from "../namespaces.js";
import { SPELLINGS } from "./docca-ids.js";
import type { Reference, Scheme } from "./scheme.js";

export function doccaScheme(settings: DoccaScheme, reference: Reference): Scheme {
  const { dialect, idPrefix, namespace } = settings;
  const idOf = (item: Item): string => idPrefix + pathOf(item, settings).join(dialect === "asciidoc" ? "_" : ".");
  const hasPlace = ({ entity: { kind, name } }: Item): boolean =>
    name !== "" && !["header", "group", "enumerator"].includes(kind);
  return {
    bare: true,
    linksToHeaderFiles: true,
    shows: (item) => isShown(item, settings),
    overloadSets(functions) {
      const sets = [...groupedBy(functions, idOf).values()];
      return dialect === "xslt" ? sets : sets.map(groupedByPurpose);
    },
    homeOf(item) {
      if (item.entity.kind === "header") return "synopsis";
      if (item.entity.kind === "enumerator") return item.entity.children.length > 0 ? "list" : "synopsis";
      return hasPlace(item) && item.entity.kind !== "namespace" ? "page" : item.home;
    },
    placeOf(item) {
      if (!hasPlace(item)) return { id: item.id };
      if (item.overloads.length > 1) return { id: `${idOf(item)}.overload${item.overloads.indexOf(item) + 1}` };
      const folders = [idPrefix.replace(/[\W_]+$/, ""), ...pathOf(item, settings)];
      return { id: idOf(item), file: dialect === "asciidoc" ? `${folders.join("/")}.html` : undefined };
    },
    placeOfOverloads: ([first]) => first && { id: idOf(first) },
    titleOf(item, of) {
      const { name, overloads, entity } = item;
      const make = new NodeMaker(entity.origin);
      const isOneOfSeveral = of === "entity" && overloads.length > 1;
      const count = isOneOfSeveral ? [` (${overloads.indexOf(item) + 1} of ${overloads.length} overloads)`] : [];
      return make.inlines([make.code(withoutQualifier(name, namespace)), ...count]);
    },
    arrange: (pages) =>
      pages.namespace(
        { ...withoutLibraryNamespace(globalNamespaceOf(reference.items), namespace), item: undefined },
        reference.section.origin,
      ),
  };
}

function isShown({ entity, name, scope }: Item, { dialect, namespace, showsPrivate }: DoccaScheme): boolean {
  if (entity.access === "private" && !showsPrivate) return false;
  if (entity.kind === "header" || entity.kind === "namespace" || entity.kind === "group") return true;
  if (dialect === "xslt") return scope !== undefined || entity.kind === "class";
  return namespace === undefined ? scope !== undefined : name.startsWith(`${namespace}::`);
}

/** The parts of an id: the qualified name of the namespace-scope entity, then one part for each nested member. */
function pathOf(item: Item, settings: DoccaScheme): string[] {
  const { dialect, namespace } = settings;
  const spell = SPELLINGS[dialect];
  const owner = enclosing(item, "class");
  if (owner && (dialect !== "xslt" || item.entity.kind !== "class"))
    return [...pathOf(owner, settings), spell(doxygenSpelling(item.entity)) + suffixOf(item, settings)];
  const name = qualifiedName(item);
  return [spell(dialect === "asciidoc" ? withoutQualifier(name, namespace) : name)];
}

/** Docca's templates add a suffix to distinguish friends and related functions from members of the same name. */
function suffixOf({ entity, parent }: Item, { dialect }: DoccaScheme): string {
  if (dialect === "xslt" || entity.kind !== "function") return "";
  if (entity.signatures[0]?.specifiers?.includes("friend")) return "_fr";
  return parent?.entity.kind === "group" && parent.entity.nonMember ? "_fe" : "";
}

function qualifiedName({ entity, scope }: Item): string {
  return (scope ? `${qualifiedName(scope)}::` : "") + doxygenSpelling(entity);
}

function doxygenSpelling(entity: Entity): string {
  const given = entity.kind === "class" ? entity.arguments : undefined;
  return given ? `${entity.name}< ${given.map(plainText).join(", ")} >` : entity.name;
}

function withoutQualifier(name: string, namespace: string | undefined): string {
  return namespace !== undefined && name.startsWith(`${namespace}::`) ? name.slice(namespace.length + 2) : name;
}

function groupedByPurpose(overloads: Item[]): Item[] {
  return [...groupedBy(overloads, ({ entity }) => plainText(purposeOf(entity))).values()].flat();
}

/** Removes the library's namespace and those around it, which need no pages, and merges their members into `outer`. */
function withoutLibraryNamespace(outer: WholeNamespace, namespace: string | undefined): WholeNamespace {
  const filled = outer.inner.filter(hasMembers).map(withoutEmpty);
  const isWrapper = ({ item }: WholeNamespace): boolean =>
    namespace === undefined
      ? filled.length === 1 && outer.members.length === 0
      : `${namespace}::`.startsWith(`${item?.name}::`);
  const wrapper = filled.find(isWrapper);
  if (!wrapper) return { ...outer, inner: filled };
  const { members, inner } = withoutLibraryNamespace(wrapper, namespace);
  const others = filled.filter((other) => other !== wrapper);
  return { ...outer, members: [...members, ...outer.members], inner: [...inner, ...others] };
}

function withoutEmpty(whole: WholeNamespace): WholeNamespace {
  return { ...whole, inner: whole.inner.filter(hasMembers).map(withoutEmpty) };
}

function hasMembers({ members, inner }: WholeNamespace): boolean {
  return members.length > 0 || inner.some(hasMembers);
}
