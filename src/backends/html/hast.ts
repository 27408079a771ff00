/** Building and writing hast. Properties go by their attribute names, so that writing needs no look-up. */
import type { Element, Literal, Text } from "hast";

/** Markup that is written as it stands: an author's own, or MathML. */
export interface Verbatim extends Literal {
  type: "verbatim";
}

declare module "hast" {
  interface ElementContentMap {
    verbatim: Verbatim;
  }
  interface RootContentMap {
    verbatim: Verbatim;
  }
}

export type Html = Element | Text | Verbatim;

/** Strings become text, lists are flattened, and what's absent is left out. */
export type Content = Html | string | undefined | false | readonly Content[];

export type Attributes = Record<string, string | number | boolean | undefined>;

export function h(tagName: string, attributes: Attributes = {}, ...content: Content[]): Element {
  const children: Html[] = [];
  append(children, content);
  return { type: "element", tagName, properties: attributes, children };
}

function append(children: Html[], content: readonly Content[]): void {
  for (const item of content) {
    if (!item) continue;
    if (typeof item === "string") children.push({ type: "text", value: item });
    else if ("type" in item) children.push(item);
    else append(children, item);
  }
}

const VOID_TAGS = new Set(["br", "col", "hr", "img", "input", "link", "meta", "wbr"]);

/** A line end follows these, so that pages compare well line by line. */
const LINE_TAGS = new Set(
  "dd div dt h1 h2 h3 h4 h5 h6 head header li link meta nav p script section title tr url".split(" "),
);

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escaped(text: string, special: RegExp): string {
  return text.search(special) < 0 ? text : text.replace(special, (character) => ESCAPES[character] as string);
}

export function serialize(node: Html): string {
  if (node.type === "text") return escaped(node.value, /[&<>]/g);
  if (node.type === "verbatim") return node.value;
  const { tagName, properties, children } = node;
  let html = `<${tagName}`;
  for (const name in properties) {
    const value = properties[name];
    if (value === true) html += ` ${name}`;
    else if (value !== undefined && value !== false) html += ` ${name}="${escaped(String(value), /[&<>"]/g)}"`;
  }
  html += ">";
  for (const child of children) html += serialize(child as Html);
  if (!VOID_TAGS.has(tagName)) html += `</${tagName}>`;
  return LINE_TAGS.has(tagName) ? `${html}\n` : html;
}
