/** Writes a Doxygen tag file: a compound for each class, namespace and header, with the members of each. */
import { type PublishedName, scopeAndName } from "../../../ast/inventory.js";
import type { Definition } from "../../../ast/nodes.js";
import { groupedBy } from "../../../util/groups.js";
import { hashOf, urlEncoded } from "../addresses.js";

const MEMBER_KINDS: Partial<Record<Definition["kind"], string>> = {
  function: "function",
  method: "function",
  type: "typedef",
  enum: "enumeration",
  variable: "variable",
  macro: "define",
};
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
/** Doxygen expects global names to be members of a file compound. */
const FILE_OF_GLOBALS = "globals.h";

export function tagFile(names: readonly PublishedName[]): string {
  const named = names.filter(({ name }) => scopeAndName(name)[1] !== "");
  const enums = new Set(named.filter(({ kind }) => kind === "enum").map(({ name }) => name));
  // An enum is no compound, so its enumerators are members of the scope around it.
  const scopeOf = ({ name }: PublishedName): string => {
    const [scope] = scopeAndName(name);
    return enums.has(scope) ? scopeAndName(scope)[0] : scope;
  };
  const members = groupedBy(named.filter(isMember), scopeOf);
  const compounds = new Map<string, [kind: string, place: PublishedName]>();
  for (const each of named) {
    const kind = compoundKindOf(each);
    if (kind && !compounds.has(each.name)) compounds.set(each.name, [kind, each]);
  }
  // A namespace with no page of its own links to its first member.
  for (const each of named.filter((name) => isMember(name) || name.kind === "class")) {
    for (let scope = scopeOf(each); scope !== "" && !compounds.has(scope); [scope] = scopeAndName(scope)) {
      compounds.set(scope, ["namespace", each]);
    }
  }
  const [firstGlobal] = members.get("") ?? [];
  if (firstGlobal) compounds.set("", ["file", firstGlobal]);
  const body = [...compounds].map(([name, [kind, place]]) => compound(kind, name, place, members.get(name) ?? []));
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<tagfile>\n${body.join("")}</tagfile>\n`;
}

function compoundKindOf({ kind, declaredAs }: PublishedName): string | undefined {
  if (kind === "header") return "file";
  if (kind === "class") return declaredAs ?? kind;
  return declaredAs === "namespace" || declaredAs === "concept" ? declaredAs : undefined;
}

function isMember(name: PublishedName): boolean {
  return compoundKindOf(name) === undefined && name.kind in MEMBER_KINDS;
}

function compound(kind: string, name: string, place: PublishedName, members: readonly PublishedName[]): string {
  // Only a class may have an anchor.
  const anchor = place.kind === "class" && place.name === name && place.fragment ? anchorOf(place) : "";
  const head = element("name", name || FILE_OF_GLOBALS) + element("filename", urlEncoded(place.address)) + anchor;
  return `<compound kind="${kind}">${head}\n${members.map(member).join("")}</compound>\n`;
}

function member(each: PublishedName): string {
  const kind = each.declaredAs === "enumerator" ? "enumvalue" : MEMBER_KINDS[each.kind];
  const parts = [
    element("type", ""),
    element("name", scopeAndName(each.name)[1]),
    element("anchorfile", urlEncoded(each.address)),
    anchorOf(each),
    element("arglist", each.parameters ?? (kind === "function" ? "()" : "")),
  ];
  return `  <member kind="${kind}">${parts.join("")}</member>\n`;
}

function anchorOf({ fragment = "" }: PublishedName): string {
  return element("anchor", hashOf(fragment).slice(1));
}

function element(name: string, content: string): string {
  return `<${name}>${content.replace(/[&<>]/g, (character) => ESCAPES[character] ?? character)}</${name}>`;
}
