import { blankAllButNames } from "../../cpp/tokens.js";
import type { Sample } from "../../plugin/runner.js";
import { once } from "../../util/once.js";
import { type Chunk, isUsingDirective } from "./assemble/chunks.js";
import type { HeaderSet } from "./checks/synopses/headers.js";
import { SynopsisOutline } from "./checks/synopses/outline.js";
import type { CppProject } from "./library/project.js";

/** What the pages of one document share. */
export class CppDocument {
  /** Its samples so far, in reading order. */
  readonly samples: Sample[] = [];
  /** The declarations that listings on later pages may borrow. */
  readonly exports: Chunk[] = [];
  readonly outline = new SynopsisOutline();
  /** The headers that synopses are compared with, cached by the list of includes. */
  readonly headerSets = new Map<string, Promise<HeaderSet>>();

  constructor(readonly project: CppProject) {}

  /** Offers declarations to later pages, except variables and short names, which pages reuse for other things. */
  export(chunks: Chunk[]): void {
    const isLasting = (chunk: Chunk) =>
      chunk.tokens[0]?.text === "namespace" ||
      isUsingDirective(chunk) ||
      (chunk.declaration && chunk.declaration.kind !== "variable" && chunk.declares.some((name) => name.length > 2));
    const isRepeated = (chunk: Chunk) =>
      isUsingDirective(chunk) && this.exports.some(({ text }) => text === chunk.text);
    this.exports.push(...chunks.filter((chunk) => isLasting(chunk) && !isRepeated(chunk)));
  }

  /** Whether the code of any other sample contains a word. */
  usesElsewhere(word: string, { origin, lines }: Sample): boolean {
    // A program that's split across listings has the lines of them all.
    return [...(this.#samplesByWord().get(word) ?? [])].some(
      (sample) => sample.origin !== origin && !lines.includes(sample.origin),
    );
  }

  /** Whether any listing that's compiled declares a name. */
  declares(name: string): boolean {
    return this.project.samples.some((chunks) => chunks.some(({ names }) => names.bound.has(name)));
  }

  /** Whether another listing may give a class an operator, a specialization or a trait. */
  extendsElsewhere(name: string, { origin }: Sample): boolean {
    const extendsIt = ({ uses, place, sample, declaration, text }: Chunk) =>
      uses.has(name) &&
      place !== "function" &&
      sample.origin !== origin &&
      (!declaration || declaration.kind === "namespace" || /\boperator\b|template\s*</.test(text));
    // Ignore a listing that declares its own class with this name.
    const hasOwn = (chunks: Chunk[]) => chunks.some(({ declares }) => declares.includes(name));
    return this.project.samples.some((chunks) => chunks.some(extendsIt) && !hasOwn(chunks));
  }

  readonly #samplesByWord = once(() => {
    const byWord = new Map<string, Set<Sample>>();
    for (const sample of this.samples)
      for (const word of blankAllButNames(sample.code).match(/\w+/g) ?? [])
        byWord.set(word, (byWord.get(word) ?? new Set()).add(sample));
    return byWord;
  });
}
