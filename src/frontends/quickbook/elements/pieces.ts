/**
 * The parser's output. It cannot go straight to the element builder: paragraphs are known only after their text is
 * read, a macro's content is reused, and ids are final only at the end of the document.
 */
import type { Origin } from "../../../source/origin.js";
import type { SourceMode } from "../phrases/source-modes.js";
import type { Scanner } from "../reading/scanner.js";
import type { Id } from "./ids.js";

export type Piece = Span | Literal | Markup | Element | Boundary | Comment;

/** A range of the source text, unchanged. */
export interface Span {
  type: "span";
  input: Scanner;
  start: number;
  end: number;
}

export interface Literal {
  type: "literal";
  value: string;
  origin: Origin;
  /** The character reference that quickbook writes for this text. */
  reference?: string;
}

/** The author's own XML, which needn't be balanced. */
export interface Markup {
  type: "markup";
  value: string;
  origin: Origin;
}

export interface Element {
  type: "element";
  name: string;
  attributes: Record<string, string | Id>;
  children: Piece[];
  origin: Origin;
  language?: SourceMode;
  importedFrom?: string;
}

/** One end of a section or a document, which may start in one file and end in another. */
interface Boundary {
  type: "start" | "end";
  element: Element;
}

/** A comment meant for bdoc. */
export interface Comment {
  type: "comment";
  value: string;
  origin: Origin;
}

export function element(
  name: string,
  origin: Origin,
  children: Piece[] = [],
  attributes: Element["attributes"] = {},
): Element {
  return { type: "element", name, attributes, children, origin };
}

export function literal(value: string, origin: Origin): Literal {
  return { type: "literal", value, origin };
}

export function textOfSpan({ input, start, end }: Span): string {
  return input.text.slice(start, end);
}

/** The characters of some pieces, without their markup. */
export function textOfPieces(pieces: readonly Piece[]): string {
  const texts = pieces.map((piece) => {
    if (piece.type === "span") return textOfSpan(piece);
    if (piece.type === "element") return textOfPieces(piece.children);
    return piece.type === "literal" ? piece.value : "";
  });
  return texts.join("");
}
