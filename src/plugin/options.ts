/** The options of a document. Their types, defaults and settings schema are all derived from this table. */
import type { DocumentSettings } from "./settings.js";

export const OPTIONS = {
  pageDepth: option(1, "Each section down to this depth starts a new page."),
  splitFirstSection: option(false, "If false, the first section stays on the page of its parent."),
  onePage: option(false, "Keeps all chapters and sections on the front page."),
  frontPage: option("index", "The file name of the front page, without the extension."),
  pageEnding: option(".html", "The file extension of the pages."),
  namePagesById: option(true, "Names each page after its id: `a.b` becomes `a/b.html`. If false, pages are numbered."),
  contentsDepth: option(
    2,
    "The number of levels in the table of contents of a page that has subpages. 0 removes the table.",
  ),
  contentsSectionDepth: option(
    2,
    "How many levels of a table of contents can be sections. Parts and chapters do not count.",
  ),
  numberSections: option(false, "Numbers the sections."),
  numberedDepth: option(8, "The depth down to which sections are numbered."),
  numberParts: option(true, "Numbers the parts."),
  numberChapters: option(true, "Numbers the chapters."),
  numberAppendices: option(true, "Numbers the appendices, with letters."),
  linkPrefix: option("", "A URL that bdoc puts before each relative link that points outside the site."),
  boostRoot: option("../..", "The root of the Boost tree, as a path relative to the site or as a full URL."),
  headerRoot: option("", "The folder of the header files, for links to them. The default is the value of boost-root."),
  imagePath: option("", "An additional folder to search for images, relative to the html folder."),
  preferTex: option(false, "If a formula has both an image and TeX, uses the TeX."),
  nameIndex: option(true, "Adds an index of names to the end of a document that has an API reference."),
  indexSections: option(
    false,
    "Treats an index as an ordinary section when the document is split into pages, as AutoIndex does.",
  ),
  referencePages: option(
    "",
    "Names API pages after Doxygen's `ids` or after qualified `names`. The default depends on the Boost version.",
  ),
  language: option("", "The language of the text, such as `de` or `pt-BR`, if the sources do not state it."),
  profile: option(
    "",
    "Selects the DocBook elements to keep by their attributes, such as `os=linux;mac, userlevel=expert`.",
  ),
  runFilters: option(false, "Runs the commands that a Doxyfile names as input filters."),
  encoding: option("", "The encoding of the source files that aren't UTF-8, such as windows-1251 or shift_jis."),
  compactFunctions: option(true, "A function that has only a short description appears only in the synopsis."),
  compactTypedefs: option(true, "A typedef that has only a short description appears only in the synopsis."),
  compactEnums: option(true, "An enum that has only a short description appears only in the synopsis."),
};

export type DocumentOptions = { [Name in keyof typeof OPTIONS]: (typeof OPTIONS)[Name]["usual"] };

const DEFAULTS = Object.fromEntries(
  Object.entries(OPTIONS).map(([name, { usual }]) => [name, usual]),
) as DocumentOptions;

export function optionsOf({ options }: DocumentSettings): DocumentOptions {
  return { ...DEFAULTS, ...options };
}

function option<Value>(usual: Value, meaning: string): { usual: Value; meaning: string } {
  return { usual, meaning };
}
