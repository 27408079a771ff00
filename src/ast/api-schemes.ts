/** The ways to address an API reference, each with its settings. `transforms/api/schemes` has a scheme for each. */
export type ApiScheme = BoostBookScheme | DoccaScheme | DoxygenScheme | MrDocsScheme;

/** Since Boost 1.86 the stylesheets name pages after Doxygen's ids; before that, after qualified names. */
export interface BoostBookScheme {
  name: "boostbook";
  pageNames: "ids" | "names";
  /** Stands before each of Doxygen's ids, to tell several references apart. */
  referenceId?: string;
  /** It stands inside another reference, and has no section of its own. */
  bare?: boolean;
}

export interface DoccaScheme {
  name: "docca";
  /** Who spells the ids: Docca's stylesheets, its template for QuickBook, or a template for AsciiDoc. */
  dialect: "xslt" | "jinja" | "asciidoc";
  /** Stands before every id: `beast.ref.` */
  idPrefix: string;
  /** The library's own, which titles leave out. */
  namespace?: string;
  showsPrivate: boolean;
  /** The purpose that marks a declaration as another library's. */
  externalMarker?: string;
  /** The one header that includes all others. */
  convenienceHeader?: string;
  /** By a template parameter's name, the document's macro that leads to what is required of it: `__Executor__`. */
  requirements?: Record<string, string>;
  /** Words of a declaration, such as a macro's name, and the plain C++ that is shown in place of each. */
  respellings?: Record<string, string>;
}

/** Its patterns are those of `mrdocs.yml`, for qualified names. */
export interface MrDocsScheme {
  name: "mrdocs";
  /** With none, every symbol is included. */
  include: string[];
  exclude: string[];
  /** These are shown without their members. */
  seeBelow: string[];
}

/** The reference's section holds a page for each group and folder, and empty pages for the lists of entities. */
export interface DoxygenScheme {
  name: "doxygen";
  /** Of each page's name. */
  ending: string;
  /** By the id of a group, those of its members. All are Doxygen's ids. */
  groups?: Record<string, string[]>;
  /** By the id of a folder, those of its files. */
  folders?: Record<string, string[]>;
}
