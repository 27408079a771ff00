import { isBlank } from "../../../ast/text.js";
import { escapeText } from "../../../xml/characters.js";
import type { XmlElement, XmlNode } from "../../../xml/nodes.js";

const DTD = 'PUBLIC "-//Boost//DTD BoostBook XML V1.0//EN" "http://www.boost.org/tools/boostbook/dtd/boostbook.dtd"';

/** Elements around which white space is insignificant, so they can be written on their own lines. */
const BLOCKS = new Set(
  `appendix appendixinfo article articleinfo author authorgroup blockquote book bookinfo bridgehead callout calloutlist
  caution chapter chapterinfo copyright entry figure important informaltable itemizedlist legalnotice library
  librarycategory libraryinfo librarypurpose listitem note orderedlist para part partinfo programlisting row section
  sidebar simpara table tbody term tgroup thead tip title variablelist varlistentry warning xi:include`.split(/\s+/),
);

/** A BoostBook file, from the nodes at the top of a document. */
export function serialise(nodes: readonly XmlNode[]): string {
  const root = nodes.find((node) => node.type === "element");
  const doctype = root ? [`<!DOCTYPE ${root.name} ${DTD}>`] : [];
  const body = nodes.filter(isContent).map((node) => serialiseNode(node, ""));
  return `${['<?xml version="1.0" encoding="UTF-8"?>', ...doctype, ...body].join("\n")}\n`;
}

/** With an `indent`, blocks are laid out on lines that start with it. */
export function serialiseNode(node: XmlNode, indent?: string): string {
  switch (node.type) {
    case "text":
      return node.entity ? `&${node.entity};` : escapeText(node.value);
    case "comment":
      return `<!--${node.value.replace(/-(?=-|$)/g, "- ")}-->`;
    case "instruction":
      return `<?${node.target}${node.value && " "}${node.value}?>`;
    case "element":
      return node.children.length > 0
        ? `${startTag(node)}>${content(node, indent)}</${node.name}>`
        : `${startTag(node)}/>`;
  }
}

/** An element's start tag, without the closing `>`. */
export function startTag({ name, attributes }: XmlElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeText(value)}"`);
  return `<${name}${pairs.join("")}`;
}

function content({ children }: XmlElement, indent: string | undefined): string {
  const blocks = children.filter(isContent);
  if (indent === undefined || blocks.length === 0 || !blocks.every(standsAlone))
    return children.map((child) => serialiseNode(child)).join("");
  const inner = `${indent}  `;
  return `${blocks.map((block) => `\n${inner}${serialiseNode(block, inner)}`).join("")}\n${indent}`;
}

function isContent(node: XmlNode): boolean {
  return node.type !== "text" || !isBlank(node.value);
}

function standsAlone(node: XmlNode): boolean {
  return node.type === "element" ? BLOCKS.has(node.name) || node.name === "anchor" : node.type !== "text";
}
