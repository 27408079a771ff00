/** The pieces of syntax that inline markup shares with explicit markup. They need the flag `u`. */
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";

const SEPARATOR = "[-._+:]";
/** Words with single separators between them. The bound keeps a match's cost small however long the line is. */
export const SIMPLE_NAME = `(?!${SEPARATOR})(?:[\\p{L}\\p{N}\\p{M}]|${SEPARATOR}(?!${SEPARATOR})){1,1000}(?<!${SEPARATOR})`;
export const FOOTNOTE_LABEL = `\\d{1,15}|#(?:${SIMPLE_NAME})?|\\*`;

/** Asserts that inline markup may start here. Beyond ASCII, any punctuation but connectors and closing brackets allows it. */
export const MAY_START = `(?<=^|[\\s\\-:/'"<(\\[{]|(?![!-~\\p{Pc}\\p{Pe}])\\p{P})`;
/** Asserts that inline markup may end here. */
export const MAY_END = `(?=$|[\\s\\0\\-.,:;!?\\\\/'")\\]}>]|(?![!-~\\p{Pc}\\p{Ps}])\\p{P})`;

/** Replaces each escaping backslash with a NUL, which never occurs in a source. Offsets stay the same. */
export function markEscapes(source: string): string {
  return source.replace(/\\(.?)/gs, "\0$1");
}

/** Drops the marks, and any white space that they escape. */
export function unescaped(marked: string): string {
  return marked.replace(/\0[ \n]?/g, "");
}

export function asWritten(marked: string): string {
  return marked.replaceAll("\0", "\\");
}

export function oneLine(words: string): string {
  return words.replace(/\s+/g, " ").trim();
}

/** Splits `words <target>`. Either part may be missing. */
export function splitTarget(marked: string): { words: string; target?: string } {
  const bracketed = /(?<!\0)<((?:[^<>]|(?<=\0)[<>]){1,4000})(?<!\0)>$/.exec(marked);
  if (!bracketed || /^\s|\s$/.test(bracketed[1] ?? "") || /\S/.test(marked.charAt(bracketed.index - 1))) {
    return { words: marked };
  }
  return { words: marked.slice(0, bracketed.index).trimEnd(), target: bracketed[1] };
}

/** The looser split for Sphinx's roles: the target runs from the first unescaped `<` to the end. */
export function splitRoleTarget(marked: string): { words: string; target?: string } {
  const start = marked.endsWith(">") ? marked.search(/(?<!\0)</) : -1;
  return start > 0
    ? { words: marked.slice(0, start).trimEnd(), target: marked.slice(start + 1, -1) }
    : { words: marked };
}

export function codeOf(value: string, origin: Origin, lang?: string): Inline {
  return { type: "inlineCode", lang, children: [text(value, origin)], origin };
}
