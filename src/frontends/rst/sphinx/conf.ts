/** Reads the settings in a `conf.py`, without running it. */
import { evaluate, split, statementsOf, sum, type Token, type Value } from "./python.js";

export class Conf {
  readonly #values = new Map<string, Value>();
  readonly #lines = new Map<string, number>();
  /** The names that are set whatever the conditions are. */
  readonly #certain = new Set<string>();

  /** `overrides` are the strings given with `-D`, as to `sphinx-build`. */
  constructor(source = "", overrides: Record<string, string> = {}) {
    let body: number | undefined;
    for (const { indent, tokens } of statementsOf(source)) {
      if (body !== undefined && indent > body) continue;
      body = ["def", "class", "for", "while", "except"].includes(tokens[0]?.source ?? "") ? indent : undefined;
      for (const statement of split(tokens, ";")) this.#run(statement, indent > 0);
    }
    for (const [name, value] of Object.entries(overrides)) this.#values.set(name, value);
  }

  string(name: string): string | undefined {
    const value = this.#values.get(name);
    return typeof value === "string" ? value : undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.#values.get(name);
    if (value === "0" || value === "1") return value === "1";
    return typeof value === "boolean" ? value : undefined;
  }

  /** A list's strings, a dictionary's keys, or one string. */
  strings(name: string): string[] {
    const value = this.#values.get(name);
    return (value instanceof Map ? [...value.keys()] : [value].flat()).filter((item) => typeof item === "string");
  }

  entries(name: string): [string, Value][] {
    const value = this.#values.get(name);
    return value instanceof Map ? [...value] : [];
  }

  /** The entries of a dictionary whose values are strings. */
  table(name: string): Record<string, string> {
    return Object.fromEntries(
      this.entries(name).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    );
  }

  /** The line on which a name is assigned. */
  lineOf(name: string): number {
    return this.#lines.get(name) ?? 1;
  }

  /** Under a condition, a statement only sets what's otherwise unset, and adds nothing but extensions. */
  #run(tokens: Token[], isConditional: boolean): void {
    const [first, second, third] = tokens.map(({ source }) => source);
    const sides = split(tokens, "=");
    const value = evaluate(sides.at(-1) ?? [], this.#values);
    if (sides.length > 1 && second !== "[") {
      for (const [name, next] of sides.slice(0, -1)) {
        if (!name || (next && next.source !== ":") || (isConditional && this.#certain.has(name.source))) continue;
        if (!isConditional) this.#certain.add(name.source);
        this.#lines.set(name.source, name.line);
        this.#set(name.source, value);
      }
      return;
    }
    if (first === undefined || (isConditional && first !== "extensions")) return;
    const add = (more: Value | undefined): void => this.#set(first, sum(this.#values.get(first), more));
    const operand = (start: number, end?: number) => evaluate(tokens.slice(start, end), this.#values);
    if (second === "+=" || second === "|=") add(operand(2));
    else if (second === "." && (third === "extend" || third === "update")) add(operand(3));
    else if (second === "." && third === "append") add([operand(3) ?? null]);
    else if (second === "." && third === "insert")
      add([evaluate(split(tokens.slice(4, -1), ",")[1] ?? [], this.#values) ?? null]);
    else if (second === "." && third === "remove")
      this.#set(
        first,
        this.strings(first).filter((item) => item !== operand(3)),
      );
    else if (second === "[" && sides.length > 1)
      add(new Map([[[operand(2, 3)].find((key) => typeof key === "string") ?? "", value ?? null]]));
  }

  /** A template's `@NAME@` is for CMake to fill in. */
  #set(name: string, value: Value | undefined): void {
    if (value === undefined || (typeof value === "string" && /^@\w+@/.test(value))) this.#values.delete(name);
    else this.#values.set(name, value);
  }
}
