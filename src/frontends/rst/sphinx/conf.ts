/** Reads the settings in a `conf.py`, without running it. */
import { evaluate, split, statementsOf, sum, type Token, type Value } from "./python.js";

/** A call of a method, such as `app.add_css_file("a.css")`, anywhere in the file. */
interface MethodCall {
  /** Its first argument, if that's a known string. */
  argument: string | undefined;
  line: number;
}

export class Conf {
  /** The tags that `tags.add` adds unconditionally. */
  readonly tags: string[] = [];
  readonly #values = new Map<string, Value>();
  readonly #lines = new Map<string, number>();
  /** The names that are set unconditionally. */
  readonly #certain = new Set<string>();
  /** The names whose values can't be fully known without running the file. */
  readonly #incomplete = new Set<string>();
  readonly #statements: Token[][];

  /** `overrides` are the strings given with `-D`, as to `sphinx-build`. */
  constructor(source = "", overrides: Record<string, string> = {}) {
    let body: number | undefined;
    const statements = statementsOf(source);
    this.#statements = statements.map(({ tokens }) => tokens);
    for (const { indent, tokens } of statements) {
      if (body !== undefined && indent > body) continue;
      body = ["def", "class", "for", "while", "except"].includes(tokens[0]?.source ?? "") ? indent : undefined;
      for (const statement of split(tokens, ";")) this.#run(statement, indent > 0);
    }
    for (const [name, value] of Object.entries(overrides)) {
      this.#values.set(name, value);
      this.#incomplete.delete(name);
    }
  }

  value(name: string): Value | undefined {
    return this.#values.get(name);
  }

  isIncomplete(name: string): boolean {
    return this.#incomplete.has(name);
  }

  /** The names that the file sets and never reads. A name that is read may be a plain variable, not a setting. */
  unusedNames(): string[] {
    const used = new Set(
      this.#statements.flatMap((tokens) => {
        const isAssignment = /^(?:[+|]?=|[[:.])$/.test(tokens[1]?.source ?? "");
        return tokens.slice(Number(isAssignment)).flatMap(({ source }) => source.match(/\w+/g) ?? []);
      }),
    );
    return [...this.#lines.keys()].filter((name) => !used.has(name));
  }

  calls(method: string): MethodCall[] {
    return this.#statements.flatMap((tokens) => {
      const at = tokens.findIndex(({ source }, index) => source === method && tokens[index - 1]?.source === ".");
      const [first = []] = split(tokens.slice(at + 2, -1), ",");
      const argument = at < 0 ? undefined : evaluate(first, this.#values, () => {});
      return tokens[at]
        ? [{ argument: typeof argument === "string" ? argument : undefined, line: tokens[at].line }]
        : [];
    });
  }

  /** The line numbers of `from … import *` statements. */
  starImports(): number[] {
    return this.#statements.flatMap(([first, ...rest]) =>
      first?.source === "from" && rest.at(-1)?.source === "*" ? [first.line] : [],
    );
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

  /**
   * Evaluates a statement. A conditional one can only set a name with no unconditional value, or add to `extensions`.
   */
  #run(tokens: Token[], isConditional: boolean): void {
    const [first, second, third] = tokens.map(({ source }) => source);
    const sides = split(tokens, "=");
    let isIncomplete = false;
    const valueIn = (part: Token[] = []): Value | undefined => {
      isIncomplete ||= part.some(({ source }) => this.#incomplete.has(source));
      return evaluate(part, this.#values, () => (isIncomplete = true));
    };
    if (sides.length > 1 && second !== "[") {
      const value = valueIn(sides.at(-1));
      for (const [name, next] of sides.slice(0, -1)) {
        if (!name || (next && next.source !== ":") || (isConditional && this.#certain.has(name.source))) continue;
        if (!isConditional) this.#certain.add(name.source);
        this.#lines.set(name.source, name.line);
        this.#set(name.source, value);
        this.#incomplete[isIncomplete ? "add" : "delete"](name.source);
      }
      return;
    }
    if (first === undefined) return;
    const isSkipped = isConditional && first !== "extensions";
    const add = (more: Value | undefined): void => {
      if (isIncomplete || isSkipped) this.#incomplete.add(first);
      if (!isSkipped) this.#set(first, sum(this.#values.get(first), more));
    };
    const operand = (start: number, end?: number) => valueIn(tokens.slice(start, end));
    if (first === "tags" && third === "add" && !isConditional) this.tags.push(String(operand(3)));
    else if (second === "+=" || second === "|=") add(operand(2));
    else if (second === "." && (third === "extend" || third === "update")) add(operand(3));
    else if (second === "." && third === "append") add([operand(3) ?? null]);
    else if (second === "." && third === "insert") add([valueIn(split(tokens.slice(4, -1), ",")[1]) ?? null]);
    else if (second === "." && third === "remove" && !isSkipped)
      this.#set(
        first,
        this.strings(first).filter((item) => item !== operand(3)),
      );
    else if (second === "[" && sides.length > 1)
      add(new Map([[[operand(2, 3)].find((key) => typeof key === "string") ?? "", valueIn(sides.at(-1)) ?? null]]));
  }

  /** A value that starts with `@NAME@` is a CMake placeholder, so it counts as unset. */
  #set(name: string, value: Value | undefined): void {
    if (value === undefined || (typeof value === "string" && /^@\w+@/.test(value))) this.#values.delete(name);
    else this.#values.set(name, value);
  }
}
