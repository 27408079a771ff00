/** Builds standard hast from HTML's own attribute names. It does the work of hastscript in a fraction of the time. */
import type { Element, Literal, Properties, Root, Text } from "hast";
import { find, html, type Info, svg } from "property-information";

/** Markup that is written unescaped: an author's raw HTML, or MathML. unified uses the same node type. */
export interface RawHtml extends Literal {
  type: "raw";
}

declare module "hast" {
  interface ElementContentMap {
    raw: RawHtml;
  }
  interface RootContentMap {
    raw: RawHtml;
  }
}

export type Html = Element | Text | RawHtml;

/** Strings become text nodes, arrays are flattened, and `undefined` and `false` are dropped. */
export type Content = Html | string | undefined | false | readonly Content[];

export type Attributes = Record<string, string | number | boolean | undefined>;

/** A newline follows these tags, so that pages give readable diffs. */
const LINE_TAGS = new Set(
  "dd div dt h1 h2 h3 h4 h5 h6 head header li link meta nav p script section title tr url".split(" "),
);

export function h(tagName: string, attributes: Attributes = {}, ...content: Content[]): Element {
  const properties: Properties = {};
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined || value === false) continue;
    const { property, spaceSeparated } = infoOn(name);
    properties[property] = spaceSeparated && typeof value === "string" ? value.split(" ") : value;
  }
  return { type: "element", tagName, properties, children: childrenOf(content) };
}

export function childrenOf(content: readonly Content[]): Html[] {
  const children: Html[] = [];
  append(children, content);
  return children;
}

/** A whole page. */
export function documentOf(head: Element, body: Element, lang = "en"): Root {
  const lineEnd = (): Text => ({ type: "text", value: "\n" });
  return { type: "root", children: [{ type: "doctype" }, lineEnd(), h("html", { lang }, head, body), lineEnd()] };
}

function append(children: Html[], content: readonly Content[]): void {
  for (const item of content) {
    if (!item) continue;
    if (typeof item === "string") children.push({ type: "text", value: item });
    else if (!("type" in item)) append(children, item);
    else {
      children.push(item);
      if (item.type === "element" && LINE_TAGS.has(item.tagName)) children.push({ type: "text", value: "\n" });
    }
  }
}

const infos = new Map<string, Info>();

/** The HTML definition of an attribute or property, or else the SVG one. */
function infoOn(name: string): Info {
  let info = infos.get(name);
  if (!info) {
    info = find(html, name);
    if (!info.defined) info = find(svg, name);
    infos.set(name, info);
  }
  return info;
}
