/** Lists what a header declares at namespace scope. It skips bodies without tokenizing, as it may read megabytes. */
import { type Declaration, declarationIn } from "./declarations.js";
import { afterTemplateHeads, MACRO_NAME } from "./statements.js";
import { afterGroup, type Token, withoutComments } from "./tokens.js";

export interface Outlined {
  name: string;
  /** Such as `boost::mpl`; empty at global scope. Inline and unnamed namespaces don't count. */
  scope: string;
  /** `using` is a using-declaration, whose entity may be of any kind. */
  kind: Declaration["kind"] | "macro" | "using";
  /** For a class: this is only a forward declaration. */
  isForward?: boolean;
}

export interface Outline {
  names: Outlined[];
  includes: string[];
  /** `using namespace target` in `scope`. */
  directives: { scope: string; target: string }[];
}

const LANDMARK = new RegExp(
  [
    "[{};]",
    String.raw`//.*|/\*[^]*?\*/`,
    String.raw`#(?<=^[ \t]*#)(?:\\\r?\n|.)*`,
    String.raw`R"(\w*)\([^]*?\)\1"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'`,
  ].join("|"),
  "gm",
);
const DIRECTIVE = /^#\s*(\w+)\s*(?:[<"]([^>"]+)|(\w+))?/;
const OPENS_NAMESPACE = /(\binline\s+)?\bnamespace\b\s*([\w:]*)(?:\s*__attribute__\s*\(.*\))?\s*$|\bextern\s*$/;
const ATTRIBUTE = /^__(?:attribute__|declspec|extension__)$/;

export function outlineOf(text: string): Outline {
  return readAll(text).outline;
}

/** Returns the text of each declaration at namespace scope, including specializations, without function bodies. */
export function statementsOf(text: string): { scope: string; name: string; text: string }[] {
  return readAll(text).spans.map(({ scope, name, start, end }) => ({ scope, name, text: text.slice(start, end) }));
}

function readAll(text: string): OutlineReader {
  const reader = new OutlineReader();
  let position = 0;
  for (const { 0: landmark, index } of text.matchAll(LANDMARK)) {
    reader.read(text, position, index, landmark);
    position = index + landmark.length;
  }
  return reader;
}

class OutlineReader {
  readonly outline: Outline = { names: [], includes: [], directives: [] };
  readonly spans: { scope: string; name: string; start: number; end: number }[] = [];
  /** Offsets of the current statement: its start, the start of its last body, and the end of what has been read. */
  #place = { start: 0, body: 0, end: 0 };
  /** The full name of each open namespace. */
  #scopes: string[] = [];
  /** A namespace stays inline when it's opened again without that word. */
  readonly #inline = new Set<string>();
  /** How many braces of bodies are open. */
  #depth = 0;
  #statement = "";
  /** Each branch of an `#if` starts from the state at that `#if`, as they may all open the same brace. */
  readonly #branches: { scopes: string[]; depth: number }[] = [];

  get #scope(): string {
    return this.#scopes.at(-1) ?? "";
  }

  read(text: string, from: number, to: number, landmark: string): void {
    if (this.#statement === "") this.#place.start = from;
    if (landmark === "{" && this.#depth === 0) this.#place.body = to;
    this.#place.end = to + 1;
    const keepsBody = this.#depth === 1 && /\benum\b[^(]*\{/.test(this.#statement);
    if (this.#depth === 0 || keepsBody) this.#statement += text.slice(from, to);
    if (landmark === "{") this.#open();
    else if (landmark === "}") this.#close();
    else if (landmark === ";" && this.#depth === 0) this.#declare();
    else if (landmark.startsWith("#")) this.#directive(landmark);
  }

  #open(): void {
    const namespace = this.#depth === 0 && OPENS_NAMESPACE.exec(this.#statement);
    if (namespace) {
      const [, isInline, name = ""] = namespace;
      let scope = this.#scope;
      if (isInline) this.#inline.add(qualified(scope, name));
      for (const part of this.#inline.has(qualified(scope, name)) ? [] : (name.match(/\w+/g) ?? [])) {
        this.outline.names.push({ name: part, scope, kind: "namespace" });
        scope = qualified(scope, part);
      }
      this.#scopes = [...this.#scopes, scope];
      this.#statement = "";
    } else if (this.#depth++ === 0) this.#statement += "{";
  }

  #close(): void {
    if (this.#depth === 0) {
      this.#scopes = this.#scopes.slice(0, -1);
      this.#statement = "";
    } else if (--this.#depth === 0) {
      this.#statement += "}";
      // A typedef's name comes after the body, and a default argument may have braces.
      const goesOn =
        /^\s*typedef\b/.test(this.#statement) || this.#statement.split("(").length > this.#statement.split(")").length;
      if (!goesOn) this.#declare();
    }
  }

  #directive(line: string): void {
    const [, name = "", header, macro] = DIRECTIVE.exec(line) ?? [];
    const branch = this.#branches.at(-1);
    if (name === "include" && header) this.outline.includes.push(header);
    else if (name === "define" && macro) this.outline.names.push({ name: macro, scope: "", kind: "macro" });
    else if (name.startsWith("if")) this.#branches.push({ scopes: this.#scopes, depth: this.#depth });
    else if (name.startsWith("el") && branch) [this.#scopes, this.#depth] = [branch.scopes, branch.depth];
    else if (name === "endif") this.#branches.pop();
  }

  #declare(): void {
    const tokens = withoutDecorations(withoutComments(this.#statement));
    const [scope, last] = [this.#scope, tokens.at(-1)];
    this.#statement = "";
    if (!last) return;
    const declaration = declarationIn(tokens);
    const { start, body, end } = this.#place;
    for (const name of namesForSpan(tokens, declaration))
      this.spans.push({ scope, name, start, end: declaration?.kind === "function" && declaration.body ? body : end });
    if (tokens[0]?.text === "using" && tokens[1]?.text === "namespace") {
      const target = tokens.slice(2).map(({ text }) => text);
      this.outline.directives.push({ scope, target: target.join("") });
    } else if (tokens[0]?.text === "using" && !declaration) {
      this.outline.names.push({ name: last.text, scope, kind: "using" });
    } else if (declaration && !declaration.extendsOther) {
      const { kind, names, body } = declaration;
      // In a header, `T f(U)` is hardly ever a variable, and a namespace's alias is a namespace.
      const [open, inside] = tokens.slice(tokens.indexOf(names[0] as Token) + 1);
      const isFunction = kind === "variable" && open?.text === "(" && inside?.kind === "word";
      const own = tokens[0]?.text === "namespace" ? "namespace" : isFunction ? "function" : kind;
      const isForward = kind === "class" && !body ? true : undefined;
      for (const [index, { text }] of names.entries())
        this.outline.names.push({ name: text, scope, kind: index > 0 ? "variable" : own, isForward });
    }
  }
}

/** Returns the names to index a statement under. If it wasn't parsed, these are all names followed by `(`. */
function namesForSpan(tokens: Token[], declaration: Declaration | undefined): string[] {
  if (declaration) return declaration.names.slice(0, 1).map(({ text }) => text);
  if (tokens[0]?.text === "using") return tokens.slice(-1).map(({ text }) => text);
  return tokens.flatMap(({ kind, text }, index) => (kind === "word" && tokens[index + 1]?.text === "(" ? text : []));
}

export function qualified(scope: string, name: string): string {
  return scope === "" ? name : `${scope}::${name}`;
}

/** Drops template heads, attributes and the calls of macros, which hide the shape of a declaration. */
function withoutDecorations(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length; ) {
    const { text } = tokens[index] as Token;
    const next = tokens[index + 1];
    const isMacro = MACRO_NAME.test(text) && (next?.text === "(" || next?.kind === "word");
    if (text === "template" && next?.text === "<") {
      kept.length = 0;
      index = afterTemplateHeads(tokens, index);
    } else if (isMacro || ATTRIBUTE.test(text)) {
      // The macro may be the declaration's type.
      if (isMacro && next?.text === "(" && kept.length > 0) kept.push(tokens[index] as Token);
      index = next?.text === "(" ? afterGroup(tokens, index + 1) : index + 1;
    } else kept.push(tokens[index++] as Token);
  }
  return kept;
}
