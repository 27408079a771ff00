/** The bracketed constructs, such as `[section ...]` and `[*bold]`: their names, and where each is allowed. */
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import { readBareBlock, readContainer, readList, readPreformatted } from "./blocks/containers.js";
import { readHeading, readSectionEnd, readSectionStart } from "./blocks/sections.js";
import { readTable, readVariableList } from "./blocks/tables.js";
import { readConditional, readMacroDefinition } from "./expansion/macros.js";
import { readTemplateDefinition } from "./expansion/templates.js";
import { readImport, readInclude, readXInclude } from "./files/includes.js";
import { readImage } from "./phrases/images.js";
import {
  readAnchor,
  readFootnote,
  readLink,
  readNextMode,
  readRole,
  readSourceMode,
  readStyled,
} from "./phrases/inlines.js";
import { PLAIN_BRACKETS } from "./reading/brackets.js";
import type { Scanner, Version } from "./reading/scanner.js";
import type { State } from "./state.js";

/** A `prefix` attaches to the next block or phrase. A `block` can nest in another block; an `outerBlock` cannot. */
export type Role = "phrase" | "prefix" | "block" | "outerBlock" | "section";

export type Place = "phrase" | "block" | "conditional" | "listItem" | "top";

const ALLOWED: Record<Place, readonly Role[]> = {
  phrase: ["phrase", "prefix"],
  block: ["phrase", "prefix", "block"],
  conditional: ["phrase", "prefix", "block", "outerBlock"],
  listItem: ["phrase", "prefix", "block", "outerBlock"],
  top: ["phrase", "prefix", "block", "outerBlock", "section"],
};

const PLACE_NAMES: Record<Place, string> = {
  phrase: "a phrase",
  block: "another block",
  conditional: "a conditional phrase",
  listItem: "a list; put a blank line before it",
  top: "a document",
};

/** Reads from after the construct's name to after its closing bracket. False means that it's malformed. */
type Reader = (input: Scanner, state: State, origin: Origin, name: string) => boolean;

interface Construct {
  role: Role;
  read: Reader;
  since: Version;
}

function named(names: string, role: Role, read: Reader, since: Version = 1): [string, Construct][] {
  return names.split(" ").map((name) => [name, { role, read, since }]);
}

let constructs: Map<string, Construct> | undefined;

// Made on first use: the readers' modules import this one in turn.
function allConstructs(): Map<string, Construct> {
  constructs ??= new Map([
    ...named("section", "section", readSectionStart),
    ...named("endsect", "section", readSectionEnd),
    ...named("heading h1 h2 h3 h4 h5 h6", "outerBlock", readHeading),
    ...named("def", "outerBlock", readMacroDefinition),
    ...named("template", "outerBlock", readTemplateDefinition),
    ...named("include", "outerBlock", readInclude),
    ...named("import", "outerBlock", readImport),
    ...named("xinclude", "outerBlock", readXInclude),
    ...named("note tip important caution warning blurb :", "block", readContainer),
    ...named("pre", "block", readPreformatted),
    ...named("table", "block", readTable),
    ...named("variablelist", "block", readVariableList),
    ...named("ordered_list itemized_list", "block", readList, 6),
    ...named("block", "block", readBareBlock, 6),
    ...named("#", "prefix", readAnchor),
    ...named("!", "prefix", readNextMode, 7),
    ...named("* ' _ ^ - \" ~", "phrase", readStyled),
    ...named("@ link funcref classref memberref enumref macroref headerref conceptref globalref", "phrase", readLink),
    ...named("$", "phrase", readImage),
    ...named("?", "phrase", readConditional),
    ...named("footnote", "phrase", readFootnote),
    ...named("role", "phrase", readRole, 6),
    ...named("c++ python teletype", "phrase", readSourceMode),
  ]);
  return constructs;
}

export function constructNames(version: Version): string[] {
  return [...allConstructs()].flatMap(([name, { since }]) => (since <= version ? name : []));
}

const NAME = /(?:c\+\+|[a-z]\w*)(?!\w)|[^\w\s]|_/y;

/** Reads the construct that starts at the bracket here, if one does, and returns its role. */
export function readConstruct(input: Scanner, state: State, place: Place): Role | undefined {
  const start = input.position++;
  const name = input.take(NAME);
  const construct = allConstructs().get(name);
  const afterName = input.position;
  input.position = start;
  if (!construct || input.version < construct.since || input.misread?.has(start)) return undefined;
  const { role } = construct;
  const origin = input.origin();
  if (ALLOWED[place].includes(role)) {
    input.position = afterName;
    if (readBody(input, state, origin, name, construct)) return role;
    // The text will be parsed again. Charge the budget, so that backtracking cannot take unbounded time.
    state.budget.spend(input.position - start, origin);
    if (input.version < 7 && ALLOWED.phrase.includes(role)) return takeAsText(input, start);
    reportMalformed(input, state, origin, name);
  } else if (input.version < 7) return undefined;
  else state.report.error(origin, "misplaced", `[${name}] can't stand inside ${PLACE_NAMES[place]}`);
  input.position = input.afterBrackets(start, PLAIN_BRACKETS) ?? input.text.length;
  return role;
}

function readBody(input: Scanner, state: State, origin: Origin, name: string, { role, read }: Construct): boolean {
  if (!ALLOWED.phrase.includes(role)) state.output.endParagraph();
  enforceLimit("nesting", ++state.nesting, origin);
  // A prefix leaves `[!mode]` pending for the next construct, and a section keeps the mode until it ends.
  const takesMode = role !== "prefix" && role !== "section";
  const outerMode = takesMode ? state.modes.enter() : undefined;
  const wellFormed = read(input, state, origin, name);
  if (takesMode) state.modes.local = outerMode;
  state.nesting--;
  return wellFormed;
}

/** Before 1.7, a malformed phrase is plain text. */
function takeAsText(input: Scanner, start: number): undefined {
  input.misread ??= new Set();
  input.misread.add(start);
  input.position = start;
  return undefined;
}

function reportMalformed(input: Scanner, state: State, origin: Origin, name: string): void {
  const { line, column } = input.origin();
  const found = JSON.stringify(input.take(/.{1,20}/y));
  const fault =
    input.atEnd && found === '""' ? "is never closed" : `is malformed: ${found} at ${line}:${column} is unexpected`;
  state.syntaxError(origin, `this [${name}] ${fault}`);
}
