const BEYOND_ASCII = /[^\0-\x7f]/;

/** Unicode's classes take milliseconds each to compile, and most texts have only ASCII. */
export class UnicodePattern {
  #narrow: RegExp | undefined;
  #whole: RegExp | undefined;

  /** Any class of punctuation in `source` must be meant only for characters beyond ASCII. */
  constructor(
    private readonly source: string,
    private readonly flags = "",
  ) {}

  /** An expression that's right for this text. */
  for(text: string): RegExp {
    if (BEYOND_ASCII.test(text)) {
      this.#whole ??= new RegExp(this.source, `${this.flags}u`);
      return this.#whole;
    }
    this.#narrow ??= new RegExp(narrowed(this.source), this.flags);
    return this.#narrow;
  }

  exec(text: string): RegExpExecArray | null {
    return this.for(text).exec(text);
  }
}

function narrowed(source: string): string {
  return source.replace(/\\p\{(\w+)\}/g, (_, name) => (name === "L" ? "A-Za-z" : name === "N" ? "0-9" : ""));
}
