import { languageNamed } from "../../../ast/languages.js";
import type { Block, Inline, Styled, Text } from "../../../ast/nodes.js";
import { instructionIn, text, textOf } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import type { Origin } from "../../../source/origin.js";
import { attribute, childrenNamed, classesOf, type DomNode, type Element, isBlockElement, isElement } from "../dom.js";
import type { Handler, State } from "../state.js";
import { isEmpty } from "./flow.js";
import { addressIn } from "./inlines.js";

/** The markup that is kept inside a listing. Colours are left to the highlighter. */
const STYLES = new Map<string, Styled["type"]>([
  ["b", "strong"],
  ["strong", "strong"],
  ["i", "emphasis"],
  ["em", "emphasis"],
  ["var", "variable"],
  ["sub", "subscript"],
  ["sup", "superscript"],
  ["u", "underline"],
  ["ins", "underline"],
  ["del", "delete"],
  ["s", "delete"],
  ["strike", "delete"],
]);
const LANGUAGE_CLASS = /^(?:lang(?:uage)?|highlight(?:-source)?|brush)[-:](.+)/;

export const preformatted: Handler = (element, state) => {
  const children = dedented(joined(element.childNodes.flatMap((child) => codeOf(child, state))));
  if (children.every(isEmpty)) return children;
  return listingOf(children, state.originOf(element), languageOf(element));
};

/** Makes a listing. Anchors before its first character are moved in front of it. */
export function listingOf(code: Inline[], origin: Origin, lang?: string): Block[] {
  const start = code.findIndex(({ type }) => type !== "anchor" && type !== "instruction");
  return [...(code.slice(0, start) as Block[]), { type: "listing", lang, children: code.slice(start), origin }];
}

function languageOf(pre: Element): string | undefined {
  const names = [pre, ...childrenNamed(pre, "code")].flatMap((element) => [
    attribute(element, "data-lang") ?? attribute(element, "data-language") ?? [],
    ...classesOf(element).map((name) => LANGUAGE_CLASS.exec(name)?.[1] ?? []),
  ]);
  const [name] = names.flat();
  return name ? languageNamed(name) : undefined;
}

function codeOf(node: DomNode, state: State): Inline[] {
  const origin = state.originOf(node);
  if ("value" in node) return [text(node.value.replaceAll("\u00a0", " "), startOfText(node, origin, state))];
  if ("data" in node) return [instructionIn(node.data, origin) ?? []].flat();
  if (!isElement(node) || node.tagName === "style") return [];
  if (node.tagName === "img") return state.one(node) as Inline[];
  const anchors = state.anchorsAt(node);
  if (node.tagName === "br") return [...anchors, text("\n", origin)];
  const children = node.childNodes.flatMap((child) => codeOf(child, state));
  const url = node.tagName === "a" && addressIn(node, "href");
  const type = STYLES.get(node.tagName);
  if (children.every(isEmpty)) return [...anchors, ...children];
  if (url) return [...anchors, { type: "link", url, children: joined(children), origin }];
  if (type) return [...anchors, { type, children: joined(children), origin }];
  const isLine = isBlockElement(node) && !textOf(children).endsWith("\n");
  return [...anchors, ...children, ...(isLine ? [text("\n", origin)] : [])];
}

/** The parser drops a newline that follows `<pre>`, but may still include it in the text's position. */
function startOfText(node: DomNode, origin: Origin, { file }: State): Origin {
  const offset = node.sourceCodeLocation?.startOffset ?? 0;
  const parent = node.parentNode as Element;
  const followsTag = parent.tagName === "pre" && offset === parent.sourceCodeLocation?.startTag?.endOffset;
  return followsTag && file.text[offset] === "\n" ? file.originAt(offset + 1) : origin;
}

/** Merges text nodes that a highlighter's markup split, as long as line numbers still match the source. */
function joined(nodes: Inline[]): Inline[] {
  const result: Inline[] = [];
  let line = 0;
  for (const node of nodes) {
    const last = result.at(-1);
    if (node.type === "text" && last?.type === "text" && node.origin.line === line) last.value += node.value;
    else result.push(node);
    if (node.type === "text") line = node.origin.line + lineEndsIn(node.value);
  }
  return result;
}

export function lineEndsIn(value: string): number {
  return value.split("\n").length - 1;
}

/** Removes blank lines at both ends, and the indentation that all lines share. */
export function dedented(children: Inline[]): Inline[] {
  const texts: Text[] = [];
  for (const child of children) walk(child, (node) => node.type === "text" && texts.push(node));
  const code = texts.map(({ value }) => value).join("");
  const start = code.lastIndexOf("\n", code.search(/\S|$/)) + 1;
  const end = code.trimEnd().length;
  // Code with tabs keeps its indentation, since its tab stops would move.
  const lines = code.includes("\t") ? [] : code.split("\n").filter((line) => /\S/.test(line));
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/[^ ]/)), lines.length > 0 ? end : 0);
  let [offset, column] = [0, 0];
  for (const node of texts) {
    const { value, origin } = node;
    const skipped = lineEndsIn(value.slice(0, Math.max(start - offset, 0)));
    if (skipped > 0 && offset + value.length > start)
      node.origin = { ...origin, line: origin.line + skipped, column: 1 };
    const kept = value.slice(Math.max(start - offset, 0), Math.max(end - offset, 0)).split("\n");
    node.value = kept.map((line, index) => line.slice(Math.max(margin - (index === 0 ? column : 0), 0))).join("\n");
    column = (kept.length === 1 ? column : 0) + (kept.at(-1)?.length ?? 0);
    offset += value.length;
  }
  return children.filter((node) => node.type !== "text" || node.value !== "");
}
