import { instructionIn } from "../../ast/text.js";
import type { ParseContext } from "../../plugin/types.js";
import { Refusal, type Reporter } from "../../source/diagnostics.js";
import { ExpansionBudget } from "../../source/limits.js";
import type { Origin, Trail } from "../../source/origin.js";
import type { OpenSection } from "./blocks/sections.js";
import { IdScopes } from "./elements/ids.js";
import { Output } from "./elements/output.js";
import type { Comment, Piece } from "./elements/pieces.js";
import { MacroTable } from "./expansion/macro-table.js";
import { TemplateScope } from "./expansion/template-scope.js";
import type { Callout } from "./phrases/code.js";
import { SourceModes } from "./phrases/source-modes.js";
import type { Excerpt } from "./reading/excerpt.js";
import { Scanner, type Version } from "./reading/scanner.js";

const MAX_SYNTAX_ERRORS = 500;

/** A file as an include names it. */
export interface NamedFile {
  path: string;
  /** The value of `__FILENAME__`: the path relative to the document or to an include folder. */
  name: string;
}

/** The parser's state for one document. */
export class State {
  readonly report: Reporter;
  readonly budget = new ExpansionBudget();
  readonly ids = new IdScopes();
  readonly macros = new MacroTable();
  readonly modes = new SourceModes();
  readonly sections: OpenSection[] = [];
  /** The sections that were still open at the end of the included file that opened them. */
  readonly unended: { origin: Origin }[] = [];
  /** The first of the `unended` sections that never got its `[endsect]`. */
  misnestedFrom: Origin | undefined;
  readonly filesRead = new Set<string>();
  templates = new TemplateScope();
  output: Output;

  nesting = 0;
  spellingSearches = 0;
  expansionDepth = 0;
  /** How many of `sections` were opened outside the current template or document, which may not close them. */
  outerSections = 0;
  /** Set inside a false conditional phrase, whose text is parsed but has no effect. */
  skipping = false;
  /** Set inside `[pre]`, where a blank line does not end the phrase. */
  preformatted = false;
  /** Inside an imported snippet: the callouts to list at its end. */
  snippet: { file: string; callouts: Callout[] } | undefined;
  /** The folder that `xinclude` paths are relative to; `undefined` if they may be absolute. */
  xincludeBase: string | undefined;

  #syntaxErrors = 0;
  readonly #comments: Comment[] = [];

  constructor(
    readonly context: ParseContext,
    /** The file being read. A template's includes start from here, not from where the template was defined. */
    public file: NamedFile,
    /** The folder of the BoostBook output file, if one is being written. */
    readonly outputFolder?: string,
  ) {
    this.report = context.report;
    this.output = this.newOutput(false);
    this.xincludeBase = outputFolder;
  }

  /** Reports a syntax error and continues. Throws after so many that the input is probably not QuickBook. */
  syntaxError(origin: Origin, message: string): void {
    if (++this.#syntaxErrors > MAX_SYNTAX_ERRORS)
      throw new Refusal(origin, "limit", `more than ${MAX_SYNTAX_ERRORS} syntax errors in one document`);
    this.report.error(origin, "syntax", message);
  }

  scan(excerpt: Excerpt, version: Version, via?: Trail): Scanner {
    return new Scanner(excerpt, version, via, this.outputFolder === undefined ? this.#noteComment : undefined);
  }

  newOutput(inList: boolean, anchors?: Piece[]): Output {
    return new Output(this.#comments, inList, anchors);
  }

  /** Runs `read` with an output of its own, and returns what it wrote. */
  capture(read: () => void, inList = this.output.inList): Piece[] {
    const outer = this.output;
    this.output = this.newOutput(inList);
    read();
    const content = this.output.finish();
    this.output = outer;
    return content;
  }

  readonly #noteComment = (input: Scanner, start: number, end: number): void => {
    const value = input.text.slice(start, end);
    const { record } = this.context.settings;
    if (this.skipping || !(record || value.includes("bdoc:"))) return;
    const origin = input.origin(start - "[/".length);
    record?.comment(value, origin);
    if (instructionIn(value, origin)) this.#comments.push({ type: "comment", value, origin });
  };
}
