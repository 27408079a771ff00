/** Refuses input on which remark would take more than linear time. */
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";

/** The most lines, or closing marks, in a paragraph. Remark rescans the paragraph for each. */
const MOST_IN_PARAGRAPH = 5000;
const CLOSING_MARK = /\]|(?<=[^\s*_~])[*_~]+(?![\p{L}\p{N}*_~])/gu;
const CONTAINER_MARKER = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))/gy;
const FENCE = /^[\s>]*(`{3,}(?=[^`]*$)|~{3,})/;
/** A blank line, indented code, a heading, a table row, HTML or a list item. */
const NO_CONTINUATION = /^[\s>]*$|^(?: {4}|\t|#|<)|\||^[\s>]*(?:[-+*]|\d{1,9}[.)])\s/;

/** Checks the limits with regular expressions only, since the point is to avoid parsing. */
export function checkLimits({ text }: SourceFile, start: Origin): void {
  let fence: string | undefined;
  let [lines, marks] = [0, 0];
  for (const [index, line] of text.split("\n").entries()) {
    const found = FENCE.exec(line)?.[1];
    if (found && (fence === undefined || found.startsWith(fence))) fence = fence ? undefined : found;
    if (fence || found || NO_CONTINUATION.test(line)) [lines, marks] = [0, 0];
    if (fence) continue;
    const origin = { ...start, line: start.line + index };
    enforceLimit("nesting", depthOf(line), origin);
    lines += 1;
    marks += line.match(CLOSING_MARK)?.length ?? 0;
    if (Math.max(lines, marks) <= MOST_IN_PARAGRAPH) continue;
    const subject = lines > marks ? "lines" : "closing brackets and marks";
    throw new Refusal(origin, "limit", `more than ${MOST_IN_PARAGRAPH.toLocaleString("en")} ${subject} in a paragraph`);
  }
}

/** A lower bound on a line's nesting in quotations and lists. Each list level indents by up to four columns. */
function depthOf(line: string): number {
  const markers = line.match(CONTAINER_MARKER) ?? [];
  return markers.length + Math.floor((markers[0]?.search(/\S/) ?? 0) / 4);
}
