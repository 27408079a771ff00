/** Works out which samples a change to the headers can affect, from the names whose declarations changed. */
import path from "node:path";
import { braceBalance } from "../../cpp/tokens.js";
import type { Check } from "../../plugin/runner.js";
import { codeOf, declarationsIn, directivesIn, type HeaderDeclaration } from "./declarations.js";

export interface HeaderEdit {
  /** Absent when the file is new. */
  before?: string;
  /** Absent when the file is removed. */
  after?: string;
}

const HEADER_EXTENSION = /^\.(?:h|hh|hp|hpp|hxx|h\+\+|ipp|ixx|tpp|txx|tcc|inl|inc|def|cuh)$/i;
const SOURCE_EXTENSION = /^\.(?:c|cc|cpp|cxx|c\+\+|cppm)$/i;
const PLAIN_FILE = /^(?:\..*|[A-Z_-]+|\w*(?:file|root))$/;

/** Some libraries' headers have no extension, like the standard's. */
export function isHeader(file: string): boolean {
  const extension = path.extname(file);
  return extension === "" ? !PLAIN_FILE.test(path.basename(file)) : HEADER_EXTENSION.test(extension);
}

export function isReadByCompiler(file: string): boolean {
  return isHeader(file) || SOURCE_EXTENSION.test(path.extname(file));
}

export class HeaderChange {
  /** Whether anything but comments and spacing has changed. */
  readonly changesCode: boolean = false;
  /** The identifiers that the edited headers had, and that none of them has now. */
  readonly removedNames = new Set<string>();
  /** The removed names that were declarations, and that no other header declares. */
  readonly vanishedNames = new Set<string>();
  /** The changed names, and those whose declarations use them, directly or not. */
  readonly #affected = new Set<string>();
  /** All the names that the edited headers declare. */
  readonly #neighbours = new Set<string>();
  /** The change can't be traced to names, as when an `#if` is edited or a header is removed. */
  #affectsAll = false;

  /** `allHeaders` gives the text of every header as it is after the change. */
  constructor(edits: HeaderEdit[], allHeaders: () => string[]) {
    const kept = new Set<string>();
    for (const edit of edits) {
      const [before, after] = [codeOf(edit.before ?? ""), codeOf(edit.after ?? "")];
      if (before.length === after.length && before.every(({ text }, index) => text === after[index]?.text)) continue;
      this.changesCode = true;
      const [was, is] = [declarationsIn(before), declarationsIn(after)];
      for (const { names } of [...missingFrom(is, was), ...missingFrom(was, is)]) addAll(this.#affected, names);
      for (const { names } of [...was, ...is]) addAll(this.#neighbours, names);
      for (const { names, uses } of was) addAll(this.removedNames, [...names, ...uses]);
      for (const { names, uses } of is) addAll(kept, [...names, ...uses]);
      if (edit.before === undefined) continue;
      const earlier = directivesIn(before);
      const later = directivesIn(after).filter((line) => !line.startsWith("#include") || earlier.includes(line));
      const isUneven = [before, after].some((code) => braceBalance(code).open !== 0);
      this.#affectsAll ||= edit.after === undefined || isUneven || earlier.join("\n") !== later.join("\n");
    }
    for (const name of kept) this.removedNames.delete(name);
    if (this.#affected.size === 0) return;
    const headers = allHeaders();
    for (const name of this.#affected) {
      const declaresName = (header: string) =>
        header.includes(name) && declarationsIn(codeOf(header)).some(({ names }) => names.includes(name));
      if (this.removedNames.has(name) && !headers.some(declaresName)) this.vanishedNames.add(name);
    }
    if (!this.#affectsAll) addUsers(this.#affected, headers);
  }

  affects(check: Check): boolean {
    return check.kind !== "other" && (this.#affectsAll || usesAny(check, this.#affected));
  }

  /** Whether a check uses something from an edited header, and so shows if that header still compiles. */
  isNear(check: Check): boolean {
    return (check.kind === "program" || check.kind === "fragment") && usesAny(check, this.#neighbours);
  }
}

function missingFrom(others: HeaderDeclaration[], declarations: HeaderDeclaration[]): HeaderDeclaration[] {
  const texts = new Set(others.map(({ text }) => text));
  return declarations.filter(({ text }) => !texts.has(text));
}

/** Adds the names whose declarations use one of `names`, transitively. Only headers with such a name are parsed. */
function addUsers(names: Set<string>, headers: string[]): void {
  let unread = headers.map((text) => ({ text, words: new Set(text.match(/\w+/g)) }));
  const declarations = new Set<HeaderDeclaration>();
  for (let fresh = [...names]; fresh.length > 0; ) {
    const hasFresh = (words: ReadonlySet<string>) => fresh.some((name) => words.has(name));
    const reached = new Set(unread.filter(({ words }) => hasFresh(words)));
    unread = unread.filter((header) => !reached.has(header));
    for (const { text } of reached) addAll(declarations, declarationsIn(codeOf(text)));
    const users = [...declarations].filter(({ uses }) => hasFresh(uses));
    for (const user of users) declarations.delete(user);
    fresh = [...new Set(users.flatMap((user) => user.names))].filter((name) => !names.has(name));
    addAll(names, fresh);
  }
}

function usesAny({ text, context = "", samples }: Check, names: ReadonlySet<string>): boolean {
  const texts = [text, context, ...samples.map(({ code }) => code)];
  return texts.some((each) => each.match(/\w+/g)?.some((word) => names.has(word)));
}

function addAll<Item>(set: Set<Item>, items: Iterable<Item>): void {
  for (const item of items) set.add(item);
}
