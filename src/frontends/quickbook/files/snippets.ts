/** Finds the snippets that comments mark out in C++, C, Python and Jam, and writes each as QuickBook. */
import path from "node:path";
import type { SourceFile } from "../../../source/file.js";
import { Excerpt, ExcerptBuilder, unindent } from "../reading/excerpt.js";

interface Snippet {
  /** Empty for QuickBook in a comment outside any snippet. */
  name: string;
  offset: number;
  body: Excerpt;
}

interface Language {
  sourceMode: string;
  line: string;
  open: string;
  close: string;
  marks: RegExp;
}

const CPP: Language = {
  sourceMode: "[c++]",
  line: "//",
  open: "/*",
  close: "*/",
  marks: /\/[/*](?:[[\]`]|<-|=(?!=))/g,
};
const PYTHON: Language = {
  sourceMode: "[python]",
  line: "#",
  open: '"""',
  close: '"""',
  marks: /#[[\]]|(?:#|""")(?:`|<-|=(?!=))/g,
};

/** A comment that controls snippets, with the white space that is removed along with it. */
interface Mark {
  kind: "start" | "end" | "hidden" | "prose" | "code";
  start: number;
  end: number;
  /** The snippet's name, or the comment's text. */
  content?: [start: number, end: number];
}

export function findSnippets(file: SourceFile, unbalanced: (offset: number, message: string) => void): Snippet[] {
  const language = /^\.(?:py|jam)$/i.test(path.extname(file.path)) ? PYTHON : CPP;
  const writer = new SnippetWriter(new Excerpt(file), language.sourceMode);
  let codeStart = 0;
  for (const mark of new MarkFinder(file.text, language).marks()) {
    writer.code(codeStart, mark.start);
    codeStart = mark.end;
    const [start, end] = mark.content ?? [mark.end - 1, mark.end];
    if (mark.kind === "start") writer.open(file.text.slice(start, end), start);
    else if (mark.kind === "prose") writer.prose(start, end);
    else if (mark.kind === "code") writer.code(start, end);
    else if (mark.kind === "end" && !writer.close()) unbalanced(start, "this mark ends no snippet");
  }
  writer.code(codeStart, file.text.length);
  for (let open = writer.close(); open; open = writer.close())
    unbalanced(open.offset, `the snippet "${open.name}" never ends`);
  return writer.finish();
}

class MarkFinder {
  /** The end of the last mark. */
  #floor = 0;
  readonly #absent = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {}

  *marks(): Generator<Mark> {
    const pattern = new RegExp(this.language.marks);
    for (let found = pattern.exec(this.text); found; found = pattern.exec(this.text)) {
      const [start, after] = [found.index, pattern.lastIndex];
      const sign = this.text.charAt(after - 1);
      const isLine = found[0].startsWith(this.language.line);
      const mark = isLine ? this.#lineMark(sign, start, after) : this.#blockMark(sign, start, after);
      pattern.lastIndex = mark?.end ?? start + 1;
      if (!mark) continue;
      this.#floor = mark.end;
      yield mark;
    }
  }

  #lineMark(sign: string, start: number, after: number): Mark | undefined {
    const nextLine = this.#after("\n", after) ?? this.text.length;
    const lineEnd = this.text[nextLine - 1] === "\n" ? nextLine - 1 : nextLine;
    switch (sign) {
      case "[": {
        const content = this.#name(/[ \t]*([A-Za-z_]\w*)/dy, after);
        return content && { kind: "start", start: this.#lineBefore(start), end: lineEnd, content };
      }
      case "]":
        return { kind: "end", start: this.#lineBefore(start), end: lineEnd };
      case "`":
        return { kind: "prose", start: this.#backOver(" \t\n", start), end: nextLine, content: [after, lineEnd] };
      case "=":
        return { kind: "code", start, end: nextLine, content: [after, nextLine] };
      default: {
        const closed = this.#after(`${this.language.line}->`, after);
        const end = closed && this.#match(/[ \t]*\n/y, closed);
        return end ? { kind: "hidden", start: this.#backOver(" \t", start), end } : undefined;
      }
    }
  }

  #blockMark(sign: string, start: number, after: number): Mark | undefined {
    const { open, close } = this.language;
    if (sign === "-") {
      const paired = this.text.startsWith(close, after) && this.#after(`${open}->${close}`, after + close.length);
      const end = paired || this.#after(`->${close}`, after);
      return end ? { kind: "hidden", start, end } : undefined;
    }
    if (sign === "]") return this.text.startsWith(close, after) ? this.#alone("end", start, after) : undefined;
    if (sign === "[") {
      const content = this.#name(/\s*([A-Za-z_]\w*)/dy, after);
      const closing = content && this.#match(/\s*/y, content[1]);
      return closing && this.text.startsWith(close, closing)
        ? { ...this.#alone("start", start, closing), content }
        : undefined;
    }
    const end = this.#after(close, after);
    if (!end) return undefined;
    const content: Mark["content"] = [after, end - close.length];
    if (sign === "=") return { kind: "code", start, end, content };
    return { kind: "prose", start: this.#backOver(" \t\n", start), end, content };
  }

  /** The mark for a block comment. If the comment is alone on its line, the mark covers the whole line. */
  #alone(kind: Mark["kind"], start: number, closing: number): Mark {
    const end = closing + this.language.close.length;
    const lineEnd = this.#match(/[ \t]*(?=\n)/y, end);
    const before = this.#lineBefore(start);
    return lineEnd && this.text.slice(before, start).includes("\n")
      ? { kind, start: before, end: lineEnd }
      : { kind, start, end };
  }

  /** Goes back over the blanks before `offset`, and over one line end with the blanks before that. */
  #lineBefore(offset: number): number {
    const start = this.#backOver(" \t", offset);
    return start > this.#floor && this.text[start - 1] === "\n" ? this.#backOver(" \t", start - 1) : start;
  }

  #backOver(characters: string, offset: number): number {
    let start = offset;
    while (start > this.#floor && characters.includes(this.text.charAt(start - 1))) start--;
    return start;
  }

  #after(wanted: string, offset: number): number | undefined {
    const found = this.#absent.has(wanted) ? -1 : this.text.indexOf(wanted, offset);
    if (found < 0) this.#absent.add(wanted);
    return found < 0 ? undefined : found + wanted.length;
  }

  #match(pattern: RegExp, offset: number): number | undefined {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  #name(pattern: RegExp, offset: number): Mark["content"] {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.indices?.[1];
  }
}

interface Extent {
  name: string;
  offset: number;
  start: number;
  startsInCode: boolean;
}

/** Writes one QuickBook text for the whole file. Snippets may nest, and each is a range of that text. */
class SnippetWriter {
  readonly #text: ExcerptBuilder;
  readonly #open: Extent[] = [];
  readonly #closed: (Extent & { end: number; endsInCode: boolean })[] = [];
  #inCode = false;

  constructor(
    private readonly source: Excerpt,
    private readonly sourceMode: string,
  ) {
    this.#text = new ExcerptBuilder(source.file);
  }

  open(name: string, offset: number): void {
    this.#open.push({ name, offset, start: this.#text.length, startsInCode: this.#inCode });
  }

  close(): Extent | undefined {
    const extent = this.#open.pop();
    if (extent) this.#closed.push({ ...extent, end: this.#text.length, endsInCode: this.#inCode });
    return extent;
  }

  code(start: number, end: number): void {
    if (this.#open.length === 0 || start === end) return;
    if (!this.#inCode) this.#text.insert(this.#openingFence, start);
    this.#inCode = true;
    this.#text.copy(this.source, start, end);
  }

  prose(start: number, end: number): void {
    if (this.#inCode) this.#text.insert(CLOSING_FENCE, start);
    this.#inCode = false;
    if (start === end) return;
    const isLoose = this.#open.length === 0;
    if (isLoose) this.open("", start);
    this.#text.insert("\n", start);
    this.#text.copy(unindent(this.source.slice(start, end)));
    if (isLoose) this.close();
  }

  finish(): Snippet[] {
    const whole = this.#text.finish();
    return this.#closed.map(({ name, offset, start, end, startsInCode, endsInCode }) => {
      const body = new ExcerptBuilder(whole.file);
      if (startsInCode) body.insert(this.#openingFence, offset);
      body.copy(whole, start, end);
      if (endsInCode) body.insert(CLOSING_FENCE, whole.fileOffset(end - 1) + 1);
      return { name, offset, body: body.finish() };
    });
  }

  get #openingFence(): string {
    return `\n\n${this.sourceMode}\`\`\`\n`;
  }
}

const CLOSING_FENCE = "\n```\n\n";
