/** Lays chunks out as a translation unit, and keeps the way back from its lines to the document. */

import { afterGroup } from "../../cpp/tokens.js";
import type { Origin } from "../../source/origin.js";
import type { Chunk } from "./chunks.js";

/** Holds a fragment's names, so that they hide a library's names rather than clash with them. */
export const OWN_NAMESPACE = "bdoc_sample";

export class Source {
  readonly #lines: { text: string; chunk?: Chunk; origin?: Origin }[] = [];

  get text(): string {
    return `${this.#lines.map(({ text }) => text).join("\n")}\n`;
  }

  get lineCount(): number {
    return this.#lines.length;
  }

  /** `chunk` is what the text comes from, line for line. */
  add(code: string, chunk?: Chunk): this {
    code.split("\n").forEach((text, index) => {
      this.#lines.push({ text, chunk, origin: chunk?.lines[index] });
    });
    return this;
  }

  /** What stands on a line, counted from 1. The lines that bdoc added belong to no chunk. */
  at(line: number | undefined): { chunk?: Chunk; origin?: Origin } {
    return this.#lines[(line ?? 0) - 1] ?? {};
  }
}

export function definesMain(chunks: Chunk[]): boolean {
  return chunks.some(({ declaration, declares }) => declaration?.body && declares.includes("main"));
}

/** Everything in the order written, at global scope. */
export function asWritten(chunks: Chunk[]): Source {
  return chunks.reduce((source, chunk) => source.add(chunk.text, chunk), new Source());
}

/**
 * Puts statements in a function and the rest before it. A name that's declared again opens a new scope.
 * `coda` goes at the function's end, where every name is visible.
 */
export function asFragment(chunks: Chunk[], coda?: (source: Source) => void): Source {
  const source = new Source();
  const outside = chunksOutsideFunction(chunks);
  const isGlobal = chunks.some(needsGlobalScope);
  // Each `#if` stands in every part, so that it still holds what it held.
  const chunksThat = (belongs: (chunk: Chunk) => boolean) =>
    chunks.filter((it) => it.place === "conditional" || belongs(it));

  if (!isGlobal) {
    for (const chunk of chunksThat(({ place }) => place === "directive")) source.add(chunk.text, chunk);
    source.add(`namespace ${OWN_NAMESPACE} {`);
  }
  const declarations = chunksThat((chunk) => outside.has(chunk) || (isGlobal && chunk.place === "directive"));
  const depth = addInScopes(source, declarations, `namespace ${OWN_NAMESPACE} {`) + (isGlobal ? 0 : 1);

  source.add("int bdoc_statements() {");
  const statements = chunksThat((chunk) => chunk.place !== "directive" && !outside.has(chunk));
  const blocks = addInScopes(source, statements, "{");
  coda?.(source);
  if (definesMain(chunks) && depth > 0) source.add("return ::bdoc::call_main(main);");
  source.add(`${"}".repeat(blocks)} return 0; }${"}".repeat(depth)}`);
  const entry = `${`${OWN_NAMESPACE}::`.repeat(depth)}bdoc_statements`;
  return definesMain(chunks) && depth === 0 ? source : source.add(`int main() { return ${entry}(); }`);
}

/** In a namespace, `main` is an ordinary function, which mustn't run off its end. */
function textWithReturn(chunk: Chunk): string {
  const { text, tokens } = chunk;
  if (!definesMain([chunk])) return text;
  const open = tokens.findIndex((token) => token.text === "{");
  const close = tokens[afterGroup(tokens, open) - 1];
  const offset = (close?.start ?? 0) - (tokens[0]?.start ?? 0);
  return `${text.slice(0, offset)}return 0; ${text.slice(offset)}`;
}

/** Adding to another namespace, or specializing a template of it, can't be done from inside our own. */
function needsGlobalScope({ declaration, declares }: Chunk): boolean {
  if (declares[0]?.startsWith("bdoc_")) return false;
  return declaration?.kind === "namespace" || (declaration?.kind === "class" && declaration.extendsOther === true);
}

/** What can't stand in a function, and the variables and aliases that it uses. */
function chunksOutsideFunction(chunks: Chunk[]): Set<Chunk> {
  const outside = new Set<Chunk>();
  const needed = new Set<string>();
  for (const chunk of chunks.toReversed()) {
    const isNeeded = chunk.place === "either" && chunk.declares.some((name) => needed.has(name));
    if (chunk.place !== "namespace" && !isNeeded) continue;
    outside.add(chunk);
    for (const name of chunk.uses) needed.add(name);
    for (const name of chunk.declares) needed.delete(name);
  }
  return outside;
}

/** Returns how many scopes it leaves open. */
function addInScopes(source: Source, chunks: Chunk[], opener: string): number {
  const declared = new Map<string, Chunk>();
  let depth = 0;
  let conditionals = 0;
  for (const chunk of chunks) {
    if (chunk.place === "conditional")
      conditionals += /^#\s*if/.test(chunk.text) ? 1 : -Number(/endif/.test(chunk.text));
    if (conditionals === 0 && chunk.declares.some((name) => clashes(declared.get(name), chunk))) {
      source.add(opener);
      declared.clear();
      depth++;
    }
    for (const name of chunk.declares) declared.set(name, chunk);
    source.add(textWithReturn(chunk), chunk);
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
