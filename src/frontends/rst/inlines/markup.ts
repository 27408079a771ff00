/** Inline markup, found in one pass from left to right. It never nests. */
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { joinLines, type Line, originIn } from "../lines.js";
import { citationReference, namedReference, phraseReference } from "../references/links.js";
import { findAddresses } from "./addresses.js";
import { interpret } from "./roles.js";
import {
  asWritten,
  codeOf,
  FOOTNOTE_LABEL,
  MAY_END,
  MAY_START,
  markEscapes,
  SIMPLE_NAME,
  unescaped,
} from "./syntax.js";

interface Enclosed {
  /** The text between the delimiters, with escapes marked. */
  content: string;
  /** The role, written before or after. */
  role?: string;
  /** The `_` or `__` that makes it a reference. */
  underscores?: string;
  origin: Origin;
}

interface Enclosure {
  end: RegExp;
  build(markup: Enclosed, document: Document): Inline[];
}

function enclosure(end: string, build: Enclosure["build"]): Enclosure {
  return { end: new RegExp(end + MAY_END, "gu"), build };
}

const AFTER_TEXT = "(?<![\\s\\0])";
const UNDERSCORES = "(?<underscores>__?)?";

/** Keyed by the opening delimiter. */
const ENCLOSURES: Record<string, Enclosure> = {
  "**": enclosure(`${AFTER_TEXT}\\*\\*`, ({ content, origin }) => [
    { type: "strong", children: [text(unescaped(content), origin)], origin },
  ]),
  "*": enclosure(`${AFTER_TEXT}\\*`, ({ content, origin }) => [
    { type: "emphasis", children: [text(unescaped(content), origin)], origin },
  ]),
  "``": enclosure("(?<!\\s)``", ({ content, origin }) => [codeOf(asWritten(content), origin)]),
  "`": enclosure(`(?<!(?<!\\0)[\\s\\0])\`(?::(?<role>${SIMPLE_NAME}):)?${UNDERSCORES}`, backquoted),
  "_`": enclosure(`${AFTER_TEXT}\``, inlineTarget),
  "|": enclosure(`${AFTER_TEXT}\\|${UNDERSCORES}`, substitutionReference),
};

/**
 * Names and roles are matched backwards from the character that ends them. Matching forwards would try each word
 * of the text, and each part of `a-b-c-…` again.
 */
const START = new RegExp(
  [
    `\`(?<=${MAY_START}(?<role>:${SIMPLE_NAME}:)\`)(?![\`\\s]|$)`,
    `(?=[*\`_|])${MAY_START}(?<opener>\\*\\*|\\*(?!\\*)|\`\`|\`(?!\`)|_\`|\\|(?!\\|))(?!\\s|$)`,
    `_(?=_?${MAY_END})(?<=${MAY_START}(?<name>${SIMPLE_NAME})_)_?${MAY_END}`,
    `\\[(?<=${MAY_START}\\[)(?:(?<footnote>${FOOTNOTE_LABEL})|(?<citation>${SIMPLE_NAME}))\\]_${MAY_END}`,
  ].join("|"),
  "gu",
);

/** A delimiter between one of these pairs is quoted text, not markup. */
const QUOTES = new Set(`'' "" <> () [] {} ‘’ ‘‚ ‚‘ ‚’ ’’ “” “„ „“ „” ”” «» »« »» ‹› ›‹ ›› （） 「」 『』`.split(" "));

export function readInlines(lines: readonly Line[], document: Document): Inline[] {
  return lines.length > 0 ? new InlineReader(lines, document).read() : [];
}

class InlineReader {
  readonly #source: string;
  readonly #nodes: Inline[] = [];
  /** Openers with no end in the rest of the text. Looking again for each would take quadratic time. */
  readonly #unclosed = new Set<string>();
  /** The offset up to which nodes have been made. */
  #done = 0;
  #line = 0;
  #lineStart = 0;

  constructor(
    private readonly lines: readonly Line[],
    private readonly document: Document,
  ) {
    this.#source = markEscapes(joinLines(lines));
  }

  read(): Inline[] {
    for (let match = search(START, this.#source, 0); match; ) {
      this.#readMarkup(match);
      match = search(START, this.#source, Math.max(this.#done, match.index + match[0].length));
    }
    this.#addPlain(this.#source.length);
    return this.#nodes;
  }

  #readMarkup(match: RegExpExecArray): void {
    const { role, opener = "`", name, footnote, citation } = match.groups ?? {};
    const { document } = this;
    const start = Math.max(match.index - (role ?? name ?? "").length, this.#done);
    const end = match.index + match[0].length;
    if (footnote) this.#add(start, end, (origin) => [document.footnotes.reference(footnote, origin)]);
    else if (citation) this.#add(start, end, (origin) => [citationReference(citation, origin, document)]);
    else if (name) {
      const key = match[0] === "__" ? undefined : name;
      this.#add(start, end, (origin) => [namedReference(key, [text(name, origin)], origin, document)]);
    } else if (role || !QUOTES.has(this.#source.charAt(start - 1) + this.#source.charAt(end))) {
      this.#readEnclosed(opener, role?.slice(1, -1), start, end);
    }
  }

  #readEnclosed(opener: string, role: string | undefined, start: number, contentStart: number): void {
    const kind = ENCLOSURES[opener];
    if (!kind || this.#unclosed.has(opener)) return;
    const close = search(kind.end, this.#source, contentStart + 1);
    if (!close) {
      this.#unclosed.add(opener);
      this.document.warn(this.#originAt(start), "unclosed-markup", `this ${opener} is never closed`);
      return;
    }
    const content = this.#source.slice(contentStart, close.index);
    const { role: roleAfter, underscores } = close.groups ?? {};
    this.#add(start, close.index + close[0].length, (origin) =>
      kind.build({ content, role: role ?? roleAfter, underscores, origin }, this.document),
    );
  }

  #add(start: number, end: number, build: (origin: Origin) => Inline[]): void {
    this.#addPlain(start);
    for (const node of build(this.#originAt(start))) this.#nodes.push(node);
    this.#done = end;
  }

  #addPlain(end: number): void {
    const offset = this.#done;
    for (const { index, written, url } of findAddresses(this.#source.slice(offset, end))) {
      this.#addText(offset + index);
      const origin = this.#originAt(this.#done);
      this.#nodes.push({ type: "link", url, children: [text(unescaped(written), origin)], origin });
      this.#done += written.length;
    }
    this.#addText(end);
  }

  /** An escaped line end vanishes, so the text after one needs an origin of its own. */
  #addText(end: number): void {
    for (const piece of this.#source.slice(this.#done, end).split("\0\n")) {
      if (piece) this.#nodes.push(text(unescaped(piece), this.#originAt(this.#done)));
      this.#done += piece.length + 2;
    }
    this.#done = end;
  }

  /** The position of an offset. Scans from the line of the previous call, which is always near. */
  #originAt(offset: number): Origin {
    const lineAt = (index: number) => this.lines[index] as Line;
    const lengthOf = (index: number) => lineAt(index).indent + lineAt(index).text.length + 1;
    while (offset < this.#lineStart) this.#lineStart -= lengthOf(--this.#line);
    while (offset >= this.#lineStart + lengthOf(this.#line)) this.#lineStart += lengthOf(this.#line++);
    return originIn(lineAt(this.#line), offset - this.#lineStart - lineAt(this.#line).indent);
  }
}

function search(pattern: RegExp, source: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(source);
}

function backquoted({ content, role, underscores, origin }: Enclosed, document: Document): Inline[] {
  if (!underscores) return interpret(role, content, origin, document);
  if (role) document.warn(origin, "malformed-reference", `a reference can't have a role, so "${role}" is ignored`);
  return [phraseReference(content, underscores === "__", origin, document)];
}

function inlineTarget({ content, origin }: Enclosed, document: Document): Inline[] {
  const name = unescaped(content);
  return [{ type: "anchor", id: document.names.defineHere(name, "target", origin), origin }, text(name, origin)];
}

function substitutionReference({ content, underscores, origin }: Enclosed, document: Document): Inline[] {
  const name = unescaped(content);
  const substitution = document.substitutions.reference(name, origin);
  if (!underscores) return [substitution];
  return [namedReference(underscores === "__" ? undefined : name, [substitution], origin, document)];
}
