/** The parts of Asciidoctor's tree that bdoc reads. The library's own types omit some, and leave others as `any`. */

export interface AdocNode {
  context: string;
  id: string | null;
  roles: string[];
  attributes: Record<string, string | undefined>;
  document: AdocDocument;
  /** Substitutions have already been applied to it, as to titles. */
  reftext: string | null;
  getParent(): AdocNode;
  applySubs(text: string, substitutions: readonly string[]): Promise<string>;
  restorePassthroughs(text: string): Promise<string>;
  xreftext(style?: string): string | null | Promise<string | null>;
}

export interface AdocBlock extends AdocNode {
  style: string | null;
  level: number;
  title: string | null;
  /** Such as `Table 2. `. */
  caption: string | null;
  contentModel: "compound" | "simple" | "verbatim" | "raw" | "empty";
  subs: string[];
  sourceLocation: { lineno: number } | null;
  blocks: AdocBlock[];
  /** The source of a block that holds no others. */
  lines?: string[];
  /** The source of a list item or a table cell. */
  text?: string | null;
}

export interface AdocSection extends AdocBlock {
  sectname: string;
  numbered: boolean;
  sectnum(delimiter: string, end: string): string;
}

export type AdocDefinitionItem = [terms: AdocBlock[], description: AdocBlock | null];

export interface AdocTable extends AdocBlock {
  columns: { attributes: { width: number; "autowidth-option"?: string } }[];
  rows: Record<"head" | "body" | "foot", AdocCell[][]>;
}

export interface AdocCell extends AdocBlock {
  colspan: number | null;
  rowspan: number | null;
  innerDocument: AdocDocument | null;
}

export interface AdocDocument extends AdocBlock {
  doctype: string;
  header: AdocSection | null;
  parentDocument: AdocDocument | null;
  catalog: { refs: Record<string, AdocNode | undefined> };
  authors(): { name: string; email?: string }[];
  /** Applies the attribute entries that precede a block. */
  playbackAttributes(blockAttributes: AdocNode["attributes"]): void;
  resolveId(referenceText: string): string | null;
}

export interface AdocInline extends AdocNode {
  type: string | null;
  target: string | null;
  text: string | null;
}

/** An attribute that Asciidoctor has split into several values. */
export function listIn(node: AdocNode, name: string): string[] {
  return [node.attributes[name] ?? []].flat();
}
