/**
 * Asciidoctor has no tree for inline markup: it rewrites a string, pass after pass, and asks a converter for each
 * piece. The converter answers with numbered tags, which later passes treat as they would HTML, and which are
 * read back here into nodes.
 */
import { characterEntities } from "character-entities";
import type { Inline } from "../../ast/nodes.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import type { SourceReader } from "../../source/reader.js";

/** Makes the nodes for a pair of tags, from what stands between them. */
export type Builder = (children: Inline[], origin: Origin) => Inline[];

interface Tag {
  build: Builder;
  /** Text of the source that shows where on its line the markup stands. */
  landmark?: string;
}

interface Frame {
  tag: Tag;
  origin: Origin;
  children: Inline[];
}

/** One of our tags, told by a code point that no text holds, or what may be HTML from an author's passthrough. */
const TOKEN =
  /<(\/?)\ufdd0(\w+)>|<(script|style)\b[^<>]*>[^<]*<\/\3>|<!--[^<>]*-->|<\/?([a-z][a-z\d-]*)(?:[\s/][^<>]*)?>/gi;
const CHARACTER_REFERENCE = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z][a-z\d]{1,31}));/gi;

export class Markup {
  readonly #tags = new Map<string, Tag>();

  constructor(private readonly files: SourceReader) {}

  /** Markup with the same `name` must build the same nodes. It then reads the same, as references by title need. */
  wrap(content: string, build: Builder, { name = `${this.#tags.size}`, landmark = "" } = {}): string {
    this.#tags.set(name, { build, landmark });
    return `<\ufdd0${name}>${content}</\ufdd0${name}>`;
  }

  /** `origins` has the place of each line. In verbatim text, a new node starts wherever the source skips. */
  read(converted: string, origins: readonly Origin[], verbatim = false): Inline[] {
    const tree = new InlineTree(origins, verbatim);
    const source = verbatim ? converted : converted.trim();
    const closed = new Set(source.match(/(?<=<\/)[a-z][a-z\d-]*(?=>)/gi));
    let end = 0;
    for (const match of source.matchAll(TOKEN)) {
      const [token, slash, name = "", , element] = match;
      const tag = this.#tags.get(name);
      // `pass:[vector<T>]` means its `<T>` to show.
      if (element && !closed.has(element) && !/[=/]|^<(?:br|hr|wbr)>/i.test(token)) continue;
      tree.addText(source.slice(end, match.index));
      end = match.index + token.length;
      if (!tag) tree.add([{ type: "raw", format: "html", value: token, origin: tree.origin }]);
      else if (slash) tree.close(tag);
      else tree.open(tag, this.#pinpoint(tag, tree.origin));
    }
    tree.addText(source.slice(end));
    return tree.finish();
  }

  #pinpoint({ landmark }: Tag, origin: Origin): Origin {
    const line = landmark && this.files.opened.get(origin.file)?.line(origin.line);
    const index = line ? line.slice(0, 1000).indexOf(landmark, origin.column - 1) : -1;
    return index < 0 ? origin : { ...origin, column: index + 1 };
  }
}

/** Builds nodes from tags that may overlap, as in `*a _b* c_`, and keeps count of lines. */
class InlineTree {
  readonly #outermost: Inline[] = [];
  readonly #open: Frame[] = [];
  #line = 0;

  constructor(
    private readonly origins: readonly Origin[],
    private readonly verbatim: boolean,
  ) {}

  get origin(): Origin {
    return (this.origins[this.#line] ?? this.origins.at(-1)) as Origin;
  }

  get #siblings(): Inline[] {
    return this.#open.at(-1)?.children ?? this.#outermost;
  }

  add(nodes: Inline[]): void {
    for (const node of nodes) {
      const last = this.#siblings.at(-1);
      if (node.type === "text" && last?.type === "text" && !this.verbatim) last.value += node.value;
      else this.#siblings.push(node);
    }
  }

  addText(escaped: string): void {
    let { origin } = this;
    // A hard line break stands for the line end after it.
    let start = this.#siblings.at(-1)?.type === "break" && escaped.startsWith("\n") ? 1 : 0;
    const addUpTo = (end: number): void => {
      if (end > start) this.add([{ type: "text", value: decode(escaped.slice(start, end)), origin }]);
      [start, origin] = [end, this.origin];
    };
    for (let end = escaped.indexOf("\n"); end >= 0; end = escaped.indexOf("\n", end + 1)) {
      const previous = this.origin;
      this.#line += 1;
      const { file, line } = this.origin;
      if (this.verbatim && (file !== previous.file || line !== previous.line + 1)) addUpTo(end + 1);
    }
    addUpTo(escaped.length);
  }

  open(tag: Tag, origin: Origin): void {
    this.#open.push({ tag, origin, children: [] });
    enforceLimit("nesting", this.#open.length, origin);
  }

  /** What opened later and is still open carries on after it. */
  close(tag: Tag): void {
    const index = this.#open.findLastIndex((frame) => frame.tag === tag);
    if (index < 0) return;
    const interrupted = this.#open.slice(index + 1);
    this.#closeFrom(index);
    for (const frame of interrupted) this.open(frame.tag, this.origin);
  }

  finish(): Inline[] {
    this.#closeFrom(0);
    return this.#outermost;
  }

  #closeFrom(index: number): void {
    while (this.#open.length > index) {
      const { tag, origin, children } = this.#open.pop() as Frame;
      this.add(tag.build(children, origin));
    }
  }
}

/** The characters of converted text, such as an address, without any markup that was found in it. */
export function charactersOf(converted: string): string {
  return decode(converted.replace(/<\/?\ufdd0\w+>/g, ""));
}

function decode(escaped: string): string {
  if (!escaped.includes("&")) return escaped;
  return escaped.replace(CHARACTER_REFERENCE, (reference, decimal?: string, hex?: string, name?: string) => {
    if (name) return Object.hasOwn(characterEntities, name) ? (characterEntities[name] as string) : reference;
    const code = decimal ? Number(decimal) : Number.parseInt(hex ?? "", 16);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}
