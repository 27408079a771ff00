/** Ids, attribute lists and delimiters. */
import type { NodeBase } from "../../ast/nodes.js";
import type { State } from "./state.js";

/** An id in the characters that AsciiDoc allows. */
export function legalId(id: string): string {
  const legal = id.replace(/[^\p{L}\p{N}_:.-]/gu, (character) => `-${character.codePointAt(0)?.toString(16)}`);
  return /^[\p{L}_:]|^\d[^.]*$/u.test(legal) ? legal : `_${legal}`;
}

/** A node's id, with a warning if it has to change. */
export function definedId({ id = "", origin }: NodeBase, { report }: State): string {
  const legal = legalId(id);
  if (legal !== id) report.warning(origin, "id-changed", `AsciiDoc allows no id "${id}", so it's now "${legal}"`);
  return legal;
}

export function quotedValue(value: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_ .%-]*$/u.test(value) && !value.endsWith(" ")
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

/** Blocks, a blank line apart. */
export function spaced(blocks: readonly string[]): string {
  return blocks.join("\n\n");
}
