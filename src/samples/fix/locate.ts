/**
 * Guesses where an edit to a listing's code belongs in the source file, from the text around it. This knows no format,
 * so each guess must be verified by parsing the document again.
 */
import type { Sample } from "../../plugin/runner.js";
import type { SourceFile } from "../../source/file.js";

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** Source text, perhaps with markup decoded, and each character's span in the file. */
interface View {
  text: string;
  starts: number[];
  ends: number[];
}

/** A line's recorded location can be slightly wrong, as after a callout or a tag that spans several lines. */
const LINES_AROUND = 6;
const LONGEST_CONTEXT = 200;
const MOST_PLACES = 3;
const MARKUP = /<!\[CDATA\[|\]\]>|<\/?[A-Za-z][^<>]*>|&(?:#\d{1,6}|#x[\da-fA-F]{1,5}|[a-z]+);|./gs;
const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: "\u00a0" };
const ESCAPES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };
const MARKUP_FILE = /\.(?:xml|x?html?|docbook|dbk)$/i;

/** Shrinks an edit to the text that it really changes, so that markup in the unchanged part is kept. */
export function narrowed(code: string, { start, end, text }: TextEdit): TextEdit {
  const old = code.slice(start, end);
  const head = sharedLength(old, text);
  const tail = sharedLength(reversed(old.slice(head)), reversed(text.slice(head)));
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** The index of the code's line that an offset is in. */
export function lineIndexAt(code: string, offset: number): number {
  return code.slice(0, offset).split("\n").length - 1;
}

/** Edits of the source that may have the effect of `edit` on the code, the likeliest first. */
export function sourceEditsFor(
  { code, lines }: Pick<Sample, "code" | "lines">,
  edit: TextEdit,
  source: SourceFile,
): TextEdit[] {
  const index = lineIndexAt(code, edit.start);
  const line = lines[index]?.line ?? 1;
  const lastLine = line + lineIndexAt(code, edit.end) - index;
  const from = startOfLine(source.text, line - LINES_AROUND);
  const text = source.text.slice(from, startOfLine(source.text, lastLine + LINES_AROUND));
  const isMarkup = MARKUP_FILE.test(source.path);
  const views = [viewOf(text, from, /./gs), viewOf(text, from, MARKUP)];
  const places = (isMarkup ? views.reverse() : views)
    .flatMap((view) => placesIn(view, code, edit))
    .map((place) => ({ ...place, distance: Math.abs(source.originAt(place.start).line - line) }))
    .sort((a, b) => b.score - a.score || a.distance - b.distance);
  const distinct = new Map(places.map((place) => [`${place.start} ${place.end}`, place]));
  const escaped = edit.text.replace(/[<>&]/g, (character) => ESCAPES[character] as string);
  return [...distinct.values()].slice(0, MOST_PLACES).flatMap(({ start, end }) => {
    const margins = [marginOf(source.line(source.originAt(start).line) ?? "", code.split("\n")[index] ?? ""), ""];
    const spellings = (isMarkup ? [escaped, edit.text] : [edit.text, escaped]).flatMap((spelling) =>
      margins.map((margin) => spelling.replace(/\n(?!\n)/g, () => `\n${margin}`)),
    );
    return [...new Set(spellings)].map((spelling) => ({ start, end, text: spelling }));
  });
}

function viewOf(source: string, offset: number, unit: RegExp): View {
  const view: View = { text: "", starts: [], ends: [] };
  for (const { 0: written, index } of source.matchAll(unit)) {
    const meant = meaningOf(written);
    view.text += meant;
    for (let count = 0; count < meant.length; count++) {
      view.starts.push(offset + index);
      view.ends.push(offset + index + written.length);
    }
  }
  return view;
}

function meaningOf(unit: string): string {
  if (unit.length === 1) return unit;
  if (unit.startsWith("&#")) return String.fromCodePoint(Number(unit.slice(2, -1).replace("x", "0x")));
  return unit.startsWith("&") ? (ENTITIES[unit.slice(1, -1)] ?? "\ufffd") : "";
}

/** Each place that has the text to be replaced, scored by how much of the code around it is there too. */
function placesIn({ text, starts, ends }: View, code: string, edit: TextEdit) {
  const old = code.slice(edit.start, edit.end);
  const before = (whole: string, at: number) => reversed(whole.slice(Math.max(0, at - LONGEST_CONTEXT), at));
  const after = (whole: string, at: number) => whole.slice(at, at + LONGEST_CONTEXT);
  const [left, right] = [before(code, edit.start), after(code, edit.end)];
  const places: { start: number; end: number; score: number }[] = [];
  for (let at = 0; at <= text.length; at++) {
    if (!text.startsWith(old, at)) continue;
    // An insertion has to touch one of its neighbours.
    if (old === "" && text[at - 1] !== left[0] && text[at] !== right[0]) continue;
    const score = likeness(before(text, at), left) + likeness(after(text, at + old.length), right);
    if (old === "") {
      // Between two characters there may be tags. Which side of them is right depends on the tags.
      const sides = left === "" || left[0] === "\n" ? [starts[at], ends[at - 1]] : [ends[at - 1], starts[at]];
      for (const start of sides) if (start !== undefined) places.push({ start, end: start, score });
    } else if (starts.slice(at + 1, at + old.length).every((start, index) => start <= (ends[at + index] ?? 0)))
      places.push({ start: starts[at] as number, end: ends[at + old.length - 1] as number, score });
  }
  return places;
}

/** Formats change a listing's indentation, so spacing only decides between places that are otherwise equal. */
function likeness(text: string, context: string): number {
  const bare = (each: string) => each.replace(/\s+/g, "");
  return sharedLength(bare(text), bare(context)) + sharedLength(text, context) / (2 * LONGEST_CONTEXT + 1);
}

/** What a format puts before each line of a listing: an indent, or the marks of a quotation. */
function marginOf(sourceLine: string, codeLine: string): string {
  const indent = /^\s*/.exec(codeLine)?.[0] ?? "";
  const margin = /^[\s>]*/.exec(sourceLine)?.[0] ?? "";
  return margin.endsWith(indent) ? margin.slice(0, margin.length - indent.length) : margin;
}

function startOfLine(text: string, line: number): number {
  let offset = 0;
  for (let current = 1; current < line && offset < text.length; current++)
    offset = text.indexOf("\n", offset) + 1 || text.length;
  return offset;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function reversed(text: string): string {
  return text.split("").reverse().join("");
}

/** The edits mustn't overlap. Insertions at one place keep their order. */
export function applied(text: string, edits: TextEdit[]): string {
  let [result, position] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
