/** A fast path in place of rehype-stringify, for trees that `h` built and no plugin has touched. */
import type { Element, Nodes } from "hast";
import { infoOn } from "./hast.js";

const VOID_TAGS = new Set(["br", "col", "hr", "img", "input", "link", "meta", "wbr"]);
const UNESCAPED_TAGS = new Set(["script", "style"]);
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const SPECIAL_IN_TEXT = /[&<>]/g;
const SPECIAL_IN_VALUE = /[&<>"]/g;

export function serialize(node: Nodes): string {
  switch (node.type) {
    case "text":
      return escaped(node.value, SPECIAL_IN_TEXT);
    case "element":
      return element(node);
    case "raw":
      return node.value;
    case "comment":
      return `<!--${node.value}-->`;
    case "doctype":
      return "<!doctype html>";
    case "root":
      return node.children.map(serialize).join("");
  }
}

function element({ tagName, properties, children }: Element): string {
  let html = `<${tagName}`;
  for (const name in properties) {
    const value = properties[name];
    html += ` ${infoOn(name).attribute}`;
    if (value !== true) html += `="${escaped(Array.isArray(value) ? value.join(" ") : `${value}`, SPECIAL_IN_VALUE)}"`;
  }
  html += ">";
  const isUnescaped = UNESCAPED_TAGS.has(tagName);
  for (const child of children) html += isUnescaped && child.type === "text" ? child.value : serialize(child);
  return VOID_TAGS.has(tagName) ? html : `${html}</${tagName}>`;
}

function escaped(text: string, special: RegExp): string {
  return text.search(special) < 0 ? text : text.replace(special, (character) => ESCAPES[character] as string);
}
