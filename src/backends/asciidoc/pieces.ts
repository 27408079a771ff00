/** The intermediate form of inline content, which keeps the author's text apart from the markup around it. */

/** What surrounds a piece of text. */
export interface Setting {
  /** Spans that are open around it, by their marks. */
  marks: readonly string[];
  /** How many macros' square brackets are around it. */
  brackets?: number;
  /** The text is inside a link, and links can't nest. */
  linked?: boolean;
  /** Hard line breaks are possible. */
  breaks?: boolean;
  /** White space and line ends are kept. */
  preformatted?: boolean;
  /** It's in a listing, where Asciidoctor makes no typographic replacements. */
  listing?: boolean;
}

interface TextPiece {
  kind: "text";
  value: string;
  setting: Setting;
}

export type Piece =
  | TextPiece
  /** Markup that is written unchanged. For an attribute reference, `meaning` is the attribute's value. */
  | { kind: "markup"; value: string; meaning?: string }
  /** The ends of a span. Each is doubled if the span doesn't stand between words. */
  | { kind: "open" | "close"; value: string };

export function markup(value: string): Piece {
  return { kind: "markup", value };
}

/** Merges runs of text and of one style, moves white space out of spans, and drops spans with nothing in them. */
export function tidied(pieces: readonly Piece[]): Piece[] {
  const tidy: Piece[] = [];
  for (const piece of pieces) append(tidy, piece);
  takeTrailingSpace(tidy);
  return tidy;
}

function append(tidy: Piece[], piece: Piece): void {
  if (piece.kind === "text") {
    appendText(tidy, piece);
    return;
  }
  const space = piece.kind === "close" ? takeTrailingSpace(tidy) : undefined;
  const last = tidy.at(-1);
  const opposite = { open: "close", close: "open", markup: undefined }[piece.kind];
  if (last && last.kind === opposite && last.value === piece.value) tidy.pop();
  else tidy.push(piece);
  if (space) appendText(tidy, space);
}

function appendText(tidy: Piece[], piece: TextPiece): void {
  const last = tidy.at(-1);
  const words = piece.value.replace(/^[ \n]+/, "");
  if (last?.kind === "open" && words !== piece.value) {
    tidy.pop();
    appendText(tidy, { ...piece, value: piece.value.slice(0, piece.value.length - words.length) });
    tidy.push(last);
  }
  const followsSpace = !piece.setting.preformatted && /[ \n]/.test(last?.value.at(-1) ?? " ");
  const value = last?.kind === "open" || followsSpace ? words : piece.value;
  if (value === "") return;
  if (last?.kind !== "text") tidy.push({ ...piece, value });
  // White space that was moved has the setting of the span that it left.
  else tidy[tidy.length - 1] = { ...(/[^ \n]/.test(last.value) ? last : piece), value: last.value + value };
}

/** Removes the white space at the end of some pieces, and returns it. */
export function takeTrailingSpace(pieces: Piece[]): TextPiece | undefined {
  const last = pieces.at(-1);
  const start = last?.value.search(/(?<![ \n])[ \n]+$/) ?? -1;
  if (last?.kind !== "text" || start < 0) return undefined;
  pieces.pop();
  if (start > 0) pieces.push({ ...last, value: last.value.slice(0, start) });
  return { ...last, value: last.value.slice(start) };
}
