/** Parses a page as a browser does, and has helpers to inspect its elements. */
import { defaultTreeAdapter, type DefaultTreeAdapterTypes as Html, parse } from "parse5";
import type { SourceFile } from "../../source/file.js";
import { enforceLimit, LIMITS } from "../../source/limits.js";

export type Element = Html.Element;
export type DomNode = Html.ChildNode;

/** `<b>` is the shortest way to write an element. */
const SHORTEST_TAG = 3;
const BLOCK =
  /^(?:address|article|aside|blockquote|body|caption|center|d[dlt]|details|dir|div|fieldset|fig(?:ure|caption)|footer|form|h[1-6r]|header|li|main|menu|nav|[ou]l|p|pre|section|summary|t(?:able|body|[dhr]|foot|head))$/;

/** The page's `html` element. */
export function parseHtml(file: SourceFile): Element {
  let [depth, count, offset] = [0, 0, 0];
  const written = file.text.length / SHORTEST_TAG;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    // The parser slows down with depth, and reopens unclosed elements in every block, so enforce the limits early.
    onItemPush(element) {
      offset = Math.max(offset, element.sourceCodeLocation?.startOffset ?? 0);
      if (++depth > LIMITS.nesting) enforceLimit("nesting", depth, file.originAt(offset));
      if (++count > written) enforceLimit("expansions", count - written, file.originAt(offset));
    },
    onItemPop() {
      depth -= 1;
    },
  };
  const document = parse(file.text, { treeAdapter, sourceCodeLocationInfo: true, scriptingEnabled: false });
  return document.childNodes.find(isElement) as Element;
}

export function isElement(node: Html.Node): node is Element {
  return "tagName" in node;
}

export function isBlockElement(node: DomNode): node is Element {
  return isElement(node) && BLOCK.test(node.tagName);
}

export function isHeading({ tagName }: Element): boolean {
  return /^h[1-6]$/.test(tagName);
}

export function attribute({ attrs }: Element, wanted: string): string | undefined {
  return attrs.find(({ name }) => name === wanted)?.value;
}

export function classesOf(element: Element): string[] {
  return attribute(element, "class")?.toLowerCase().match(/\S+/g) ?? [];
}

/** A property in the element's own `style`, in lower case. */
export function styleOf(element: Element, property: string): string | undefined {
  for (const declaration of attribute(element, "style")?.toLowerCase().split(";") ?? []) {
    const [name = "", value] = declaration.split(":", 2);
    if (name.trim() === property) return value?.trim();
  }
  return undefined;
}

export function childrenNamed(element: Element, ...names: string[]): Element[] {
  return element.childNodes.filter((child): child is Element => isElement(child) && names.includes(child.tagName));
}

/** All descendant elements, in document order. */
export function descendantsOf(element: Element, found: Element[] = []): Element[] {
  for (const child of element.childNodes) {
    if (!isElement(child)) continue;
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

export function contains(element: Element, test: (inner: Element) => boolean): boolean {
  return element.childNodes.some((child) => isElement(child) && (test(child) || contains(child, test)));
}

/** The elements around a node, nearest first. */
export function ancestorsOf(node: DomNode): Element[] {
  const ancestors: Element[] = [];
  for (let outer = node.parentNode; outer && isElement(outer); outer = outer.parentNode) ancestors.push(outer);
  return ancestors;
}

export function rawTextOf(node: DomNode): string {
  if ("value" in node) return node.value;
  if (!isElement(node) || node.tagName === "script" || node.tagName === "style") return "";
  return node.tagName === "br" ? "\n" : node.childNodes.map(rawTextOf).join("");
}

/** A node's text on one line. */
export function wordsOf(node: DomNode): string {
  return rawTextOf(node).replace(/\s+/g, " ").trim();
}

/** The names by which links reach an element. */
export function anchorsOf(element: Element): string[] {
  const names = [element.tagName === "a" ? attribute(element, "name") : undefined, attribute(element, "id")];
  return names.filter((name): name is string => Boolean(name));
}
