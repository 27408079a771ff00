/** Another tool's settings, in TOML, YAML or JSON. */
import type { Document, Node, Scalar } from "yaml";
import { Refusal } from "../source/diagnostics.js";
import type { SourceFile } from "../source/file.js";
import { enforceLimit } from "../source/limits.js";
import { type Origin, startOf } from "../source/origin.js";
import { isTable, type Table, tableIn } from "./tables.js";

export type Key = readonly (string | number)[];

export interface SettingsFile {
  values: Table;
  /** Returns the location of a setting or, if the setting is absent, of the nearest enclosing table. */
  placeOf(key: Key): Origin;
}

/** Computes the value of a tagged YAML scalar or list, such as `!ENV`, from its literal values. */
export type TagResolver = (tag: string, written: unknown[]) => { value: unknown } | undefined;

export async function readSettingsFile(file: SourceFile, resolve?: TagResolver): Promise<SettingsFile> {
  if (!/\.toml$/i.test(file.path)) return readYaml(file, resolve);
  const { parseToml, settingPlaces } = await import("./toml.js");
  return { values: parseToml(file, "site-settings"), placeOf: settingPlaces(file) };
}

async function readYaml(file: SourceFile, resolve?: TagResolver): Promise<SettingsFile> {
  // In the bundle, a CommonJS library has only a default export.
  const { isMap, isNode, isScalar, isSeq, parseDocument, visit } = (await import("yaml")).default;
  const options = { logLevel: "silent", uniqueKeys: false, prettyErrors: false, merge: true } as const;
  const yaml: Document = parseDocument(file.text, options);
  const [fault] = yaml.errors;
  if (fault) throw new Refusal(file.originAt(fault.pos[0]), "site-settings", `this is not YAML: ${fault.message}`);
  visit(yaml, {
    Value(_, node) {
      const written = (isSeq(node) ? node.items : [node]).filter((item) => isScalar(item)).map(({ value }) => value);
      const resolved = node.tag === undefined ? undefined : resolve?.(node.tag, written);
      return resolved && Object.assign(yaml.createNode(resolved.value), { range: node.range, anchor: node.anchor });
    },
  });
  const placeOf = (key: Key): Origin => {
    let node: unknown = yaml.contents;
    let place: Node | undefined;
    for (const name of key) {
      const pair = isMap(node) ? node.items.find((each) => String(each.key) === name) : undefined;
      node = isSeq(node) ? node.items[Number(name)] : pair?.value;
      if (isNode(node)) place = (pair?.key as Scalar | undefined) ?? node;
    }
    return file.originAt(place?.range?.[0] ?? 0);
  };
  try {
    return { values: tableIn(yaml.toJS()), placeOf };
  } catch (error) {
    throw new Refusal(startOf(file.path), "site-settings", (error as Error).message);
  }
}

/** Merges two settings files. Tables are merged recursively, and other values in `over` replace those in `under`. */
export function overlaid(under: SettingsFile, over: SettingsFile): SettingsFile {
  const merged = (lower: unknown, upper: unknown, depth: number): unknown => {
    enforceLimit("nesting", depth, over.placeOf([]));
    if (!isTable(lower) || !isTable(upper)) return upper;
    const own = Object.entries(upper).map(([name, value]) => [name, merged(lower[name], value, depth + 1)]);
    return { ...lower, ...Object.fromEntries(own) };
  };
  return {
    values: tableIn(merged(under.values, over.values, 0)),
    placeOf: (key) => (valueAt(over.values, key) === undefined ? under : over).placeOf(key),
  };
}

export function valueAt(values: unknown, key: Key): unknown {
  return key.reduce((value, name) => Object(value)[name], values);
}

/** Returns the keys of all settings. It descends only into the tables in `groups`; any other table is one setting. */
export function keysIn(values: unknown, groups: readonly string[], above: string[] = []): string[][] {
  return Object.entries(tableIn(values)).flatMap(([name, value]) => {
    const key = [...above, name];
    return groups.includes(key.join(".")) ? keysIn(value, groups, key) : [key];
  });
}
