/** A project's settings, once `bdoc.toml`, a Jamfile and the flags are merged. Every path is absolute. */
import type { ApiScheme } from "../ast/api-schemes.js";
import type { Origin } from "../source/origin.js";
import type { SourceRecord } from "../source/record.js";
import type { UnmadeSource } from "../source/unmade.js";
import type { DocumentOptions } from "./options.js";
import type { PortalSettings } from "./portal.js";

export interface ProjectSettings {
  /** The folder of `bdoc.toml`, or else of the document. */
  root: string;
  title?: string;
  documents: DocumentSettings[];
  output: string;
  /** Where results are kept between runs; absent under `--no-cache`. */
  cache?: string;
  singlePage: boolean;
  /** The sources are untrusted: run no tool, load no plugin, and output no raw markup. */
  safe: boolean;
  /** The documents are read only for their samples, so a front end may accept an included file as a document. */
  checking?: boolean;
  /** Present when the documents are read for a converter. */
  record?: SourceRecord;
  /** The preview needs only the content of this file, so a front end may skip the other files. */
  focus?: string;
  /** The time to print as the time of the build. It follows `SOURCE_DATE_EPOCH`. */
  now: Date;
  site: SiteSettings;
  pdf: { paper: "a4" | "letter" };
  /** Plugins that run on the mdast of each Markdown file. */
  remarkPlugins?: UnifiedPlugin[];
  /** Plugins that run on the hast of each page. */
  rehypePlugins?: UnifiedPlugin[];
  /** Present when the site holds several projects. */
  portal?: PortalSettings;
}

export interface UnifiedPlugin {
  /** The module that has the plugin as its default export. */
  file: string;
  options?: unknown;
}

export interface DocumentSettings {
  source: string;
  /** The name of the front end, if the file extension does not determine it. */
  format?: string;
  /** The document's folder in the site, with `/`; empty for the root. */
  folder: string;
  /** QuickBook macros and AsciiDoc attributes, from `-D`. */
  defines: Record<string, string>;
  includePaths: string[];
  /** Stylesheet parameters as written. They are translated into `options`, which the rest of bdoc reads. */
  params: Record<string, string>;
  /** The options that override the defaults. Read them with `optionsOf`. */
  options?: Partial<DocumentOptions>;
  /** An additional folder to search for images. */
  imageLocation?: string;
  api: ApiJob[];
  /** Other sites to search for names that this project does not document. A front end may add more. */
  inventories?: Inventory[];
  /** Files that a Jamfile action would generate. They may be missing, because bdoc does not run actions. */
  unmade?: UnmadeSource[];
  /** The files that the original build tool would copy next to the pages. Maps each destination to its source. */
  installed?: Record<string, string>;
  /** The folder where the original build tool would write the pages. */
  pagesFolder?: string;
}

/** The list of what another site documents. */
export interface Inventory {
  origin: Origin;
  /** A Doxygen tag file, or Sphinx's `objects.inv`. */
  file: string;
  /** The URL of the other site. A relative URL starts at the document's folder in this site. */
  url: string;
}

/** An API reference to make from headers, or from Doxygen's XML. */
export interface ApiJob {
  origin: Origin;
  /** The file that the document includes to get the reference. It does not have to exist. */
  output: string;
  headers: string[];
  /** A folder of ready-made Doxygen XML, in place of `headers`. */
  xml?: string;
  /** Doxygen settings, each `NAME=VALUE`. */
  doxygen: string[];
  /** Doxygen's working folder. The default is the folder of `origin.file`. */
  folder?: string;
  /** Stylesheet parameters, such as `boost.doxygen.reftitle`. They are translated into `options`. */
  params: Record<string, string>;
  options?: ReferenceOptions;
  /** The scheme for the addresses of the reference. The default is BoostBook's. */
  scheme?: ApiScheme;
  /** A Jamfile target that only post-processes the reference, and the name of its output file, if known. */
  rewriter?: { target: string; file?: string; origin: Origin };
}

export interface ReferenceOptions {
  /** The title of the reference's section. */
  title?: string;
  id?: string;
  /** The folder at which header names start. */
  headerPrefix?: string;
  /** The file names of the headers to show, separated by spaces. */
  shownHeaders?: string;
  /** Namespaces whose names contain this are hidden. If it's empty, nothing is. */
  hiddenNamespace?: string;
  /** Types that contain this are shown as unspecified. */
  hiddenCode?: string;
}

export interface SiteSettings {
  /** Where the site is published. */
  url?: string;
  logo?: string;
  /** CSS colours for links and highlights. */
  accent?: string;
  accentDark?: string;
  css: string[];
  /** The URL for editing a source file. `{path}` is replaced by its path from `root`, and `{line}` by a line. */
  editUrl?: string;
  /** Names in code link to their reference, unless this is `false`. */
  nameLinks?: boolean;
  /** Compiler Explorer's ids for the compiler and for each library's version. `false` removes the links to it. */
  compilerExplorer?: false | { libraries?: Record<string, string>; compiler?: string };
}
