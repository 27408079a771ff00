/** Lays chunks out as a translation unit, and maps its lines back to the document. */

import { afterTemplateHeads } from "../../../cpp/statements.js";
import { afterGroup } from "../../../cpp/tokens.js";
import type { Origin } from "../../../source/origin.js";
import { BOOST } from "../boost/names.js";
import { type Chunk, isMacroCall } from "./chunks.js";

/** Holds a fragment's names, so that they hide a library's names rather than clash with them. */
export const OWN_NAMESPACE = "bdoc_sample";

export interface Line {
  chunk?: Chunk;
  /** The row in the chunk's sample, counted from 0. */
  row?: number;
  origin?: Origin;
  /** For a line that bdoc adds: the name or header that the line provides. */
  purpose?: string;
}

export class Source {
  readonly #texts: string[] = [];
  readonly #lines: Line[] = [];

  get text(): string {
    return `${this.#texts.join("\n")}\n`;
  }

  get lineCount(): number {
    return this.#lines.length;
  }

  /** Adds code of bdoc's own. */
  add(code: string, purpose?: string): this {
    return this.#push(code, () => ({ purpose }));
  }

  /** Adds a chunk. `code` may replace its text, but must have the same lines. */
  addChunk(chunk: Chunk, code = chunk.text): this {
    const first = chunk.tokens[0]?.line ?? 0;
    return this.#push(code, (index) => ({ chunk, row: first + index, origin: chunk.lines[index] }));
  }

  /** Describes a line of the program. Lines count from 1. */
  at(line: number | undefined): Line {
    return this.#lines[(line ?? 0) - 1] ?? {};
  }

  isDeclaredBefore(name: string, line: number | undefined): boolean {
    const { chunk: own } = this.at(line);
    return this.#lines.slice(0, line).some(({ chunk }) => chunk !== own && chunk?.declares.includes(name));
  }

  #push(code: string, lineAt: (index: number) => Line): this {
    code.split("\n").forEach((text, index) => {
      this.#texts.push(text);
      this.#lines.push(lineAt(index));
    });
    return this;
  }
}

export interface Layout {
  /** Adds the declarations that the chunks need, in an enclosing scope. */
  context?(source: Source): void;
  /** Adds to the function's end, where every name is visible. */
  epilogue?(source: Source): void;
  /** Declare the chunks' names at global scope, as in a user's file. */
  isFlat?: boolean;
  /** Selects chunks that are valid inside the function but must be placed before it. */
  isOutside?(chunk: Chunk): boolean;
}

export function definesMain(chunks: Chunk[]): boolean {
  return chunks.some(({ declaration, declares }) => declaration?.body && declares.includes("main"));
}

/** Puts statements in a function and the rest before it. A name that's declared again opens a new scope. */
export function asFragment(
  chunks: Chunk[],
  { context, epilogue, isFlat, isOutside }: Layout = {},
  source = new Source(),
): Source {
  const outside = chunksOutsideFunction(chunks, isOutside);
  // Each `#if` is repeated in every part, so that it still guards the same code.
  const chunksThat = (belongs: (chunk: Chunk) => boolean) =>
    chunks.filter((it) => it.place === "conditional" || belongs(it));
  for (const chunk of chunksThat(({ place }) => place === "directive")) source.addChunk(chunk);

  const scopes = new Namespaces(source);
  if (!isFlat) scopes.open();
  context?.(source);
  if (!isFlat) scopes.open();
  const declarations = chunksThat((chunk) => outside.has(chunk));
  addInScopes(
    declarations,
    () => scopes.open(),
    (chunk) => {
      if (needsGlobalScope(chunk)) scopes.leaveFor(() => source.addChunk(chunk));
      else source.addChunk(chunk, chunk.place === "class" ? inClass(chunk, source.lineCount) : withReturn(chunk));
    },
  );

  source.add("int bdoc_statements() {");
  const statements = chunksThat((chunk) => chunk.place !== "directive" && !outside.has(chunk));
  const blocks = addInScopes(
    statements,
    () => source.add("{"),
    (chunk) => source.addChunk(chunk),
  );
  epilogue?.(source);
  const { depth } = scopes;
  if (definesMain(chunks) && depth > 0) source.add("return ::bdoc::call_main(main);");
  source.add(`${"}".repeat(blocks)} return 0; }${"}".repeat(depth)}`);
  const entry = `::${`${OWN_NAMESPACE}::`.repeat(depth)}bdoc_statements`;
  return definesMain(chunks) && depth === 0 ? source : source.add(`int main() { return ${entry}(); }`);
}

class Namespaces {
  depth = 0;

  constructor(private readonly source: Source) {}

  open(): void {
    this.source.add(`namespace ${OWN_NAMESPACE} {`);
    this.depth++;
  }

  /** Closes the namespaces, calls `add` at global scope with their names still visible, and reopens them. */
  leaveFor(add: () => void): void {
    const levels = Array.from({ length: this.depth }, (_, level) => `::${OWN_NAMESPACE}`.repeat(level + 1));
    this.source.add("}".repeat(this.depth) + levels.map((name) => ` using namespace ${name};`).join(""));
    add();
    this.source.add(`namespace ${OWN_NAMESPACE} {`.repeat(this.depth));
  }
}

/** Wraps a member in a class. For a constructor or a destructor, the class takes its name. */
function inClass({ text, declaration, tokens }: Chunk, number: number): string {
  const [name] = declaration?.kind === "function" ? declaration.names : [];
  const previous = tokens[tokens.indexOf(name ?? (tokens[0] as Chunk["tokens"][0])) - 1]?.text ?? "explicit";
  const isSpecial =
    name &&
    (/^(?:explicit|constexpr|inline|~)$/.test(previous) || tokens[afterTemplateHeads(tokens)] === name) &&
    !name.text.startsWith("operator");
  return `namespace bdoc_member_${number} { struct ${isSpecial ? name.text : "bdoc_class"} { ${text} }; }`;
}

/** Adds `return 0;` to `main`. Inside a namespace, `main` is an ordinary function and must return a value. */
function withReturn(chunk: Chunk): string {
  const { text, tokens } = chunk;
  if (!definesMain([chunk]) || tokens[0]?.text === "void") return text;
  const open = tokens.findIndex((token) => token.text === "{");
  const close = tokens[afterGroup(tokens, open) - 1];
  const offset = (close?.start ?? 0) - (tokens[0]?.start ?? 0);
  return `${text.slice(0, offset)}return 0; ${text.slice(offset)}`;
}

/** Whether a chunk can't be inside bdoc's namespace, as when it reopens a namespace or specializes a `std` template. */
function needsGlobalScope(chunk: Chunk): boolean {
  const { declaration, tokens } = chunk;
  if (declaration?.kind === "namespace") return declaration.names.length > 0;
  const isQualified = tokens[tokens.indexOf(declaration?.names[0] as Chunk["tokens"][0]) - 1]?.text === "::";
  const isForeign = isQualified && (chunk.uses.has("std") || chunk.uses.has(BOOST)) && tokens[0]?.text === "template";
  return (declaration?.kind === "class" && isForeign) || (isMacroCall(chunk) && tokens.at(-1)?.text === ")");
}

/** Returns the chunks that aren't valid inside a function, and the variables and aliases that they use. */
function chunksOutsideFunction(chunks: Chunk[], isOutside: Layout["isOutside"]): Set<Chunk> {
  const outside = new Set<Chunk>();
  const needed = new Set<string>();
  for (const chunk of chunks.toReversed()) {
    const isNeeded =
      chunk.place === "either" && (chunk.declares.some((name) => needed.has(name)) || isOutside?.(chunk));
    if (chunk.place !== "namespace" && chunk.place !== "class" && !isNeeded) continue;
    outside.add(chunk);
    for (const name of chunk.uses) needed.add(name);
    for (const name of chunk.declares) needed.delete(name);
  }
  return outside;
}

/** Adds the chunks, and opens a new scope whenever a name is redeclared. Returns the number of scopes opened. */
function addInScopes(chunks: Chunk[], open: () => void, add: (chunk: Chunk) => void): number {
  const declared = new Map<string, Chunk>();
  let depth = 0;
  let conditionals = 0;
  for (const chunk of chunks) {
    if (chunk.place === "conditional")
      conditionals += /^#\s*if/.test(chunk.text) ? 1 : -Number(/endif/.test(chunk.text));
    if (conditionals === 0 && chunk.declares.some((name) => clashes(declared.get(name), chunk))) {
      open();
      declared.clear();
      depth++;
    }
    for (const name of chunk.declares) declared.set(name, chunk);
    add(chunk);
  }
  return depth;
}

function clashes(first: Chunk | undefined, second: Chunk): boolean {
  switch (first?.declaration?.kind) {
    case "variable":
    case "alias":
      return first.text !== second.text || first.declaration.kind === "variable";
    case "class":
      return first.declaration.body !== undefined;
    case "function":
      return first.declaration.body !== undefined && first.sample !== second.sample;
    default:
      return false;
  }
}
