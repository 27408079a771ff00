/** The schemes that give an API reference its addresses. `transforms/api/schemes` implements each one. */
export type ApiScheme = BoostBookScheme | DoccaScheme | DoxygenScheme | MrDocsScheme;

/** Since Boost 1.86 the stylesheets name pages after Doxygen's ids; before that, after qualified names. */
export interface BoostBookScheme {
  name: "boostbook";
  pageNames: "ids" | "names";
  /** A prefix for each Doxygen id, which keeps the ids of several references distinct. */
  referenceId?: string;
  /** The reference is nested in another reference, and has no section of its own. */
  bare?: boolean;
}

export interface DoccaScheme {
  name: "docca";
  /** The tool whose ids to match: Docca's XSLT, its Jinja template for QuickBook, or a template for AsciiDoc. */
  dialect: "xslt" | "jinja" | "asciidoc";
  /** The prefix of every id, such as `beast.ref.` */
  idPrefix: string;
  /** The library's namespace, which titles omit. */
  namespace?: string;
  showsPrivate: boolean;
  /** The brief description that marks a declaration as belonging to another library. */
  externalMarker?: string;
  /** The one header that includes all others. */
  convenienceHeader?: string;
  /** Maps a template parameter's name to the macro that links to its requirements, such as `__Executor__`. */
  requirements?: Record<string, string>;
  /** Maps a word in a declaration, such as a macro's name, to the plain C++ that is shown instead. */
  respellings?: Record<string, string>;
}

/** The lists hold patterns for qualified names, as in `mrdocs.yml`. */
export interface MrDocsScheme {
  name: "mrdocs";
  /** If empty, every symbol is included. */
  include: string[];
  exclude: string[];
  /** The symbols to show without their members. */
  seeBelow: string[];
}

/** The reference's section holds a page for each group and folder, and empty pages for the lists of entities. */
export interface DoxygenScheme {
  name: "doxygen";
  /** The file extension of the pages. */
  ending: string;
  /** Maps a group's Doxygen id to the Doxygen ids of its members. */
  groups?: Record<string, string[]>;
  /** Maps a folder's Doxygen id to the Doxygen ids of its files. */
  folders?: Record<string, string[]>;
}
