/** Includes of other files: mdBook's `{{#include}}`, Jekyll's `include_relative`, and MkDocs's `--8<--`. */
import path from "node:path";
import type { Block, Text } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { SourceFile } from "../../../source/file.js";
import { mayInclude } from "../../../source/includes.js";
import type { Origin } from "../../../source/origin.js";
import type { State } from "../state.js";

const MDBOOK = String.raw`\{\{ *#(?:rustdoc_)?include +([^\s}]+) *\}\}`;
const WHOLE_LINE: Partial<Record<string, RegExp>> = {
  mdbook: new RegExp(String.raw`^([ \t]*)${MDBOOK}[ \t]*$`),
  mkdocs: /^([ \t]*)-+8<-+ +["'](.*)["'][ \t]*$/,
  plain: /^([ \t]*)\{%-? *include_relative +(\S+) *-?%\}[ \t]*$/,
};
const WITHIN_LINE = new RegExp(String.raw`(?<!\\)${MDBOOK}`, "g");
const ESCAPES: Partial<Record<string, RegExp>> = {
  mdbook: /\\(?=\{\{ *#)/g,
  mkdocs: /;(?<=^[ \t]*;)(?=;*-+8<-+)/gm,
};
const BLOCK_MARK = /^([ \t]*)-+8<-+$/;
const MARKER = /\bANCHOR(_END)?: *([\w-]+)|-+8<-+ +\[ *(?:start|(end)) *: *([\w-]+) *\]/;
/** The fixed cost of each included file in the expansion budget, in characters. */
const FILE_SIZE = 1024;

export function isSnippet(line: string, { host }: State): boolean {
  return WHOLE_LINE[host?.dialect ?? ""]?.test(line) ?? false;
}

/** The line with which MkDocs includes a file. With no name it includes nothing. */
export function snippetLine(name: string, indent = ""): string {
  return `${indent}--8<-- "${name}"`;
}

/** Rewrites or expands snippets until only whole-line ones remain. Returns one string for each input line. */
export function withPlainSnippets(lines: string[], start: Origin, state: State): string[] {
  if (state.host?.dialect === "mkdocs") return withoutBlocks(lines);
  if (state.host?.dialect !== "mdbook") return lines;
  return lines.map((line, index) => {
    if (!line.includes("{{") || isSnippet(line.replace(/^[\s>]+/, ""), state)) return line;
    return line.replace(WITHIN_LINE, (all, written: string, offset: number) => {
      const from = { ...start, line: start.line + index, column: offset + 1 };
      return joined(snippetAt(written, "", from, "included", state)) ?? `\\${all}`;
    });
  });
}

/** Between two lines of `--8<--`, each line names a file, unless it starts with a semicolon. */
function withoutBlocks(lines: string[]): string[] {
  let marksLeft = lines.filter((line) => BLOCK_MARK.test(line)).length;
  let isOpen = false;
  return lines.map((line) => {
    const [, indent] = BLOCK_MARK.exec(line) ?? [];
    if (indent !== undefined && (marksLeft-- > 1 || isOpen)) {
      isOpen = !isOpen;
      return snippetLine("", indent);
    }
    if (!isOpen || line.trim() === "") return line;
    return snippetLine(line.trim().replace(/^;.*/, ""), line.slice(0, line.search(/\S/)));
  });
}

/** Removes the escapes with which code shows the snippet syntax literally. */
export function unescaped(code: string, { host }: State): string {
  const mark = ESCAPES[host?.dialect ?? ""];
  return mark ? code.replace(mark, "") : code;
}

/** The code with each line that names a file replaced by that file's text. */
export function codeWithSnippets(code: Text, state: State): { children: Text[]; importedFrom?: string } {
  const lines = code.value.split("\n");
  if (!lines.some((line) => isSnippet(line, state)))
    return { children: [text(unescaped(code.value, state), code.origin)] };
  const parts = lines.flatMap((line, index) => {
    const origin = { ...code.origin, line: code.origin.line + index };
    const { indent, written } = callIn(line, state);
    if (written === "") return [];
    const pieces = written && snippetAt(written, indent, origin, "imported", state);
    return [{ pieces: pieces || [text(unescaped(line, state), origin)], origin }];
  });
  const children = parts.flatMap(({ pieces, origin }) => [...pieces, text("\n", origin)]).slice(0, -1);
  const file = children[0]?.origin.file;
  return { children, importedFrom: parts.length === 1 && file !== code.origin.file ? file : undefined };
}

/** The blocks of the file that a line names. */
export function includedBlocks(line: string, origin: Origin, state: State): Block[] {
  const { written } = callIn(line, state);
  const pieces = written ? snippetAt(written, "", origin, "included", state) : [];
  if (!pieces) return [{ type: "paragraph", children: [text(line, origin)], origin }];
  const [first] = pieces;
  if (!first || !mayInclude(first.origin.file, origin, state.context.report)) return [];
  return state.blocks(joined(pieces) ?? "", first.origin);
}

/** The Markdown files that a page includes, directly or not. */
export function includedFiles(page: SourceFile, state: State): SourceFile[] {
  const found = new Map([[page.path, page]]);
  for (const { path: own, text: content } of state.host ? found.values() : []) {
    for (const line of content.split("\n")) {
      const [name = ""] = callIn(line, state).written?.split(":") ?? [];
      const file = /\.(?:md|markdown|txt|inc)$/i.test(name) ? fileNamed(name, own, state) : undefined;
      const source = file && !found.has(file) && state.context.files.peek(file);
      if (source) found.set(file, source);
    }
  }
  return [...found.values()].slice(1);
}

function callIn(line: string, { host }: State): { indent: string; written?: string } {
  const [, indent = "", written] = WHOLE_LINE[host?.dialect ?? ""]?.exec(line) ?? [];
  return { indent, written };
}

function fileNamed(name: string, from: string, { host, context }: State): string | undefined {
  return context.files.find(name, [...(host?.includeFolders ?? []), path.dirname(from)]);
}

function joined(pieces: Text[] | undefined): string | undefined {
  return pieces?.map(({ value }) => value).join("");
}

/** Reads a snippet as one text node per run of lines. Warns and returns `undefined` if the file or part is missing. */
function snippetAt(
  written: string,
  indent: string,
  from: Origin,
  how: "included" | "imported",
  state: State,
): Text[] | undefined {
  const { files, report } = state.context;
  const [, name = "", part = ""] = /^([^:]*):?(.*)/.exec(written) ?? [];
  const file = fileNamed(name, from.file, state);
  if (!file) report.warning(from, "missing-file", `can't find ${written}`);
  const source = file && files.read(file, from);
  if (!source) return undefined;
  state.budget.spend(FILE_SIZE + source.text.length * part.split(",").length, from);
  const all = source.text.replace(/\n$/, "").split("\n");
  const chosen = /^[\d:,-]*$/.test(part) ? numbered(part, all, state.host?.dialect === "mdbook") : named(part, all);
  if (!chosen) report.warning(from, "missing-file", `${name} has no part "${part}"`);
  if (!chosen) return undefined;
  const margin = part && state.has("dedentedSnippets") ? marginOf(chosen.map((index) => all[index] ?? "")) : 0;
  const pieces: Text[] = [];
  for (const [position, index] of chosen.entries()) {
    const last = pieces.at(-1);
    const value = all[index] ? indent + all[index].slice(margin) : "";
    if (last) last.value += "\n";
    if (last && chosen[position - 1] === index - 1) last.value += value;
    else pieces.push(text(value, { file: source.path, line: index + 1, column: margin + 1, via: { how, from } }));
  }
  return pieces;
}

function marginOf(lines: string[]): number {
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  return indents.reduce((least, indent) => Math.min(least, indent), indents[0] ?? 0);
}

/**
 * The line indices for `first:last` ranges; -1 is the last line. A lone number is one line (mdBook) or a start
 * (MkDocs).
 */
function numbered(ranges: string, lines: string[], isOneLine: boolean): number[] {
  const indices = [...lines.keys()];
  return ranges.split(",").flatMap((range) => {
    const [first = 0, last = isOneLine ? first : 0] = range.split(":").map(Number);
    return indices.slice(first > 0 ? first - 1 : first, (last < 0 ? last + 1 : last) || undefined);
  });
}

/** The indices of the lines between a name's markers, without other marker lines. */
function named(wanted: string, lines: string[]): number[] | undefined {
  const indexOf = (isEnd: boolean): number =>
    lines.findIndex((line) => {
      const [, bookEnd, bookName, docsEnd, name = bookName] = MARKER.exec(line) ?? [];
      return name === wanted && Boolean(bookEnd ?? docsEnd) === isEnd;
    });
  const [start, end] = [indexOf(false), indexOf(true)];
  if (start < 0) return undefined;
  return [...lines.keys()].slice(start, end < 0 ? undefined : end).filter((index) => !MARKER.test(lines[index] ?? ""));
}
