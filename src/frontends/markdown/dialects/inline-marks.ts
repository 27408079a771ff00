/** Inline syntax that site generators add: attribute lists, MyST roles, and Material for MkDocs marks. */
import type { Inline, Text } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/text.js";
import type { State } from "../state.js";
import { unescaped } from "./snippets.js";
import { withTextMarks } from "./text-marks.js";

const ATTRIBUTE = String.raw`(?:[.#][\w:.-]+|[\w-]+=(?:"[^"\n]*"|'[^'\n]*'|“[^”\n]*”|[^\s"'{}]+))`;
/** As in `{: #id .class name="value" }`. */
const ATTRIBUTES = String.raw`\{:?\s*(${ATTRIBUTE}(?:\s+${ATTRIBUTE})*)\s*\}`;
const OPENING_ATTRIBUTES = new RegExp(`^${ATTRIBUTES}`);
const CLOSING_ATTRIBUTES = new RegExp(`(?:^|\\s)${ATTRIBUTES}$`);
const ATTRIBUTE_LINE = new RegExp(`^${ATTRIBUTES}(?:\\n|$)|\\n${ATTRIBUTES}$`);
const ROLE = /\{([\w:+-]{1,80})\}$/;
const ICON = new RegExp(`:(?:material|octicons|fontawesome|simple)-([\\w-]+):(?:${ATTRIBUTES})?`, "g");

const EMOJI = new RegExp(`(?<![\\w:]):([a-z\\d_+-]+):(?![\\w:])(?:${ATTRIBUTES})?`, "g");

let emoji: Partial<Record<string, string>> | undefined;

/** Loads the emoji table, which is large, only if the page may need it. */
export async function prepareEmoji(source: string): Promise<void> {
  if (source.search(EMOJI) >= 0) emoji ??= Object.assign(Object.create(null), (await import("gemoji")).nameToEmoji);
}

export function withInlineMarks(nodes: Inline[], state: State): Inline[] {
  const { dialect, markup } = state.host ?? {};
  const result: Inline[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    const role = node.type === "inlineCode" && last?.type === "text" && markup ? ROLE.exec(last.value) : null;
    if (role && last?.type === "text" && markup) {
      last.value = last.value.slice(0, role.index);
      result.push(...markup.role(role[1] ?? "", textOf([node]), node.origin));
      continue;
    }
    if (node.type === "text" && last && last.type !== "raw") applyAttributes(node, last);
    if (dialect === "mkdocs") withMaterialMarks(node);
    if (node.type === "text" && !markup) node.value = node.value.replace(EMOJI, (all, name) => emoji?.[name] ?? all);
    if (node.type === "inlineCode" && node.children[0]?.type === "text")
      node.children[0].value = unescaped(node.children[0].value, state);
    result.push(node);
  }
  const marked =
    dialect === "mkdocs"
      ? result.flatMap((node) => (node.type === "text" ? withTextMarks(node, state) : node))
      : result;
  return marked.filter((node) => node.type !== "text" || node.value !== "");
}

function applyAttributes(after: Text, node: Inline): void {
  const [all, list] = OPENING_ATTRIBUTES.exec(after.value) ?? [];
  if (!all || !list) return;
  after.value = after.value.slice(all.length);
  node.id ??= idIn(list);
  if (node.type !== "image") return;
  for (const size of ["width", "height"] as const)
    node[size] = new RegExp(`(?:^| )${size}=["']?([\\w.%]+)`).exec(list)?.[1];
}

/** Removes an attribute list from the end of a heading, or from the first or last line of a paragraph. */
export function takeAttributes(children: Inline[], of: "heading" | "paragraph"): { id?: string; classes: string[] } {
  for (const node of of === "heading" ? [children.at(-1)] : [children[0], children.at(-1)]) {
    const match = node?.type === "text" && (of === "heading" ? CLOSING_ATTRIBUTES : ATTRIBUTE_LINE).exec(node.value);
    if (!match || node?.type !== "text") continue;
    node.value = node.value.replace(match[0], "");
    const list = match[1] ?? match[2] ?? "";
    return { id: idIn(list), classes: list.match(/(?<=(?:^| )\.)[\w-]+/g) ?? [] };
  }
  return { classes: [] };
}

function idIn(list: string): string | undefined {
  return /(?:^| )(?:#|id=["']?)([\w:.-]+)/.exec(list)?.[1];
}

/** Removes a `#!cpp` language prefix from inline code. Drops Material's icons, except ticks and crosses. */
function withMaterialMarks(node: Inline): void {
  const [code] = node.type === "inlineCode" ? node.children : [];
  if (code?.type === "text") code.value = code.value.replace(/^(?:#!|:::)[\w+#-]+\s+/, "");
  if (node.type !== "text") return;
  node.value = node.value.replace(ICON, (_, name: string) =>
    /(?:^|-)check(?:-|$)/.test(name) ? "✓" : /(?:^|-)(?:close|x|xmark)(?:-|$)/.test(name) ? "✗" : "",
  );
}
