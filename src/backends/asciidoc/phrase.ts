/** Puts text and inline markup together into lines, escaping the text only where it has to be. */
import { escaped, isScript } from "./escape.js";
import { EDGE, hazardsIn } from "./hazards.js";
import { type Piece, tidied } from "./pieces.js";

const BETWEEN_SENTENCES = /(?<=[a-z)]{2}[.?!]|^\.) (?=[A-Z])/g;
/** Matches a URL between spaces, which is a link even without the `[]` after it. */
const AUTOLINK = /(?<=^|\s)(https?:\/\/[^\s[\]]*[\w/])\[\](?=[.,]?(?:\s|$))/g;

/** Joins pieces into text. `styled`: marks such as `*` are interpreted. `sentences`: each one starts a line. */
export function compose(pieces: Piece[], { styled = true, sentences = false } = {}): string {
  const tidy = tidied(pieces);
  const padded = tidy.map(textForScan);
  const hazards = hazardsIn(padded.join(""), styled);
  let offset = 0;
  const written = tidy.map((piece, index) => {
    const start = offset;
    offset += padded[index]?.length ?? 0;
    if (piece.kind !== "text") return piece.value;
    const isWholeCode =
      tidy[index - 1]?.value === "`" && tidy[index + 1]?.value === "`" && piece.setting.marks.includes("`");
    const text = escaped(piece.value, piece.setting, (at) => hazards.has(start + at), isWholeCode);
    const isProse = sentences && piece.setting.marks.length === 0 && !piece.setting.brackets && !piece.setting.linked;
    return isProse ? text.replace(BETWEEN_SENTENCES, "\n") : text;
  });
  return joined(tidy, written).replace(AUTOLINK, "$1");
}

/** Returns a piece's text for `hazardsIn`. Spaces become `EDGE` in a sub- or superscript, and tabs in code. */
function textForScan(piece: Piece): string {
  if (piece.kind === "markup" && piece.meaning) return EDGE + piece.meaning + EDGE;
  if (piece.kind !== "text") return EDGE + piece.value + EDGE;
  if (isScript(piece.setting)) return piece.value.replace(/[ \n]/g, EDGE);
  return piece.setting.marks.includes("`") ? piece.value.replaceAll(" ", "\t") : piece.value;
}

/** Joins the written pieces, and adjusts the markup that depends on its neighbours. */
function joined(pieces: Piece[], written: string[]): string {
  const open: number[] = [];
  const isListing = pieces.some((piece) => piece.kind === "text" && piece.setting.listing);
  for (const [index, { kind, value }] of pieces.entries()) {
    const [before = "", own = ""] = [written[index - 1], written[index]];
    if (kind === "markup" && /^(?:https?|ftp|irc):/.test(own) && /[^\s(]$/.test(before)) written[index] = `link:${own}`;
    if (takesAttributes(pieces[index - 1], before, kind, own)) written[index - 1] += "{empty}";
    if (kind === "open") open.push(index);
    if (kind !== "close") continue;
    const start = open.pop() ?? 0;
    // In a listing, bdoc reads single asterisks around longer code as pointers, so they are doubled.
    const isLong = isListing && value === "*" && /[*\n;,=]/.test(written.slice(start + 1, index).join(""));
    if (!isLong && allowsSingleMark(value, written[start - 1]?.at(-1) ?? " ", written[index + 1]?.[0] ?? " ")) continue;
    written[start] = written[index] = value + value;
    // A quotation mark and a backtick together would open a curved quotation.
    if (value === "`" && /["']$/.test(written[start - 1] ?? "")) written[start] = "{empty}``";
    // Older releases of Asciidoctor see a literal between doubled backticks only if it's doubled too.
    if (value === "`" && start === index - 2 && /^\+[^+]+\+$/.test(before)) written[index - 1] = `+${before}+`;
  }
  return written.join("");
}

/** Whether `[...]` before a mark or a literal would be read as its attribute list. */
function takesAttributes(previous: Piece | undefined, before: string, kind: Piece["kind"], own: string): boolean {
  if (!/(?<!\])\]$/.test(before) || !/^(?:[*_`^~]|##|\+\+)/.test(own)) return false;
  const endsSpan = kind === "close" || own === "##";
  return !endsSpan || (previous?.kind !== "markup" && !/\[[^+[\]]*\]$/.test(before));
}

function allowsSingleMark(mark: string, before: string, after: string): boolean {
  if (mark === "^" || mark === "~") return true;
  if (mark === "`" && /["'`]/.test(before + after)) return false;
  return !/[\p{L}\p{N}\p{M}_;:}<>&]/u.test(before) && !/[\p{L}\p{N}\p{M}_]/u.test(after);
}
