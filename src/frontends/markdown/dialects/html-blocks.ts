/**
 * In CommonMark a block of HTML runs to the next blank line. MkDocs also ends it at a fence, and reads Markdown in an
 * element that has the attribute `markdown`. Blank lines are added to make the two agree.
 */

const TAG = /<(\/?)([a-z][a-z\d]*)(\s[^<>]*)?>/gi;
const MARKDOWN = /\smarkdown(?:=(["']?)(1|block|span)\1)?(?=[\s>]|$)/;
const HOLDS_INLINES = /^(?:p|h\d|li|d[dt]|t[dh]|summary|figcaption)$/;
/** Inline elements, in which remark already parses Markdown. */
const INLINE = /^(?:a|b|em|i|small|span|strong|su[bp])$/;

interface Element {
  name: string;
  /** Absent if the element has no `markdown` attribute, and is tracked only to match its closing tag. */
  content?: "blocks" | "inlines";
}

/** Rewrites a page line by line. Pass it each line outside listings, in order. */
export class HtmlBlocks {
  readonly #open: Element[] = [];
  /** The indentation of the outermost HTML, while an HTML block or a tracked element is open. */
  #indent: string | undefined;
  #isInBlock = false;

  /** The lines that replace a line that opens a listing. */
  atFence(line: string): string[] {
    const lines = this.#isInBlock ? ["", line] : [line];
    this.#isInBlock = false;
    return lines;
  }

  /** The lines that replace any other line. */
  at(line: string): string[] {
    const words = line.trimStart();
    if (words === "") this.#isInBlock = false;
    if (!this.#isInBlock && this.#open.length === 0) this.#indent = undefined;
    if (/^<\/?[a-z][a-z\d]*(?:[\s/>]|$)/i.test(words)) {
      this.#indent ??= line.slice(0, line.length - words.length);
      this.#isInBlock = !/^<(?:pre|script|style|textarea)\b/i.test(words);
    }
    const indent = this.#indent;
    if (indent === undefined) return [line];
    // Remove the indentation of tags and inline text, which remark would read as a code block.
    const isUnindented = this.#open.length > 0 && (words.startsWith("<") || this.#open.at(-1)?.content === "inlines");
    const [first = "", ...others] = this.#split(isUnindented ? indent + words : line);
    if (others.length > 0) this.#isInBlock = others.at(-1)?.trimStart().startsWith("<") ?? false;
    return [first, ...others.flatMap((part) => ["", indent + part.trimStart()])];
  }

  /** Cuts the line wherever Markdown starts or ends. */
  #split(line: string): string[] {
    const parts: string[] = [];
    let done = 0;
    const withoutCode = line.replace(/`[^`]*`/g, (code) => " ".repeat(code.length));
    for (const { 0: tag, 1: slash, 2: name = "", 3: attributes = "", index } of withoutCode.matchAll(TAG)) {
      const mark = MARKDOWN.exec(attributes);
      const innermost = this.#open.at(-1);
      if (slash) {
        if (innermost?.name !== name || !this.#open.pop()?.content) continue;
        parts.push(line.slice(done, index));
        done = index;
      } else if (mark && !INLINE.test(name)) {
        const isSpan = mark[2] === "span" || (mark[2] !== "block" && HOLDS_INLINES.test(name));
        this.#open.push({ name, content: isSpan ? "inlines" : "blocks" });
        parts.push(line.slice(done, index) + tag.replace(MARKDOWN, ""));
        done = index + tag.length;
      } else if (innermost?.name === name) this.#open.push({ name });
    }
    return [...parts, line.slice(done)];
  }
}
