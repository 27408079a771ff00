import type { Token } from "../../cpp/tokens.js";

/** A change to a listing's code. It keeps the line breaks, so that each line still leads back to the document. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Of two edits that overlap, the one that starts first is made. */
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

export function insertion(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

export function replacement(tokens: Token[], text: string): Edit {
  const [first, last] = [tokens[0], tokens.at(-1)] as [Token, Token];
  const breaks = last.line - first.line + last.text.split("\n").length - 1;
  return { start: first.start, end: last.end, text: text + "\n".repeat(breaks) };
}
