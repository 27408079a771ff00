/** Jam's variables and their expansion: `$(name)`, `$(name[2])`, `$(name:B)`. */
import path from "node:path";
import type { Reporter } from "../../source/diagnostics.js";
import { type ExpansionBudget, enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import type { Word } from "./tokens.js";

/** `name[2]`, `name[2-]` or `name[2-4]`. */
const SUBSCRIPT = /^([^[]*)\[(-?\d+)(-)?(\d+)?\]$/;

export class Variables {
  readonly #scopes = [new Map<string, Word[]>()];

  constructor(
    private readonly report: Reporter,
    private readonly budget: ExpansionBudget,
  ) {}

  get(name: string): Word[] | undefined {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  set(name: string, value: Word[], local = false): void {
    const scope = local ? this.#scopes.at(-1) : this.#scopes.findLast((scope) => scope.has(name));
    (scope ?? this.#scopes[0])?.set(name, value);
  }

  scoped<Result>(run: () => Result): Result {
    this.#scopes.push(new Map());
    const result = run();
    this.#scopes.pop();
    return result;
  }

  /** Expands a word to every combination of its variables' elements. With `quietly`, unset variables get no note. */
  expand({ text, origin }: Word, quietly: boolean, depth = 0): Word[] {
    enforceLimit("nesting", depth, origin);
    let words: Word[] = [{ text: "", origin }];
    let done = 0;
    for (let reference = nextReference(text, 0); reference; reference = nextReference(text, done)) {
      const before = text.slice(done, reference.start);
      const inner = this.expand(
        { text: text.slice(reference.start + 2, reference.end - 1), origin },
        quietly,
        depth + 1,
      );
      const values = inner.flatMap((name) => this.#lookUp(name, quietly));
      // A word that is only a variable keeps the place where its value was written.
      const isWhole = reference.start === 0 && reference.end === text.length;
      words = words.flatMap((word) =>
        values.map((value) => this.#word(word.text + before + value.text, isWhole ? value.origin : origin)),
      );
      done = reference.end;
    }
    return words.map((word) => this.#word(word.text + text.slice(done), word.origin));
  }

  #word(text: string, origin: Origin): Word {
    this.budget.spend(text.length, origin);
    return { text, origin };
  }

  #lookUp({ text, origin }: Word, quietly: boolean): Word[] {
    const [subscripted = "", ...modifiers] = text.split(":");
    const [, name = subscripted, first, dash, last] = SUBSCRIPT.exec(subscripted) ?? [];
    const known = this.get(name);
    if (!known && !quietly && !modifiers.some((modifier) => modifier.startsWith("E")))
      this.report.note(origin, "jamfile", `$(${name}) isn't set in this file, so the word that uses it is left out`);
    let words = known ?? [];
    this.budget.spend(words.length, origin);
    if (first !== undefined) {
      const start = Number(first) < 0 ? Math.max(0, words.length + Number(first)) : Number(first) - 1;
      words = words.slice(start, dash ? Number(last ?? words.length) : start + 1);
    }
    return modifiers.reduce((value, modifier) => this.#modified(value, modifier, origin), words);
  }

  #modified(words: Word[], modifier: string, origin: Origin): Word[] {
    const [, letters = "", replacement] = /^([^=]*)(?:=(.*))?$/s.exec(modifier) ?? [];
    if (letters === "E") return words.length > 0 ? words : [{ text: replacement ?? "", origin }];
    if (letters === "J") {
      this.budget.spend(words.length * (replacement?.length ?? 0), origin);
      return words.length > 0 ? [{ text: words.map(({ text }) => text).join(replacement ?? ""), origin }] : [];
    }
    if (/^(?:[DBS]+|[ULTWRG])$/.test(letters))
      return words.map((word) => this.#word(edited(word.text, letters, replacement), word.origin));
    this.report.note(
      origin,
      "jamfile",
      `bdoc doesn't know the modifier :${letters}, so the word that uses it is left out`,
    );
    return [];
  }
}

function nextReference(text: string, from: number): { start: number; end: number } | undefined {
  const start = text.indexOf("$(", from);
  for (let end = start + 2, depth = 1; start >= 0 && end < text.length; end++) {
    if (text[end] === "(") depth++;
    else if (text[end] === ")" && --depth === 0) return { start, end: end + 1 };
  }
  return undefined;
}

/** `D`, `B` and `S` select a path's folder, base name and suffix, or replace one. `R` roots it; `G` is for `<grist>`. */
function edited(text: string, letters: string, replacement: string | undefined): string {
  if (letters === "U") return text.toUpperCase();
  if (letters === "L") return text.toLowerCase();
  if (letters === "T" || letters === "W") return text.replaceAll("\\", "/");
  if (letters === "R") return replacement && !path.isAbsolute(text) ? path.posix.join(replacement, text) : text;
  if (letters === "G") {
    const grist = /^<[^>]*>/.exec(text)?.[0] ?? "";
    return replacement === undefined ? grist : (replacement && `<${replacement}>`) + text.slice(grist.length);
  }
  const { dir, name, ext } = path.posix.parse(text);
  const part = (letter: string, own: string) =>
    replacement === undefined ? (letters.includes(letter) ? own : "") : letters.endsWith(letter) ? replacement : own;
  return [part("D", dir), part("B", name) + part("S", ext)].filter((piece) => piece !== "").join("/");
}
