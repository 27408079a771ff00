/** A partial CMake interpreter. It evaluates simple assignments and `foreach` loops, and ignores conditions. */
import type { SourceFile } from "../source/file.js";
import { ExpansionBudget, enforceLimit } from "../source/limits.js";
import type { Origin } from "../source/origin.js";

export interface Command {
  name: string;
  words: string[];
  origin: Origin;
}

/** Matches a bracket comment, a line comment, a quoted argument, a parenthesis, or an unquoted word. */
const TOKEN = /#\[(=*)\[.*?(?:\]\1\]|$)|#[^\n]*|"(?:\\.|[^"\\])*"?|[()]|(?:\\.|[^\s"#()\\])+/gs;
const REFERENCE = /\$\{([\w.-]+)\}/g;
const ESCAPE = /\\(.)/gs;

export function commandsIn(file: SourceFile): Command[] {
  const commands: Command[] = [];
  let start = { name: "", index: 0 };
  let depth = 0;
  for (const { 0: token, index } of file.text.matchAll(TOKEN)) {
    if (token.startsWith("#")) continue;
    if (token === ")") depth = Math.max(0, depth - 1);
    else if (token === "(") {
      if (depth++ === 0) commands.push({ name: start.name, words: [], origin: file.originAt(start.index) });
    } else if (depth === 0) start = { name: token.toLowerCase(), index };
    else commands.at(-1)?.words.push(token);
  }
  return commands;
}

export class Script {
  readonly variables = new Map<string, string[]>();
  readonly #budget = new ExpansionBudget();
  #folder: string;

  /** `onCommand` is called for each command that runs, with the known variables in its arguments expanded. */
  constructor(
    root: string,
    private readonly onCommand?: (command: Command, folder: string) => void,
  ) {
    this.#folder = root;
    for (const name of ["CMAKE_SOURCE_DIR", "PROJECT_SOURCE_DIR"]) this.variables.set(name, [root]);
  }

  enter(folder: string): void {
    this.#folder = folder;
    for (const name of ["CMAKE_CURRENT_SOURCE_DIR", "CMAKE_CURRENT_LIST_DIR"]) this.variables.set(name, [folder]);
  }

  run(commands: readonly Command[], depth: number): void {
    for (let index = 0; index < commands.length; index++) {
      const { name, words, origin } = commands[index] as Command;
      enforceLimit("nesting", depth, origin);
      const [first = "", ...rest] = words.flatMap((word) => this.#expand(word, origin));
      if (name === "foreach") {
        const body = loopBody(commands.slice(index + 1));
        for (const value of this.#loopValues(rest)) {
          this.variables.set(first, [value]);
          this.run(body, depth + 1);
        }
        index += body.length;
      } else {
        this.#assign(name, first, rest);
        this.onCommand?.({ name, words: [first, ...rest], origin }, this.#folder);
      }
    }
  }

  #assign(command: string, first: string, rest: string[]): void {
    const { variables } = this;
    const [target = "", ...added] = rest;
    const before = variables.get(target) ?? [];
    if (command === "set") variables.set(first, rest.includes("CACHE") ? rest.slice(0, rest.indexOf("CACHE")) : rest);
    else if (command === "list" && first === "APPEND") variables.set(target, [...before, ...added]);
    else if (command === "string" && first === "APPEND") variables.set(target, [[...before, ...added].join("")]);
    else if (command === "project") {
      const after = (keyword: string): string[] => rest.filter((_, index) => rest[index - 1] === keyword);
      for (const name of ["PROJECT_NAME", "CMAKE_PROJECT_NAME"]) variables.set(name, [first]);
      for (const prefix of ["PROJECT", "CMAKE_PROJECT", first]) {
        variables.set(`${prefix}_SOURCE_DIR`, [this.#folder]);
        for (const keyword of ["VERSION", "DESCRIPTION"]) variables.set(`${prefix}_${keyword}`, after(keyword));
      }
    }
  }

  #loopValues(words: string[]): string[] {
    if (words[0] !== "IN") return words;
    return words[1] === "LISTS" ? words.slice(2).flatMap((name) => this.variables.get(name) ?? []) : words.slice(2);
  }

  /** Expands the variables in an argument. A reference to an unknown variable is left unchanged. */
  #expand(word: string, origin: Origin): string[] {
    const list = word.startsWith("${") && word.endsWith("}") ? this.variables.get(word.slice(2, -1)) : undefined;
    const bare = word.startsWith('"')
      ? word.slice(1, -1).replace(ESCAPE, (_, sign) => (sign === "n" ? " " : sign))
      : word;
    const charged = (values: string[]): string[] => {
      this.#budget.spend(values.join(" ").length, origin);
      return values;
    };
    if (list) return charged(list);
    return charged([
      bare.replace(REFERENCE, (written, name) => charged(this.variables.get(name) ?? [written]).join(" ")),
    ]);
  }
}

function loopBody(rest: readonly Command[]): readonly Command[] {
  let open = 1;
  const end = rest.findIndex(({ name }) => {
    open += Number(name === "foreach") - Number(name === "endforeach");
    return open === 0;
  });
  return end < 0 ? rest : rest.slice(0, end);
}
