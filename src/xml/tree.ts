import type { Reporter } from "../source/diagnostics.js";
import { enforceLimit } from "../source/limits.js";
import type { Origin } from "../source/origin.js";
import { shrunk } from "../util/arrays.js";
import type { XmlElement, XmlNode } from "./nodes.js";

/** Builds a tree from start and end tags. Mismatched tags are reported as errors, and their content is kept. */
export class ElementTree {
  readonly #top: XmlNode[] = [];
  readonly #open: XmlElement[] = [];

  constructor(private readonly report: Reporter) {}

  /** The innermost open element. */
  get current(): XmlElement | undefined {
    return this.#open.at(-1);
  }

  append(node: XmlNode): void {
    (this.current?.children ?? this.#top).push(node);
  }

  open(element: XmlElement): void {
    this.append(element);
    enforceLimit("nesting", this.#open.push(element), element.origin);
  }

  close(name: string, origin: Origin): void {
    const innermost = this.current;
    if (innermost?.name === name) {
      innermost.children = shrunk(innermost.children);
      this.#open.pop();
      return;
    }
    const index = this.#open.findLastIndex((element) => element.name === name);
    if (!innermost || index < 0) {
      this.report.error(origin, "malformed-xml", `</${name}> has no start tag`);
      return;
    }
    const message = `<${innermost.name}> is still open at the </${name}> of line ${origin.line}`;
    this.report.error(innermost.origin, "malformed-xml", message);
    this.#open.length = index;
  }

  /** Reports an element that is not closed, and returns the top-level nodes. */
  finish(): XmlNode[] {
    const innermost = this.current;
    if (innermost) this.report.error(innermost.origin, "malformed-xml", `<${innermost.name}> is never closed`);
    return this.#top;
  }
}
