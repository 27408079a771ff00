import type { Encoding } from "./decode.js";
import type { Origin, Trail } from "./origin.js";

/** A decoded file. Its text has no byte-order mark, and every line ends in `\n` alone. */
export class SourceFile {
  #lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly encoding: Encoding = "utf-8",
  ) {}

  originAt(offset: number, via?: Trail): Origin {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.path, line: low + 1, column: offset - (starts[low] ?? 0) + 1, via };
  }

  /** The text of a line, counted from 1, without its line end. */
  line(number: number): string | undefined {
    const starts = this.#starts();
    const start = starts[number - 1];
    return start === undefined ? undefined : this.text.slice(start, (starts[number] ?? this.text.length + 1) - 1);
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let end = this.text.indexOf("\n"); end >= 0; end = this.text.indexOf("\n", end + 1)) starts.push(end + 1);
    this.#lineStarts = starts;
    return starts;
  }
}
