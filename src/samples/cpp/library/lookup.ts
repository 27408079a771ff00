/** Resolves a name in a listing to entities of the library, the standard library or the rest of Boost. */

import type { NameUse, Role } from "../../../cpp/names.js";
import { qualified } from "../../../cpp/outline.js";
import { BOOST, isBoostMacro, isInBoost } from "../boost/names.js";
import { type Entity, isPublicName } from "./catalog.js";
import type { Library } from "./index.js";
import type { Visible } from "./visible.js";

/** The result of resolving a qualified name. */
export interface Path {
  /** Each part that was found, after the first. */
  found: Entity[];
  /** The first part that wasn't found in its namespace. */
  lost?: { scope: string; member: NameUse["members"][number] };
}

const KINDS_FOR: Record<Role, Entity["kind"][]> = {
  scope: ["namespace", "class", "alias"],
  template: ["class", "alias", "function", "variable"],
  type: ["class", "alias"],
  call: ["class", "alias", "function", "variable"],
  argument: ["class", "alias", "variable"],
  value: ["variable"],
};
/** Matches names that are unlikely to be a user's variable. */
const DISTINCTIVE = /_|^w?string$/;

export class Lookup {
  constructor(
    readonly library: Library,
    readonly standard: Visible,
    /** The names from the headers that are included before every fragment. */
    readonly visible: Visible,
    private readonly neighbours = library.neighbours,
  ) {}

  withoutNeighbours(): Lookup {
    return new Lookup(this.library, this.standard, this.visible, () => undefined);
  }

  /** Returns the candidates for an unqualified name, the likeliest first. `opened` lists the used namespaces. */
  meanings(use: NameUse, opened: string[]): Entity[] {
    const name = use.token.text;
    const known = this.#known(name);
    const macro = known.find(({ kind }) => kind === "macro") ?? this.#neighbouringMacro(name);
    if (macro && (use.role === "call" || name !== name.toLowerCase())) return [macro];

    const { library } = this;
    const near = [...opened.filter((scope) => scope !== "std"), ...library.namespaces()];
    const isNear = (entity: Entity) => near.includes(entity.scope);
    const inOrder = (entities: Entity[]) => entities.sort((a, b) => near.indexOf(a.scope) - near.indexOf(b.scope));
    const fitting = known.filter((entity) => fits(entity, use));
    const meanings = [
      ...inOrder(fitting.filter((entity) => isNear(entity) && (this.isOwn(entity) || entity.scope.includes("::")))),
      ...fitting.filter(({ scope, kind }) => scope === "" && kind !== "function"),
      // Other libraries' functions have names such as `get`, `copy` and `end`, which more likely mean something else.
      ...fitting.filter((entity) => isNear(entity) && (entity.kind !== "function" || /_|^c?ref$/.test(name))),
      ...fitting.filter(({ scope }) => scope === "std"),
      ...fitting.filter((entity) => entity.scope === "" || isNear(entity)),
      ...fitting.filter((entity) => this.isOwn(entity) && (name.length > 2 || !/^[a-z]/i.test(name) || use.members[0])),
    ];
    const all = meanings.length > 0 ? [...new Set(meanings)] : this.#neighbouring(use, opened);
    const resolvesFully = (entity: Entity) => !this.follow(entity, use).lost;
    return all.length > 1 ? [...all.filter(resolvesFully), ...all.filter((entity) => !resolvesFully(entity))] : all;
  }

  /** Resolves `a::b::c`, starting from the entity `a`, for as long as the parts are namespaces. */
  follow(head: Entity, { members }: Pick<NameUse, "members">): Path {
    const found: Entity[] = [];
    for (const member of members) {
      const outer = found.at(-1) ?? head;
      if (outer.kind !== "namespace") break;
      const scope = qualified(outer.scope, outer.name);
      const entity = this.member(scope, member.token.text);
      if (!entity) return { found, lost: { scope, member } };
      found.push(entity);
    }
    return { found };
  }

  member(scope: string, name: string): Entity | undefined {
    const known = this.#known(name).find((entity) => entity.scope === scope && entity.kind !== "macro");
    if (known && (known.header || !known.isForward)) return known;
    return (
      (isInBoost(scope) && isPublicName({ name, scope, kind: "using" }) && this.#findInBoost(scope, name)) || known
    );
  }

  /** Whether an entity belongs to the documented library. A namespace such as `boost` is shared with others. */
  isOwn({ name, scope }: Entity): boolean {
    const [main = ""] = this.library.namespaces();
    const isInMain = main !== "" && main !== BOOST && `${scope}::`.startsWith(`${main}::`);
    // The outline puts a name at global scope when a macro opens its namespace.
    const mayBeBehindMacro = !/^(?:std|__\w+)\b/.test(scope) && !isInBoost(scope);
    const scopes = mayBeBehindMacro ? [scope, ""] : [scope];
    return isInMain || this.library.named(name).some((entity) => scopes.includes(entity.scope));
  }

  /** Says who would declare `scope::name`. Any Boost library may declare a name in namespace `boost`. */
  ownerOf(scope: string, name: string): "library" | "other" {
    const { library } = this;
    if (scope !== BOOST) return library.catalog().declaresIn(scope) ? "library" : "other";
    const declaresInBoost =
      library.namespaces()[0] === scope ||
      library.named(name).length > 0 ||
      library.named(library.name()).some((it) => it.scope === scope && it.kind !== "namespace");
    const neighbours = this.neighbours();
    return neighbours && (declaresInBoost || neighbours.lacks(name)) ? "library" : "other";
  }

  headerOf(scope: string, name: string): string | undefined {
    return [...this.library.named(name), ...this.standard.named(name)].find((it) => it.scope === scope)?.header;
  }

  /** The names that a namespace is known to hold. */
  namesIn(scope: string): string[] {
    const outlined = [...this.library.catalog().all()].filter((it) => it.scope === scope).map(({ name }) => name);
    const seen = [this.visible, this.standard].flatMap((names) =>
      [...names.names()].filter((name) => names.named(name).some((entity) => entity.scope === scope)),
    );
    return [...new Set([...outlined, ...seen])];
  }

  /** Returns the entities with this name, one for each scope. `header` is set only if it isn't included yet. */
  #known(name: string): Entity[] {
    const seen = this.visible.named(name);
    const byScope = new Map(seen.map((entity) => [entity.scope, entity]));
    for (const entity of [...this.library.named(name), ...this.standard.named(name)]) {
      const isUnread = entity.header !== undefined && !this.visible.hasRead(entity.header);
      // A name that an included header didn't declare is for another configuration, or a macro hides its namespace.
      const rival = byScope.get(entity.scope);
      if (isUnread && (!rival || (rival.isForward !== false && rival.kind === "class")))
        byScope.set(entity.scope, entity);
      // The library's own namespace has no header. The member that the code names supplies one.
      if (!rival && this.library.namespaces().includes(qualified(entity.scope, name)))
        byScope.set(entity.scope, entity);
    }
    return [...byScope.values()];
  }

  #findInBoost(scope: string, name: string): Entity | undefined {
    const entity = this.neighbours()?.find(scope, name);
    const isRead = entity?.header !== undefined && this.visible.hasRead(entity.header);
    return isRead && entity.kind !== "namespace" ? undefined : entity;
  }

  #neighbouring(use: NameUse, opened: string[]): Entity[] {
    const name = use.token.text;
    if (!this.library.namespaces().includes(BOOST) && !opened.some((scope) => isInBoost(scope))) return [];
    const isType = use.role === "template" || use.role === "type";
    const scopes = opened.filter(
      (scope) => isInBoost(scope) && scope !== BOOST && !this.library.namespaces().includes(scope),
    );
    if (isType && /^[a-z]+_\w+$/.test(name)) scopes.push(BOOST);
    const libraryEntity = isType || use.role === "scope" ? this.neighbours()?.libraryEntity(name) : undefined;
    const entities = libraryEntity ? [libraryEntity] : scopes.flatMap((scope) => this.#findInBoost(scope, name) ?? []);
    return entities.filter((entity) => fits(entity, use));
  }

  #neighbouringMacro(name: string): Entity | undefined {
    return isBoostMacro(name) ? this.neighbours()?.macro(name) : undefined;
  }
}

function fits({ name, kind }: Entity, { role, before, after }: NameUse): boolean {
  if (KINDS_FOR[role].includes(kind)) return true;
  if (kind === "using") return role !== "value";
  if (role !== "value" || kind === "namespace" || /^(?:\.|->|=)$/.test(after)) return false;
  const isManipulator =
    kind === "function" && /^(?:endl|flush|ends|hex|dec|oct|fixed|scientific|\w*boolalpha|show\w+|\w*ws)$/.test(name);
  return DISTINCTIVE.test(name) || (isManipulator && /^(?:<<|>)$/.test(before));
}
