/** The plain values inside constructs: ids, link targets, roles and paths. */
import type { Origin } from "../../../source/origin.js";
import { expand, readCall } from "../expansion/templates.js";
import { atPhraseEnd, readCharacterEscape } from "../phrases/phrases.js";
import type { State } from "../state.js";
import type { Scanner } from "./scanner.js";

/** Characters with no special meaning in a value. */
const ORDINARY = /[^\s[\]\\']+/y;

/** Reads text until `atEnd` returns true. From 1.6, backslash escapes work in it. */
export function readEscapedText(input: Scanner, state: State, atEnd: () => boolean): string {
  let value = input.take(ORDINARY);
  while (!input.atEnd && !atEnd()) {
    value += input.version >= 6 ? readCharacter(input, state) : input.text.charAt(input.position++);
    value += input.take(ORDINARY);
  }
  return value;
}

/** The rest of a construct as a path or an anchor's name. From 1.7 it's one word. */
export function readWholeValue(input: Scanner, state: State): string {
  if (input.version >= 7) return readWord(input, state);
  return readEscapedText(input, state, () => atPhraseEnd(input, state));
}

/** A word in 1.7, in which templates are expanded. */
export function readWord(input: Scanner, state: State): string {
  let value = "";
  while (!input.atEnd && !input.sees(/[ \t\n\]]|\[\//y)) value += readPart(input, state);
  return value;
}

/** The `:id` after a construct's name, if there is one. */
export function readExplicitId(input: Scanner, state: State): string {
  const colon = input.position;
  if (!input.eat(":")) return "";
  if (input.version === 5 || input.version === 6) input.skipSpace();
  const id = input.version >= 7 ? readWord(input, state) : input.take(/\w+/y);
  if (id === "") {
    state.report.warning(input.origin(colon), "empty-id", 'no id follows this ":"');
    input.position = colon + 1;
  }
  return id;
}

/** Replaces each `\` in a path with `/`. Reports a warning, or from 1.6 an error. */
export function withSlashes(written: string, input: Scanner, state: State, origin: Origin): string {
  if (written.includes("\\"))
    state.report[input.version >= 6 ? "error" : "warning"](origin, "backslash", `write this path with "/", not "\\"`);
  return written.replaceAll("\\", "/");
}

function readCharacter(input: Scanner, state: State): string {
  if (input.sees(/\\n|'''/y)) {
    state.syntaxError(input.origin(), "a line break or escaped BoostBook can't stand in an id, link or path");
    input.take(/\\n|'''.*?'''|'''/y);
    return "";
  }
  return readCharacterEscape(input)?.value ?? input.text.charAt(input.position++);
}

function readPart(input: Scanner, state: State): string {
  if (input.next !== "[") return input.take(ORDINARY) || readCharacter(input, state);
  const call = readCall(input, state);
  if (!call) {
    state.syntaxError(input.origin(), 'only a template can be called here; write "\\[" for a plain bracket');
    return input.take(/\[[^[\]\n]*\]?/y);
  }
  if (call.template.kind !== "phrase") {
    state.syntaxError(call.origin, `"${call.name}" is a block template, so it can't be called here`);
    return "";
  }
  if (call.escaped) return call.template.body.text;
  let value = "";
  if (!state.skipping)
    expand(call, state, (body) => {
      while (!body.atEnd) if (!body.skipComment()) value += readPart(body, state);
    });
  return value.trim();
}
