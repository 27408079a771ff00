import type { Inline } from "../../ast/nodes.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";

/** Makes the nodes for a pair of tags from the content between them. */
export type Builder = (children: Inline[], origin: Origin) => Inline[];

export interface Tag {
  build: Builder;
  /** Source text to search for, to find the markup's column. */
  landmark?: string;
}

interface Frame {
  tag: Tag;
  origin: Origin;
  children: Inline[];
}

const LONGEST_LAG = 20;

/** Builds nodes from tags that may overlap, as in `*a _b* c_`, and keeps count of lines. */
export class InlineTree {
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

  /** Advances to the first line on which `find` succeeds. Footnotes and dashes drop newlines, so the count may lag. */
  seek(find: (origin: Origin) => Origin | undefined): Origin {
    const candidates = this.origins.slice(this.#line, this.#line + (this.verbatim ? 1 : LONGEST_LAG));
    for (const [lag, candidate] of candidates.entries()) {
      const found = find(candidate);
      if (!found) continue;
      this.#line += lag;
      return found;
    }
    return this.origin;
  }

  add(nodes: Inline[]): void {
    for (const node of nodes) {
      const last = this.#siblings.at(-1);
      if (node.type === "text" && last?.type === "text" && !this.verbatim) last.value += node.value;
      else this.#siblings.push(node);
    }
  }

  addText(text: string): void {
    let { origin } = this;
    // A hard line break replaces the newline after it.
    let start = this.#siblings.at(-1)?.type === "break" && text.startsWith("\n") ? 1 : 0;
    const addUpTo = (end: number): void => {
      if (end > start) this.add([{ type: "text", value: text.slice(start, end), origin }]);
      [start, origin] = [end, this.origin];
    };
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
      const previous = this.origin;
      this.#line += 1;
      const { file, line } = this.origin;
      if (this.verbatim && (file !== previous.file || line !== previous.line + 1)) addUpTo(end + 1);
    }
    addUpTo(text.length);
  }

  open(tag: Tag, origin: Origin): void {
    this.#open.push({ tag, origin, children: [] });
    enforceLimit("nesting", this.#open.length, origin);
  }

  /** Closes a tag. Tags that opened later and are still open are reopened after it. */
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
