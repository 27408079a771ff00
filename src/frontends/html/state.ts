import type { Content } from "../../ast/content.js";
import type { Anchor } from "../../ast/nodes.js";
import { instructionIn, text } from "../../ast/text.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";
import { ancestorsOf, anchorsOf, type DomNode, descendantsOf, type Element, isElement } from "./dom.js";

export type Handler = (element: Element, state: State) => Content[];

/** The state that handlers share while one page is read. */
export class State {
  /** The elements to omit. Their anchors are kept. */
  readonly omitted: Set<Element> = new Set();
  /** This page uses `blockquote` for indentation, not for quotations. */
  indentsWithQuotes = false;
  insideHeading = false;
  readonly #ids = new Set<string>();

  constructor(
    readonly file: SourceFile,
    readonly report: Reporter,
    private readonly handle: Handler,
  ) {}

  one(node: DomNode): Content[] {
    if ("value" in node) return [text(node.value, this.originOf(node))];
    if ("data" in node) return [instructionIn(node.data, this.originOf(node)) ?? []].flat();
    if (!isElement(node)) return [];
    if (this.omitted.has(node)) return this.anchorsWithin(node);
    const anchors = this.anchorsAt(node);
    const content = this.handle(node, this);
    return anchors.length > 0 ? [...anchors, ...content] : content;
  }

  all({ childNodes }: Element): Content[] {
    return childNodes.flatMap((child) => this.one(child));
  }

  /** The element's anchors, skipping ids already seen. An unclosed `<a name>` recurs in each later paragraph. */
  anchorsAt(element: Element): Anchor[] {
    if (element.attrs.length === 0) return [];
    return anchorsOf(element)
      .filter((id) => !this.#ids.has(id) && this.#ids.add(id))
      .map((id) => ({ type: "anchor", id, origin: this.originOf(element) }));
  }

  anchorsWithin(element: Element): Anchor[] {
    return [element, ...descendantsOf(element)].flatMap((each) => this.anchorsAt(each));
  }

  /** An implied element has no position, so it takes that of its nearest ancestor. */
  originOf(node: DomNode): Origin {
    const place =
      node.sourceCodeLocation ?? ancestorsOf(node).find((outer) => outer.sourceCodeLocation)?.sourceCodeLocation;
    return this.file.originAt(place?.startOffset ?? 0);
  }
}
