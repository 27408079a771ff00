import { type Font, widthOf } from "./geometry.js";
import { literal, type Markup } from "./markup.js";

/** Lays out the text of one paragraph or listing, which arrives in pieces, node by node. */
export interface Flow {
  text(value: string, font: Font): Markup;
  /** Takes note of an image, a formula or a mark. */
  object(): void;
  lineBreak(): Markup;
}

/** A place where a line may end. A zero-width space would do, but would come along when a reader copies a name. */
const MAY_BREAK = "#box()";

/** Where a name or an address breaks with least harm. */
const SEAMS = /(?<=::|[_/<(,=&]|\.(?=\D))(?![_/:])/;

/** Prose: runs of white space read as one space, and a word that's wider than the line is broken. */
export class ProseFlow implements Flow {
  #afterSpace = true;
  /** The width of the word so far, which may have begun in an earlier node. */
  #word = 0;

  constructor(private readonly width: number) {}

  text(value: string, font: Font): Markup {
    const spaced = value.replace(/[ \t\n]+/g, " ");
    const text = this.#afterSpace && spaced.startsWith(" ") ? spaced.slice(1) : spaced;
    if (text) this.#afterSpace = text.endsWith(" ");
    return this.unbreakableRuns(text, font).map(literal).join(MAY_BREAK);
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

  /** Cuts text where a line may have to end although there's no space. */
  protected unbreakableRuns(text: string, font: Font): string[] {
    const runs: string[] = [];
    let run = "";
    for (const [index, word] of text.split(" ").entries()) {
      if (index > 0) [run, this.#word] = [`${run} `, 0];
      const continued = this.#word > 0;
      this.#word += widthOf(word, font);
      const parts = this.#word > this.width ? this.#partsOf(word, font) : undefined;
      if (!parts) run += word;
      for (const [place, part] of parts?.entries() ?? []) {
        if (place > 0 || continued) runs.push(run);
        run = place > 0 || continued ? part : run + part;
        this.#word = widthOf(part, font);
      }
    }
    runs.push(run);
    return runs;
  }

  #partsOf(word: string, font: Font): string[] {
    return word.split(SEAMS).flatMap((part) => this.#chop(part, font));
  }

  #chop(part: string, font: Font): string[] {
    const pieces: string[] = [];
    let [piece, used] = ["", 0];
    for (const [character] of part.matchAll(/.\p{M}*/gsu)) {
      const advance = widthOf(character, font);
      if (piece && used + advance > this.width) {
        pieces.push(piece);
        [piece, used] = ["", 0];
      }
      piece += character;
      used += advance;
    }
    return [...pieces, piece];
  }
}

/** Prose that keeps its line ends and indentation. */
export class VerseFlow extends ProseFlow {
  override text(value: string, font: Font): Markup {
    return this.unbreakableRuns(value.replaceAll("\t", "    "), font).map(literal).join(MAY_BREAK);
  }
}
