/** Reads Sphinx's `objects.inv`: four lines of heading, then a compressed line for each object. */
import { inflateSync } from "node:zlib";
import type { Definition } from "../../../ast/nodes.js";
import { Refusal } from "../../../source/diagnostics.js";
import { LIMITS } from "../../../source/limits.js";
import { startOf } from "../../../source/origin.js";
import type { InventoryEntry } from "./entry.js";

const OPENING = "# Sphinx inventory version";
const HEADING = new RegExp(`^${OPENING} 2\\r?\\n(?:.*\\r?\\n){3}`);
const MAX_HEADER_LENGTH = 2000;
const LINE = /^(.{1,1000}?) (\w+):(\S+) -?\d+ (\S*) (.*)$/gm;

const KINDS = new Map<string, Definition["kind"]>([
  ["class", "class"],
  ["struct", "class"],
  ["union", "class"],
  ["function", "function"],
  ["member", "variable"],
  ["var", "variable"],
  ["type", "type"],
  ["enum", "enum"],
  ["enumerator", "variable"],
  ["concept", "concept"],
  ["macro", "macro"],
]);

export function isObjectsInv(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, OPENING.length) === OPENING;
}

export function readObjectsInv(bytes: Buffer, file: string): InventoryEntry[] {
  return [...linesOf(bytes, file).matchAll(LINE)].flatMap((line): InventoryEntry[] => {
    const [, name = "", domain, role = "", place = "", title = ""] = line;
    const url = place.endsWith("$") ? place.slice(0, -1) + name : place;
    if (domain === "std") return [{ label: name, title: title === "-" ? name : title, url }];
    const kind = domain === "cpp" || domain === "c" ? KINDS.get(role) : undefined;
    return kind ? [{ defines: { kind, name: domain === "c" ? name.replaceAll(".", "::") : name }, url }] : [];
  });
}

function linesOf(bytes: Buffer, file: string): string {
  const heading = HEADING.exec(bytes.toString("latin1", 0, MAX_HEADER_LENGTH))?.[0];
  if (!heading) throw new Refusal(startOf(file), "inventory", "only version 2 of Sphinx's inventories can be read");
  try {
    return inflateSync(bytes.subarray(heading.length), { maxOutputLength: LIMITS.fileSize }).toString("utf8");
  } catch (error) {
    throw new Refusal(startOf(file), "inventory", `this inventory can't be unpacked: ${(error as Error).message}`);
  }
}
