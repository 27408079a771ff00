/**
 * Asciidoctor has no tree for inline markup: it rewrites a string in several passes, and calls a converter for each
 * piece. bdoc's converter returns numbered tags, which later passes treat like HTML. This module parses those tags into
 * nodes.
 */
import { characterEntities } from "character-entities";
import type { Inline } from "../../ast/nodes.js";
import type { Origin } from "../../source/origin.js";
import type { SourceReader } from "../../source/reader.js";
import { unguarded } from "./cpp-text.js";
import { type Builder, InlineTree, type Tag } from "./inline-tree.js";

/** Matches one of bdoc's tags, marked with a Unicode noncharacter, or possible HTML from a passthrough. */
const TOKEN =
  /<(\/?)\ufdd0(\w+)>|<(script|style)\b[^<>]*>[^<]*<\/\3>|<!--[^<>]*-->|<\/?([a-z][a-z\d-]*)(?:[\s/][^<>]*)?>/gi;
const CHARACTER_REFERENCE = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z][a-z\d]{1,31}));/gi;

const LONGEST_SEARCHED_LINE = 1000;

export class Markup {
  readonly #tags = new Map<string, Tag>();

  constructor(private readonly files: SourceReader) {}

  /**
   * Wraps content in tags. A shared `name` must have the same `build`, and gives the equal text that title links need.
   */
  wrap(content: string, build: Builder, { name = `${this.#tags.size}`, landmark = "" } = {}): string {
    this.#tags.set(name, { build, landmark });
    return `<\ufdd0${name}>${content}</\ufdd0${name}>`;
  }

  /**
   * Parses converted text. `origins` has each line's position. Verbatim text starts a new node at each gap in lines.
   */
  read(converted: string, origins: readonly Origin[], verbatim = false): Inline[] {
    const tree = new InlineTree(origins, verbatim);
    const source = verbatim ? converted : converted.trim();
    const closed = new Set(source.match(/(?<=<\/)[a-z][a-z\d-]*(?=>)/gi));
    let end = 0;
    for (const match of source.matchAll(TOKEN)) {
      const [token, slash, name = "", , element] = match;
      const tag = this.#tags.get(name);
      // An unclosed tag is text, as in `pass:[vector<T>]`.
      if (element && !closed.has(element) && !/[=/]|^<(?:br|hr|wbr)>/i.test(token)) continue;
      tree.addText(decode(source.slice(end, match.index)));
      end = match.index + token.length;
      if (!tag) tree.add([{ type: "raw", format: "html", value: unguarded(token), origin: tree.origin }]);
      else if (slash) tree.close(tag);
      else
        tree.open(
          tag,
          tree.seek((origin) => this.#pinpoint(tag, origin)),
        );
    }
    tree.addText(decode(source.slice(end)));
    return tree.finish();
  }

  /** The place of a tag's landmark, if it's on the line of `origin`. */
  #pinpoint({ landmark }: Tag, origin: Origin): Origin | undefined {
    if (!landmark) return origin;
    const line = this.files.opened.get(origin.file)?.line(origin.line) ?? "";
    const index = line.slice(0, LONGEST_SEARCHED_LINE).indexOf(landmark, origin.column - 1);
    return index < 0 ? undefined : { ...origin, column: index + 1 };
  }
}

/** The characters of converted text, such as an address, without any markup that was found in it. */
export function charactersOf(converted: string): string {
  return decode(converted.replace(/<\/?\ufdd0\w+>/g, ""));
}

function decode(converted: string): string {
  const escaped = unguarded(converted);
  if (!escaped.includes("&")) return escaped;
  return escaped.replace(CHARACTER_REFERENCE, (reference, decimal?: string, hex?: string, name?: string) => {
    if (name) return Object.hasOwn(characterEntities, name) ? (characterEntities[name] as string) : reference;
    const code = decimal ? Number(decimal) : Number.parseInt(hex ?? "", 16);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}
