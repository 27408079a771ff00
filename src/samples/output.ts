import type { ShownOutput, Verdict } from "../plugin/runner.js";

/**
 * Fails a sample whose output isn't what the document shows. Spacing and blank lines don't count, `...` stands for
 * any text, and on a line of its own for any lines.
 */
export function outputFault(shown: ShownOutput, printed: string): Verdict | undefined {
  const actual = linesOf(printed).map(({ text }) => text);
  const expected = linesOf(shown.text).filter(({ text }) => shown.whole || !text.startsWith("$ "));
  const fail = (offset: number, reason: string): Verdict => ({
    status: "failed",
    reason,
    origin: { ...shown.origin, line: shown.origin.line + offset },
  });
  let next = 0;
  let mayPassOver = !shown.whole;
  for (const { text, offset } of expected) {
    if (text === "...") {
      mayPassOver = true;
      continue;
    }
    const found = actual.findIndex((line, index) => (mayPassOver ? index >= next : index === next) && fits(text, line));
    if (found < 0) {
      const instead = actual[next] === undefined ? "nothing more" : `"${actual[next]}"`;
      return fail(offset, `the document shows "${text}", but the sample prints ${instead}`);
    }
    next = found + 1;
    mayPassOver = !shown.whole;
  }
  if (mayPassOver || next === actual.length) return undefined;
  return fail(expected.at(-1)?.offset ?? 0, `the sample goes on to print "${actual[next]}"`);
}

function linesOf(text: string): { text: string; offset: number }[] {
  return text
    .split("\n")
    .map((line, offset) => ({ text: line.replace(/\s+/g, " ").trim(), offset }))
    .filter((line) => line.text !== "");
}

function fits(pattern: string, line: string): boolean {
  const [first = "", ...rest] = pattern.split("...");
  const last = rest.pop();
  if (last === undefined) return pattern === line;
  let position = first.length;
  for (const part of rest) {
    const start = line.indexOf(part, position);
    if (start < 0) return false;
    position = start + part.length;
  }
  return line.startsWith(first) && line.slice(position).endsWith(last);
}
