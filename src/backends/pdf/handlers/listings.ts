import type { Callout, CalloutList, CalloutMark, Listing } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/text.js";
import { hasMarkedLines, markedLines } from "../../listing-lines.js";
import type { Flow } from "../fitting/flow.js";
import { largest, METRICS, MONO_ADVANCE } from "../fitting/geometry.js";
import { blocks, inlines, narrowed, type State } from "../state.js";
import { array, call, content, literal, type Markup, points, string } from "../typst/markup.js";
import { caption } from "./blocks.js";

const TAB_STOP = 4;
/** A listing shrinks this far before its lines wrap. */
const SMALLEST_SCALE = 0.85;
/** The width of the mark on a continued line, in characters. */
const SIGN_COLUMNS = 2;
const MARK_COLUMNS = 2;
/** In lines. */
const LONGEST_UNBROKEN = 8;
const FEWEST_COLUMNS = 4;

/** Code, its long lines wrapped under their own indentation. */
class ListingFlow implements Flow {
  /** Maps each offset in the listing's text at which a line wraps to the indentation of the continuation. */
  readonly #wraps = new Map<number, number>();
  #offset = 0;
  #column = 0;

  constructor(lines: readonly string[], columns: number) {
    let start = 0;
    for (const line of lines) {
      const indent = Math.min(line.search(/\S|$/), Math.floor(columns / 3));
      for (const wrap of wrapsIn(line.trimEnd(), columns, indent + SIGN_COLUMNS)) this.#wraps.set(start + wrap, indent);
      start += line.length + 1;
    }
  }

  text(value: string): Markup {
    const text = expandTabs(value, this.#column);
    const lastEnd = text.lastIndexOf("\n");
    this.#column = lastEnd < 0 ? this.#column + text.length : text.length - lastEnd - 1;
    let markup = "";
    let start = 0;
    for (let index = 0; this.#wraps.size > 0 && index < text.length; index++) {
      const indent = this.#wraps.get(this.#offset + index);
      if (indent === undefined) continue;
      markup += `${literal(`${text.slice(start, index)}\n${" ".repeat(indent)}`)}#continued`;
      start = index;
    }
    this.#offset += text.length;
    return markup + literal(text.slice(start));
  }

  object(): void {}

  lineBreak(): Markup {
    return this.text("\n");
  }
}

/** `column` is where the text starts on its first line. */
function expandTabs(text: string, column = 0): string {
  if (!text.includes("\t")) return text;
  let current = column;
  return text.replace(/[^\t\n]+|./gs, (piece) => {
    const expanded = piece === "\t" ? " ".repeat(TAB_STOP - (current % TAB_STOP)) : piece;
    current = piece === "\n" ? 0 : current + expanded.length;
    return expanded;
  });
}

/** Where to cut a line: after a space, else after punctuation, else anywhere. Later rows lose `hang` columns. */
function wrapsIn(line: string, columns: number, hang: number): number[] {
  const wraps: number[] = [];
  for (let start = 0, room = columns; line.length - start > room; room = Math.max(columns - hang, 2)) {
    const row = line.slice(start, start + room);
    const cuts = [/^.*\S.* /s, /^.*(?:::|[,(<_/])/s].map((pattern) => pattern.exec(row)?.[0].length ?? 0);
    start += cuts.find((cut) => cut > room / 2) ?? (/[\ud800-\udbff]$/.test(row) ? room - 1 : room);
    wraps.push(start);
  }
  return wraps;
}

export function linesOf(node: Listing): string[] {
  return expandTabs(textOf(node.children)).split("\n");
}

export function listing(node: Listing, state: State): Markup {
  const lines = linesOf(node);
  const forMarks = node.children.some(({ type }) => type === "calloutMark") ? MARK_COLUMNS : 0;
  const forNumbers = node.firstLineNumber === undefined ? 0 : String(node.firstLineNumber + lines.length).length + 2;
  const reserved = forMarks + forNumbers;
  const room = state.width - 2 * METRICS.padding;
  const usual = state.font.size * METRICS.codeScale;
  const fitting = room / MONO_ADVANCE / (largest(lines.map((line) => line.trimEnd().length)) + reserved);
  const size = Math.floor(10 * Math.max(Math.min(usual, fitting), usual * SMALLEST_SCALE)) / 10;
  const columns = Math.max(Math.floor(room / MONO_ADVANCE / size) - reserved, FEWEST_COLUMNS);
  const inside = { ...state, width: room, font: { ...state.font, mono: true }, flow: new ListingFlow(lines, columns) };
  const code = call("listing", [content(codeOf(node, inside))], {
    size: points(size),
    breakable: lines.length > LONGEST_UNBROKEN || lines.some((line) => line.length > columns),
    sticky: node.kind === "signature" || undefined,
    output: node.kind === "output" || undefined,
  });
  return caption(node, state) + code;
}

function codeOf(node: Listing, state: State): Markup {
  const highlighted = state.book.highlight(node);
  if (!hasMarkedLines(node)) return inlines(highlighted, state);
  const rows = markedLines(node, highlighted).map(({ children, number, emphasized }) => {
    const code = content(inlines(children, state));
    // Each line is a row of its own, so the flow only has to count the line's end.
    state.flow.lineBreak();
    return array([String(number ?? "none"), String(emphasized), code]);
  });
  return call("marked-lines", rows);
}

export function calloutMark(node: CalloutMark, state: State): Markup {
  state.flow.object();
  return call("callout-mark", [string(node.label)], { to: state.book.anchors.labelOf(node.target) });
}

export function calloutList(node: CalloutList, state: State): Markup {
  return caption(node, state) + blocks(node.children, state);
}

export function callout(node: Callout, state: State): Markup {
  const body = blocks(node.children, narrowed(state, METRICS.indent));
  return call("callout", [string(node.label), content(body)], { to: state.book.anchors.labelOf(node.mark) });
}
