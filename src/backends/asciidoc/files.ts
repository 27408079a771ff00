/** The files that are written, and their names. */
import { posix } from "node:path";
import { portableRelative } from "../../util/paths.js";
import { spaced } from "./syntax.js";

/** The endings of files that hold a document's text. */
const DOCUMENT = /\.(?:qbk|quickbook|xml|re?st|txt|toc|md|markdown|html?|adoc|asciidoc)$/i;

export class Files {
  readonly texts = new Map<string, string>();
  /** Maps each source file to the first output file made from it. */
  readonly madeOf = new Map<string, string>();
  readonly #taken = new Set<string>();

  /** Keeps a name for a file whose text comes later. */
  reserve(wanted: string): string {
    const name = unused(wanted, (candidate) => this.#taken.has(candidate.toLowerCase()));
    this.#taken.add(name.toLowerCase());
    return name;
  }

  /** Returns the file's name. A file that is included twice with the same text is written once. */
  add(wanted: string, text: string): string {
    const isOthers = (name: string) => this.#taken.has(name.toLowerCase()) && this.texts.get(name) !== text;
    const name = unused(wanted, isOthers);
    this.#taken.add(name.toLowerCase());
    this.texts.set(name, text);
    return name;
  }

  append(name: string, blocks: string[]): void {
    this.texts.set(name, spaced([this.texts.get(name) ?? "", ...blocks].filter(Boolean)));
  }
}

/** Returns a source's path relative to `base`, with the extension `.adoc` and without any leading `../`. */
export function nameFor(source: string, base: string): string {
  const name = portableRelative(base, source).replace(/^(?:\.\.\/)+/, "");
  return `${name.replace(/\.[^./]*$/, "").replace(/[[\]{}]/g, "_")}.adoc`;
}

export function isDocument(source: string): boolean {
  return DOCUMENT.test(source);
}

/**
 * Makes a file name safe for Antora, which ignores names that start with an underscore or a dot, and reads `@`, `:` and
 * `$` as parts of an id. Two underscores would be emphasis in a link.
 */
export function publishable(name: string): string {
  const { dir, name: stem, ext } = posix.parse(name.replace(/[^\p{L}\p{N}_./-]/gu, "_").replace(/_{2,}/g, "_"));
  const visible = (part: string): string => part.replace(/^[_.]+/, "");
  return posix.join(...dir.split("/").map(visible), (visible(stem) || "unnamed") + ext);
}

export function unused(wanted: string, isTaken: (name: string) => boolean): string {
  const { dir, name, ext } = posix.parse(wanted);
  let candidate = wanted;
  for (let count = 2; isTaken(candidate); count++) candidate = posix.join(dir, `${name}-${count}${ext}`);
  return candidate;
}
