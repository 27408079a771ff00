import type { Reporter } from "../../../source/diagnostics.js";
import type { Origin } from "../../../source/origin.js";
import { escapeText } from "../../../xml/characters.js";
import type { XmlElement, XmlNode } from "../../../xml/nodes.js";
import { MarkupScanner } from "../../../xml/scanner.js";
import { ElementTree } from "../../../xml/tree.js";
import { serialiseNode, startTag } from "./serialise.js";

/**
 * Builds elements from method calls mixed with an author's raw XML, as if all were written out and then parsed. So an
 * element, a tag or an attribute value may start in one `markup` call and end in another.
 */
export class ElementBuilder {
  readonly #tree: ElementTree;
  readonly #scanner: MarkupScanner;

  constructor(report: Reporter) {
    this.#tree = new ElementTree(report);
    this.#scanner = new MarkupScanner(this.#tree, report);
  }

  /** Starts an element. The caller may change its attributes later, for example to set the final id. */
  open(name: string, attributes: Record<string, string>, origin: Origin): XmlElement {
    const element: XmlElement = { type: "element", name, attributes, children: [], origin };
    if (this.#scanner.inside) this.markup(`${startTag(element)}>`, origin);
    else this.#tree.open(element);
    return element;
  }

  close(name: string, origin: Origin): void {
    if (this.#scanner.inside) this.markup(`</${name}>`, origin);
    else this.#tree.close(name, origin);
  }

  text(value: string, origin: Origin): void {
    if (value !== "") this.append({ type: "text", value, origin });
  }

  /** Adds a finished node. */
  append(node: XmlNode): void {
    if (!this.#scanner.inside) this.#tree.append(node);
    else this.markup(node.type === "text" ? escapeText(node.value) : serialiseNode(node), node.origin);
  }

  /** Adds XML as the author wrote it; `origin` is the place of its first character. */
  markup(text: string, origin: Origin): void {
    this.#scanner.scan({ text, locate: locator(text, origin) });
  }

  /** Returns the top-level nodes, and reports elements that are still open. */
  finish(): XmlNode[] {
    this.#scanner.finish();
    return this.#tree.finish();
  }
}

/** Returns a function from an offset in `text` to its origin. The offsets must not decrease between calls. */
function locator(text: string, origin: Origin): (offset: number) => Origin {
  let line = origin.line;
  let lineStart = 1 - origin.column;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf("\n", lineStart)) {
      line += 1;
      lineStart = lineEnd + 1;
    }
    return { file: origin.file, line, column: offset - lineStart + 1, via: origin.via };
  };
}
