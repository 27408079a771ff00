/** Sorts declarations into the headers that hold them, each inside its namespaces. */
import type { Entity, Group, Header } from "../../ast/api.js";
import { splitName } from "../../cpp/spellings.js";
import { groupedBy } from "../../util/groups.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { innerClassesOf } from "./classes.js";
import { clausesOf } from "./clauses.js";
import { type Compounds, descriptionsOf, isInternal } from "./compounds.js";
import { memberOf, withOverloadsJoined } from "./members.js";
import { Prose } from "./prose.js";

export function headersOf(compounds: Compounds): Header[] {
  const scopes = new Scopes(compounds);
  const files = compounds.ofKind("file").filter((file) => !isInternal(file));
  const outermost = compounds.ofKind("namespace").filter((namespace) => !compoundName(namespace).includes("::"));
  const namespaces = byFile(outermost.flatMap((namespace) => scopes.namespace(namespace)));
  const wanted = compounds.job.options?.shownHeaders?.split(/\s+/).filter(Boolean) ?? [];
  return files.flatMap((file): Header[] => {
    const origin = compounds.originOf(file);
    const children = [
      ...clausesOf(file, compounds).filter((clause) => clause.children.length > 0),
      ...scopes.declarations(file),
      ...(namespaces.get(origin.file) ?? []),
    ];
    // A header that only forward-declares things is kept, as a link target.
    const isEmpty = children.length === 0 && !childElement(file, "innernamespace");
    if (isEmpty || (wanted.length > 0 && !wanted.includes(compoundName(file)))) return [];
    const name = compounds.includeNameOf(file);
    return [{ type: "entity", kind: "header", name, doxygenId: file.attributes.id, children, origin }];
  });
}

class Scopes {
  /** Doxygen lists a declaration in its file, its namespace, and the namespace around an inline one. */
  readonly #seen = new Set<string | undefined>();

  /** The classes that only a `\class` comment declares, which no scope lists. Keyed by qualifier. */
  readonly #unlisted: Map<string, XmlElement[]>;

  constructor(private readonly compounds: Compounds) {
    const classes = ["class", "struct", "union"].flatMap((kind) => compounds.ofKind(kind));
    const scopes = [...classes, ...compounds.ofKind("namespace"), ...compounds.ofKind("file")];
    const listed = new Set(
      scopes.flatMap((scope) => childElements(scope, "innerclass")).map((inner) => compounds.target(inner)),
    );
    const unlisted = compounds.followsBoostBook ? [] : classes.filter((each) => !listed.has(each));
    this.#unlisted = groupedBy(unlisted, (each) => splitName(compounds.nameOf(each)).qualifier);
  }

  /**
   * One namespace entity for each header that declares something in it. An inline namespace yields just its members.
   */
  namespace(compound: XmlElement, inline = false): Entity[] {
    const { compounds } = this;
    const qualified = compoundName(compound);
    if (compounds.isHiddenNamespace(qualified) || isInternal(compound) || !this.#isNew(compound)) return [];
    const inner = childElements(compound, "innernamespace").flatMap((reference) => {
      const target = compounds.target(reference);
      return target ? this.namespace(target, reference.attributes.inline === "yes") : [];
    });
    const declarations = [...this.declarations(compound), ...inner];
    if (inline) return declarations;
    const headers = byFile(declarations);
    const { file: own } = compounds.originOf(compound);
    const isOnlyDescribed = headers.size === 0 && descriptionsOf(compound).some((part) => plainContent(part) !== "");
    if (isOnlyDescribed && compounds.job.scheme?.name === "doxygen") headers.set(own, []);
    const [describedIn] = headers.has(own) ? [own] : headers.keys();
    return [...headers].map(([file, members]) => ({
      type: "entity",
      kind: "namespace",
      name: qualified.split("::").at(-1) ?? "",
      doxygenId: compound.attributes.id,
      children: [...(file === describedIn ? clausesOf(compound, compounds) : []), ...members],
      origin: members[0]?.origin ?? compounds.originOf(compound),
    }));
  }

  /** The declarations directly in a namespace, or at global scope in a file. */
  declarations(scope: XmlElement): Entity[] {
    const { compounds } = this;
    const qualifier = scope.attributes.kind === "file" ? "" : compounds.nameOf(scope);
    const belongs = (declaration: XmlElement): boolean =>
      splitName(compounds.nameOf(declaration)).qualifier === qualifier && this.#isNew(declaration);
    const lists = childElements(scope, "sectiondef");
    const members = lists.flatMap((list) => compounds.membersIn(list)).filter(belongs);
    const isHere = (each: XmlElement): boolean =>
      qualifier !== "" || compounds.originOf(each).file === compounds.originOf(scope).file;
    const classes = innerClassesOf(scope, compounds, belongs, this.#unlisted.get(qualifier)?.filter(isHere));
    const entities = withOverloadsJoined(
      members.flatMap((member) => memberOf(member, compounds)),
      compounds,
    );
    return [...classes, ...(compounds.followsBoostBook ? this.#inGroups(entities, lists) : entities)];
  }

  /** Groups the functions under each `\name`, with a separate group for each header. */
  #inGroups(entities: readonly Entity[], lists: readonly XmlElement[]): Entity[] {
    const { compounds } = this;
    const named = lists.filter((list) => plainContent(childElement(list, "header")) !== "");
    const listOf = new Map(
      named.flatMap((list) => compounds.membersIn(list).map(({ attributes }) => [attributes.id, list])),
    );
    const groups = new Map<string, Group>();
    return entities.flatMap((entity) => {
      const { kind, doxygenId, origin } = entity;
      const list = kind === "function" ? listOf.get(doxygenId) : undefined;
      if (!list) return [entity];
      const key = `${named.indexOf(list)} ${origin.file}`;
      const known = groups.get(key);
      if (known) {
        known.children.push(entity);
        return [];
      }
      const children = [...new Prose(compounds, origin).blocks(childElement(list, "description")), entity];
      const group: Group = {
        type: "entity",
        kind: "group",
        name: plainContent(childElement(list, "header")),
        children,
        origin,
      };
      groups.set(key, group);
      return [group];
    });
  }

  #isNew({ attributes: { id } }: XmlElement): boolean {
    const isNew = !this.#seen.has(id);
    this.#seen.add(id);
    return isNew;
  }
}

function compoundName(compound: XmlElement): string {
  return plainContent(childElement(compound, "compoundname"));
}

function byFile(entities: readonly Entity[]): Map<string, Entity[]> {
  return groupedBy(entities, ({ origin }) => origin.file);
}
