/** Keeps remark from input on which its time would grow out of proportion. */
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";

/** Of lines, and of closing marks, for each of which remark goes back over the paragraph. */
const MOST_IN_PARAGRAPH = 5000;
const CLOSING_MARK = /\]|(?<=[^\s*_~])[*_~]+(?![\p{L}\p{N}*_~])/gu;
const CONTAINER_MARKER = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))/gy;
const FENCE = /^[\s>]*(`{3,}(?=[^`]*$)|~{3,})/;
/** A blank line, indented code, a heading, a table row, HTML or a list item. */
const NO_CONTINUATION = /^[\s>]*$|^(?: {4}|\t|#|<)|\||^[\s>]*(?:[-+*]|\d{1,9}[.)])\s/;

/** Judges the lines by their look alone, since parsing them is what must be avoided. */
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

/** At least how many quotations and lists a line stands in. An indented item takes up to four columns for each. */
function depthOf(line: string): number {
  const markers = line.match(CONTAINER_MARKER) ?? [];
  return markers.length + Math.floor((markers[0]?.search(/\S/) ?? 0) / 4);
}
