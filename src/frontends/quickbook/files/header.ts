/** The start of a file: its version, and the block of document information. */
import type { Origin } from "../../../source/origin.js";
import { didYouMean } from "../../../util/suggest.js";
import type { Piece } from "../elements/pieces.js";
import { expandMacro } from "../expansion/macros.js";
import { MARKUP_WEIGHT } from "../expansion/weights.js";
import { readEscape, readEscapedMarkup, readInline } from "../phrases/phrases.js";
import { SOURCE_MODE_NAME, SOURCE_MODES } from "../phrases/source-modes.js";
import { NEWEST_VERSION, type Scanner, type Version } from "../reading/scanner.js";
import type { State } from "../state.js";

/** Old versions take a field's source as XML, and the version may be stated after the field, so both forms are kept. */
export interface Field {
  source: string;
  content: Piece[];
  origin: Origin;
}

export interface Header {
  version?: Version;
  compatibility?: Version;
  /** Absent if the file has no block of document information. */
  document?: { type: string; title: Field };
  /** The plain fields, such as `id` and `license`, in order. */
  fields: { name: string; value: Field }[];
  authors: { surname: Field; firstname: Field }[];
  copyrights: { years: number[]; holder: Field }[];
  biblioids: { kind: string; value: Field }[];
  /** Escaped BoostBook, to append to the document information. */
  markup: Piece[];
}

const SETTING = /\[\s*(quickbook|compatibility-mode|source-mode)(?!\w)/y;
const DOCUMENT = /\[\s*(book|article|library|chapter|part|appendix|preface|qandadiv|qandaset|reference|set)(?!\w)/y;
const ANY_ATTRIBUTE = /\[\s*([\w-]+)/y;

export function readHeader(input: Scanner, state: State): Header {
  const header: Header = { fields: [], authors: [], copyrights: [], biblioids: [], markup: [] };
  const inheritedMode = state.modes.lasting;
  readAttributes(SETTING, input, state, header);
  const type = opening(input, DOCUMENT);
  if (!type) return header;

  const title = readTitle(input, state);
  header.document = { type, title };
  // From 1.6, a nested document doesn't inherit the source mode.
  if (input.version >= 6 && state.modes.lasting === inheritedMode) state.modes.choose("cpp");
  do {
    readAttributes(ANY_ATTRIBUTE, input, state, header);
    input.skipSpace();
  } while (readEscapedField(input, state, header));
  if (input.atEnd) state.report.error(title.origin, "document-info", `this [${type}] block is never closed`);
  else if (!input.eat("]")) state.report.error(input.origin(), "document-info", "expected an attribute in brackets");
  return header;
}

/** White space after the title counts in the document's id, so the source keeps it. */
function readTitle(input: Scanner, state: State): Field {
  const start = input.position;
  const title = readField(input, state, /[ \t]*(?:[[\]\n]|$)/y);
  input.skipBlanks();
  return { ...title, source: input.since(start) };
}

function readAttributes(names: RegExp, input: Scanner, state: State, header: Header): void {
  for (let name = opening(input, names); name; name = opening(input, names)) {
    const start = input.position;
    if (readAttribute(name, input, state, header) && input.close()) continue;
    state.report.error(input.origin(start), "document-info", `this [${name}] is malformed`);
    input.take(/[^\]]*\]?/y);
  }
}

/** Moves past a bracket and the name that `pattern` captures, if they come next. */
function opening(input: Scanner, pattern: RegExp): string | undefined {
  const start = input.position;
  input.skipSpace();
  pattern.lastIndex = input.position;
  const name = pattern.exec(input.text)?.[1];
  input.position = name ? pattern.lastIndex : start;
  if (name) input.skipSpace();
  return name;
}

function readEscapedField(input: Scanner, state: State, header: Header): boolean {
  const markup = state.capture(() => readEscapedMarkup(input, state));
  header.markup.push(...markup);
  return markup.length > 0;
}

function readAttribute(name: string, input: Scanner, state: State, header: Header): boolean {
  switch (name) {
    case "quickbook":
      header.version = readVersion(input, state);
      return true;
    case "compatibility-mode":
      header.compatibility = readVersion(input, state);
      return true;
    case "source-mode": {
      const mode = SOURCE_MODES[input.take(SOURCE_MODE_NAME)];
      if (mode) state.modes.choose(mode);
      return mode !== undefined;
    }
    case "authors":
      return readAuthors(input, state, header);
    case "copyright":
      return readCopyrights(input, state, header);
    case "biblioid": {
      const kind = input.take(/[A-Za-z\d]+/y);
      input.skipSpace();
      header.biblioids.push({ kind, value: readField(input, state) });
      return kind !== "";
    }
    case "license":
    case "purpose":
      header.fields.push({ name, value: readField(input, state, FIELD_END, readPhrasePart) });
      return true;
    default: {
      const value = readField(input, state);
      if (PLAIN_FIELDS.includes(name)) header.fields.push({ name, value });
      else
        state.report.error(value.origin, "document-info", `unknown attribute "${name}"${didYouMean(name, ATTRIBUTES)}`);
      return true;
    }
  }
}

const PLAIN_FIELDS = ["id", "dirname", "version", "category", "lang", "last-revision", "xmlbase"];
const ATTRIBUTES = [
  ...PLAIN_FIELDS,
  ..."quickbook compatibility-mode source-mode authors copyright biblioid license purpose".split(" "),
];

function readVersion(input: Scanner, state: State): Version {
  const origin = input.origin();
  const written = input.take(/[\d.]+/y);
  const minor = Number(/^1\.(\d\d?)$/.exec(written)?.[1] ?? Infinity);
  if (minor <= NEWEST_VERSION) return minor;
  state.report.error(
    origin,
    "version",
    `unknown QuickBook version "${written}"; bdoc reads 1.1 to 1.${NEWEST_VERSION}`,
  );
  return NEWEST_VERSION;
}

function readAuthors(input: Scanner, state: State, header: Header): boolean {
  while (input.eat("[")) {
    input.skipSpace();
    const surname = readField(input, state, /[,\]]/y);
    if (!input.eat(",")) return false;
    input.skipSpace();
    header.authors.push({ surname, firstname: readField(input, state) });
    if (!input.eat("]")) return false;
    skipComma(input);
  }
  return true;
}

const YEAR = /\d{4}/y;

function readCopyrights(input: Scanner, state: State, header: Header): boolean {
  while (input.sees(YEAR)) {
    const years: number[] = [];
    while (input.sees(YEAR)) {
      const first = Number(input.take(YEAR));
      const last = Number(input.take(/\s*-\s*\d{4}/y).slice(-4) || first);
      if (last < first) return false;
      state.budget.spend(MARKUP_WEIGHT * (last - first), input.origin());
      for (let year = first; year <= last; year++) years.push(year);
      skipComma(input);
    }
    header.copyrights.push({ years, holder: readField(input, state, /\]|,\s*\d{4}/y) });
    skipComma(input);
  }
  return true;
}

function skipComma(input: Scanner): void {
  input.skipSpace();
  if (input.eat(",")) input.skipSpace();
}

const FIELD_END = /\]/y;

function readField(input: Scanner, state: State, end = FIELD_END, readPart = readPlainPart): Field {
  const start = input.position;
  const content = state.capture(() => {
    while (!input.atEnd && !input.sees(end)) readPart(input, state);
  });
  return { source: input.since(start), content, origin: input.origin(start) };
}

/** Most fields take escapes and macros, but no other markup. */
function readPlainPart(input: Scanner, state: State): void {
  if (readEscape(input, state)) return;
  const start = input.position;
  const macro = state.macros.at(input, start);
  if (macro) expandMacro(input, state, macro);
  else {
    input.take(/[ \t]+|./sy);
    state.output.text(input, start, input.position);
  }
}

function readPhrasePart(input: Scanner, state: State): void {
  readInline(input, state, "phrase");
}
