import { asBlocks, asInlines, type Content, isInline, trimmed } from "../../../ast/content.js";
import type { Block, Inline, Section } from "../../../ast/nodes.js";
import { instructionIn, isBlank, text } from "../../../ast/text.js";
import type { ParseContext } from "../../../plugin/types.js";
import { shrunk } from "../../../util/arrays.js";
import { addTo } from "../../../util/groups.js";
import { cached } from "../../../util/once.js";
import { didYouMean } from "../../../util/suggest.js";
import { docBookCharacter } from "../../../xml/characters.js";
import { childElement, descendantElements, plainContent, type XmlElement, type XmlNode } from "../../../xml/nodes.js";
import { lowerInstruction } from "./instructions.js";

/** Lowers one element. The state adds the element's `id` and `xreflabel`, unless the handler has placed that id. */
export type Handler = (element: XmlElement, state: Lowering) => Content | Content[];

/** Handlers by element name. */
export type HandlerTable = Record<string, Handler>;

/** The same handler for each of some names, which white space separates. */
export function forEachOf(names: string, handler: Handler): HandlerTable {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, handler]));
}

/** The state that handlers share while one document is lowered, with methods to lower an element's content. */
export class Lowering {
  /** The elements whose handlers are running, outermost first. */
  readonly ancestors: XmlElement[] = [];
  /** The label of each callout mark so far, by its id. */
  readonly calloutLabels = new Map<string, string>();
  /** Set inside a listing, where text nodes are not merged, so that each keeps its origin. */
  verbatim = false;
  /** The number after that of the last numbered item, for a list that continues another. */
  nextItemNumber = 1;
  /** The number after the last numbered line, for a listing that continues another. */
  nextLineNumber = 1;
  /** The elements that have no handler. */
  readonly unknown = new Set<XmlElement>();
  /** The nodes that were lowered or otherwise consumed. Text in any other node would be lost. */
  readonly #used = new Set<XmlNode>();
  /** Whether the running handler has lowered all of its element's children, as most do. Those are not in `#used`. */
  #usedAllChildren = false;
  #elements: Map<string, XmlElement[]> | undefined;
  readonly #counts = new Map<unknown, Map<string, number>>();

  constructor(
    private readonly handlers: ReadonlyMap<string, Handler>,
    readonly root: XmlElement,
    readonly context: ParseContext,
  ) {}

  /** Blocks and inlines, mixed as the author wrote them. */
  content(nodes: readonly XmlNode[]): Content[] {
    const result: Content[] = [];
    for (const node of nodes) {
      if (node.type === "text") this.#add(result, text(node.value, node.origin));
      else for (const lowered of this.#lower(node)) this.#add(result, lowered);
    }
    if (nodes === this.ancestors.at(-1)?.children) this.#usedAllChildren = true;
    else for (const node of nodes) this.#used.add(node);
    return shrunk(result);
  }

  /** Blocks for a section, which may hold sections. */
  body(nodes: readonly XmlNode[]): Block[] {
    return asBlocks(this.content(nodes));
  }

  /** Blocks for anywhere else: a section among them becomes a heading and its blocks. */
  blocks(nodes: readonly XmlNode[]): Block[] {
    const body = this.body(nodes);
    return body.some(({ type }) => type === "section") ? withoutSections(body, this.headingDepth) : body;
  }

  /** Inline content, untrimmed. */
  inlines(nodes: readonly XmlNode[]): Inline[] {
    return asInlines(this.content(nodes));
  }

  /** An element's running text, trimmed. An id on the element becomes an anchor. */
  phrase(element: XmlElement): Inline[] {
    const { id } = element.attributes;
    const words = trimmed(this.inlines(element.children));
    return id ? [{ type: "anchor", id, origin: element.origin }, ...words] : words;
  }

  /** A node's text on one line, without markup. Marks the node as used. */
  words(node: XmlNode | undefined): string {
    this.omit(node);
    return plainContent(node);
  }

  /** Marks nodes as used, so that they are not reported as misplaced. */
  omit(...nodes: (XmlNode | undefined)[]): [] {
    for (const node of nodes) if (node) this.#used.add(node);
    return [];
  }

  /** An element's title, from a `title` child or from one in its `sectioninfo`, `blockinfo` or the like. */
  title(element: XmlElement): Inline[] | undefined {
    const title = childElement(element, "title") ?? childElement(element.children.find(isInfo), "title");
    return title && this.phrase(title);
  }

  /** The depth of a heading here, for one that doesn't state its own. */
  get headingDepth(): number {
    return Math.min(6, 2 + this.ancestors.filter(({ name }) => /^(section|sect\d|refsect.*)$/.test(name)).length);
  }

  within(name: string): boolean {
    return this.ancestors.some((ancestor) => ancestor.name === name);
  }

  /** For the few handlers that look beyond their own element: the document's elements of one name, in order. */
  elementsNamed(name: string): readonly XmlElement[] {
    return this.#catalogue().get(name) ?? [];
  }

  elementWithId(id: string): XmlElement | undefined {
    return this.#catalogue().get(`#${id}`)?.[0];
  }

  /** Counts one more `name` inside `scope`, and returns its number, from 1. */
  count(name: string, scope: XmlElement | undefined): number {
    const counts = cached(this.#counts, scope, () => new Map<string, number>());
    const number = (counts.get(name) ?? 0) + 1;
    counts.set(name, number);
    return number;
  }

  warn(node: XmlNode, code: string, message: string): void {
    this.context.report.warning(node.origin, code, message);
  }

  /** The elements by name, and by `#` and id. */
  #catalogue(): Map<string, XmlElement[]> {
    if (this.#elements) return this.#elements;
    this.#elements = new Map();
    for (const element of descendantElements(this.root)) {
      for (const key of element.attributes.id ? [element.name, `#${element.attributes.id}`] : [element.name]) {
        addTo(this.#elements, key, element);
      }
    }
    return this.#elements;
  }

  #lower(node: Exclude<XmlNode, { type: "text" }>): Content[] {
    if (node.type === "instruction") return lowerInstruction(node, this.context);
    if (node.type === "comment") this.context.settings.record?.comment(node.value, node.origin);
    if (node.type === "comment") return [instructionIn(node.value, node.origin) ?? []].flat();
    const outerUsedAll = this.#usedAllChildren;
    this.#usedAllChildren = false;
    this.ancestors.push(node);
    const lowered = this.handlers.get(node.name)?.(node, this) ?? this.#unknown(node);
    const content = Array.isArray(lowered) ? lowered : [lowered];
    if (node.children.length > 0 && !this.#usedAllChildren) this.#keepUnused(node, content);
    this.ancestors.pop();
    this.#usedAllChildren = outerUsedAll;
    return withId(content, node);
  }

  #keepUnused(element: XmlElement, content: Content[]): void {
    if (this.#used.has(element)) return;
    for (const stray of this.#unused(element)) content.push(...this.#stray(stray, element, content));
  }

  /** The outermost descendants that contain text and are entirely unused. */
  #unused(parent: XmlElement): XmlNode[] {
    const unused: XmlNode[] = [];
    for (const child of parent.children) {
      if (!this.#hasUnusedWords(child)) continue;
      if (child.type === "element" && this.#isPartlyUsed(child))
        for (const node of this.#unused(child)) unused.push(node);
      else unused.push(child);
    }
    return unused;
  }

  #hasUnusedWords(node: XmlNode): boolean {
    if (this.#used.has(node)) return false;
    if (node.type !== "element") return node.type === "text" && !isBlank(node.value);
    // `titleabbrev` is only a short title for running headers, so it may be dropped.
    return node.name !== "titleabbrev" && node.children.some((child) => this.#hasUnusedWords(child));
  }

  #isPartlyUsed(node: XmlNode): boolean {
    return (
      this.#used.has(node) || (node.type === "element" && node.children.some((child) => this.#isPartlyUsed(child)))
    );
  }

  /**
   * Warns about a node that its parent's handler did not use, and returns its text to append to the handler's result.
   */
  #stray(node: XmlNode, holder: XmlElement, before: Content[]): Content[] {
    const what = node.type === "element" ? `this <${node.name}>` : "this text";
    this.warn(node, "misplaced-element", `there is no place for ${what} in <${holder.name}>, so its words follow that`);
    const { origin } = node;
    const words = text(spacedWords(node), origin);
    return before.every(isInline) ? [text(" ", origin), words] : [{ type: "paragraph", children: [words], origin }];
  }

  #unknown(element: XmlElement): Content[] {
    // Doxygen writes characters as elements, such as `<mdash/>`, and some of them reach the BoostBook made from it.
    const character = element.children.length === 0 && docBookCharacter(element.name);
    if (character) return [text(character, element.origin)];
    this.unknown.add(element);
    const suggestion = didYouMean(element.name, this.handlers.keys());
    this.warn(element, "unknown-element", `<${element.name}> is unknown here, so only its text is kept${suggestion}`);
    return this.content(element.children);
  }

  #add(result: Content[], node: Content): void {
    const last = result.at(-1);
    // A converter needs to know which words come from a macro or an entity.
    const isApart = this.verbatim || (this.context.settings.record && last?.origin.via !== node.origin.via);
    if (node.type === "text" && last?.type === "text" && !isApart) last.value += node.value;
    else result.push(node);
  }
}

/** The text inside a node, with a space at each tag. */
function spacedWords(node: XmlNode): string {
  return node.type === "element" ? node.children.map(spacedWords).filter(Boolean).join(" ") : plainContent(node);
}

/** Elements whose names end in `info`, but which are ordinary content. */
const NOT_INFO = /^(release|screen|msg|refmisc|funcsynopsis|classsynopsis)info$/;

/** Whether a node is the element that holds its parent's front matter, such as `chapterinfo`. */
export function isInfo(node: XmlNode): node is XmlElement {
  return node.type === "element" && node.name.endsWith("info") && !NOT_INFO.test(node.name);
}

/** An element's children, except those with the given names. */
export function childrenBut(element: XmlElement, ...names: string[]): XmlNode[] {
  return element.children.filter((child) => child.type !== "element" || !names.includes(child.name));
}

/** Like `childrenBut`, but also omits the title and the front matter. */
export function remainder(element: XmlElement, ...names: string[]): XmlNode[] {
  const title = childElement(element, "title");
  return childrenBut(element, "titleabbrev", ...names).filter((child) => child !== title && !isInfo(child));
}

/** Gives an element's id to the block that it became, or else to an anchor before its content. */
function withId(content: Content[], { attributes, origin }: XmlElement): Content[] {
  const id = attributes.id;
  if (!id) return content;
  const [first] = content;
  const freeBlock = first && !isInline(first) && first.id === undefined ? first : undefined;
  const target: Content = content.find((node) => node.id === id) ?? freeBlock ?? { type: "anchor", id, origin };
  target.id = id;
  if (attributes.xreflabel) target.referenceText = [text(attributes.xreflabel, origin)];
  return content.includes(target) ? content : [target, ...content];
}

function withoutSections(blocks: Block[], depth: number): Block[] {
  const flatten = ({ id, title, children, origin }: Section): Block[] => [
    { type: "heading", depth: Math.min(6, depth), id, children: title, origin },
    ...withoutSections(children, depth + 1),
  ];
  return blocks.flatMap((block) => (block.type === "section" ? flatten(block) : [block]));
}
