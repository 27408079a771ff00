import type { Page } from "../../ast/outline.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { Layout } from "./layout.js";

/** Where in the sources a node is being written. Handlers pass a changed copy inwards. */
export interface State {
  layout: Layout;
  report: Reporter;
  antora: boolean;
  page: Page;
  /** The attributes that the text written so far relies on, with their values. */
  attributes: Map<string, string>;
  /** The footnotes whose text is already in this file. */
  footnotesWritten: Set<string>;
  /** The level of the enclosing section in this file; the file's title has 0. */
  level: number;
  /** The depth of the highest heading in the enclosing section, which comes one level under it. */
  headingDepth?: number;
  /** The markers of the lists around, since the last delimited block. */
  listMarkers: readonly string[];
  /** How many tables are around. */
  tableDepth: number;
  /** Open blocks can't nest. */
  inOpenBlock?: boolean;
  inFootnote?: boolean;
}
