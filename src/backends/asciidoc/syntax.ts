/** Ids, attribute lists and delimiters. */
import type { NodeBase } from "../../ast/nodes.js";
import type { State } from "./state.js";

/** An id in the characters that AsciiDoc allows. Under Antora it need be unique only on its page. */
export function writtenId(id: string, state: State): string {
  return legalId(wantedId(id, state));
}

export function legalId(id: string): string {
  const legal = id.replace(/[^\p{L}\p{N}_:.-]/gu, (sign) => `-${sign.codePointAt(0)?.toString(16)}`);
  return /^[\p{L}_:]|^\d[^.]*$/u.test(legal) ? legal : `_${legal}`;
}

/** A node's id, with a warning if it has to change. */
export function definedId({ id = "", origin }: NodeBase, state: State): string {
  const [wanted, written] = [wantedId(id, state), writtenId(id, state)];
  if (written !== wanted)
    state.report.warning(origin, "id-changed", `AsciiDoc allows no id "${wanted}", so it's now "${written}"`);
  return written;
}

function wantedId(id: string, { antora, layout }: State): string {
  return antora ? (layout.fragments.get(id) ?? id) : layout.idInDocument(id);
}

export function quotedValue(value: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_ ./%-]*$/u.test(value) && !value.endsWith(" ")
    ? value
    : `"${value.replace(/\s+/g, " ").replaceAll('"', '\\"')}"`;
}

export function roleShorthand(roles: readonly string[] = []): string {
  return roles.map((role) => `.${role.replace(/[^\w-]+/g, "-")}`).join("");
}

/** Content between two lines of `delimiter`, lengthened until no line inside is the same. */
export function delimited(delimiter: string, content: string): string {
  const lines = new Set(content.split("\n").map((line) => line.trimEnd()));
  let fence = delimiter;
  while (lines.has(fence)) fence += fence.at(-1);
  return [fence, ...(content ? [content] : []), fence].join("\n");
}

/** The smallest indentation of the lines that aren't empty. */
export function marginOf(lines: string[]): number {
  return lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
}

/** Blocks, a blank line apart. */
export function spaced(blocks: readonly string[]): string {
  return blocks.join("\n\n");
}
