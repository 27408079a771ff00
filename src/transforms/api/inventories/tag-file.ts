/** Reads a Doxygen tag file. */
import type { Definition } from "../../../ast/nodes.js";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { flawIn, readGeneratedXml } from "../../../xml/generated.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import type { InventoryEntry } from "./entry.js";

const KINDS = new Map<string | undefined, Omit<Definition, "name">>([
  ["class", { kind: "class" }],
  ["struct", { kind: "class" }],
  ["union", { kind: "class" }],
  ["namespace", { kind: "type", declaredAs: "namespace" }],
  ["concept", { kind: "variable", declaredAs: "concept" }],
  ["file", { kind: "header" }],
  ["function", { kind: "function" }],
  ["friend", { kind: "function" }],
  ["typedef", { kind: "type" }],
  ["enumeration", { kind: "enum" }],
  ["enumvalue", { kind: "variable" }],
  ["variable", { kind: "variable" }],
  ["define", { kind: "macro" }],
]);
const CLASSES = ["class", "struct", "union"];
const EXTENSION = /\.\w+$/;

export function readTagFile(file: SourceFile): InventoryEntry[] {
  const flaw = flawIn(file);
  if (flaw) throw new Refusal(flaw.origin, "malformed-xml", flaw.message);
  const root = readGeneratedXml(file);
  if (root?.name !== "tagfile")
    throw new Refusal(startOf(file.path), "inventory", "this is neither a Doxygen tag file nor a Sphinx inventory");
  const compounds = childElements(root, "compound");
  const [scopes, others] = [compounds.filter(opensScope), compounds.filter((compound) => !opensScope(compound))];
  const scoped = scopes.flatMap(entriesOf);
  // Files and groups repeat the members of namespaces, without their qualifiers.
  const known = new Set(scoped.map(({ url }) => url));
  return [...scoped, ...others.flatMap(entriesOf).filter((entry) => "label" in entry || !known.has(entry.url))];
}

function opensScope({ attributes: { kind = "" } }: XmlElement): boolean {
  return kind === "namespace" || CLASSES.includes(kind);
}

function entriesOf(compound: XmlElement): InventoryEntry[] {
  const name = partOf(compound, "name");
  const page = partOf(compound, "filename");
  const qualifier = opensScope(compound) ? `${name}::` : "";
  const isClass = CLASSES.includes(compound.attributes.kind ?? "");
  const members = childElements(compound, "member").flatMap((member) => {
    const sort = KINDS.get(member.attributes.kind);
    if (!sort) return [];
    const kind = isClass && sort.kind === "function" ? "method" : sort.kind;
    const full = qualifier + partOf(member, "name");
    const parameters = partOf(member, "arglist") || undefined;
    return [entry({ kind, name: full, parameters }, partOf(member, "anchorfile") || page, partOf(member, "anchor"))];
  });
  const labels = childElements(compound, "docanchor").map((anchor) => {
    const label = plainContent(anchor);
    return { label, title: anchor.attributes.title ?? label, url: urlOf(anchor.attributes.file ?? page, label) };
  });
  const sort = KINDS.get(compound.attributes.kind);
  const own = sort
    ? entry({ ...sort, name }, page, partOf(compound, "anchor"))
    : { label: name, title: partOf(compound, "title") || name, url: urlOf(page, "") };
  return [...(page ? [own] : []), ...members, ...labels];
}

/** The entry's key is the id that Doxygen's XML uses for the entity. */
function entry(definition: Definition, page: string, anchor: string): InventoryEntry {
  const key = page.replace(EXTENSION, "") + (anchor && `_1${anchor}`);
  return { defines: { ...definition, key }, url: urlOf(page, anchor) };
}

function urlOf(page: string, anchor: string): string {
  return (EXTENSION.test(page) ? page : `${page}.html`) + (anchor && `#${anchor}`);
}

function partOf(element: XmlElement, name: string): string {
  return plainContent(childElement(element, name));
}
