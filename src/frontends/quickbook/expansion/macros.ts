/** `[def]`, the macros that come predefined or from `-D`, and conditional phrases, which test for macros. */
import { Refusal } from "../../../source/diagnostics.js";
import { SourceFile } from "../../../source/file.js";
import type { Origin } from "../../../source/origin.js";
import type { ExpandedSymbol } from "../../../source/symbols.js";
import { literal, type Piece } from "../elements/pieces.js";
import { readInnerPhrase, readPhrase } from "../phrases/phrases.js";
import { Excerpt } from "../reading/excerpt.js";
import { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import type { Macro } from "./macro-table.js";
import { branchOf, contentUsedAt } from "./recording.js";
import { weightOfPieces } from "./weights.js";

/** The time to find macros in text is proportional to this limit. */
const LONGEST_NAME = 200;

function readName(input: Scanner): string {
  return input.take(input.version >= 6 ? /[^ \t\n[\]\\]+/y : /[^ \t\n\]]+/y);
}

export function readMacroDefinition(input: Scanner, state: State, origin: Origin): boolean {
  input.skipSpace();
  const name = readName(input);
  input.skipBlanks();
  const start = input.position;
  const content = readInnerPhrase(input, state);
  const body = input.since(start);
  if (name === "" || !input.close()) return false;
  if (name.length > LONGEST_NAME)
    throw new Refusal(origin, "limit", `more than ${LONGEST_NAME} characters in a macro's name`);
  // Before 1.6, the first definition wins.
  if (state.skipping || (input.version < 6 && state.macros.named(name))) return true;
  const symbol: ExpandedSymbol = { kind: "macro", name, origin, body };
  state.context.symbols?.defined(symbol);
  define(state, name, content, origin, symbol);
  return true;
}

function define(state: State, name: string, content: Piece[], origin: Origin, symbol?: ExpandedSymbol): void {
  state.macros.define({ name, content, symbol, weight: weightOfPieces(content, origin) });
}

/** Moves past a macro's name, and writes its content. */
export function expandMacro(input: Scanner, state: State, macro: Macro, content = macro.content): void {
  const from = input.origin();
  state.budget.spend(macro.weight, from);
  if (macro.symbol) state.context.symbols?.used(macro.symbol, from);
  const definition = state.context.settings.record && macro.symbol?.origin;
  input.position += macro.name.length;
  const { output } = state;
  output.placeAnchors(output.phrase);
  for (const piece of definition ? contentUsedAt(from, macro, definition) : content) output.inline(piece);
}

export function defineFileName(state: State, name: string, origin: Origin): void {
  define(state, "__FILENAME__", [literal(name, origin)], origin);
}

export function predefineMacros(state: State, origin: Origin): void {
  const [, day, month, year, time = ""] = state.context.settings.now.toUTCString().split(" ");
  const hour = Number(time.slice(0, 2));
  const clock = `${String(hour % 12 || 12).padStart(2, "0")}${time.slice(2)} ${hour < 12 ? "AM" : "PM"}`;
  define(state, "__DATE__", [literal(`${year}-${month}-${day}`, origin)], origin);
  define(state, "__TIME__", [literal(clock, origin)], origin);
  for (const [name, value] of Object.entries(state.context.document.defines)) {
    // The value is not in any file, so its errors are reported at the start of the document.
    const input = new Scanner(new Excerpt(new SourceFile(origin.file, value)), 1);
    define(state, name, readInnerPhrase(input, state), origin);
  }
}

export function readConditional(input: Scanner, state: State): boolean {
  const start = input.text.lastIndexOf("[", input.position);
  const negated = input.version >= 7 && input.eat("!");
  input.skipBlanks();
  const name = readName(input);
  if (name === "") return false;
  const branch = branchOf(input, state, name, negated, start);
  if (branch) {
    readPhrase(branch, state, "conditional");
    input.position = branch.position;
  } else if (negated !== (state.macros.named(name) !== undefined)) readPhrase(input, state, "conditional");
  else {
    const { skipping } = state;
    state.skipping = true;
    state.capture(() => readPhrase(input, state, "conditional"));
    state.skipping = skipping;
  }
  return input.close();
}
