/** Reads from a header what Doxygen loses: attributes, the constraints of templates, a conditional `explicit`. */
import { afterTemplateHeads } from "../../cpp/statements.js";
import { afterAngles, afterGroup, joinTokens, opensGroup, type Token, withoutComments } from "../../cpp/tokens.js";
import type { Origin } from "../../source/origin.js";
import type { SourceReader } from "../../source/reader.js";

export interface Lead {
  /** Each as written: `[[nodiscard("why")]]`, `alignas(16)`. */
  attributes: string[];
  /** The requires-clause after its template header, without the keyword. */
  constraint?: string;
}

/** A header that matches none of these is not tokenised. Most don't. */
const NEEDS_READING = /\[\[|\balignas\b|>\s*requires\b|\bexplicit ?\(/;
/** Doxygen's line for a declaration may be that of its template header or its type. */
const LINES_TO_NAME = 3;
const BOUNDARY = /^[;{}]$/;
const ACCESS = /^(public|protected|private|signals|slots)$/;

export class WrittenHeaders {
  readonly #headers = new Map<string, Header | undefined>();

  constructor(private readonly files: SourceReader) {}

  /** The attributes and constraint before `name` in a declaration. A function's name must be followed by `(` or `<`. */
  leadOf(name: string, { file, line }: Origin, isFunction: boolean): Lead {
    return this.#headerAt(file)?.leadOf(/\w+/.exec(name)?.[0], line, isFunction) ?? { attributes: [] };
  }

  /** A function's declaration from its `name` to its body or semicolon, and the line on which that ends. */
  restOf(name: string, { file, line }: Origin): { code: string; lastLine: number } | undefined {
    return this.#headerAt(file)?.restOf(name, line);
  }

  #headerAt(file: string): Header | undefined {
    if (!this.#headers.has(file)) {
      const code = this.files.peek(file)?.text ?? "";
      this.#headers.set(file, NEEDS_READING.test(code) ? new Header(code) : undefined);
    }
    return this.#headers.get(file);
  }
}

class Header {
  readonly #tokens: Token[];
  /** For each line, from 0, the index of the first token on or after it. */
  readonly #starts: number[] = [];

  constructor(code: string) {
    this.#tokens = withoutComments(code);
    for (const [index, { line }] of this.#tokens.entries())
      while (this.#starts.length <= line) this.#starts.push(index);
  }

  leadOf(word: string | undefined, line: number, isFunction: boolean): Lead | undefined {
    const name = this.#find(word, line, isFunction);
    return name === undefined ? undefined : this.#read(this.#tokens.slice(this.#startBefore(name), name));
  }

  restOf(word: string, line: number): { code: string; lastLine: number } | undefined {
    const tokens = this.#tokens;
    const name = this.#find(word, line, true);
    if (name === undefined) return undefined;
    let end = name;
    while (!/^[;{:]$/.test(tokens[end]?.text ?? ";")) end = opensGroup(tokens[end]) ? afterGroup(tokens, end) : end + 1;
    return { code: joinTokens(tokens.slice(name, end)), lastLine: (tokens[end - 1]?.line ?? 0) + 1 };
  }

  #find(word: string | undefined, line: number, isFunction: boolean): number | undefined {
    const tokens = this.#tokens;
    const end = this.#starts[line + LINES_TO_NAME] ?? tokens.length;
    for (let index = this.#starts[line - 1] ?? end; index < end; index++) {
      const fits = !isFunction || word === "operator" || /^[(<]$/.test(tokens[index + 1]?.text ?? "");
      if (tokens[index]?.text === word && fits) return index;
    }
    return undefined;
  }

  #startBefore(name: number): number {
    let start = name;
    while (start > 0 && !this.#endsStatement(start - 1)) start--;
    return start;
  }

  #endsStatement(index: number): boolean {
    const { kind, text } = this.#tokens[index] as Token;
    return (
      kind === "directive" || BOUNDARY.test(text) || (text === ":" && ACCESS.test(this.#tokens[index - 1]?.text ?? ""))
    );
  }

  #read(tokens: Token[]): Lead {
    const lead: Lead = { attributes: [] };
    const written = (from: number, to: number): string => joinTokens(tokens.slice(from, to));
    let index = afterTemplateHeads(tokens);
    if (index > 0 && tokens[index]?.text === "requires" && index + 1 < tokens.length) {
      const end = afterConstraint(tokens, index + 1);
      lead.constraint = written(index + 1, end);
      index = end;
    }
    while (index < tokens.length) {
      const [token, following] = [tokens[index], tokens[index + 1]];
      const open = token?.text === "alignas" ? index + 1 : index;
      const end = opensGroup(tokens[open]) ? afterGroup(tokens, open) : index + 1;
      if (open > index || (token?.text === "[" && following?.text === "[")) lead.attributes.push(written(index, end));
      index = end;
    }
    return lead;
  }
}

/** The index after a requires-clause, which joins names and parenthesised expressions with `&&` and `||`. */
function afterConstraint(tokens: Token[], start: number): number {
  let index = start;
  for (;;) {
    if (tokens[index]?.text === "::") index++;
    if (tokens[index]?.text === "template") index++;
    index = opensGroup(tokens[index]) ? afterGroup(tokens, index) : index + 1;
    if (tokens[index]?.text === "<") index = afterAngles(tokens, index) ?? index;
    if (!/^(&&|\|\||::)$/.test(tokens[index]?.text ?? "")) return Math.min(index, tokens.length);
    index++;
  }
}
