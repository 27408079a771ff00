import type { SourceFile } from "../../../source/file.js";

/** Maps the text from offset `at` to the file from offset `from`. */
interface Run {
  at: number;
  from: number;
}

/** Text cut or assembled from one file, with a map from each character to its offset in the file. */
export class Excerpt {
  constructor(
    readonly file: SourceFile,
    readonly text = file.text,
    private readonly runs: readonly Run[] = [{ at: 0, from: 0 }],
    /** Where `text` starts in the text that `runs` describe. */
    private readonly shift = 0,
  ) {}

  slice(start: number, end = this.text.length): Excerpt {
    return new Excerpt(this.file, this.text.slice(start, end), this.runs, this.shift + start);
  }

  fileOffset(offset: number): number {
    const run = this.runs[this.#runIndex(offset)];
    return run ? run.from + offset + this.shift - run.at : 0;
  }

  /** Calls `visit` for each range between `start` and `end` that is contiguous in the file. */
  forEachRun(start: number, end: number, visit: (start: number, end: number, fileOffset: number) => void): void {
    const { runs, shift } = this;
    for (let index = this.#runIndex(start), from = start; from < end; index++) {
      const { at = 0, from: fileOffset = 0 } = runs[index] ?? {};
      const to = Math.min(end, (runs[index + 1]?.at ?? Infinity) - shift);
      visit(from, to, fileOffset + from + shift - at);
      from = to;
    }
  }

  /** The offsets between `start` and `end` at which whole lines of the file are left out. */
  gaps(start: number, end: number): number[] {
    const gaps: number[] = [];
    if (this.runs.length === 1) return gaps;
    let reached = Infinity;
    this.forEachRun(start, end, (from, to, fileOffset) => {
      if (this.file.text.slice(reached, fileOffset).includes("\n")) gaps.push(from);
      reached = fileOffset + to - from;
    });
    return gaps;
  }

  #runIndex(offset: number): number {
    let low = 0;
    let high = this.runs.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.runs[middle]?.at ?? 0) <= offset + this.shift) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export class ExcerptBuilder {
  #text = "";
  readonly #runs: Run[] = [];

  constructor(private readonly file: SourceFile) {}

  get length(): number {
    return this.#text.length;
  }

  /** Appends text that maps to the offset `from` in the file. */
  insert(text: string, from: number): void {
    if (text === "") return;
    this.#runs.push({ at: this.#text.length, from });
    this.#text += text;
  }

  copy(excerpt: Excerpt, start = 0, end = excerpt.text.length): void {
    excerpt.forEachRun(start, end, (from, to, fileOffset) => this.insert(excerpt.text.slice(from, to), fileOffset));
  }

  finish(): Excerpt {
    return new Excerpt(this.file, this.#text, this.#runs);
  }
}

const TAB_STOP = 4;

export function widthOf(indentation: string): number {
  let width = 0;
  for (const character of indentation) width += character === "\t" ? TAB_STOP - (width % TAB_STOP) : 1;
  return width;
}

/** Drops leading blank lines and the common indentation. Inconsistent tabs and spaces are converted to spaces. */
export function unindent(excerpt: Excerpt): Excerpt {
  const first = excerpt.text.search(/[^ \t\n]/);
  if (first < 0) return excerpt.slice(0, 0);
  const body = excerpt.slice(excerpt.text.lastIndexOf("\n", first) + 1);
  const indentations = body.text.match(/^[ \t]*(?=[^ \t\n])/gm) ?? [];
  let margin = indentations[0] ?? "";
  for (const indentation of indentations) if (indentation.length < margin.length) margin = indentation;
  if (margin === "") return body;
  const clash = indentations.some((indentation) => !indentation.startsWith(margin));
  const width = clash ? Math.min(...new Set(indentations.map(widthOf))) : 0;

  const { text } = body;
  const result = new ExcerptBuilder(body.file);
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf("\n", start) + 1 || text.length;
    const limit = clash ? end : start + margin.length;
    let kept = start;
    while (kept < limit && (text[kept] === " " || text[kept] === "\t")) kept++;
    if (clash) result.insert(" ".repeat(Math.max(0, widthOf(text.slice(start, kept)) - width)), body.fileOffset(start));
    result.copy(body, kept, end);
  }
  return result.finish();
}
