/** Puts text and inline markup together into lines, escaping the text only where it has to be. */
import { clashesWith, EDGE, hazardsIn, type Setting } from "./hazards.js";

export type Piece =
  | { kind: "text"; value: string; setting: Setting }
  /** Written as it is. */
  | { kind: "markup"; value: string }
  /** The ends of a span. Each is doubled if the span doesn't stand between words. */
  | { kind: "open" | "close"; value: string };

/** What may stand in a literal, or else what may not. One that ended in `]` could close an attribute list. */
const LITERAL_PARTS = /((?:[^+\u00a0\]]|\]+(?=[^+\u00a0\]\\$]))+)|\]+|[+\u00a0]+/g;

export function markup(value: string): Piece {
  return { kind: "markup", value };
}

/** `styled`: Asciidoctor will look for `*` and its like. `sentences`: each starts a line, as is AsciiDoc's custom. */
export function compose(pieces: Piece[], { styled = true, sentences = false } = {}): string {
  const tidy = tidied(pieces);
  const padded = tidy.map(asJudged);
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
    return isProse ? text.replace(/(?<=[a-z)]{2}[.?!]|^\.) (?=[A-Z])/g, "\n") : text;
  });
  return joined(tidy, written).replace(/(?<=^|\s)(https?:\/\/[^\s[\]]*[\w/])\[\](?=[.,]?(?:\s|$))/g, "$1");
}

/** A space that will be written as an attribute is none, and one that a literal may hide is a tab. */
function asJudged(piece: Piece): string {
  if (piece.kind !== "text") return EDGE + piece.value + EDGE;
  if (isScript(piece.setting)) return piece.value.replace(/[ \n]/g, EDGE);
  return piece.setting.marks.includes("`") ? piece.value.replaceAll(" ", "\t") : piece.value;
}

/** Merges runs of text and of one style, moves white space out of spans, and drops spans with nothing in them. */
function tidied(pieces: Piece[]): Piece[] {
  const tidy: Piece[] = [];
  const add = (piece: Piece): void => {
    const last = tidy.at(-1);
    if (piece.kind === "text") addText(piece, last);
    else if (piece.kind === "close" && last?.kind === "text" && /[ \n]$/.test(last.value)) {
      const words = last.value.replace(/(?<![ \n])[ \n]+$/, "");
      tidy.pop();
      add({ ...last, value: words });
      add(piece);
      add({ ...last, value: last.value.slice(words.length) });
    } else if (
      piece.kind !== "markup" &&
      last?.value === piece.value &&
      isEndOfSpan(last) &&
      last.kind !== piece.kind
    ) {
      tidy.pop();
    } else tidy.push(piece);
  };
  const addText = (piece: Piece & { kind: "text" }, last: Piece | undefined): void => {
    const [space = ""] = /^[ \n]+/.exec(piece.value) ?? [];
    const isNeedless = !piece.setting.preformatted && /[ \n]$/.test(last?.value ?? " ");
    if (space && (isNeedless || last?.kind === "open")) {
      if (last?.kind === "open") {
        tidy.pop();
        add({ ...piece, value: space });
        tidy.push(last);
      }
      add({ ...piece, value: piece.value.slice(space.length) });
    } else if (last?.kind === "text" && piece.value) {
      const { setting } = /[^ \n]/.test(last.value) ? last : piece;
      tidy[tidy.length - 1] = { kind: "text", value: last.value + piece.value, setting };
    } else if (piece.value) tidy.push(piece);
  };
  for (const piece of pieces) add(piece);
  const last = tidy.at(-1);
  if (last?.kind === "text") last.value = last.value.replace(/(?<![ \n])[ \n]+$/, "");
  return tidy;
}

function isEndOfSpan({ kind }: Piece): boolean {
  return kind === "open" || kind === "close";
}

/** A word with a hazard in it becomes a literal, `++word++`; or all of a code span does, `+some code+`. */
function escaped(text: string, setting: Setting, isHazard: (offset: number) => boolean, isWholeCode: boolean): string {
  const plain = (characters: string) => characters.replaceAll("]", `${"\\".repeat(setting.brackets ?? 0)}]`);
  let found = false;
  const result = text.replace(/[^ \n]+/g, (word: string, start: number) => {
    let isLiteral = clashesWith(word, setting);
    for (let index = 0; index < word.length && !isLiteral; index++) isLiteral = isHazard(start + index);
    found ||= isLiteral;
    if (isLiteral)
      return word.replace(LITERAL_PARTS, (part: string, body: string | undefined, at: number) =>
        body ? `${word[at - 1] === "]" ? "{empty}" : ""}++${body}++` : named(plain(part), true),
      );
    const endsLine = word.endsWith("+") && (isScript(setting) || text[start + word.length] !== " ");
    return named(plain(word), endsLine || /(?<![\p{L}\p{N}_])\+.|\+\+/u.test(word));
  });
  if (found && isWholeCode && !/[+\u00a0\n]|\$\$|pass:|(?:::|;;) |^[^[]*\]$/.test(text)) return `+${text}+`;
  return isScript(setting) ? result.replace(/[ \n]/g, "{sp}") : result;
}

/** A subscript or superscript can hold no white space. */
function isScript({ marks }: Setting): boolean {
  return marks.includes("^") || marks.includes("~");
}

/** Plus signs can't be in a literal, and a no-break space can't be seen, so they go by their attributes. */
function named(word: string, withPlus: boolean): string {
  const visible = word.replaceAll("\u00a0", "{nbsp}");
  if (!withPlus) return visible;
  return visible
    .replace(/(?<![\w\\])C\+\+/g, "{cpp}")
    .replaceAll("++", "{pp}")
    .replaceAll("+", "{plus}");
}

function joined(pieces: Piece[], written: string[]): string {
  const open: number[] = [];
  for (const [index, { kind, value }] of pieces.entries()) {
    const before = written[index - 1] ?? "";
    const own = written[index] ?? "";
    // Brackets just before a mark or a literal would be taken for its attributes, unless they lie inside its span.
    const isEnclosed =
      (kind === "close" || own === "##") && (pieces[index - 1]?.kind === "markup" || /\[[^+[\]]*\]\+?$/.test(before));
    if (/(?<!\])\]$/.test(before) && /^(?:[*_`^~]|##|\+\+)/.test(own) && !isEnclosed) written[index - 1] += "{empty}";
    if (kind === "markup" && /^(?:https?|ftp|irc):/.test(own) && /[^\s(]$/.test(before)) written[index] = `link:${own}`;
    if (kind === "open") open.push(index);
    if (kind !== "close") continue;
    const start = open.pop() ?? 0;
    if (standsAlone(value, written[start - 1]?.at(-1) ?? " ", written[index + 1]?.[0] ?? " ")) continue;
    written[start] = written[index] = value + value;
  }
  return written.join("");
}

function standsAlone(mark: string, before: string, after: string): boolean {
  if (mark === "^" || mark === "~") return true;
  if (mark === "`" && /["'`]/.test(before + after)) return false;
  return !/[\p{L}\p{N}\p{M}_;:}<>&]/u.test(before) && !/[\p{L}\p{N}\p{M}_]/u.test(after);
}

/** What would make a line a list item, a title, a delimiter, a comment, an attribute entry or list, or a block macro. */
const BLOCK_START =
  /^(?:(?:\*+|=+|#+|-|•|\d+\.|[a-zA-Z]\.|[IVXivx]+\)|<(?:\d+|\.)>|>|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):) |\.|\/\/|:!?[\p{L}\p{N}_][^:]*:(?: |$)|\[.*\]$|[\w-]+::.*\]$|```|[|,:!]={3}|([-=~^*_'<])\1+$|[-=~^]$)/u;

/** Keeps the lines of a paragraph from starting other blocks. */
export function guardLines(paragraph: string): string {
  return paragraph.replace(/^.+$/gm, (line) => (BLOCK_START.test(line) ? `{empty}${line}` : line));
}
