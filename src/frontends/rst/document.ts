import type { Block, Inline, Section } from "../../ast/nodes.js";
import type { NestedReader, ParseContext } from "../../plugin/types.js";
import type { Encoding } from "../../source/decode.js";
import type { SourceFile } from "../../source/file.js";
import { ExpansionBudget, enforceLimit } from "../../source/limits.js";
import { type Origin, startOf } from "../../source/origin.js";
import { didYouMean } from "../../util/suggest.js";
import { readBlocks } from "./blocks/index.js";
import { Outline } from "./blocks/sections.js";
import type { Directives } from "./directives/call.js";
import { readInlines } from "./inlines/markup.js";
import type { Role, Roles } from "./inlines/roles.js";
import { joinLines, type Line, LineReader, linesOf, originIn } from "./lines.js";
import { Deferrals } from "./references/deferrals.js";
import { Footnotes } from "./references/footnotes.js";
import { Labels } from "./references/labels.js";
import { Names } from "./references/names.js";
import { Substitutions } from "./references/substitutions.js";

/** A suggestion compares a name with every candidate, so only this many warnings get one. */
const MOST_SUGGESTIONS = 100;

/** The differences between a docutils document, a Sphinx page and an assembled manual. */
export interface Dialect {
  directives: Directives;
  roles: Roles;
  /** Generated ids are `id1`, `id2`, instead of `section-1`, `example-2`. */
  serialIds?: boolean;
  /** The base folder for paths that start with `/`. */
  rootFolder?: string;
  /** The encoding of files that aren't UTF-8. */
  encoding?: Encoding;
  literalLanguage?: string;
  defaultRole?: string;
  /** The default domain, whose prefix may be omitted from a directive or role such as `cpp:class`. */
  domain?: string;
  /** Returns a placeholder for included Markdown, which is parsed after the whole file. */
  readMarkdown?(lines: Line[]): Block[];
  /** The unknown directives and roles that have already been reported for this project. */
  unknownMarkup?: Set<string>;
}

/** The state of reading one document: all the files that share its names, roles and substitutions. */
export class Document {
  readonly names: Names;
  readonly footnotes = new Footnotes(this);
  readonly substitutions = new Substitutions(this);
  readonly deferrals = new Deferrals();
  readonly labels = new Labels();
  readonly budget = new ExpansionBudget();
  /** The files that `include` has brought in. */
  readonly included = new Set<string>();
  /** Steps that need the whole tree, such as numbering its sections. Each key runs once. */
  readonly finishers = new Map<unknown, (top: Section) => void>();
  readonly roles: Map<string, Role>;
  defaultRole: string | undefined;
  literalLanguage: string | undefined;
  /** A listing with at least this many lines shows line numbers. */
  lineNumberThreshold = Infinity;
  domain: string | undefined;
  outline: Outline;
  /** Reads the content of directives, where that's in another format. */
  contentReader: NestedReader | undefined;
  #depth = 0;
  #suggestions = 0;

  constructor(
    readonly file: SourceFile,
    readonly context: ParseContext,
    readonly dialect: Dialect,
  ) {
    this.names = new Names(context.report, dialect.serialIds);
    this.roles = new Map(Object.entries(dialect.roles));
    this.defaultRole = dialect.defaultRole;
    this.literalLanguage = dialect.literalLanguage;
    this.domain = dialect.domain;
    this.outline = new Outline(startOf(file.path));
  }

  /** Whether the parser is inside another block, where no section can start. */
  get nested(): boolean {
    return this.#depth > 0;
  }

  /** Parses a file's lines into an untitled section. Each call has its own order of title styles. */
  read(lines = linesOf(this.file.text, startOf(this.file.path))): Section {
    const outline = new Outline(lines[0]?.origin ?? startOf(this.file.path));
    this.outline = outline;
    readBlocks(new LineReader(lines), this, (block) => outline.add(block));
    for (const marker of this.labels.take().markers) outline.add(marker);
    return outline.top;
  }

  blocks(lines: readonly Line[]): Block[] {
    const blocks: Block[] = [];
    if (!lines[0]) return blocks;
    if (this.contentReader) return this.contentReader.blocks(joinLines(lines), originIn(lines[0], -lines[0].indent));
    enforceLimit("nesting", ++this.#depth, lines[0].origin);
    readBlocks(new LineReader(lines), this, (block) => blocks.push(block));
    this.#depth--;
    return blocks;
  }

  inlines(lines: readonly Line[]): Inline[] {
    if (this.contentReader && lines[0]) return this.contentReader.inlines(joinLines(lines), lines[0].origin);
    return readInlines(lines, this);
  }

  /**
   * Resolves references and substitutions, then runs `arrange`, then the finishers. Call it after all files are read.
   */
  finish(top: Section, arrange?: () => void): Section {
    this.footnotes.number();
    this.deferrals.resolveAll(top);
    this.names.checkAnonymous();
    arrange?.();
    for (const finisher of this.finishers.values()) finisher(top);
    return top;
  }

  warn(origin: Origin, code: string, message: string): void {
    this.context.report.warning(origin, code, message);
  }

  /** Warns of an unknown directive or role. In a project, where an extension may define it, warns once per name. */
  warnOfUnknown(kind: "directive" | "role", name: string, origin: Origin, known: Iterable<string>): void {
    const { unknownMarkup } = this.dialect;
    if (unknownMarkup?.has(`${kind} ${name}`)) return;
    unknownMarkup?.add(`${kind} ${name}`);
    const isBreathes = unknownMarkup && /^(?:(?:auto)?doxygen|exhale)/.test(name);
    const advice = isBreathes
      ? "; Breathe's work when Doxygen is installed and a folder is built"
      : this.suggest(name, known);
    const message = `unknown ${kind} "${name}"${advice}`;
    if (kind === "role") this.warn(origin, "unknown-role", message);
    else this.warn(origin, "unknown-directive", message);
  }

  /** A "did you mean" suffix for a message about an unknown name. */
  suggest(name: string, candidates: Iterable<string>): string {
    return this.#suggestions++ < MOST_SUGGESTIONS ? didYouMean(name, candidates) : "";
  }

  /** Warns if a construct that must end with a blank line is followed directly by more text. */
  expectBreak(lines: LineReader, construct: string): void {
    const next = lines.peek();
    if (next && !lines.atBreak) this.warn(next.origin, "missing-blank-line", `a blank line must follow ${construct}`);
  }
}
