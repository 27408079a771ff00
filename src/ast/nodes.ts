/**
 * The AST. Front ends produce it, and passes, back ends and the sample checker read it.
 * It's a unist tree, and keeps mdast's names where the meaning is the same.
 * Fields marked "Set by a pass" are absent from what a front end returns.
 */
import type { Origin } from "../source/origin.js";
import type { Clause, Entity, NameReference } from "./api.js";
import type { ApiScheme } from "./api-schemes.js";
import type { Concept, Diagram } from "./concepts.js";

export type Node = Root | Block | Inline | Part;

export type Block =
  | Section
  | DocumentInfo
  | Heading
  | Paragraph
  | Verse
  | Listing
  | CalloutList
  | List
  | DefinitionList
  | Table
  | Figure
  | Admonition
  | Blockquote
  | Sidebar
  | Division
  | ThematicBreak
  | DisplayMath
  | FootnoteDefinition
  | FootnoteList
  | Contents
  | Index
  | Entity
  | Concept
  | Diagram
  | Marker;

export type Inline =
  | Text
  | Styled
  | InlineCode
  | InlineMath
  | Break
  | Image
  | Link
  | CrossReference
  | NameReference
  | Footnote
  | FootnoteReference
  | CalloutMark
  | Marker;

/** Nodes that can appear both among blocks and among inlines. */
export type Marker = Anchor | IndexTerm | Instruction | Raw;

/** Nodes that appear only inside one kind of parent. */
export type Part = ListItem | DefinitionItem | Term | Description | TableRow | TableCell | Callout | Clause;

export type NodeOf<Type extends Node["type"]> = Node & { type: Type };

export interface NodeBase {
  origin: Origin;
  /** The name by which links refer to the node. After the `ids` pass, it is unique in the whole tree. */
  id?: string;
  /** Set by a pass that changed `id` to make it unique: the anchor that the node keeps on its page. */
  fragment?: string;
  /** The text for a link to this node that has no text of its own. The default is the title. */
  referenceText?: Inline[];
  /** The C++ name that this node documents. Needs an `id`. */
  defines?: Definition;
  /** The node's entries in a Sphinx inventory, each with a role such as `std:label`. Needs an `id`. */
  objects?: { role: string; name: string; title?: string }[];
  /** The author's own style names. */
  roles?: string[];
  /** bdoc generated this node. It is not part of the author's text. */
  derived?: boolean;
}

export interface Titled extends NodeBase {
  title?: Inline[];
  /** Such as `2.1` or `A`. Set by a pass, unless the front end has numbered the node. */
  number?: string;
  /** The author's label instead of a number, such as `Code Example 3`; empty for no label. Read it with `labelOf`. */
  label?: string;
}

export interface Definition {
  kind: "class" | "function" | "method" | "type" | "enum" | "variable" | "macro" | "header" | "concept" | "library";
  /** Fully qualified if possible, such as `boost::variant`. */
  name: string;
  /** The name including its optional scopes: inline namespaces, or an unscoped enum. */
  longName?: string;
  /** Distinguishes overloads and other definitions with the same name. A Doxygen id is such a key. */
  key?: string;
  /** For a function: the parameter types, such as `(int, char) const`. */
  parameters?: string;
  /** The C++ construct, if `kind` is not specific enough. A namespace has the kind `type`. */
  declaredAs?: "namespace" | "struct" | "union" | "enumerator" | "concept";
  /** The bases of a class, or the target type of a typedef, spelled as in the declaration. */
  bases?: string[];
  /** For a concept: the concepts that it refines. */
  refines?: string[];
  /** For a concept: the types that model it. */
  models?: string[];
  /** For a type: the concepts that it models. */
  modelOf?: string[];
}

// Structure

/** A project: one section for each document. */
export interface Root extends NodeBase {
  type: "root";
  children: Section[];
}

/** Any titled division, including a whole document. A section's parent is a section or the root. */
export interface Section extends Titled {
  type: "section";
  kind: "book" | "part" | "chapter" | "appendix" | "preface" | "article" | "section" | "entry" | "index";
  title: Inline[];
  /** Names an id scope: a document or a file. Ids are unique within a scope, and links search their own scope first. */
  scope?: string;
  paging?: Paging;
  /** The language of the text, as a BCP 47 tag such as `de` or `pt-BR`. If absent, it is inherited. */
  language?: string;
  /** For a document: maps the name of each macro for formulas, such as `\half`, to its TeX. */
  mathMacros?: Record<string, string>;
  /** For a document: the author's sidebar, which replaces the generated tree of pages. */
  menu?: MenuEntry[];
  /** For a document: files to publish even if nothing links to them. `path` is relative to the document's folder. */
  attachments?: { path: string; file: string }[];
  /** The entities in this section form one API reference, and this scheme gives their addresses. */
  apiScheme?: ApiScheme;
  /** Set by a pass, when the section starts a page: its path in the site, such as `guide/start.html`. */
  address?: string;
  /** Set by a pass: the paths in the site that redirect to this page. */
  redirects?: string[];
  /** Set by a pass: `paging.forwards`, with paths relative to the site's root. */
  forwards?: Record<string, string>;
  children: Block[];
}

export interface MenuEntry {
  title: string;
  /** Resolved like `Link.url`. An entry without a URL is only a label for its children. */
  url?: string;
  /** If absent, the children are the subpages of the linked page. */
  children?: MenuEntry[];
}

/** The author's choices for splitting into pages. They override splitting by depth. */
export interface Paging {
  /** Whether the section starts a page. A document with `false` is only a container for other pages. */
  ownPage?: boolean;
  /** No section inside starts a page, unless it has `ownPage`. */
  keepWhole?: boolean;
  /** The page's path, relative to the document's folder in the site. */
  file?: string;
  /** A folder for this page and those under it. */
  folder?: string;
  /** Paths that redirect to this page, unless a page has that path. Relative to the document's folder. */
  redirects?: string[];
  /** Redirects to other places: maps a path in the document's folder to a URL, which is resolved like `Link.url`. */
  forwards?: Record<string, string>;
  /** Other ids for the section. The page address that each id would give redirects to this page. */
  otherIds?: string[];
}

/** The content of a title page. Its children are the legal notice and similar blocks. */
export interface DocumentInfo extends NodeBase {
  type: "documentInfo";
  subtitle?: string;
  authors: Author[];
  /** Years and holders, without the word or sign for copyright. */
  copyrights: string[];
  version?: string;
  date?: string;
  children: Block[];
}

export interface Author {
  name: string;
  email?: string;
  affiliation?: string;
}

/** A heading that opens no section. Depth 1 is a page's title. */
export interface Heading extends NodeBase {
  type: "heading";
  depth: number;
  children: Inline[];
}

// Blocks

export interface Paragraph extends NodeBase {
  type: "paragraph";
  children: Inline[];
}

/** Prose whose line ends and indentation matter. */
export interface Verse extends NodeBase {
  type: "verse";
  children: Inline[];
}

/**
 * Preformatted text. The origin of each `text` child is the position of its first character, and line breaks match the
 * source, so that any line of a sample can be traced to its line in the document.
 */
export interface Listing extends Titled {
  type: "listing";
  /** In lower case: `cpp`, `c`, `python`, `pycon`, `jam`, `shell`, `text`, ... Absent when the source doesn't say. */
  lang?: string;
  /**
   * `synopsis` and `signature`: an API entity, or one member, as bdoc lays it out.
   * `output`: marked by the author as what a program prints.
   */
  kind?: "synopsis" | "signature" | "output";
  /** The source file from which the listing was imported, in whole or in part. */
  importedFrom?: string;
  /** The compiler or interpreter with which the sample last passed `bdoc check`. */
  checkedWith?: string;
  /** What was compiled for that check. */
  program?: CheckedProgram;
  /** If it has a title, a pass numbers it like a table: `Listing 3`. */
  numbered?: boolean;
  /** If present, line numbers are shown, starting at this number. */
  firstLineNumber?: number;
  /** The lines to highlight, counted from 1 regardless of `firstLineNumber`. */
  emphasizedLines?: number[];
  doctest?: Doctest;
  children: Inline[];
}

/** How `sphinx.ext.doctest` runs a listing. */
export interface Doctest {
  role: "setup" | "test" | "output";
  /** Each group has its own variables. `*` means all groups on the page. */
  groups: string[];
  /** Python expressions. If one is true, the listing is left out. */
  skipIf: string[];
  /** The project's setup code, which runs before each group and before the `skipIf` expressions. */
  globalSetup?: string;
}

export interface CheckedProgram {
  /** One file that compiles by itself. */
  text: string;
  /** The compiler flags that do not depend on the machine, such as `-std=c++17`. */
  flags: string[];
}

export interface CalloutList extends Titled {
  type: "calloutList";
  children: Callout[];
}

export interface Callout extends NodeBase {
  type: "callout";
  label: string;
  /** The id of its mark in the listing. */
  mark?: string;
  children: Block[];
}

export interface List extends Titled {
  type: "list";
  ordered: boolean;
  /** The first item's number. If absent it's 1, or the number of items if the list is reversed. */
  start?: number;
  /** The numbers count down. */
  reversed?: boolean;
  numbering?: "decimal" | "lower-alpha" | "upper-alpha" | "lower-roman" | "upper-roman";
  children: ListItem[];
}

export interface ListItem extends NodeBase {
  type: "listItem";
  checked?: boolean;
  /** An explicit number in an ordered list. The following items continue from it. */
  ordinal?: number;
  children: Block[];
}

export interface DefinitionList extends Titled {
  type: "definitionList";
  /** `fields`: short terms, set beside their descriptions. */
  kind?: "fields" | "questions" | "bibliography";
  children: DefinitionItem[];
}

export interface DefinitionItem extends NodeBase {
  type: "definitionItem";
  children: (Term | Description)[];
}

export interface Term extends NodeBase {
  type: "term";
  children: Inline[];
}

export interface Description extends NodeBase {
  type: "description";
  children: Block[];
}

export type Alignment = "left" | "center" | "right";

export interface Table extends Titled {
  type: "table";
  /** The columns' relative widths, where the author gives them. */
  widths?: number[];
  /** The count that the author gave, if any. A pass corrects it, and pads short rows with cells. */
  columnCount?: number;
  children: TableRow[];
}

export interface TableRow extends NodeBase {
  type: "tableRow";
  part: "head" | "body" | "foot";
  children: TableCell[];
}

export interface TableCell extends NodeBase {
  type: "tableCell";
  /** The cell is a row header. Cells in `head` rows do not need this flag. */
  header?: boolean;
  colSpan?: number;
  rowSpan?: number;
  align?: Alignment;
  children: Block[];
}

export interface Figure extends Titled {
  type: "figure";
  kind: "figure" | "example" | "equation";
  children: Block[];
}

/** If there is no title, the kind is shown as the heading. */
export interface Admonition extends Titled {
  type: "admonition";
  kind: "note" | "tip" | "important" | "caution" | "warning";
  children: Block[];
}

export interface Blockquote extends Titled {
  type: "blockquote";
  attribution?: Inline[];
  children: Block[];
}

export interface Sidebar extends Titled {
  type: "sidebar";
  children: Block[];
}

/** Blocks that share a title, an id or roles, and nothing more. */
export interface Division extends Titled {
  type: "division";
  children: Block[];
}

export interface ThematicBreak extends NodeBase {
  type: "thematicBreak";
  /** A page break in print. Nothing is shown on a screen. */
  pageBreak?: boolean;
}

export interface DisplayMath extends NodeBase {
  type: "math";
  /** TeX. */
  value: string;
}

/** A footnote's text, set apart from its references. Needs an `id`. */
export interface FootnoteDefinition extends NodeBase {
  type: "footnoteDefinition";
  /** Set by a pass, unless the author chose it. */
  label?: string;
  children: Block[];
}

/** Made by a pass, which gathers each page's footnotes at its end. */
export interface FootnoteList extends NodeBase {
  type: "footnoteList";
  /** The list holds a table's footnotes, and is the only content of the table's last row. */
  ofTable?: boolean;
  children: FootnoteDefinition[];
}

/** A table of contents. A pass fills an empty one with a list of cross-references. */
export interface Contents extends Titled {
  type: "contents";
  /** List the enclosing section only, not the whole document. */
  local?: boolean;
  depth?: number;
  children: Block[];
}

/** An alphabetical index. A pass fills it with the index terms of `category`, or with all terms if that is absent. */
export interface Index extends NodeBase {
  type: "index";
  category?: string;
  children: Block[];
}

// Inlines

/** Outside listings and verse, any run of white space reads as one space. */
export interface Text extends NodeBase {
  type: "text";
  value: string;
}

/** `variable` is a placeholder for the reader to fill; `quote` adds quotation marks; `span` only has roles or an id. */
export interface Styled extends NodeBase {
  type:
    | "emphasis"
    | "strong"
    | "delete"
    | "underline"
    | "subscript"
    | "superscript"
    | "quote"
    | "keyboard"
    | "variable"
    | "span";
  children: Inline[];
}

export interface InlineCode extends NodeBase {
  type: "inlineCode";
  lang?: string;
  children: Inline[];
}

export interface InlineMath extends NodeBase {
  type: "inlineMath";
  /** TeX. */
  value: string;
}

export interface Break extends NodeBase {
  type: "break";
}

export interface Image extends NodeBase {
  type: "image";
  /** The URL as written. A pass finds the file and changes this to a path from the site's root. */
  url: string;
  /** Set by a pass: the file on disk. Absent for a remote or missing image. */
  file?: string;
  alt?: string;
  /** CSS lengths; a bare number means pixels. */
  width?: string;
  height?: string;
  align?: Alignment;
}

/** A relative `url` starts at the document's folder in the site. A pass makes it relative to the site's root. */
export interface Link extends NodeBase {
  type: "link";
  url: string;
  /** A file on disk that is copied into the site at the link's address. */
  file?: string;
  children: Inline[];
}

/** A link inside the project. After the passes it has link text, and `target` is the `id` of a node in the tree. */
export interface CrossReference extends NodeBase {
  type: "crossReference";
  /** An id, or else a C++ name or a concept. `scope#id` names an id in one scope, and `scope#` the scope's section. */
  target: string;
  /** Without link text, it is shown as `Table 2, “Sizes”` or `the section called “Use”` instead of the bare title. */
  formal?: boolean;
  /**
   * A template for the link text, used if there is none. It overrides `formal`. These placeholders are filled in
   * from the target: `{label}` (`Table 2.1`, `Section 3`), `{noun}` (`Table`), `{number}` (`2.1`) and `{title}`.
   * If the target has no value for a placeholder, the template is ignored.
   */
  wording?: string;
  /** If the target is not found, the text is shown without a link, and there is no warning. */
  optional?: boolean;
  children: Inline[];
}

/** A footnote written in place. A pass turns it into a reference and a definition. */
export interface Footnote extends NodeBase {
  type: "footnote";
  /** The footnote mark, if the author chose it. */
  label?: string;
  children: Block[];
}

export interface FootnoteReference extends NodeBase {
  type: "footnoteReference";
  /** The id of a footnote or a footnote definition. */
  target: string;
  /** Set by a pass. */
  label?: string;
}

export interface CalloutMark extends NodeBase {
  type: "calloutMark";
  label: string;
  /** The id of its callout. */
  target?: string;
}

// Markers

/** A place to link to. In a title, it's a second name for the titled node. */
export interface Anchor extends NodeBase {
  type: "anchor";
  id: string;
}

export interface IndexTerm extends NodeBase {
  type: "indexTerm";
  /** The entry, then its subentries. */
  terms: string[];
  category?: string;
  sortAs?: string;
  see?: string;
  seeAlso?: string[];
}

/** A comment that starts with `bdoc:`. It controls the check of the next sample, and is not shown. */
export interface Instruction extends NodeBase {
  type: "instruction";
  /** What follows `bdoc:`, with its line ends. */
  value: string;
  /** Set if the instruction is not a comment, but a listing that is checked and not shown. */
  hidden?: Listing;
}

/** The author's own markup for one output format. */
export interface Raw extends NodeBase {
  type: "raw";
  format: string;
  value: string;
}
