import type { Origin } from "../../../source/origin.js";
import { shrunk } from "../../../util/arrays.js";
import { isSpace, type Scanner } from "../reading/scanner.js";
import { type Comment, element, type Piece } from "./pieces.js";

/** Collects the content of one container: its finished blocks, and the phrase that may become the next paragraph. */
export class Output {
  readonly blocks: Piece[] = [];
  phrase: Piece[] = [];

  constructor(
    /** Comments for bdoc that have been read but not yet placed. All of a document's outputs share them. */
    private readonly comments: Comment[],
    /** List items hold `simpara`s. */
    readonly inList = false,
    /** Anchors that will be placed before the next content. */
    readonly anchors: Piece[] = [],
  ) {}

  /** Adds source text. White space at its start goes before any waiting anchors. */
  text(input: Scanner, start: number, end: number): void {
    if (this.anchors.length === 0 && this.comments.length === 0) {
      this.#span(input, start, end);
      return;
    }
    const visible = firstVisible(input.text, start, end);
    this.#span(input, start, visible);
    if (visible < end) this.#placeWaiting(this.phrase);
    this.#span(input, visible, end);
  }

  inline(piece: Piece): void {
    this.#placeWaiting(this.phrase);
    this.phrase.push(piece);
  }

  block(piece: Piece): void {
    this.#placeWaiting(this.blocks);
    this.blocks.push(piece);
  }

  /** Places the waiting anchors in the phrase, or among the blocks. */
  placeAnchors(target: Piece[]): void {
    if (this.anchors.length > 0) append(target, this.anchors.splice(0));
  }

  /** Makes a paragraph of the phrase, unless it's blank. */
  endParagraph(): void {
    if (this.phrase.length > 0) this.#addParagraph(this.phrase);
    if (this.comments.length > 0) append(this.blocks, this.comments.splice(0));
  }

  #addParagraph(phrase: Piece[]): void {
    this.phrase = [];
    const start = phrase.findIndex(isContent);
    if (start < 0) return;
    for (const piece of phrase.slice(0, start)) if (piece.type === "comment") this.blocks.push(piece);
    const content = phrase.slice(start);
    this.placeAnchors(content);
    this.blocks.push(element(this.inList ? "simpara" : "para", originOf(content[0] as Piece), content));
  }

  /** Returns everything that was added: the blocks, or a bare phrase if there are none. */
  finish(): Piece[] {
    if (this.blocks.length > 0) this.endParagraph();
    const content = this.blocks.length > 0 ? this.blocks : this.phrase;
    this.placeAnchors(content);
    return shrunk(content);
  }

  #span(input: Scanner, start: number, end: number): void {
    if (start === end) return;
    const last = this.phrase.at(-1);
    if (last?.type === "span" && last.input === input && last.end === start) last.end = end;
    else this.phrase.push({ type: "span", input, start, end });
  }

  #placeWaiting(target: Piece[]): void {
    if (this.comments.length > 0) append(target, this.comments.splice(0));
    this.placeAnchors(target);
  }
}

/** `push(...pieces)`, for any number of them. */
export function append(target: Piece[], pieces: readonly Piece[]): void {
  for (const piece of pieces) target.push(piece);
}

function firstVisible(text: string, start: number, end: number): number {
  let offset = start;
  while (offset < end && isSpace(text.charCodeAt(offset))) offset++;
  return offset;
}

function isContent(piece: Piece): boolean {
  if (piece.type === "span") return firstVisible(piece.input.text, piece.start, piece.end) < piece.end;
  return piece.type === "literal" ? /[^ \t\n]/.test(piece.value) : piece.type !== "comment";
}

function originOf(piece: Piece): Origin {
  if (piece.type === "span") return piece.input.origin(firstVisible(piece.input.text, piece.start, piece.end));
  return "element" in piece ? piece.element.origin : piece.origin;
}
