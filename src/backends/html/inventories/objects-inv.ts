/** Writes a version 2 Sphinx inventory: C++ names, authors' labels and objects, pages, and sections as labels. */
import { deflateSync } from "node:zlib";
import type { PublishedName } from "../../../ast/inventory.js";
import type { Definition } from "../../../ast/nodes.js";
import { hashOf, urlEncoded } from "../addresses.js";
import type { Site } from "../site.js";

/** Sphinx roles, keyed by `declaredAs` or else by `kind`. Other kinds have no role. */
const ROLES: Partial<Record<Definition["kind"] | NonNullable<Definition["declaredAs"]>, string>> = {
  class: "cpp:class",
  struct: "cpp:class",
  union: "cpp:union",
  function: "cpp:function",
  method: "cpp:function",
  type: "cpp:type",
  namespace: "cpp:type",
  enum: "cpp:enum",
  enumerator: "cpp:enumerator",
  variable: "cpp:member",
  concept: "cpp:concept",
  macro: "c:macro",
};

export function objectsInv(names: readonly PublishedName[], site: Site): Uint8Array {
  const lines = new Map<string, string>();
  // Keep only the first overload, as bdoc's own links do. Sphinx would otherwise use the last.
  const add = (name: string, role: string, rest: string): void => {
    if (!lines.has(`${name} ${role}`)) lines.set(`${name} ${role}`, `${name} ${role} ${rest}\n`);
  };
  for (const { kind, declaredAs, name, longName, address, fragment } of names) {
    const role = ROLES[declaredAs ?? kind];
    if (!role || name.endsWith("::") || name === "") continue;
    for (const each of longName ? [name, longName] : [name]) add(each, role, `1 ${urlOf(address, fragment)} -`);
  }
  for (const { node, page, fragment } of site.targets.values()) {
    for (const { name, role, title = "-" } of node.objects ?? [])
      add(
        name,
        role,
        `${role.startsWith("std:") ? -1 : 1} ${urlOf(page.address, role === "std:doc" ? undefined : fragment)} ${title}`,
      );
  }
  for (const { node, page, fragment } of site.targets.values()) {
    if (node.type !== "section" || node.derived || page.section.kind === "entry") continue;
    const title = site.titleOf(node);
    if (node === page.section) add(page.address.replace(/\.\w+$/, ""), "std:doc", `-1 ${urlOf(page.address)} ${title}`);
    add(fragment.toLowerCase(), "std:label", `-1 ${urlOf(page.address, fragment)} ${title}`);
  }
  const heading = [
    "# Sphinx inventory version 2",
    `# Project: ${site.title.replace(/\s+/g, " ")}`,
    "# Version: ",
    "# The remainder of this file is compressed using zlib.\n",
  ];
  return Buffer.concat([Buffer.from(heading.join("\n")), deflateSync([...lines.values()].join(""))]);
}

function urlOf(address: string, fragment?: string): string {
  return urlEncoded(address) + (fragment === undefined ? "" : hashOf(fragment));
}
