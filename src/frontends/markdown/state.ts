import GithubSlugger from "github-slugger";
import type { Definition, Nodes, Root, RootContent } from "mdast";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";

/** What lasts while one document is read. */
export class State {
  readonly slugger = new GithubSlugger();
  /** What reference links point at, by label. */
  readonly definitions = new Map<string, Definition>();

  constructor(
    tree: Root,
    readonly file: SourceFile,
    readonly context: ParseContext,
  ) {
    this.#survey(tree, 0);
  }

  /** A node that remark made from text, such as a bare address, may have no place; it then takes `fallback`. */
  originOf({ position }: Nodes, fallback?: Origin): Origin {
    if (!position && fallback) return fallback;
    return { file: this.file.path, line: position?.start.line ?? 1, column: position?.start.column ?? 1 };
  }

  /** A node that only a remark plugin knows. Its caller keeps what it holds. */
  unknown(node: { type: string }, origin: Origin): { children?: RootContent[]; value?: string } {
    this.context.report.warning(
      origin,
      "plugin",
      `a remark plugin left a "${node.type}" node, so only its text is kept`,
    );
    return node as { type: string; children?: RootContent[]; value?: string };
  }

  #survey(node: Nodes, depth: number): void {
    enforceLimit("nesting", depth, this.originOf(node));
    if (node.type === "definition" && !this.definitions.has(node.identifier))
      this.definitions.set(node.identifier, node);
    if ("children" in node) for (const child of node.children) this.#survey(child, depth + 1);
  }
}
