/** The declarations that Doxygen finds in a project's headers, indexed by the names that Breathe's directives use. */
import type { Callable, Entity, Signature } from "../../../../ast/api.js";
import type { Block, Section } from "../../../../ast/nodes.js";
import { plainText } from "../../../../ast/text.js";
import { walk } from "../../../../ast/walk.js";
import { overloadKeys } from "../../../../cpp/overloads.js";
import { declaredName, splitName } from "../../../../cpp/spellings.js";
import { addTo } from "../../../../util/groups.js";

export interface Declaration {
  entity: Entity;
  /** The qualified name. */
  name: string;
  header: string;
  /** The namespaces and classes around it, outermost first. */
  scopes: Entity[];
}

export class Declarations {
  readonly headers: Entity[];
  /** The declarations that are not members of a class or an enum. */
  readonly outermost: Declaration[] = [];
  readonly #byLastName = new Map<string, Declaration[]>();
  readonly #enumerators = new Map<string, (Declaration & { outside: string })[]>();
  readonly #byId = new Map<string, Declaration>();
  readonly #groups: Record<string, string[]>;
  /** Doxygen's groups and pages. */
  readonly #topics: Section[] = [];

  constructor([reference]: Block[]) {
    const section = reference?.type === "section" ? reference : undefined;
    this.#groups = (section?.apiScheme?.name === "doxygen" && section.apiScheme.groups) || {};
    this.headers = section?.children.filter((child) => child.type === "entity") ?? [];
    for (const header of this.headers) this.#add(header, header.name, [], true);
    for (const child of section?.children.filter(({ type }) => type === "section") ?? [])
      walk(child, (node) => isTopic(node) && this.#topics.push(node));
  }

  /**
   * The declarations with exactly this name, or else with this suffix. Arguments select an overload or specialisation.
   */
  named(written: string, kinds: Entity["kind"][]): Declaration[] {
    const parts = declaredName(written).map((part) => part.replace(/(?<!^operator.*)<.*/s, ""));
    const name = parts.join("::");
    if (kinds.includes("enumerator")) {
      const isNamed = (whole: string): boolean => `::${whole}`.endsWith(`::${name}`);
      return (
        this.#enumerators.get(parts.at(-1) ?? "")?.filter((each) => isNamed(each.name) || isNamed(each.outside)) ?? []
      );
    }
    const near = (this.#byLastName.get(parts.at(-1) ?? "") ?? []).filter(({ entity }) => kinds.includes(entity.kind));
    const exact = near.filter((each) => each.name === name);
    const candidates = exact.length > 0 ? exact : near.filter((each) => each.name.endsWith(`::${name}`));
    if (kinds.includes("function")) return overloadsFor(written, candidates);
    return kinds.includes("class") ? specialisationFor(written, candidates) : candidates;
  }

  topic(kind: "group" | "page", name: string): Section | undefined {
    // The main page is "indexpage", and a page in a group has the group's id before its own.
    const isPage = (id: string): boolean =>
      id === `${name}page` || (id.startsWith("group__") && id.endsWith(`_${name}`));
    const wanted = spelling(kind === "group" ? `group${name}` : name);
    return (
      this.#topics.find(({ id = "" }) => spelling(id) === wanted) ??
      this.#topics.find(({ id = "" }) => kind === "page" && isPage(id))
    );
  }

  /** A group's members, including the contents of its namespaces but not the members of its classes. */
  membersOf({ id = "" }: Section): Declaration[] {
    const ids = new Set(this.#groups[id]);
    const isListed = ({ doxygenId = "" }: Entity): boolean => ids.has(doxygenId);
    const own = [...ids].flatMap((member) => this.#byId.get(member) ?? []);
    const inNamespaces = this.outermost.filter(({ scopes }) => scopes.some(isListed));
    return [...new Set([...own, ...inNamespaces])].filter(
      ({ scopes }) => !scopes.some((scope) => scope.kind === "class" && isListed(scope)),
    );
  }

  /** A namespace has an entity for each header that opens it. */
  openingsOf(namespace: string): Entity[] {
    return this.named(namespace, ["namespace"]).map(({ entity }) => entity);
  }

  #add(parent: Entity, header: string, scopes: Entity[], isOutermost: boolean): void {
    for (const entity of parent.children) {
      if (entity.type !== "entity") continue;
      if (entity.kind === "group") {
        this.#add(entity, header, scopes, isOutermost);
        continue;
      }
      const name = [...scopes, entity].map((each) => each.name).join("::");
      const declaration = { entity, name, header, scopes };
      addTo(this.#byLastName, entity.name, declaration);
      if (entity.kind !== "namespace") {
        if (entity.doxygenId) this.#byId.set(entity.doxygenId, declaration);
        if (isOutermost) this.outermost.push(declaration);
      }
      if (entity.kind === "enum") this.#addEnumerators(declaration);
      else this.#add(entity, header, [...scopes, entity], entity.kind === "namespace");
    }
  }

  /** Indexes each enumerator as its enum with only that value. Its name may include or omit the enum's. */
  #addEnumerators(declaration: Declaration): void {
    const { entity: whole, name, scopes } = declaration;
    for (const value of whole.children.filter((child) => child.type === "entity")) {
      const entity = { ...whole, doxygenId: undefined, children: [value] };
      const outside = [...scopes, value].map((each) => each.name).join("::");
      addTo(this.#enumerators, value.name, { ...declaration, entity, name: `${name}::${value.name}`, outside });
    }
  }
}

/** Whether a node is a Doxygen group or page, and not just a section of one. */
export function isTopic(node: { type: string; paging?: Section["paging"] }): node is Section {
  return node.type === "section" && node.paging?.ownPage === true;
}

/** Normalises an id for comparison, since Doxygen escapes capitals and underscores with underscores. */
function spelling(id: string): string {
  return id.replace(/[\W_]/g, "").toLowerCase();
}

function overloadsFor(written: string, functions: Declaration[]): Declaration[] {
  const wanted = overloadKeys(written, functions[0]?.entity.name ?? "").at(-1);
  if (wanted === undefined) return functions;
  // Either side may leave a type's namespace out.
  const unqualified = (key = ""): string => key.replace(/\w+ :: /g, "");
  const matching = (spell: (key?: string) => string | undefined): Declaration[] =>
    functions.flatMap((declaration) => {
      const entity = declaration.entity as Callable;
      const signatures = entity.signatures.filter((signature) => spell(keyOf(signature)) === spell(wanted));
      const doxygenId = signatures[0]?.doxygenId ?? entity.doxygenId;
      return signatures.length > 0 ? [{ ...declaration, entity: { ...entity, doxygenId, signatures } }] : [];
    });
  const exact = matching((key) => key);
  return exact.length > 0 ? exact : matching(unqualified);
}

function keyOf({ parameters, qualifiers = "" }: Signature): string | undefined {
  return overloadKeys(`f(${parameters.map(({ type }) => plainText(type)).join(", ")}) ${qualifiers}`, "f").at(-1);
}

/** A name without arguments means the primary template. */
function specialisationFor(written: string, classes: Declaration[]): Declaration[] {
  const joined = (list: string[] = []): string => list.join().replace(/\s/g, "");
  const wanted = joined(splitName(written).arguments);
  const found = classes.filter(
    ({ entity }) => entity.kind === "class" && joined(entity.arguments?.map(plainText)) === wanted,
  );
  return found.length > 0 || wanted ? found : classes;
}
