/** Reproduces the processing that Docca applies to a reference. */
import type { Callable, Clause, Entity } from "../../ast/api.js";
import type { DoccaScheme } from "../../ast/api-schemes.js";
import type { Block, Node, Section } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { collect, rewrite, walk } from "../../ast/walk.js";
import type { ApiJob } from "../../plugin/settings.js";
import { groupedBy } from "../../util/groups.js";

export function followDocca(reference: Section, { headers }: ApiJob, scheme: DoccaScheme): void {
  // Overloads are numbered in the order in which Doxygen met them.
  const headerOrder = new Map(headers.map((header, index) => [header, index]));
  reference.children.sort((a, b) => (headerOrder.get(a.origin.file) ?? 0) - (headerOrder.get(b.origin.file) ?? 0));
  if (scheme.externalMarker !== undefined) linkExternals(reference, scheme.externalMarker);
  if (scheme.dialect === "asciidoc") joinOverloads(reference);
  nameRequirements(reference, new Map(Object.entries(scheme.requirements ?? {})));
  if (scheme.convenienceHeader !== undefined) nameConvenienceHeader(reference, scheme.convenienceHeader);
}

/** Removes declarations whose brief is `marker`, and links their uses to the external URL in their `\see`. */
function linkExternals(reference: Section, marker: string): void {
  const urls = new Map<string | undefined, string | undefined>();
  rewrite(reference, (node) => {
    if (node.type !== "entity" || plainText(clausesOf(node, "purpose")) !== marker) return undefined;
    urls.set(node.doxygenId, collect(node, "link")[0]?.url);
    return [];
  });
  rewrite(reference, (node) => {
    if (node.type !== "nameReference") return undefined;
    const url = node.key && urls.get(node.key);
    return url ? [{ type: "link", url, children: node.children, origin: node.origin }] : undefined;
  });
}

/** Merges overloads into one entity. Their shared description refers to them by number: "(1)", "(2)". */
function joinOverloads(reference: Section): void {
  const found: { callable: Callable; key: string }[] = [];
  walk(reference, (node, ancestors) => {
    if (node.type === "entity" && node.kind === "function") found.push({ callable: node, key: keyOf(node, ancestors) });
  });
  const joined = new Set<Node>();
  for (const group of groupedBy(found, ({ key }) => key).values()) {
    const overloads = group.map(({ callable }) => callable);
    const [first, ...others] = overloads;
    if (!first || others.length === 0) continue;
    const signatures = overloads.flatMap((overload) => overload.signatures);
    first.signatures = signatures.map((signature, index) => ({ ...signature, label: `(${index + 1})` }));
    first.children = withoutRepeats(overloads.flatMap((overload) => overload.children));
    for (const other of others) joined.add(other);
  }
  rewrite(reference, (node) => (joined.has(node) ? [] : undefined));
}

function keyOf({ name, access, signatures }: Callable, ancestors: readonly Node[]): string {
  const around = ancestors.filter((ancestor) => ancestor.type === "entity");
  const scopes = around.map((entity) => {
    if (entity.kind === "group") return entity.nonMember ? "related" : "";
    return entity.kind === "class" ? entity.doxygenId : entity.kind === "namespace" ? entity.name : "";
  });
  const isFriend = signatures[0]?.specifiers?.includes("friend") ?? false;
  return [...scopes.filter(Boolean), name, access === "private", isFriend].join(" ");
}

/** Removes the repeats that come from Doxygen copying a group's comment. Later briefs become descriptions. */
function withoutRepeats(parts: (Clause | Block)[]): (Clause | Block)[] {
  const keyOfPart = (part: Clause | Block): string =>
    part.type === "clause" ? `${part.kind} ${part.name ?? plainText(part.children)}` : plainText([part]);
  const distinct = [...groupedBy(parts, keyOfPart).values()].flatMap((repeats) => repeats.slice(0, 1));
  const purpose = distinct.find((part) => part.type === "clause" && part.kind === "purpose");
  return distinct.map((part) =>
    part.type === "clause" && part.kind === "purpose" && part !== purpose ? { ...part, kind: "description" } : part,
  );
}

/** Adds a "requires" clause with the template parameters' macros. The document's front end expands them. */
function nameRequirements(reference: Section, macros: ReadonlyMap<string | undefined, string>): void {
  for (const entity of collect(reference, "entity")) {
    const templates = entity.kind === "function" ? entity.signatures : "template" in entity ? [entity] : [];
    const named = new Set(
      templates.flatMap(({ template = [] }) => template.flatMap(({ name }) => macros.get(name) ?? [])),
    );
    if (named.size === 0) continue;
    const { origin } = entity;
    const children: Block[] = [{ type: "paragraph", children: [text([...named].join(", "), origin)], origin }];
    entity.children.push({ type: "clause", kind: "requires", children, origin });
  }
}

function nameConvenienceHeader(reference: Section, header: string): void {
  const namespaces = collect(reference, "entity").filter(({ kind }) => kind === "namespace");
  for (const member of namespaces.flatMap(({ children }) => children)) {
    if (member.type !== "entity" || member.kind === "namespace") continue;
    const { origin } = member;
    const name = { type: "inlineCode" as const, children: [text(`<${header}>`, origin)], origin };
    member.children.push({ type: "paragraph", children: [text("Convenience header ", origin), name], origin });
  }
}

function clausesOf({ children }: Entity, kind: Clause["kind"]): Block[] {
  return children.flatMap((child) => (child.type === "clause" && child.kind === kind ? child.children : []));
}
