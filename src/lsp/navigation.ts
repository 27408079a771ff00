/** Definitions, uses, hover, the outline and the search for symbols. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  type DocumentSymbol,
  type Hover,
  type Location,
  type Position,
  type Range,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { SourceFile } from "../source/file.js";
import { bestMatches } from "./matching.js";
import { contains, rangeOfName, rangeOfToken, span } from "./ranges.js";
import type { Definition, SymbolIndex, Use } from "./symbols.js";
import type { Texts } from "./texts.js";

/** A file, with what's known of its project. */
export interface View {
  file: string;
  index: SymbolIndex;
  texts: Texts;
}

/** A use may start this many lines above its name. */
const LINES_BEHIND = 3;
const LONGEST_BODY = 600;
const WORDS = [/[\p{L}\p{N}_]+(?:(?:::|[.-])[\p{L}\p{N}_]+)*/gu, /\w+(?:::\w+)*/g];

export function definitionsAt(view: View, position: Position): Location[] {
  return meaningsAt(view, position).map((definition) => locationOf(definition, view));
}

export function usesAt(view: View, position: Position, withDefinitions: boolean): Location[] {
  const { index, texts } = view;
  const definitions = meaningsAt(view, position);
  const keys = new Set(definitions.map(({ key }) => key));
  const uses = [...index.files].flatMap(([file, symbols]) => {
    const found = symbols.uses.filter(({ key }) => keys.has(key));
    if (found.length === 0) return [];
    const source = texts.sourceOf(file);
    return found.map((use) => ({
      uri: texts.uriOf(file),
      range: rangeOfUse(use, source, index) ?? rangeOfToken(source, use),
    }));
  });
  return [...(withDefinitions ? definitions.map((definition) => locationOf(definition, view)) : []), ...uses];
}

export function hoverAt(view: View, position: Position): Hover | undefined {
  const [definition] = meaningsAt(view, position);
  if (!definition) return undefined;
  const { title, body = "", file, line, cpp } = definition;
  const place = `${path.relative(path.dirname(view.file), file)}:${line}`;
  const text = body.length > LONGEST_BODY ? `${body.slice(0, LONGEST_BODY)}…` : body;
  const parts = [signatureOf(definition), cpp ? undefined : title, text.trim(), place];
  return { contents: { kind: "plaintext", value: parts.filter(Boolean).join("\n\n") } };
}

export function signatureOf({ kind, name, cpp, parameters = [] }: Definition): string {
  if (cpp) return `${cpp.kind} ${cpp.name}${cpp.parameters ?? ""}`;
  return `${kind} ${name}${parameters.length > 0 ? `[${parameters.join(" ")}]` : ""}`;
}

export function outlineOf({ file, index, texts }: View): DocumentSymbol[] {
  const { outline = [], definitions = [] } = index.files.get(file) ?? {};
  const source = texts.sourceOf(file);
  const lastLine = source.originAt(source.text.length).line;
  const expanded = definitions.filter(({ kind }) => kind !== "id" && kind !== "file");
  const entries = [
    ...outline.map((entry) => ({ ...entry, kind: SymbolKind.Module as SymbolKind })),
    ...expanded.map((each) => ({ ...each, title: each.name, depth: Infinity, kind: symbolKindOf(each) })),
  ].sort((a, b) => a.line - b.line);
  const top: DocumentSymbol[] = [];
  const open: { symbol: DocumentSymbol; depth: number }[] = [];
  for (const { title, line, depth, kind } of entries) {
    const lineRange = (number: number) => span(number - 1, 0, source.line(number)?.length ?? 0);
    for (let last = open.at(-1); last && last.depth >= depth; last = open.at(-1)) {
      last.symbol.range.end = lineRange(Math.max(line - 1, last.symbol.range.start.line + 1)).end;
      open.pop();
    }
    const range = {
      start: lineRange(line).start,
      end: lineRange(depth === Infinity ? line : Math.max(line, lastLine)).end,
    };
    const symbol = { name: title || "(no title)", kind, range, selectionRange: lineRange(line), children: [] };
    (open.at(-1)?.symbol.children ?? top).push(symbol);
    if (depth !== Infinity) open.push({ symbol, depth });
  }
  return top;
}

export function symbolsMatching(query: string, indexes: SymbolIndex[]): SymbolInformation[] {
  const all = indexes.flatMap((index) => index.definitions()).filter(({ kind }) => kind !== "file");
  const nameOf = ({ cpp, name, title }: Definition) => cpp?.name ?? (title ? `${title} (${name})` : name);
  return bestMatches(all, query, nameOf).map((definition) => {
    const { file, line, column } = definition;
    const location = { uri: pathToFileURL(file).href, range: span(line - 1, column - 1, column - 1) };
    return { name: nameOf(definition), kind: symbolKindOf(definition), location };
  });
}

function symbolKindOf({ kind, cpp }: Definition): SymbolKind {
  if (cpp) return cpp.kind === "function" || cpp.kind === "method" ? SymbolKind.Function : SymbolKind.Class;
  return kind === "id" ? SymbolKind.Key : kind === "macro" ? SymbolKind.Constant : SymbolKind.Function;
}

/** Returns the definitions that the text at a position refers to or declares. */
function meaningsAt({ file, index, texts }: View, position: Position): Definition[] {
  const { uses = [], definitions = [] } = index.files.get(file) ?? {};
  const source = texts.sourceOf(file);
  const line = position.line + 1;
  const near = uses.flatMap((use) => {
    const range = line - LINES_BEHIND <= use.line && use.line <= line && rangeOfUse(use, source, index);
    return range ? { use, range } : [];
  });
  const named = near.find(({ range }) => contains(range, position));
  if (named) return index.definitionsOf(named.use.key);
  const own = definitions.filter((each) => each.line === line && each.kind !== "file");
  const defined = own.filter((each) => contains(rangeOfDefinition(each, source), position));
  if (defined.length > 0) return defined;
  // The cursor may be on the markup before a name.
  const opened = near.findLast(
    ({ use, range }) =>
      use.line === line && contains({ ...span(line - 1, use.column - 1, 0), end: range.end }, position),
  );
  if (opened) return index.definitionsOf(opened.use.key);
  const spelt = definitionsNamedAt(source, position, index);
  return spelt.length > 0 ? spelt : own;
}

/** Looks up the word at a position by its spelling, for uses that weren't indexed, as in code or broken markup. */
function definitionsNamedAt(source: SourceFile, { line, character }: Position, index: SymbolIndex): Definition[] {
  const text = source.line(line + 1) ?? "";
  const all = index.definitions();
  for (const pattern of WORDS) {
    const match = [...text.matchAll(pattern)].find(
      (it) => it.index <= character && character <= it.index + it[0].length,
    );
    if (!match) continue;
    const word = match[0];
    const isCalled = /\[\s*$/.test(text.slice(0, match.index));
    const found = all.filter(({ kind, name, cpp }) => {
      if (cpp && `::${cpp.name}`.endsWith(`::${word}`)) return true;
      return name === word && (isCalled || kind === "id" || kind === "macro");
    });
    if (found.length > 0) return found;
  }
  return [];
}

function rangeOfUse(use: Use, source: SourceFile, index: SymbolIndex): Range | undefined {
  const [definition] = index.definitionsOf(use.key);
  return rangeOfName(source, use, [use.written, ...(definition ? spellingsOf(definition) : [])]);
}

function rangeOfDefinition(definition: Definition, source: SourceFile): Range {
  if (definition.kind === "file") return span(0, 0, 0);
  const range = rangeOfName(source, definition, spellingsOf(definition));
  return range?.start.line === definition.line - 1 ? range : rangeOfToken(source, definition);
}

/** An author may write only the last part of a qualified name or a nested id. */
function spellingsOf({ name, cpp, title, kind }: Definition): string[] {
  if (kind === "file") return [name, path.parse(name).name];
  const names = cpp ? [cpp.name, name] : [name];
  return [...names, ...names.map((each) => each.replace(/^.*(?:::|\.)/, "")), title ?? ""];
}

function locationOf(definition: Definition, { texts }: View): Location {
  return { uri: texts.uriOf(definition.file), range: rangeOfDefinition(definition, texts.sourceOf(definition.file)) };
}
