import type { Token } from "../../../cpp/tokens.js";

/** A change to a listing's code. It keeps the line breaks, so that each line still maps to its source location. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Applies edits to code. If two edits overlap, only the one that starts first is applied. */
export function edited(code: string, edits: Edit[]): string {
  let result = "";
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    if (start < position) continue;
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}

/** The offset at which a row of the code starts. Rows count from 0. */
export function lineStart(code: string, row: number): number {
  return code.split("\n", row).reduce((sum, line) => sum + line.length + 1, 0);
}

export function insertion(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

export function replacement(tokens: Token[], text: string): Edit {
  const [first, last] = [tokens[0], tokens.at(-1)] as [Token, Token];
  const breaks = last.line - first.line + last.text.split("\n").length - 1;
  return { start: first.start, end: last.end, text: text + "\n".repeat(breaks) };
}

/** Maps edits of `from` to `to`, which has the same number of lines. Returns `undefined` if one can't be placed. */
export function remapEdits(edits: Edit[], from: string, to: string): Edit[] | undefined {
  if (from === to) return edits;
  const [fromLines, toLines] = [from.split("\n"), to.split("\n")];
  const carried = edits.flatMap(({ start, end, text }): Edit[] => {
    const before = from.slice(0, start).split("\n");
    const [row, head] = [before.length - 1, before.at(-1) as string];
    const [line, other] = [fromLines[row] as string, toLines[row]];
    if (other === undefined) return [];
    const tail = line.slice(head.length);
    const isHeadKept = other.startsWith(line.slice(0, head.length + end - start));
    if (!isHeadKept && !other.endsWith(tail)) return [];
    const position = lineStart(to, row) + (isHeadKept ? head.length : other.length - tail.length);
    return [{ start: position, end: position + end - start, text }];
  });
  return carried.length === edits.length ? carried : undefined;
}

/** Small edits that may fix a listing. */
export interface Correction {
  /** Such as "insert `;`". */
  description: string;
  edits: Edit[];
}

export function inserting(text: string, position: number): Correction {
  return { description: `insert \`${text.trim()}\``, edits: [insertion(position, text)] };
}

export function deleting(token: Token): Correction {
  return { description: `delete \`${token.text}\``, edits: [replacement([token], "")] };
}

/** Applies a correction's edits without moving any line: an inserted line is joined to the next line. */
export function corrected(code: string, edits: Edit[]): string {
  return edited(
    code,
    edits.map((edit) => ({ ...edit, text: edit.text.replace(/\n$/, " ") })),
  );
}
