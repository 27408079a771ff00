/** Resolves the names that some code uses but doesn't declare. */
import type { NameUse } from "../../../cpp/names.js";
import { qualified } from "../../../cpp/outline.js";
import type { Token } from "../../../cpp/tokens.js";
import { addTo } from "../../../util/groups.js";
import type { Chunk } from "../assemble/chunks.js";
import type { Entity } from "./catalog.js";
import type { Lookup, Path } from "./lookup.js";

export interface Meanings {
  /** The candidates for each known unqualified name. The first is the one that bdoc uses. */
  known: Map<string, Entity[]>;
  /** Maps each unknown qualifier that bdoc treats as a namespace alias to the library's full namespace. */
  abbreviations: Map<string, string>;
  unknown: NameUse[];
  /** For each part of a qualified name after the first: the namespace searched, and the entity found. */
  members: Map<Token, { scope: string; entity?: Entity }>;
  lost: NonNullable<Path["lost"]>[];
  /** The headers to include. */
  headers: string[];
  /** The namespaces of the code's using-directives, the latest first. */
  opened: string[];
}

interface Options {
  /** The full names and the headers to exclude, because they caused errors. */
  refused?: string[];
  /** The rest of Boost isn't searched. */
  isOwnOnly?: boolean;
}

export function fullName({ scope, name }: Entity): string {
  return qualified(scope, name);
}

export function meaningsIn(chunks: Chunk[], whole: Lookup, { refused = [], isOwnOnly }: Options = {}): Meanings {
  const lookup = isOwnOnly ? whole.withoutNeighbours() : whole;
  const found: Meanings = {
    known: new Map(),
    abbreviations: new Map(),
    unknown: [],
    members: new Map(),
    lost: [],
    headers: [],
    opened: [],
  };
  const aliases = new Map<string, Entity>();
  const isAllowed = (entity: Entity) => !refused.includes(fullName(entity)) && !refused.includes(entity.header ?? "");
  const need = ({ header }: Entity) => header && !refused.includes(header) && found.headers.push(header);

  const follow = (head: Entity, use: NameUse): Entity | undefined => {
    const path = lookup.follow(head, use);
    [head, ...path.found].forEach((outer, index) => {
      const member = use.members[index];
      if (member && outer.kind === "namespace")
        found.members.set(member.token, { scope: fullName(outer), entity: path.found[index] });
      // The header of a member declares its namespace too.
      if (!path.found[index]) need(outer);
    });
    if (path.lost) found.lost.push(path.lost);
    return path.lost ? undefined : (path.found.at(-1) ?? head);
  };

  const unknown = new Map<string, NameUse[]>();
  const declared = new Set(chunks.flatMap((chunk) => (isVariable(chunk) ? [] : chunk.declares)));
  for (const chunk of chunks) {
    const around = chunk.declaration?.kind === "namespace" ? namespacesOpenedBy(chunk) : [];
    for (const use of chunk.names.free) {
      const name = use.token.text;
      const isDeclared = declared.has(name) && !isLibraryNamespace(name, lookup);
      const meanings = isDeclared
        ? []
        : (found.known.get(name) ?? lookup.meanings(use, [...around, ...found.opened]).filter(isAllowed));
      if (meanings[0]) found.known.set(name, meanings);
      else if (!isDeclared) addTo(unknown, name, use);
      const head = aliases.get(name) ?? meanings[0];
      const end = head && follow(head, use);
      if (end?.kind !== "namespace") continue;
      const at = chunk.tokens.indexOf(use.token);
      if (use.before === "namespace") found.opened.unshift(fullName(end));
      else if (chunk.tokens[at - 3]?.text === "namespace") aliases.set((chunk.tokens[at - 2] as Token).text, end);
    }
    for (const name of chunk.declares) declared.add(name);
  }

  const [main = ""] = lookup.library.namespaces();
  for (const [name, uses] of unknown) {
    if (found.known.has(name)) continue;
    const isInMain = ({ members: [member] }: NameUse) =>
      member && /^[a-z]+$/.test(name) && lookup.member(main, member.token.text);
    if (main.includes("::") && uses.some(isInMain) && !refused.includes(main)) {
      found.abbreviations.set(name, main);
      const [scope = "", last = ""] = main.split(/::(?=\w+$)/);
      for (const use of uses) follow({ name: last, scope, kind: "namespace" }, use);
    } else found.unknown.push(...uses);
  }
  return { ...found, headers: [...new Set(found.headers)] };
}

function isVariable({ declaration }: Chunk): boolean {
  return declaration?.kind === "variable";
}

/** A listing that opens the library's namespace doesn't make a new one. */
function isLibraryNamespace(name: string, { library }: Lookup): boolean {
  return library.namespaces().at(-1) === name;
}

/** Returns the namespaces that `namespace a { namespace b {` opens, innermost first. */
function namespacesOpenedBy({ text }: Chunk): string[] {
  const chain = /^(?:namespace\s+[\w:]+\s*\{\s*)+/.exec(text)?.[0] ?? "";
  const parts = chain.match(/\b(?!namespace\b)\w+/g) ?? [];
  return parts.map((_, index) => parts.slice(0, parts.length - index).join("::"));
}
