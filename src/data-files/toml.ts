import { parse, TomlError } from "smol-toml";
import { type AST, getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { Refusal } from "../source/diagnostics.js";
import type { SourceFile } from "../source/file.js";
import type { Origin } from "../source/origin.js";

/** Parses TOML. On a syntax error, throws a `Refusal` with the diagnostic `code`. */
export function parseToml(file: SourceFile, code: string): Record<string, unknown> {
  try {
    return parse(file.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason = ""] = error.message.replace(/^Invalid TOML document: /, "").split("\n");
    throw new Refusal({ file: file.path, line: error.line, column: error.column }, code, reason);
  }
}

/** Returns a function that locates a setting in a valid file, or the nearest enclosing table if it is absent. */
export function settingPlaces(file: SourceFile): (setting: readonly PropertyKey[]) => Origin {
  let offsets: Map<string, number> | undefined;
  return (setting) => {
    offsets ??= offsetsIn(file);
    const known = prefixesOf(setting).findLast((name) => offsets?.has(name));
    return file.originAt(offsets.get(known ?? "") ?? 0);
  };
}

function offsetsIn({ text }: SourceFile): Map<string, number> {
  const offsets = new Map<string, number>();
  const visit = (node: AST.TOMLTable | AST.TOMLKeyValue | AST.TOMLContentNode, outer: PropertyKey[]): void => {
    const own =
      node.type === "TOMLTable" ? node.resolvedKey : node.type === "TOMLKeyValue" ? getStaticTOMLValue(node.key) : [];
    const key = [...outer, ...own];
    for (const name of prefixesOf(key)) if (!offsets.has(name)) offsets.set(name, node.range[0]);
    if (node.type === "TOMLKeyValue") visit(node.value, key);
    else if (node.type === "TOMLArray")
      for (const [index, item] of node.elements.entries()) visit(item, [...key, index]);
    else if (node.type !== "TOMLValue") for (const pair of node.body) visit(pair, key);
  };
  for (const node of parseTOML(text, { tomlVersion: "1.1" }).body[0].body) visit(node, []);
  return offsets;
}

function prefixesOf(key: readonly PropertyKey[]): string[] {
  return key.map((_, index) => key.slice(0, index + 1).join("."));
}
