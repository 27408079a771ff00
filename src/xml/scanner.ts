import type { Reporter } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import { docBookCharacter, xmlCharacter } from "./characters.js";
import type { ElementTree } from "./tree.js";

/** A piece of XML text, with a function that gives the source location of an offset. */
export interface Markup {
  text: string;
  locate(offset: number): Origin;
}

/** Calls `use` with an entity's replacement text. Returns whether the document declares the entity. */
export type EntityExpander = (name: string, origin: Origin, use: (replacement: Markup) => void) => boolean;

type Construct = "tag" | "comment" | "CDATA section" | "processing instruction";

/** A construct whose end hasn't come yet. */
interface Unfinished {
  construct: Construct;
  origin: Origin;
  /** The text read so far, without the opening delimiter. */
  text: string;
  /** In a tag: the quotation mark of the attribute value that's open. */
  quote?: string;
}

const DELIMITED: [opener: string, construct: Construct][] = [
  ["<!--", "comment"],
  ["<![CDATA[", "CDATA section"],
  ["<?", "processing instruction"],
];
const CLOSERS: Record<Construct, string> = {
  tag: ">",
  comment: "-->",
  "CDATA section": "]]>",
  "processing instruction": "?>",
};

const NAME = String.raw`[A-Za-z_:\u00c0-\uffff][\w.:\u00b7-\uffff-]*`;
const TAG_START = /<[/A-Za-z_:\u00c0-\uffff]/y;
const TAG_NAME = new RegExp(`^/?(${NAME})`);
const ATTRIBUTE = new RegExp(String.raw`\s+(${NAME})\s*=\s*(?:"([^"]*)"|'([^']*)')`, "y");
const REFERENCE = new RegExp(String.raw`&(?:(#\d+|#x[\dA-Fa-f]+|${NAME});)?`, "g");

/**
 * Reads XML into a tree, in pieces: a tag, a comment or the like may start in one piece and end in a later one.
 * On malformed XML, it reports an error, keeps the text and continues.
 */
export class MarkupScanner {
  #unfinished: Unfinished | undefined;

  constructor(
    private readonly tree: ElementTree,
    private readonly report: Reporter,
    private readonly expand: EntityExpander = () => false,
  ) {}

  /** The construct inside which the last piece ended, if any. */
  get inside(): Construct | undefined {
    return this.#unfinished?.construct;
  }

  scan(markup: Markup, start = 0): void {
    const { text } = markup;
    let offset = start;
    while (offset < text.length) {
      if (this.#unfinished) offset = this.#continue(this.#unfinished, text, offset);
      else if (text[offset] === "<") offset = this.#begin(markup, offset);
      else offset = this.#characterData(markup, offset);
    }
  }

  /** Ends the input, and reports a construct that is not closed. */
  finish(): void {
    if (!this.#unfinished) return;
    const { construct, origin, text } = this.#unfinished;
    this.#unfinished = undefined;
    this.#malformed(origin, `this ${construct} has no closing "${CLOSERS[construct]}"`, text);
  }

  #begin({ text, locate }: Markup, offset: number): number {
    const origin = locate(offset);
    TAG_START.lastIndex = offset;
    const [opener, construct] = TAG_START.test(text)
      ? (["<", "tag"] as const)
      : (DELIMITED.find(([delimiter]) => text.startsWith(delimiter, offset)) ?? ["<"]);
    if (construct) this.#unfinished = { construct, origin, text: "" };
    else this.#malformed(origin, 'this "<" starts no tag; write "&lt;" for the sign itself', "<");
    return offset + opener.length;
  }

  #continue(unfinished: Unfinished, text: string, offset: number): number {
    const closer = CLOSERS[unfinished.construct];
    const end = unfinished.construct === "tag" ? endOfTag(unfinished, text, offset) : text.indexOf(closer, offset);
    unfinished.text += text.slice(offset, end < 0 ? undefined : end);
    if (end < 0) return text.length;
    this.#unfinished = undefined;
    if (text[end] === "<") {
      this.#malformed(unfinished.origin, 'this tag has no closing ">" before the next "<"', `<${unfinished.text}`);
      return end;
    }
    this.#complete(unfinished);
    return end + closer.length;
  }

  #complete({ construct, text, origin }: Unfinished): void {
    if (construct === "tag") this.#tag(text, origin);
    else if (construct === "comment") this.tree.append({ type: "comment", value: text, origin });
    else if (construct === "CDATA section") this.#text(text, { ...origin, column: origin.column + "<![CDATA[".length });
    else {
      const target = /^\S*/.exec(text)?.[0] ?? "";
      const value = text.slice(target.length).trimStart();
      if (target !== "xml") this.tree.append({ type: "instruction", target, value, origin });
    }
  }

  /** `text` is the text between the angle brackets. */
  #tag(text: string, origin: Origin): void {
    const [start = "", name] = TAG_NAME.exec(text) ?? [];
    if (name === undefined) {
      this.#malformed(origin, "this tag has no name", `<${text}>`);
      return;
    }
    const attributes: Record<string, string> = {};
    const rest = text.slice(this.#attributes(text, start.length, attributes, origin)).trim();
    if (rest !== "" && rest !== "/")
      this.#malformed(origin, `in <${start}>, expected name="value" at: ${rest.slice(0, 30)}`);
    if (text.startsWith("/")) this.tree.close(name, origin);
    else if (text.endsWith("/")) this.tree.append({ type: "element", name, attributes, children: [], origin });
    else this.tree.open({ type: "element", name, attributes, children: [], origin });
  }

  /** Reads as many attributes as there are, and returns the offset after them. */
  #attributes(text: string, start: number, attributes: Record<string, string>, origin: Origin): number {
    for (let offset = start; ; ) {
      ATTRIBUTE.lastIndex = offset;
      const [whole, name = "", double, single = ""] = ATTRIBUTE.exec(text) ?? [];
      if (whole === undefined) return offset;
      if (Object.hasOwn(attributes, name)) this.#malformed(origin, `the attribute "${name}" is given twice`);
      attributes[name] = this.#attributeValue(double ?? single, origin);
      offset += whole.length;
    }
  }

  #attributeValue(text: string, origin: Origin): string {
    return text.replace(/[\t\n]/g, " ").replace(REFERENCE, (written, name: string | undefined) => {
      let value = name && xmlCharacter(name);
      if (name && value === undefined) {
        this.expand(name, origin, (replacement) => {
          value = this.#attributeValue(replacement.text, replacement.locate(0));
        });
      }
      return value ?? (name && docBookCharacter(name)) ?? this.#unresolved(written, origin);
    });
  }

  #characterData({ text, locate }: Markup, start: number): number {
    const next = text.indexOf("<", start);
    const data = text.slice(start, next < 0 ? undefined : next);
    let value = "";
    let valueStart = 0;
    let offset = 0;
    for (const { 0: written, 1: name, index } of data.includes("&") ? data.matchAll(REFERENCE) : []) {
      const character = name && xmlCharacter(name);
      value += data.slice(offset, index) + (character ?? "");
      offset = index + written.length;
      if (character !== undefined) continue;
      this.#text(value, locate(start + valueStart));
      this.#entity(written, name, locate(start + index));
      [value, valueStart] = ["", offset];
    }
    this.#text(value + data.slice(offset), locate(start + valueStart));
    return start + data.length;
  }

  #entity(written: string, name: string | undefined, origin: Origin): void {
    if (name && this.expand(name, origin, (replacement) => this.scan(replacement))) return;
    const value = (name && docBookCharacter(name)) ?? this.#unresolved(written, origin);
    this.tree.append({ type: "text", value, origin, entity: name });
  }

  /** Reports an invalid or undeclared reference, and returns it unchanged. */
  #unresolved(written: string, origin: Origin): string {
    if (written === "&") this.#malformed(origin, 'this "&" starts no reference; write "&amp;" for the sign itself');
    else if (written.startsWith("&#")) this.#malformed(origin, `${written} is no character that XML allows`);
    else this.report.warning(origin, "unknown-entity", `the entity ${written} is not declared`);
    return written;
  }

  #text(value: string, origin: Origin): void {
    if (value !== "") this.tree.append({ type: "text", value, origin });
  }

  #malformed(origin: Origin, message: string, keptText = ""): void {
    this.report.error(origin, "malformed-xml", message);
    this.#text(keptText, origin);
  }
}

/** Returns the offset of the tag's closing `>` or of an illegal `<`, or -1. It updates `tag.quote`. */
function endOfTag(tag: Unfinished, text: string, start: number): number {
  for (let offset = start; offset < text.length; offset++) {
    const character = text[offset];
    if (character === "<" || (character === ">" && !tag.quote)) return offset;
    if (character === tag.quote) tag.quote = undefined;
    else if (character === '"' || character === "'") tag.quote ??= character;
  }
  return -1;
}
