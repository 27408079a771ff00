import type { Block, Heading, Inline, Section } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { hasText, isFlush, type Line, type LineReader, lineAfter } from "../lines.js";
import { widthOf } from "./columns.js";
import { PUNCTUATION } from "./paragraphs.js";

/** A rule shorter than this is ordinary text, unless it covers its title. */
const SHORTEST_RULE = 4;

/** Nests a file's sections: each new style of title is one level deeper than the last new one. */
export class Outline {
  readonly top: Section;
  readonly #open: Section[] = [];
  readonly #styles: string[] = [];
  #next: { section: Section; level: number } | undefined;

  constructor(origin: Origin) {
    this.top = { type: "section", kind: "article", title: [], children: [], origin };
  }

  get current(): Section {
    return this.#open.at(-1) ?? this.top;
  }

  /** Records the level at which `section` will open. Returns false if its title style skips a level. */
  announce(section: Section, style: string): boolean {
    if (!this.#styles.includes(style)) this.#styles.push(style);
    const level = this.#styles.indexOf(style);
    this.#next = { section, level: Math.min(level, this.#open.length) };
    return level <= this.#open.length;
  }

  add(block: Block): void {
    const opening = this.#next?.section === block ? this.#next : undefined;
    if (opening) this.#open.length = opening.level;
    this.current.children.push(block);
    if (opening) this.#open.push(opening.section);
  }

  /** A heading that opens no section, ranked below the current one. */
  heading(children: Inline[], origin: Origin): Heading {
    return { type: "heading", depth: Math.max(this.#open.length, 1) + 1, children, origin };
  }
}

function isRule(line: Line | undefined): line is Line {
  if (!isFlush(line)) return false;
  const character = line.text.charAt(0);
  return PUNCTUATION.test(character) && line.text === character.repeat(line.text.length);
}

export function transition(first: Line, lines: LineReader): Block[] | undefined {
  if (first.text.length < SHORTEST_RULE || hasText(lines.peek(1)) || !isRule(first)) return undefined;
  lines.take(1);
  return [{ type: "thematicBreak", origin: first.origin }];
}

export function overlinedTitle(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  const [title, underline] = [lines.peek(1), lines.peek(2)];
  if (!isRule(first) || !hasText(title)) return undefined;
  const matched = isRule(underline) && underline.text === first.text;
  if (first.text.length < SHORTEST_RULE && !(matched && covers(first, title))) return undefined;
  if (!matched) document.warn(first.origin, "malformed-title", "this overline has no underline that matches it");
  if (!isRule(underline)) return undefined;
  lines.take(3);
  return [titled(title, underline, `over ${first.text.charAt(0)}`, document)];
}

export function underlinedTitle(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  const underline = lines.peek(1);
  if (!isRule(underline) || (underline.text.length < SHORTEST_RULE && !covers(underline, first))) return undefined;
  lines.take(2);
  return [titled(first, underline, underline.text.charAt(0), document)];
}

function covers(rule: Line, title: Line): boolean {
  return rule.text.length >= title.indent + widthOf(title.text);
}

function titled(line: Line, rule: Line, style: string, document: Document): Section | Heading {
  const { origin } = line;
  if (!covers(rule, line)) document.warn(rule.origin, "malformed-title", "this underline is shorter than its title");
  const title = document.inlines([lineAfter(line, 0)]);
  if (document.nested) {
    document.warn(origin, "misplaced-title", "a section can't start inside another block");
    return document.outline.heading(title, origin);
  }
  const id = document.names.defineImplicit(plainText(title), "section", origin);
  const section: Section = { type: "section", kind: "section", id, title, children: [], origin };
  if (!document.outline.announce(section, style)) {
    document.warn(origin, "misplaced-title", "this title's style skips a level");
  }
  return section;
}
