/** Estimates how much room the content of a table's cell takes. */
import type { Node } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/text.js";
import { wantedSize } from "../handlers/images.js";
import { linesOf } from "../handlers/listings.js";
import type { State } from "../state.js";
import { type Font, largest, METRICS, widthOf } from "./geometry.js";

export interface Extent {
  /** How narrow it gets with no word broken. */
  least: number;
  /** How wide it is with no line broken. */
  most: number;
  /** With no line broken: the number of lines, and their widths added up. */
  lines: number;
  total: number;
}

/** The most ems that a word or an image adds to the minimum width. Larger ones are broken or shrunk. */
const LONGEST_WORD = 16;
/** Keeps rounding from breaking a word that just fits. */
const SLACK = 0.5;

export function extentOf(node: Node, state: State): Extent {
  const ruler = new Ruler(state);
  ruler.add(node, state.font);
  return ruler.extent;
}

class Ruler {
  readonly extent: Extent = { least: 0, most: 0, lines: 0, total: 0 };
  #indent = 0;
  #word = 0;
  #line = 0;

  constructor(private readonly state: State) {}

  add(node: Node, font: Font): void {
    if (node.type === "text") this.#addText(node.value, font);
    else if (node.type === "break") this.#endLine();
    else if (node.type === "footnoteReference") this.#extend(font.size);
    else if (node.type === "math" || node.type === "inlineMath") {
      const signs = node.value.replace(/\\[a-z]+/gi, "x").replace(/[{}^_\s]/g, "");
      this.#addObject(signs.length * font.size * 0.7, 0);
    } else if (node.type === "image") {
      const picture = this.state.book.pictures.of(node);
      const size = picture && wantedSize(node, picture, this.state);
      this.#addObject(size?.width ?? widthOf(node.alt ?? node.url, font), (size?.height ?? 0) / font.size);
    } else if (node.type === "listing") {
      const widths = linesOf(node).map((line) => widthOf(line, { ...font, mono: true }));
      this.#addObject(largest(widths) + 2 * METRICS.padding, widths.length);
      this.#endLine();
    } else if (node.type === "footnoteList") {
      // A table's notes don't increase its preferred width.
      const { most } = this.extent;
      this.#addChildren(node, font);
      this.extent.most = most;
    } else if ("children" in node) {
      if (node.type === "table") this.#addObject(this.state.width, 0);
      this.#addChildren(node, font);
    }
  }

  #addChildren({ type, children }: { type: Node["type"]; children: Node[] }, font: Font): void {
    const indent = type === "listItem" || type === "description" ? METRICS.indent : 0;
    const mono = font.mono || type === "inlineCode" || type === "keyboard";
    const inner = { ...font, mono, bold: font.bold || type === "strong" || type === "term" };
    this.#indent += indent;
    for (const child of children) this.add(child, inner);
    this.#indent -= indent;
    if (type === "verse") this.extent.lines += textOf(children).split("\n").length;
    if (type === "paragraph" || type === "term" || type === "verse") this.#endLine();
  }

  #addText(text: string, font: Font): void {
    for (const [index, word] of text.split(/[ \t\n]+/).entries()) {
      if (index > 0) [this.#word, this.#line] = [0, this.#line + widthOf(" ", font)];
      this.#extend(widthOf(word, font));
    }
  }

  #addObject(width: number, lines: number): void {
    this.#word = 0;
    this.#extend(width);
    this.#word = 0;
    this.extent.lines += lines;
  }

  #extend(width: number): void {
    this.#word += width;
    this.#line += width;
    const least = Math.min(this.#word, LONGEST_WORD * this.state.font.size);
    this.extent.least = Math.max(this.extent.least, this.#indent + least + SLACK);
    this.extent.most = Math.max(this.extent.most, this.#indent + this.#line + SLACK);
    this.extent.total += width;
  }

  #endLine(): void {
    [this.#word, this.#line] = [0, 0];
    this.extent.lines++;
  }
}
