/** MyST's `{{ name }}`, which expands to Markdown from `conf.py` or the page's front matter. */
import type { Block, Inline, Node, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { rewrite, walk } from "../../../ast/walk.js";
import type { SourceFile } from "../../../source/file.js";
import type { Document } from "../document.js";
import type { Conf } from "./conf.js";

const REFERENCE = /(\{\{[^{}]{1,200}\}\})/;
const FRONT_MATTER = /^---\n([\s\S]*?)\n---$/m;

export async function substitute(
  top: Section,
  source: SourceFile,
  conf: Conf,
  document: Document,
  parse: (markdown: string) => Promise<Section | undefined>,
): Promise<void> {
  const values = new Map(Object.entries({ ...conf.table("myst_substitutions"), ...(await ownValuesOf(source)) }));
  const texts: (Node & { type: "text" })[] = [];
  walk(top, (node) => {
    if (node.type === "text" && REFERENCE.test(node.value)) texts.push(node);
    return node.type === "listing" || node.type === "inlineCode" ? "skip" : undefined;
  });
  const expansions = new Map<Node, (Block[] | string)[]>();
  for (const node of texts) {
    const pieces: (Block[] | string)[] = [];
    for (const [index, piece] of node.value.split(REFERENCE).entries()) {
      const name = index % 2 === 1 ? piece.slice(2, -2).trim() : undefined;
      const value = name && (values.get(name) ?? conf.string(/^env\.config\.(\w+)$/.exec(name)?.[1] ?? ""));
      if (name && value === undefined) document.warn(node.origin, "undefined-substitution", `${piece} isn't defined`);
      if (name && value !== undefined) document.budget.spend(String(value).length, node.origin);
      // Pad with blank lines, so that the text gets the reference's line number.
      const read = name && value !== undefined && (await parse("\n".repeat(node.origin.line - 1) + String(value)));
      if (piece) pieces.push(read ? read.children : piece);
    }
    expansions.set(node, pieces);
  }
  const blocksFor = new Map<Node, Block[]>();
  rewrite(top, (node, ancestors) => {
    const [pieces, parent] = [expansions.get(node), ancestors.at(-1)];
    const [only] = pieces ?? [];
    const isAlone = parent?.type === "paragraph" && parent.children.length === 1 && pieces?.length === 1;
    if (isAlone && Array.isArray(only)) blocksFor.set(parent, only);
    const inlines = (piece: Block[] | string): Inline[] =>
      typeof piece === "string"
        ? [text(piece, node.origin)]
        : piece.flatMap((block) => (block.type === "paragraph" ? block.children : []));
    return blocksFor.get(node) ?? pieces?.flatMap(inlines);
  });
}

/** The substitutions in the page's front matter. Invalid YAML is reported by the Markdown front end. */
async function ownValuesOf({ text: written }: SourceFile): Promise<Record<string, unknown>> {
  const matter = written.startsWith("---\n") ? FRONT_MATTER.exec(written)?.[1] : undefined;
  if (!matter?.includes("substitutions")) return {};
  const parsed = (await import("yaml")).parseDocument(matter);
  const values = parsed.errors.length === 0 ? parsed.toJS() : undefined;
  return values?.myst?.substitutions ?? values?.substitutions ?? {};
}
