import type { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";

/** One element of a Jam value, which is always a list of strings. */
export interface Word {
  text: string;
  origin: Origin;
}

export interface Token extends Word {
  /** Written with no quotes or backslashes, so it may be a keyword or punctuation. */
  bare: boolean;
}

const ACTIONS_KEYWORD = /^(?:actions|existing|ignore|piecemeal|quietly|together|updated)$/;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** Jam's tokens are separated by white space alone: `a;` is one word. The commands of `actions` go to `commands`. */
export function tokenise(file: SourceFile, commands = new Map<string, string>()): Token[] {
  const { text } = file;
  const tokens: Token[] = [];
  let inActionsHead = false;
  let action: string | undefined;
  for (let start = tokenStart(text, 0); start < text.length; ) {
    let end = tokenEnd(text, start);
    const written = text.slice(start, end);
    const startsStatement = /^[;{}]?$/.test(tokens.at(-1)?.text ?? "");
    if (written === "actions" && startsStatement) inActionsHead = true;
    if (!inActionsHead) {
      const value = written.replace(/"|\\(.)/gs, (_, escaped = "") => ESCAPES[escaped] ?? escaped);
      tokens.push({ text: value, bare: value === written, origin: file.originAt(start) });
    } else if (written.startsWith("{")) {
      end = commandsEnd(text, start);
      commands.set(action ?? "", text.slice(start, end));
      [inActionsHead, action] = [false, undefined];
    } else if (!ACTIONS_KEYWORD.test(written)) action ??= written;
    start = tokenStart(text, end);
  }
  return tokens;
}

const SPACE_OR_COMMENT = /\s+|#\|.*?(?:\|#|$)|#[^\n]*/sy;

function tokenStart(text: string, offset: number): number {
  let start = offset;
  for (SPACE_OR_COMMENT.lastIndex = start; SPACE_OR_COMMENT.test(text); ) start = SPACE_OR_COMMENT.lastIndex;
  return start;
}

function tokenEnd(text: string, start: number): number {
  let quoted = false;
  let end = start;
  for (; end < text.length && (quoted || !/\s/.test(text.charAt(end))); end++) {
    if (text[end] === '"') quoted = !quoted;
    else if (text[end] === "\\") end++;
  }
  return end;
}

function commandsEnd(text: string, start: number): number {
  let end = start + 1;
  for (let depth = 1; end < text.length && depth > 0; end++) {
    if (text[end] === "{") depth++;
    else if (text[end] === "}") depth--;
  }
  return end;
}
