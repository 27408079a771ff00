/** An XML tree with source locations. The XML reader and the QuickBook parser both build it. */
import type { Origin } from "../source/origin.js";

export type XmlNode = XmlElement | XmlText | XmlInstruction | XmlComment;

export interface XmlElement {
  type: "element";
  /** With its prefix, if any: `xi:include`. */
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  origin: Origin;
  /** On a listing or code from QuickBook: its source mode, which BoostBook has no attribute for. */
  language?: string;
  /** On a listing: the source file from which it was imported. */
  importedFrom?: string;
}

export interface XmlText {
  type: "text";
  value: string;
  origin: Origin;
  /** The name of the character entity that produced this text, such as `nbsp`. */
  entity?: string;
}

/** A processing instruction: `<?dbhtml filename="a.html"?>`. */
export interface XmlInstruction {
  type: "instruction";
  target: string;
  value: string;
  origin: Origin;
}

export interface XmlComment {
  type: "comment";
  value: string;
  origin: Origin;
}

/** The elements directly inside `parent`; with names, only those. */
export function childElements(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child.type === "element" && (names.length === 0 || names.includes(child.name)),
  );
}

/** The first element directly inside `parent` that has one of the names. */
export function childElement(parent: XmlElement | undefined, ...names: string[]): XmlElement | undefined {
  return parent?.children.find((child): child is XmlElement => child.type === "element" && names.includes(child.name));
}

/** All the text inside a node, with white space unchanged. */
export function textContent(node: XmlNode | undefined): string {
  if (node?.type === "text") return node.value;
  return node?.type === "element" ? node.children.map(textContent).join("") : "";
}

/** `textContent` on one line. */
export function plainContent(node: XmlNode | undefined): string {
  return textContent(node)
    .replace(/[ \t\n]+/g, " ")
    .trim();
}

/** An element and all the elements inside it, in reading order. */
export function descendantElements(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of element.children) if (child.type === "element") descendantElements(child, found);
  return found;
}
