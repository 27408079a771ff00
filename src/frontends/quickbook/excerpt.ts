import type { SourceFile } from "../../source/file.js";

/** From offset `at` on, a text follows its file from offset `from`. */
interface Run {
  at: number;
  from: number;
}

/** Text cut or pieced together from one file, which knows where each of its characters came from. */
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

  /** The offsets between `start` and `end` at which the text stops following the file. */
  seams(start: number, end: number): number[] {
    const seams: number[] = [];
    for (let index = this.#runIndex(start) + 1; ; index++) {
      const seam = (this.runs[index]?.at ?? Infinity) - this.shift;
      if (seam >= end) return seams;
      seams.push(seam);
    }
  }

  /** The seams at which whole lines of the file are left out. */
  gaps(start: number, end: number): number[] {
    return this.seams(start, end).filter((seam) =>
      this.file.text.slice(this.fileOffset(seam - 1) + 1, this.fileOffset(seam)).includes("\n"),
    );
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

  /** Adds text that stands for the place `from` in the file. */
  insert(text: string, from: number): void {
    if (text === "") return;
    this.#runs.push({ at: this.#text.length, from });
    this.#text += text;
  }

  copy(excerpt: Excerpt, start = 0, end = excerpt.text.length): void {
    let from = start;
    for (const to of [...excerpt.seams(start, end), end]) {
      this.insert(excerpt.text.slice(from, to), excerpt.fileOffset(from));
      from = to;
    }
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

/** Drops leading blank lines and the indentation that all lines share. Where tabs and spaces clash, spaces win. */
export function unindent(excerpt: Excerpt): Excerpt {
  const first = excerpt.text.search(/[^ \t\n]/);
  if (first < 0) return excerpt.slice(0, 0);
  const body = excerpt.slice(excerpt.text.lastIndexOf("\n", first) + 1);
  const lines = body.text.split("\n").map((text) => ({ text, indentation: /^[ \t]*/.exec(text)?.[0] ?? "" }));
  const indentations = lines.filter((line) => line.text !== line.indentation).map((line) => line.indentation);
  const margin = indentations.reduce((least, next) => (next.length < least.length ? next : least));
  if (margin === "") return body;
  const clash = indentations.some((indentation) => !indentation.startsWith(margin));
  const width = clash ? indentations.reduce((least, next) => Math.min(least, widthOf(next)), Infinity) : 0;

  const result = new ExcerptBuilder(body.file);
  let start = 0;
  for (const { text, indentation } of lines) {
    const end = Math.min(start + text.length + 1, body.text.length);
    if (clash) result.insert(" ".repeat(Math.max(0, widthOf(indentation) - width)), body.fileOffset(start));
    result.copy(body, start + (clash ? indentation.length : Math.min(margin.length, text.length)), end);
    start = end;
  }
  return result.finish();
}
