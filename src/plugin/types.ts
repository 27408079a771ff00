/** The interfaces for front ends, passes, back ends and sample runners. Built-in parts and plugins both use them. */
import type { Block, Inline, Root, Section } from "../ast/nodes.js";
import type { Reporter } from "../source/diagnostics.js";
import type { SourceFile } from "../source/file.js";
import type { Origin } from "../source/origin.js";
import type { SourceReader } from "../source/reader.js";
import type { SymbolListener } from "../source/symbols.js";
import type { SampleRunner } from "./runner.js";
import type { ApiJob, DocumentSettings, ProjectSettings } from "./settings.js";

/** The default export of a module named under `plugins` in `bdoc.toml`. */
export interface Plugin {
  frontEnds?: FrontEnd[];
  directives?: Record<string, Directive>;
  apiReaders?: ApiReader[];
  /** Passes that run before the built-in passes, so the nodes that they add are numbered and linked. */
  passes?: Pass[];
  /** Passes that run last, when pages have addresses and links have targets. `bdoc check` does not run them. */
  latePasses?: Pass[];
  backEnds?: BackEnd[];
  sampleRunners?: (SampleRunner | SampleRunnerMaker)[];
}

export interface Context {
  files: SourceReader;
  report: Reporter;
  settings: ProjectSettings;
}

export interface FrontEnd {
  name: string;
  /** In lower case, with the dot. */
  extensions: string[];
  /** Matches the names of files that have no distinctive extension, such as `Doxyfile`. */
  fileName?: RegExp;
  /** Matches text that an entry file has and an included file does not. Used to find the documents in a folder. */
  opening?: RegExp;
  /** Default stylesheet parameters for this format, which override BoostBook's defaults. */
  params?: Record<string, string>;
  parse(file: SourceFile, context: ParseContext): Section | Promise<Section>;
}

export interface ParseContext extends Context {
  document: DocumentSettings;
  directives: ReadonlyMap<string, Directive>;
  /** Returns the blocks that replace an included generated file, such as an API reference made from headers. */
  generated(file: string): Block[] | undefined;
  /** Parses another file with the front end for its extension. If unreadable, reports an error at `from`. */
  parse(file: string | SourceFile, from: Origin, host?: Host): Promise<Section | undefined>;
  /** Present when the file is a page of a site that another front end puts together. */
  host?: Host;
  /** Present when the language server is collecting templates and macros. */
  symbols?: SymbolListener;
}

/** The settings that a site's front end passes to the front end that parses one of its pages. */
export interface Host {
  /** The name of the front end, if the file extension does not determine it. */
  format?: string;
  /** The Markdown dialect of the pages. */
  dialect: "plain" | "mkdocs" | "mdbook" | "myst";
  /** The folders that contain included files, if they are not in the page's folder. */
  includeFolders?: string[];
  /** Maps a language to the prefix that marks a line of code as hidden, like mdBook's `hidelines`. */
  hidingMarks?: Record<string, unknown>;
  /** The enabled extensions. If absent, only maths is enabled, with GitHub's syntax. */
  extensions?: ReadonlySet<MarkdownExtension>;
  /** Files that are included at the end of every page. */
  appended?: string[];
  markup?: HostMarkup;
}

export type MarkdownExtension =
  | "maths"
  | "typography"
  | "symbols"
  | "marks"
  | "carets"
  | "tildes"
  | "keys"
  | "lineBreaks"
  | "lineNumbers"
  | "annotations"
  | "dedentedSnippets";

/** The directives, roles and labels that a site defines for its pages. */
export interface HostMarkup {
  directive(call: Omit<DirectiveCall, "options"> & { name: string }, reader: NestedReader): Block[];
  role(name: string, content: string, origin: Origin): Inline[];
  /** Returns the label's id. */
  label(name: string, origin: Origin): string;
}

/** Parses the text inside a directive, in the format of the enclosing page. */
export interface NestedReader {
  blocks(text: string, origin: Origin): Block[];
  inlines(text: string, origin: Origin): Inline[];
}

/** A named block: `.. name:: argument` in reStructuredText, `[name]` in AsciiDoc, a fence of `{name}` in Markdown. */
export type Directive = (call: DirectiveCall, context: Context) => Block[];

export interface DirectiveCall {
  argument: string;
  options: Record<string, string>;
  body: string;
  origin: Origin;
}

/** Makes an API reference, or returns `undefined` to defer to the next reader. */
export type ApiReader = (job: ApiJob, context: Context) => Block[] | undefined | Promise<Block[] | undefined>;

/** A unified plugin that changes the tree in place. The root's children match `settings.documents` in order. */
export type Pass = (context: Context) => (tree: Root) => undefined | Promise<undefined>;

/** Creates new runners for each checked project, so that they can load lazily and keep state for that project. */
export type SampleRunnerMaker = (context: Context) => SampleRunner[] | Promise<SampleRunner[]>;

export interface BackEnd {
  /** The name for `--format`. */
  name: string;
  /** Passes that run before all other passes, and only for this format. */
  passes?: Pass[];
  write(tree: Root, context: Context): OutputFile[] | Promise<OutputFile[]>;
}

/** An output file. `path` is relative, with `/`. The content is made on demand, so that a preview can start early. */
export type OutputFile =
  { path: string; content(): string | Uint8Array | Promise<string | Uint8Array> } | { path: string; copyOf: string };
