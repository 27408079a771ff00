/**
 * Finds the characters of an author's text that Asciidoctor would read as markup. Most marks count only in pairs,
 * so a whole paragraph is judged at once, and a lone `*` stays as it is.
 */
import type { Setting } from "./pieces.js";

/** Marks each side of real markup in the scanned text. It is neither a space nor a word character. */
export const EDGE = "\x01";

interface Pair {
  opener: RegExp;
  closer: RegExp;
}

const WORD = String.raw`[\p{L}\p{N}_]`;

function pairOf(mark: string): Pair {
  const one = `[${mark}]`;
  return {
    opener: new RegExp(`(?<!${WORD})${one}(?=[^ \\t\\n])|${one}(?=${EDGE}*${one})`, "gu"),
    closer: new RegExp(`(?<=[^ \\t\\n])${one}(?:(?!${WORD})|(?=C[+][+]))|${one}(?=${EDGE}*${one})`, "gu"),
  };
}

const MARK_PAIRS = ["*", "_", "`", "#"].map(pairOf);

const MACRO_PAIRS: Pair[] = [
  { opener: /\(\(/g, closer: /\)\)/g },
  { opener: /<<(?=[^\s<=])/g, closer: />>/g },
  { opener: /\$\$/g, closer: /\$\$/g },
  {
    opener: /(?:link|mailto|xref|image|icon|footnote(?:ref)?|anchor|pass|stem|math|indexterm2?):(?![\s:])/g,
    closer: /\[/g,
  },
];

const ALWAYS = [
  /\{[\p{L}\p{N}_][\p{L}\p{N}_-]*\\?\}|\{(?:set|counter2?):/gu,
  /(?:https?|file|ftp|irc):\/\/|(?<=\w)@(?=\w[\w.-]{0,200}\.[a-z]{2})/g,
  new RegExp(`\\[(?=${EDGE}*\\[)|\\\\(?=[${EDGE}*_\`#^~+[{\u00a0])`, "g"),
];
const AROUND_MARKS = [
  /\^(?=[^ \n]{1,999}\^)|~(?=[^ \n]{1,999}~)/g,
  // A mark beside the same mark, or a backtick beside a quotation mark, reads as something else.
  new RegExp(`(?<=([*_\`#^~])${EDGE})${EDGE}*\\1|([*_\`#^~])(?=${EDGE}+\\2)|\`(?=["'])|(?<=["'])\``, "g"),
];
/** Dashes, ellipses and apostrophes in prose are left for Asciidoctor to set. */
const IN_PROSE = /\((?:C|R|TM)\)|[-=]>|<[-=]|&#?\w{2,32};|\\(?=[-.'(<=&])|(?:::|;;)(?= |\n|$)/g;
const IN_CODE = /\.\.\.|--|(?<=[\p{L}\p{N}])'(?=\p{L})/gu;
/** Matches characters that would end a macro's text, or turn it into attributes. */
const IN_MACRO = /=|>(?=>|$)|[\^\\]$|\\\]/g;

/** Returns the offsets of the hazards in a paragraph. `styled`: Asciidoctor interprets marks such as `*` there. */
export function hazardsIn(paragraph: string, styled: boolean): Set<number> {
  const offsets = (styled ? [...ALWAYS, ...AROUND_MARKS] : ALWAYS).flatMap((pattern) => offsetsOf(pattern, paragraph));
  for (const { opener, closer } of styled ? [...MACRO_PAIRS, ...MARK_PAIRS] : MACRO_PAIRS) {
    const openers = offsetsOf(opener, paragraph);
    const last = openers.length > 0 ? (offsetsOf(closer, paragraph).at(-1) ?? 0) : 0;
    for (const offset of openers) if (offset + 1 < last) offsets.push(offset);
  }
  return new Set(offsets);
}

/** Whether a word is a hazard because of what surrounds it. */
export function clashesWith(word: string, { marks, brackets, linked, listing }: Setting): boolean {
  const found = (pattern: RegExp) => word.search(pattern) >= 0;
  if ((brackets || linked) && found(IN_MACRO)) return true;
  if (!listing && (found(IN_PROSE) || (marks.includes("`") && found(IN_CODE)))) return true;
  return marks.some((mark) => word.includes(mark) && (mark !== "_" || /^_|__|_(?![\p{L}\p{N}])/u.test(word)));
}

function offsetsOf(pattern: RegExp, text: string): number[] {
  return Array.from(text.matchAll(pattern), (match) => match.index);
}
