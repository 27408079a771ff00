import { enforceLimit } from "../../../source/limits.js";
import type { Origin } from "../../../source/origin.js";
import type { Output } from "../elements/output.js";
import { type Element, element } from "../elements/pieces.js";
import type { ModeChoice } from "../phrases/source-modes.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";

/** How an item's first line starts. */
interface Marker {
  mark: string;
  indent: number;
  textIndent: number;
}

interface OpenList extends Marker {
  list: Element;
  /** Where the list itself is written. */
  outer: Output;
  outerMode?: ModeChoice;
}

/** The stack of open `*` and `#` lists. While a list is open, `state.output` writes to its last item. */
export class ListStack {
  readonly #open: OpenList[] = [];
  /** The indent of the last item, which may differ from its list's. */
  #indent = 0;

  constructor(private readonly state: State) {}

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  /** Where the text of the innermost list starts. What's indented further is code. */
  get textIndent(): number {
    return this.#open.at(-1)?.textIndent ?? 0;
  }

  startItem(marker: Marker, origin: Origin): void {
    const { state } = this;
    if (!this.isOpen || marker.indent > this.#indent) this.#openList(marker, origin);
    else {
      while (this.#open.length > 1 && marker.indent < (this.#open.at(-1)?.indent ?? 0)) this.#closeList();
      this.#endItem();
    }
    this.#indent = marker.indent;
    const current = this.#open.at(-1);
    if (marker.mark !== current?.mark) state.syntaxError(origin, 'one list can\'t mix "*" and "#" items');
    state.output = state.newOutput(true);
    current?.list.children.push(element("listitem", origin, state.output.blocks));
  }

  /** Closes the lists that do not contain an unmarked block at `indent`. Returns whether it is indented as code. */
  closeListsFor(indent: number, input: Scanner): boolean {
    if (input.version < 6) this.closeAll();
    const isIndented = indent > this.textIndent;
    if (!isIndented) {
      while (indent < (this.#open.at(-1)?.indent ?? 0)) this.#closeList();
      // A block aligned with a list's markers belongs to the enclosing item, if that item's text starts there.
      if (indent === this.#open.at(-1)?.indent && indent <= (this.#open.at(-2)?.textIndent ?? 0)) this.#closeList();
      this.#indent = this.#open.at(-1)?.indent ?? 0;
    }
    if (!this.isOpen) return isIndented;
    const advice = "a list item can't hold a second block before QuickBook 1.7";
    if (input.version < 7) this.state.syntaxError(input.origin(), advice);
    this.state.output.endParagraph();
    return isIndented;
  }

  closeAll(): void {
    while (this.isOpen) this.#closeList();
  }

  #openList(marker: Marker, origin: Origin): void {
    enforceLimit("nesting", ++this.state.nesting, origin);
    const outer = this.state.output;
    const list = element(marker.mark === "#" ? "orderedlist" : "itemizedlist", origin);
    if (outer.inList) outer.inline(list);
    else outer.block(list);
    this.#open.push({ ...marker, list, outer, outerMode: this.state.modes.enter() });
  }

  #endItem(): void {
    const { output } = this.state;
    output.placeAnchors(output.phrase);
    output.endParagraph();
  }

  #closeList(): void {
    this.#endItem();
    const closed = this.#open.pop();
    if (!closed) return;
    this.state.nesting--;
    this.state.output = closed.outer;
    this.state.modes.local = closed.outerMode;
  }
}
