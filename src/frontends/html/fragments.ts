/** Parses the raw HTML in documents of any format, for a back end that can't output HTML. */
import { asInlines, type Content, isInline } from "../../ast/content.js";
import type { Node, Raw } from "../../ast/nodes.js";
import { text, textOf } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import type { Pass } from "../../plugin/types.js";
import type { Reporter } from "../../source/diagnostics.js";
import { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";
import { childrenNamed, type DomNode, descendantsOf, parseHtml } from "./dom.js";
import { blocksOf } from "./elements/flow.js";
import { handle } from "./elements/index.js";
import { State } from "./state.js";

/** An element may span several raw nodes. Each other node between them is written as its index between two marks. */
const MARK = "\uFDD0";
const UNSEEN = /^(?:script|style|template)$/;
const HOLDS_INLINES = /^(?:paragraph|heading|term|verse)$/;

export const readRawHtml: Pass =
  ({ report }) =>
  (tree) => {
    const holders: (Node & { children: Node[] })[] = [];
    walk(tree, (node) => {
      if (node.type === "listing" || node.type === "inlineCode") return "skip";
      if ("title" in node && Array.isArray(node.title) && node.title.some(isHtml))
        Object.assign(node, { title: readParts(node.title, true, report) ?? node.title });
      return "children" in node && node.children.some(isHtml) && holders.push(node);
    });
    // Innermost first, since reading an outer node may copy its children.
    for (const holder of holders.reverse()) {
      const children: Node[] = holder.children;
      const sections = children.findIndex(({ type }) => type === "section");
      const start = children.findIndex(isHtml);
      const end = children.slice(0, sections > start ? sections : undefined).findLastIndex(isHtml) + 1;
      const parts = children.slice(start, end) as Content[];
      const isRunningText = holder.type !== "footnote" && (isInline(holder) || HOLDS_INLINES.test(holder.type));
      const read = parts.some(({ type }) => type === "section") ? undefined : readParts(parts, isRunningText, report);
      if (read) Object.assign(holder, { children: [...children.slice(0, start), ...read, ...children.slice(end)] });
    }
  };

function isHtml(node: Node): node is Raw {
  return node.type === "raw" && node.format === "html" && node.id === undefined;
}

/** Parses the parts as one HTML fragment. Returns `undefined` if a non-HTML node would be lost. */
function readParts(parts: Content[], isRunningText: boolean, report: Reporter): Content[] | undefined {
  const state = new FragmentState(parts, report);
  const [body] = childrenNamed(parseHtml(state.file), "body");
  if (!body) return undefined;
  for (const element of descendantsOf(body)) if (UNSEEN.test(element.tagName)) state.omitted.add(element);
  const content = isRunningText ? asInlines(state.all(body)) : blocksOf(state.all(body));
  return state.unplaced.size === 0 && !textOf(content).includes(MARK) ? content : undefined;
}

class FragmentState extends State {
  readonly unplaced: Set<Content | undefined>;
  /** For each character of the HTML, the part that it comes from. */
  readonly #sources: Content[];

  constructor(
    private readonly parts: Content[],
    report: Reporter,
  ) {
    const pieces = parts.map(
      (part, index) => (index === 0 ? "<body>" : "") + (isHtml(part) ? part.value : MARK + index + MARK),
    );
    super(new SourceFile(parts[0]?.origin.file ?? "", pieces.join("")), report, handle);
    this.#sources = parts.flatMap((part, index) => Array<Content>(pieces[index]?.length ?? 0).fill(part));
    this.unplaced = new Set(parts.filter((part) => !isHtml(part)));
  }

  override one(node: DomNode): Content[] {
    if (!("value" in node)) return super.one(node);
    return node.value.split(MARK).flatMap((piece, position) => {
      if (position % 2 === 0) return piece ? text(piece, this.originOf(node)) : [];
      const part = this.parts[Number(piece)];
      this.unplaced.delete(part);
      return part ?? [];
    });
  }

  override originOf(node: DomNode): Origin {
    return this.#sources[node.sourceCodeLocation?.startOffset ?? 0]?.origin ?? super.originOf(node);
  }
}
