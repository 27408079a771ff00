/** Reads the plain assignments in a `conf.py`, without running it. */

type Value = string | boolean | null | Value[] | Map<string, Value>;

interface Token {
  source: string;
  /** It opens a line and isn't indented, so no condition governs it. */
  opensStatement: boolean;
  opensLine: boolean;
  line: number;
}

const STRING = /^([a-z]{0,2})("""|'''|"|')(.*)\2$/is;
const TOKEN = /#.*|[a-zA-Z]{0,2}(?:("""|''')[\s\S]*?(?:\1|$)|(["']).*?(?:(?<!\\)\2|(?=\n)|$))|[\w.]+|[^\s\\]/g;
const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", "\n": "", "\\": "\\", "'": "'", '"': '"' };
const DEEPEST = 20;

export class Conf {
  readonly #values = new Map<string, Value>([
    ["True", true],
    ["False", false],
    ["None", null],
  ]);
  readonly #lines = new Map<string, number>();
  readonly #tokens: Token[];
  #next = 0;

  /** `overrides` are the strings given with `-D`, as to `sphinx-build`. */
  constructor(source = "", overrides: Record<string, string> = {}) {
    this.#tokens = tokensOf(source);
    while (this.#next < this.#tokens.length) this.#readAssignment();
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

  /** The line on which a name is assigned. */
  lineOf(name: string): number {
    return this.#lines.get(name) ?? 1;
  }

  #readAssignment(): void {
    const name = this.#tokens[this.#next++];
    if (!name?.opensStatement || !this.#accept("=")) return;
    this.#lines.set(name.source, name.line);
    const value = this.#readValue(0);
    // More on the line means that the value is worked out.
    if (value !== undefined && (this.#tokens[this.#next]?.opensLine ?? true)) this.#values.set(name.source, value);
    else this.#values.delete(name.source);
  }

  #accept(source: string): boolean {
    const found = this.#tokens[this.#next]?.source === source;
    if (found) this.#next++;
    return found;
  }

  #readValue(depth: number): Value | undefined {
    const source = this.#tokens[this.#next++]?.source ?? "";
    if (Object.hasOwn(CLOSERS, source)) return depth < DEEPEST ? this.#readCollection(source, depth + 1) : undefined;
    let value = stringOf(source);
    if (value === undefined) return this.#values.get(source);
    // Strings side by side are one.
    for (; depth > 0 && STRING.test(this.#tokens[this.#next]?.source ?? ""); this.#next++) {
      value += stringOf(this.#tokens[this.#next]?.source ?? "") ?? "";
    }
    return value;
  }

  #readCollection(opener: string, depth: number): Value | undefined {
    const items: Value[] = [];
    const pairs = new Map<string, Value>();
    let hasComma = false;
    while (!this.#accept(CLOSERS[opener] ?? "")) {
      const item = this.#readValue(depth);
      const value = opener === "{" && this.#accept(":") ? this.#readValue(depth) : item;
      if (item === undefined || value === undefined) return undefined;
      items.push(value);
      if (typeof item === "string") pairs.set(item, value);
      hasComma = this.#accept(",") || hasComma;
    }
    if (opener === "{") return pairs;
    return opener === "(" && items.length === 1 && !hasComma ? items[0] : items;
  }
}

function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  let line = 1;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    const gap = source.slice(end, index);
    const opensStatement = index === 0 || gap.endsWith("\n");
    line += gap.split("\n").length - 1;
    if (!token.startsWith("#")) tokens.push({ source: token, opensStatement, opensLine: gap.includes("\n"), line });
    line += token.split("\n").length - 1;
    end = index + token.length;
  }
  return tokens;
}

function stringOf(source: string): string | undefined {
  const [, prefix = "", , content] = STRING.exec(source) ?? [];
  if (content === undefined || /f/i.test(prefix)) return undefined;
  return /r/i.test(prefix) ? content : content.replace(/\\(.)/gs, (written, letter) => ESCAPES[letter] ?? written);
}
