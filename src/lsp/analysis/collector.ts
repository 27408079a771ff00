/** Gathers the names that a project defines and uses: from the tree, from the file reader, and from the front ends. */
import path from "node:path";
import type { Node, Root } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import type { Project } from "../../project/load.js";
import { renderParsed } from "../../project/pipeline.js";
import { type Origin, placeInText } from "../../source/origin.js";
import type { ExpandedSymbol, SymbolListener } from "../../source/symbols.js";
import type { Definition, FileSymbols } from "../symbols.js";

/** Nodes whose ids are generated, and that authors don't link to. */
const UNNAMED = new Set<Node["type"]>([
  "footnoteDefinition",
  "footnoteReference",
  "callout",
  "calloutMark",
  "indexTerm",
]);
const LONGEST_BODY = 1000;

export class SymbolCollector implements SymbolListener {
  readonly files = new Map<string, FileSymbols>();
  /** Prevents duplicates, since a template's text is visited again at each call. */
  readonly #seen = new Set<string>();

  /** If `only` is given, symbols in other files are ignored. */
  constructor(private readonly only?: string) {}

  listenTo(project: Project): void {
    project.symbols = this;
    project.files.onRead = (file, from) => {
      const [key, name] = [`file ${file}`, path.basename(file)];
      this.#define({ file, line: 1, column: 1 }, { key, kind: "file", name });
      if (file !== from.file) this.#use(from, key, name);
    };
  }

  defined(symbol: ExpandedSymbol): void {
    const { origin, body, ...rest } = symbol;
    this.#define(origin, { ...rest, key: keyOf(symbol), body: body?.slice(0, LONGEST_BODY) });
  }

  used(symbol: ExpandedSymbol, at: Origin): void {
    this.#use(at, keyOf(symbol), symbol.name);
  }

  /** Runs the passes to resolve the authors' links, and records those as uses. Generated links aren't recorded. */
  async collect(tree: Root, project: Project): Promise<void> {
    const written = new Map<Origin, string>();
    walk(tree, (node) => {
      if (node.type === "crossReference") written.set(node.origin, node.target);
      else if (node.type === "nameReference") written.set(node.origin, node.name);
    });
    // This renders no page, but it checks the links between pages.
    await renderParsed(tree, project);
    walk(tree, (node, ancestors) => {
      if (node.type === "text" && node.id === undefined) return;
      if (node.id !== undefined && !UNNAMED.has(node.type)) this.#defineId(node, node.id, ancestors);
      if (node.type === "section" || node.type === "heading") this.#addToOutline(node, ancestors);
      if (node.type !== "crossReference") return;
      const name = written.get(node.origin);
      // QuickBook makes each title a link to itself.
      const isOwnTitle = ancestors.some(({ origin, id }) => origin === node.origin && id !== undefined);
      if (name !== undefined && !isOwnTitle) this.#use(node.origin, `id ${node.target}`, name.replace(/^.*#/, ""));
    });
  }

  #defineId(node: Node, id: string, ancestors: readonly Node[]): void {
    const label = node.objects?.find(({ role }) => role === "std:label")?.name;
    const { defines } = node;
    this.#define(placeInText(node.origin), {
      key: `id ${id}`,
      kind: "id",
      name: label ?? node.fragment ?? id,
      title: titleOf(node) ?? titleOf(ancestors.findLast(titleOf)),
      cpp: defines && { kind: defines.kind, name: defines.name, parameters: defines.parameters },
    });
  }

  #addToOutline(node: Node, ancestors: readonly Node[]): void {
    const { file, line, column } = placeInText(node.origin);
    const depth = ancestors.filter(({ type }) => type === "section").length;
    if (!node.derived) this.#in(file)?.outline.push({ title: titleOf(node) ?? "", line, column, depth });
  }

  #define({ file, line, column }: Origin, definition: Omit<Definition, keyof Origin>): void {
    const symbols = this.#in(file);
    if (symbols && this.#isNew(`${file} ${line} ${definition.key}`))
      symbols.definitions.push({ ...definition, file, line, column });
  }

  #use({ file, line, column }: Origin, key: string, written: string): void {
    const symbols = this.#in(file);
    if (symbols && this.#isNew(`${file} ${line}:${column} ${key}`)) symbols.uses.push({ key, written, line, column });
  }

  #isNew(key: string): boolean {
    return this.#seen.size < this.#seen.add(key).size;
  }

  #in(file: string): FileSymbols | undefined {
    if (this.only !== undefined && file !== this.only) return undefined;
    if (!this.files.has(file)) this.files.set(file, { definitions: [], uses: [], outline: [] });
    return this.files.get(file);
  }
}

function keyOf({ kind, name, origin }: ExpandedSymbol): string {
  return `${kind} ${name} ${origin.file}`;
}

function titleOf(node: Node | undefined): string | undefined {
  const words = node?.type === "heading" ? node.children : node && "title" in node ? node.title : undefined;
  return words && plainText(words);
}
