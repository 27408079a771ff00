/** Puts the sources' comments back, each before the first block that follows it in its file. */

import type { Origin } from "../../source/origin.js";
import type { SourceComment } from "../../source/record.js";
import { addTo } from "../../util/groups.js";
import { placeKey, type Step, stepsTo } from "./steps.js";
import { delimited, marginOf } from "./syntax.js";

const OPENING_LINES = 3;

export class Comments {
  /** The comments not yet written, in reverse order, keyed by the step that contains them. */
  readonly #waiting = new Map<string, SourceComment[]>();
  readonly #written = new Set<string>();

  /** A comment before one of the `definitions` is written with that definition, unless it opens its file. */
  constructor(
    private readonly all: readonly SourceComment[],
    private readonly definitions: readonly Origin[],
  ) {
    const seen = new Set<string>();
    for (const comment of all) {
      const key = keyOf(stepsTo(comment.origin));
      const place = `${key} ${placeKey(comment.origin)}`;
      if (!seen.has(place)) addTo(this.#waiting, key, comment);
      seen.add(place);
    }
    for (const comments of this.#waiting.values()) comments.sort((a, b) => order(b.origin, a.origin));
  }

  /** Takes a step's comments before `at`, or all that remain. `repeats` includes written ones, as a partial needs. */
  take({ key }: Step, at: Origin | undefined, repeats: boolean): string[] {
    const waiting = this.#waiting.get(key) ?? [];
    const taken: SourceComment[] = [];
    for (let next = waiting.at(-1); next && !(at && order(next.origin, at) >= 0); next = waiting.at(-1)) {
      if (!this.#leadsToDefinition(next, at) && (this.#claim(next) || repeats)) taken.push(next);
      waiting.pop();
    }
    return commentBlocks(taken);
  }

  /** Takes the comments that were never written, grouped by file. */
  takeRest(): Map<string, SourceComment[]> {
    const rest = new Map<string, SourceComment[]>();
    for (const comment of this.all) if (this.#claim(comment)) addTo(rest, comment.origin.file, comment);
    return rest;
  }

  #leadsToDefinition({ origin }: SourceComment, block: Origin | undefined): boolean {
    const isNext = ({ file, line }: Origin) =>
      file === origin.file && line >= origin.line && line < (block?.line ?? Infinity);
    return origin.line > OPENING_LINES && !origin.via?.use && this.definitions.some(isNext);
  }

  #claim({ origin }: SourceComment): boolean {
    const key = placeKey(origin);
    return !this.#written.has(key) && Boolean(this.#written.add(key));
  }
}

/** Returns the key of the step that holds a comment. A template's argument belongs to the caller's text. */
function keyOf(steps: Step[]): string {
  const { kind, use, key = "" } = steps.at(-1) ?? {};
  if (kind !== "argument") return key;
  const call = steps.findLastIndex((step) => step.kind !== "argument" && step.use?.definition === use?.definition);
  return keyOf(steps.slice(0, call));
}

function order(a: Origin, b: Origin): number {
  return a.line - b.line || a.column - b.column;
}

/** Comments on lines that follow one another stay together. */
export function commentBlocks(comments: SourceComment[]): string[] {
  const blocks: string[] = [];
  for (const [index, { value, origin }] of comments.entries()) {
    const lines = linesOf(value);
    const text = lines.length > 1 ? delimited("////", lines.join("\n")) : `// ${lines[0]}`;
    const follows = comments[index - 1]?.origin.line === origin.line - 1;
    blocks.push(follows ? `${blocks.pop()}\n${text}` : text);
  }
  return blocks;
}

/** Splits a comment into unindented lines. The first line follows the opening mark, so it doesn't set the margin. */
function linesOf(value: string): string[] {
  const [first = "", ...rest] = value.split("\n").map((line) => line.trimEnd());
  const margin = marginOf(rest);
  return [first.trim(), ...rest.map((line) => line.slice(margin))].join("\n").replace(/^\n+/, "").trimEnd().split("\n");
}
