import { literal, type Markup, wrap } from "../typst/markup.js";
import { type Font, widthOf } from "./geometry.js";

/** Lays out the text of one paragraph or listing, which arrives in pieces, node by node. */
export interface Flow {
  text(value: string, font: Font): Markup;
  /** Records an inline object: an image, a formula or a mark. */
  object(): void;
  lineBreak(): Markup;
}

/** A break opportunity. Unlike a zero-width space, it isn't included when a reader copies a name. */
const MAY_BREAK = "#box()";

/** The best places to break a name or a URL. */
const BREAK_POINTS = /(?<=::|[_/<(,=&]|\.(?=\D))(?![_/:])/;

/** Prose: runs of white space read as one space, and a word that's wider than the line is broken. */
export class ProseFlow implements Flow {
  #afterSpace = true;
  /** The width of the word so far, which may have begun in an earlier node. */
  #word = 0;

  constructor(private readonly width: number) {}

  text(value: string, font: Font): Markup {
    const spaced = value.replace(/[ \t\n]{2,}|[\t\n]/g, " ");
    const text = this.#afterSpace && spaced.startsWith(" ") ? spaced.slice(1) : spaced;
    if (text) this.#afterSpace = text.endsWith(" ");
    return this.words(text, font);
  }

  object(): void {
    this.#afterSpace = false;
    this.#word = 0;
  }

  lineBreak(): Markup {
    this.#afterSpace = true;
    this.#word = 0;
    return "#linebreak()";
  }

  /** Writes text unchanged, except for the words that Typst would break wrongly or not at all. */
  protected words(text: string, font: Font): Markup {
    let markup = "";
    let written = 0;
    let start = 0;
    for (const word of text.split(" ")) {
      if (start > 0) this.#word = 0;
      const special = this.#special(word, font);
      if (special !== undefined) {
        markup += literal(text.slice(written, start)) + special;
        written = start + word.length;
      }
      start += word.length + 1;
    }
    return markup + literal(text.slice(written));
  }

  #special(word: string, font: Font): Markup | undefined {
    const before = this.#word;
    this.#word += widthOf(word, font);
    if (word && this.#word > this.width) {
      const parts = word.split(BREAK_POINTS).map((part) => chop(part, font, this.width));
      this.#word = widthOf(parts.at(-1)?.at(-1) ?? "", font);
      return (before > 0 ? MAY_BREAK : "") + parts.map((lines) => literal(lines.join("\n"))).join(MAY_BREAK);
    }
    // Unicode's rules would end a line inside `C++` or `--clean`.
    const fragile = word.includes("++") || (font.mono && word.includes("-"));
    return fragile ? wrap("box", literal(word)) : undefined;
  }
}

/** Prose that keeps its line ends and indentation. */
export class VerseFlow extends ProseFlow {
  override text(value: string, font: Font): Markup {
    const [first = "", ...others] = value.replaceAll("\t", "    ").split("\n");
    return this.words(first, font) + others.map((line) => this.lineBreak() + this.words(line, font)).join("");
  }
}

/** Cuts a word into pieces that each fill a line. */
function chop(word: string, font: Font, width: number): string[] {
  const pieces: string[] = [];
  let [piece, used] = ["", 0];
  for (const [character] of word.matchAll(/.\p{M}*/gsu)) {
    const advance = widthOf(character, font);
    if (piece && used + advance > width) {
      pieces.push(piece);
      [piece, used] = ["", 0];
    }
    piece += character;
    used += advance;
  }
  return [...pieces, piece];
}
