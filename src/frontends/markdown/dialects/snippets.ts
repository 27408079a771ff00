/** Text taken in from other files: mdBook's `{{#include}}`, and the `--8<--` of MkDocs. */
import path from "node:path";
import type { Block, Text } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { mayInclude } from "../../../source/includes.js";
import type { Origin } from "../../../source/origin.js";
import type { State } from "../state.js";

const SYNTAX: Partial<Record<string, RegExp>> = {
  mdbook: /^([ \t]*)\{\{ *#(?:rustdoc_)?include +([^\s}]+) *\}\}[ \t]*$/,
  mkdocs: /^([ \t]*)-+8<-+ +["'](.+)["'][ \t]*$/,
  plain: /^([ \t]*)\{%-? *include_relative +(\S+) *-?%\}[ \t]*$/,
};
const MARKER = /\bANCHOR(_END)?: *([\w-]+)|-+8<-+ +\[ *(?:start|(end)) *: *([\w-]+) *\]/;
/** What reading a file costs, beyond its characters. */
const FILE_SIZE = 1024;

export function isSnippet(line: string, { host }: State): boolean {
  return SYNTAX[host?.dialect ?? ""]?.test(line) ?? false;
}

/** The code with each line that names a file replaced by that file's text. */
export function codeWithSnippets(code: Text, state: State): { children: Text[]; importedFrom?: string } {
  const lines = code.value.split("\n");
  if (!lines.some((line) => isSnippet(line, state))) return { children: [code] };
  const children = lines.flatMap((line, index) => {
    const origin = { ...code.origin, line: code.origin.line + index };
    const pieces = (isSnippet(line, state) && snippetAt(line, origin, "imported", state)) || [text(line, origin)];
    return index < lines.length - 1 ? [...pieces, text("\n", origin)] : pieces;
  });
  const file = children[0]?.origin.file;
  return { children, importedFrom: lines.length === 1 && file !== code.origin.file ? file : undefined };
}

/** The blocks of the file that a line names. */
export function includedBlocks(line: string, origin: Origin, state: State): Block[] {
  const pieces = snippetAt(line.trim(), origin, "included", state);
  const [first] = pieces ?? [];
  if (!pieces) return [{ type: "paragraph", children: [text(line, origin)], origin }];
  if (!first || !mayInclude(first.origin.file, origin, state.context.report)) return [];
  return state.blocks(pieces.map(({ value }) => value).join(""), first.origin);
}

/** One piece for each run of lines. Nothing, after a warning, if the file or the part isn't there. */
function snippetAt(line: string, from: Origin, how: "included" | "imported", state: State): Text[] | undefined {
  const { files, report } = state.context;
  const [, indent = "", written = ""] = SYNTAX[state.host?.dialect ?? ""]?.exec(line) ?? [];
  const [name = "", ...part] = written.split(":");
  const file = files.find(name, state.host?.includeFolders ?? [path.dirname(from.file)]);
  if (!file) report.warning(from, "missing-file", `can't find ${written}`);
  const source = file && files.read(file, from);
  if (!source) return undefined;
  state.budget.spend(FILE_SIZE + source.text.length, from);
  const all = source.text.replace(/\n$/, "").split("\n");
  const range = rangeOf(part, all, state.host?.dialect === "mdbook");
  if (!range) report.warning(from, "missing-file", `${name} has no part "${part.join(":")}"`);
  if (!range) return undefined;
  const pieces: Text[] = [];
  for (let index = range.start; index < Math.min(range.end, all.length); index++) {
    if (range.isNamed && MARKER.test(all[index] ?? "")) continue;
    const last = pieces.at(-1);
    const value = all[index] ? indent + all[index] : "";
    if (last) last.value += "\n";
    if (last && !(range.isNamed && MARKER.test(all[index - 1] ?? ""))) last.value += value;
    else pieces.push(text(value, { file: source.path, line: index + 1, column: 1, via: { how, from } }));
  }
  return pieces;
}

/** A part is a marker's name, or `first:last`. A lone number is one line to mdBook, and a first line to MkDocs. */
function rangeOf([first = "", last]: string[], lines: string[], isOneLine: boolean) {
  if (/^\d*$/.test(first)) {
    const end = last === undefined && first && isOneLine ? first : last;
    return { start: Math.max(Number(first) - 1, 0), end: Number(end) || Infinity, isNamed: false };
  }
  const indexOf = (isEnd: boolean): number =>
    lines.findIndex((line) => {
      const [, bookEnd, bookName, docsEnd, name = bookName] = MARKER.exec(line) ?? [];
      return name === first && Boolean(bookEnd ?? docsEnd) === isEnd;
    });
  const [start, end] = [indexOf(false), indexOf(true)];
  return start < 0 ? undefined : { start, end: end < 0 ? Infinity : end, isNamed: true };
}
