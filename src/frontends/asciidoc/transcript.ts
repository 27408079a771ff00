import type { Instruction } from "../../ast/nodes.js";
import { instructionIn } from "../../ast/text.js";
import { type Origin, startOf } from "../../source/origin.js";

interface Line {
  text: string;
  origin: Origin;
  /** The line is part of a block's text, so it is not a comment even if it looks like one. */
  isContent: boolean;
}

/** How far past Asciidoctor's estimate a block's text is looked for. */
const LONGEST_DRIFT = 200;
const LONGEST_BLOCK_HEAD = 10;
const DELIMITER = /^(?:([-.+_=*~])\1{3,}|--|```.*)$/;
const COMMENT_FENCE = /^\/{4,}$/;

/**
 * The lines that the parser read, after includes and conditionals, each with its position in the author's files.
 * Asciidoctor's line numbers index these lines. In lists and tables its numbers are too low, because it drops comments
 * and blank lines, so text is searched for from that number on.
 */
export class Transcript {
  readonly #lines: Line[] = [];
  /** The line of the block that was last located. Blocks are located in order. */
  #reached = 1;
  /** The first line that hasn't been searched for instructions. */
  #unsearched = 1;

  constructor(private readonly file: string) {}

  get length(): number {
    return this.#lines.length;
  }

  add(text: string, origin: Origin): void {
    this.#lines.push({ text, origin, isContent: false });
  }

  truncate(length: number): void {
    this.#lines.length = length;
  }

  originOf(line: number): Origin {
    return (this.#lines[line - 1] ?? this.#lines.at(-1))?.origin ?? startOf(this.file);
  }

  /** Where the block that was last located starts. */
  get here(): Origin {
    return this.originOf(this.#reached);
  }

  /** Moves on to a block that starts at or after line `estimate`, and returns the place of each line of its text. */
  locate(estimate: number | undefined, texts: readonly string[] = []): Origin[] {
    this.#reached = Math.max(this.#reached, estimate ?? 1);
    if (texts[0] === undefined) return [];
    this.#reached = this.#find(texts[0]);
    let number = this.#reached - 1;
    return texts.map((text) => {
      number += 1;
      while (this.#wasDropped(number, text)) number += 1;
      const line = this.#lines[number - 1];
      if (!line) return this.originOf(number);
      line.isContent = true;
      const indentation = line.text.indexOf(text);
      return indentation > 0 ? { ...line.origin, column: indentation + 1 } : line.origin;
    });
  }

  /** The place of the attribute list that holds `name`, on or above the block that was last located. */
  attributeListWith(name: string): Origin | undefined {
    const above = this.#lines.slice(Math.max(this.#reached - LONGEST_BLOCK_HEAD, 0), this.#reached);
    return above.findLast(({ text, isContent }) => !isContent && text.endsWith("]") && text.includes(name))?.origin;
  }

  /** Returns the instructions in the comments before line `end` that haven't been returned yet. */
  takeInstructions(end = this.#reached): Instruction[] {
    const instructions: Instruction[] = [];
    while (this.#unsearched < end) {
      const origin = this.originOf(this.#unsearched);
      const instruction = instructionIn(this.#takeComment(), origin);
      if (instruction) instructions.push(instruction);
    }
    return instructions;
  }

  #find(text: string): number {
    const wanted = text.trim();
    // Tabs may have been expanded, and a cell's `\|` unescaped.
    const start = wanted.split(/\s\s|\t|\|/, 1)[0] ?? "";
    for (let number = this.#reached; number <= this.#reached + LONGEST_DRIFT; number++) {
      const line = this.#lines[number - 1]?.text ?? "";
      if (!line.includes(start) || this.#wasDropped(number, text)) continue;
      if (line === wanted || !DELIMITER.test(line)) return number;
    }
    return this.#reached;
  }

  #wasDropped(number: number, wanted: string): boolean {
    return (this.#lines[number - 1]?.text.startsWith("//") ?? false) && !wanted.trimStart().startsWith("//");
  }

  /** Consumes one comment and returns its text, or skips one other line. A run of `//` lines is one comment. */
  #takeComment(): string {
    const first = this.#commentLine(this.#unsearched++);
    if (first === undefined) return "";
    if (COMMENT_FENCE.test(first)) {
      const start = this.#unsearched - 1;
      while (this.#unsearched <= this.length && this.#lines[this.#unsearched - 1]?.text !== first) this.#unsearched++;
      return this.#textBetween(start, this.#unsearched++ - 1).join("\n");
    }
    const start = this.#unsearched - 2;
    while (/^\/\/(?!\/|\s*bdoc:)/.test(this.#commentLine(this.#unsearched) ?? "")) this.#unsearched++;
    return this.#textBetween(start, this.#unsearched - 1)
      .map((text) => text.replace(/^\/\/ ?/, ""))
      .join("\n");
  }

  #commentLine(number: number): string | undefined {
    const line = this.#lines[number - 1];
    return line && !line.isContent && line.text.startsWith("//") ? line.text : undefined;
  }

  #textBetween(start: number, end: number): string[] {
    return this.#lines.slice(start, end).map(({ text }) => text);
  }
}
