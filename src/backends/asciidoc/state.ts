import type { Page } from "../../ast/outline.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { Origin } from "../../source/origin.js";
import type { Layout } from "./layout.js";
import type { Sources } from "./sources.js";
import type { Step } from "./steps.js";

/** The state that is shared through one round of writing. */
export interface Shared {
  layout: Layout;
  sources: Sources;
  report: Reporter;
  antora: boolean;
  /** Asciidoctor's own attributes that the text written so far relies on, with their values. */
  attributes: Map<string, string>;
}

/** Where in the sources a node is being written. Handlers pass a changed copy inwards. */
export interface State extends Shared {
  /** The file being written, relative to the output folder. */
  file: string;
  /** Under Antora, the page; absent in text that several pages share. */
  page?: Page;
  /** The document's main file. */
  main: string;
  /** The document's folder in the site. */
  folder: string;
  /** The keys of the steps that the enclosing text has entered. */
  entered: ReadonlySet<string>;
  /** The enclosing template calls that are written as partials, by the template's location, with their arguments. */
  calls: ReadonlyMap<string, { name: string; values: Map<string, string> }>;
  /** The place of the macro whose value is being written. */
  defining?: Origin;
  /** The footnotes whose text is already in this document or page. */
  footnotesWritten: Set<string>;
  /** The level of the enclosing section in this file. A file's own titles have 0, so it's -1 before them. */
  level: number;
  /** The smallest heading depth in the enclosing section. Those headings go one level below the section. */
  headingDepth?: number;
  /** The markers of the enclosing lists, since the last delimited block. */
  listMarkers: readonly string[];
  /** The number of enclosing tables. */
  tableDepth: number;
  /** The node is inside a delimited block. */
  isEnclosed?: boolean;
  /** The node is inside an open block. Open blocks can't nest. */
  inOpenBlock?: boolean;
  inFootnote?: boolean;
  isPageTitle?: boolean;
}

export function startOfFile(file: string, shared: Shared): State {
  const { layout, sources, report, antora, attributes } = shared;
  const empty = { entered: new Set<string>(), calls: new Map(), footnotesWritten: new Set<string>(), listMarkers: [] };
  return {
    layout,
    sources,
    report,
    antora,
    attributes,
    ...empty,
    file,
    main: file,
    folder: "",
    level: 0,
    tableDepth: 0,
  };
}

export function entering({ key }: Step, state: State): State {
  return { ...state, entered: new Set(state.entered).add(key) };
}
