import GithubSlugger from "github-slugger";
import type { Definition, Nodes, Root, RootContent } from "mdast";
import type { Block, Inline } from "../../ast/nodes.js";
import type { Host, MarkdownExtension, NestedReader, ParseContext } from "../../plugin/types.js";
import { SourceFile } from "../../source/file.js";
import { ExpansionBudget, enforceLimit } from "../../source/limits.js";
import { type Origin, startOf } from "../../source/origin.js";
import { blocksOf } from "./blocks.js";
import { type Opening, toCommonMark } from "./dialects/openings.js";
import { includedFiles, withPlainSnippets } from "./dialects/snippets.js";
import { checkLimits } from "./limits.js";
import { parseFragment } from "./syntax.js";

/** The state for parsing one document, or one fragment such as a directive's content. */
export class State implements NestedReader {
  readonly host: Host | undefined;
  /** The text after dialect syntax has been rewritten for remark. */
  readonly file: SourceFile;
  readonly openings: ReadonlyMap<number, Opening>;
  /** What reference links point at, by label. */
  readonly definitions: Map<string, Definition>;
  readonly budget: ExpansionBudget;
  readonly #slugger: GithubSlugger;
  readonly #depth: number;
  readonly #sources: number[] | undefined;

  constructor(
    source: SourceFile,
    readonly context: ParseContext,
    private readonly start = startOf(source.path),
    outer?: State,
  ) {
    this.host = context.host;
    this.definitions = outer?.definitions ?? new Map();
    this.budget = outer?.budget ?? new ExpansionBudget();
    this.#slugger = outer ? outer.#slugger : new GithubSlugger();
    this.#depth = outer ? outer.#depth + 1 : 0;
    enforceLimit("includeDepth", this.#depth, start);
    const { text, openings, sources } = toCommonMark(source.text, this.host, (lines) =>
      withPlainSnippets(lines, start, this),
    );
    this.file = new SourceFile(source.path, text);
    this.openings = openings;
    this.#sources = sources;
    checkLimits(this.file, start);
  }

  has(extension: MarkdownExtension): boolean {
    return this.host?.extensions?.has(extension) ?? false;
  }

  /** Makes the link definitions of included files available to the whole page. */
  defineIncludedLinks(): void {
    for (const { text } of includedFiles(this.file, this)) {
      const definitions = text.match(/^ {0,3}\[[^\]^\n]+\]:\s*\S.*/gm);
      if (definitions) this.#collectDefinitions(parseFragment(definitions.join("\n\n"), []), 0);
    }
  }

  /**
   * The labels that this text uses and that are defined elsewhere. Remark only links references that it sees defined.
   */
  get usedLabels(): string[] {
    const text = this.definitions.size > 0 ? this.file.text.toLowerCase() : "";
    return [...this.definitions.keys()].filter((label) => text.includes(`[${label}]`));
  }

  /** A node that remark made from text, such as an autolink, may have no position. It then gets `fallback`. */
  originOf({ position }: Nodes, fallback?: Origin): Origin {
    if (!position && fallback) return fallback;
    const { line = 1, column = 1 } = position?.start ?? {};
    return {
      ...this.start,
      line: this.start.line + (this.#sources?.[line - 1] ?? line - 1),
      column: this.start.column + column - 1,
    };
  }

  sourceOf({ position }: Nodes): string {
    return position ? this.file.text.slice(position.start.offset, position.end.offset) : "";
  }

  blocksOfTree(tree: Root): Block[] {
    this.#collectDefinitions(tree, 0);
    return blocksOf(tree.children, this);
  }

  blocks(text: string, origin: Origin): Block[] {
    const inner = new State(new SourceFile(origin.file, text), this.context, origin, this);
    return inner.blocksOfTree(parseFragment(inner.file.text, inner.usedLabels, this.host));
  }

  inlines(text: string, origin: Origin): Inline[] {
    // Escape the marker, so that a title such as `1. Start` is not parsed as a list.
    const [block] = this.blocks(text.replace(/^(\d*)([.)#>+-])(?= )/, "$1\\$2"), origin);
    return block?.type === "paragraph" ? block.children : [{ type: "text", value: text, origin }];
  }

  /** A heading's id: Python-Markdown's in a site for MkDocs, and else GitHub's. */
  idFor(title: string): string | undefined {
    if (this.host?.dialect !== "mkdocs") return this.#slugger.slug(title) || undefined;
    const words = title.normalize("NFKD").replace(/[^\w\s-]/g, "");
    const slug = words
      .trim()
      .toLowerCase()
      .replace(/[-\s]+/g, "-");
    const unique = this.#slugger.slug(slug);
    return (unique === slug ? slug : unique.replace(/-(?=\d+$)/, "_")) || undefined;
  }

  /** Warns of a node type that a remark plugin added, and returns the node so that the caller keeps its content. */
  unknown(node: { type: string }, origin: Origin): { children?: RootContent[]; value?: string } {
    this.context.report.warning(
      origin,
      "plugin",
      `a remark plugin left a "${node.type}" node, so only its text is kept`,
    );
    return node as { type: string; children?: RootContent[]; value?: string };
  }

  #collectDefinitions(node: Nodes, depth: number): void {
    enforceLimit("nesting", depth, this.originOf(node));
    if (node.type === "definition" && !this.definitions.has(node.identifier))
      this.definitions.set(node.identifier, node);
    if ("children" in node) for (const child of node.children) this.#collectDefinitions(child, depth + 1);
  }
}
