import { lazyPass } from "../plugin/lazy.js";
import type { FrontEnd, Plugin } from "../plugin/types.js";

export const DOXYFILE_NAME = /doxy|^dox$|\.dox\.in$|^\.codedocs$/i;
const SPLIT_FIRST_SECTION = { "chunk.first.sections": "1" };
/** HTML pages are already split, and have their own tables of contents. */
const NO_SPLITTING = { "chunk.section.depth": "0", "toc.max.depth": "0" };

/** bdoc's built-in parts, as a plugin. Each part is loaded only when it is needed. */
export const BUILT_IN: Plugin = {
  frontEnds: [
    {
      name: "quickbook",
      extensions: [".qbk", ".quickbook"],
      opening: /^\s*\[(library|book|article|chapter|part|appendix|preface|reference|set)\s/m,
      parse: lazyParser(() => import("../frontends/quickbook/index.js")),
    },
    {
      name: "boostbook",
      extensions: [".xml", ".boostbook", ".docbook"],
      opening: /<(boostbook|library(-reference)?|book|article|chapter|part|set|section|concept)[\s>]/,
      parse: lazyParser(() => import("../frontends/boostbook/index.js")),
    },
    {
      name: "rst",
      extensions: [".rst", ".rest"],
      params: SPLIT_FIRST_SECTION,
      parse: lazyParser(() => import("../frontends/rst/index.js")),
    },
    {
      name: "rst",
      extensions: [".toc"],
      params: SPLIT_FIRST_SECTION,
      parse: lazyParser(() => import("../frontends/rst/manual/index.js")),
    },
    // `.txt` is the docutils convention. Only a directive distinguishes such a file from plain text.
    {
      name: "rst",
      extensions: [".txt"],
      opening: /^\.\. [\w-]+::/m,
      params: SPLIT_FIRST_SECTION,
      parse: lazyParser(() => import("../frontends/rst/index.js")),
    },
    {
      name: "asciidoc",
      extensions: [".adoc", ".asciidoc"],
      opening: /^[=#] \S/m,
      params: SPLIT_FIRST_SECTION,
      parse: lazyParser(() => import("../frontends/asciidoc/index.js")),
    },
    { name: "antora", extensions: [], parse: lazyParser(() => import("../frontends/asciidoc/antora/index.js")) },
    {
      name: "sphinx",
      extensions: [],
      fileName: /^conf\.py(?:\.in)?$/,
      params: SPLIT_FIRST_SECTION,
      parse: lazyParser(() => import("../frontends/rst/sphinx/project.js")),
    },
    {
      name: "pages",
      extensions: [],
      fileName: /^(?:mkdocs\.ya?ml|book\.toml|hugo\.(?:toml|ya?ml|json))$/,
      parse: lazyParser(() => import("../frontends/pages/index.js")),
    },
    {
      name: "doxyfile",
      extensions: [],
      fileName: DOXYFILE_NAME,
      parse: lazyParser(() => import("../frontends/doxygen/pages/index.js")),
    },
    {
      name: "poxy",
      extensions: [],
      fileName: /^poxy\.toml$/,
      parse: lazyParser(() => import("../frontends/doxygen/poxy/index.js")),
    },
    {
      name: "markdown",
      extensions: [".md", ".markdown"],
      params: { ...SPLIT_FIRST_SECTION, "chunk.section.depth": "0" },
      parse: lazyParser(() => import("../frontends/markdown/index.js")),
    },
    {
      name: "html",
      extensions: [".html", ".htm"],
      params: NO_SPLITTING,
      parse: lazyParser(() => import("../frontends/html/index.js")),
    },
    {
      name: "html-pages",
      extensions: [],
      params: NO_SPLITTING,
      parse: lazyParser(() => import("../frontends/html/folder/index.js")),
    },
  ],
  apiReaders: [async (job, context) => (await import("../frontends/doxygen/index.js")).readApi(job, context)],
  passes: [
    lazyPass(async () => (await import("../samples/marks.js")).markCheckedSamples),
    lazyPass(async () => (await import("../transforms/index.js")).finishing),
  ],
  sampleRunners: [async (context) => (await import("../samples/runners.js")).builtInRunners(context)],
  backEnds: [
    { name: "html", write: async (tree, context) => (await import("../backends/html/index.js")).write(tree, context) },
    {
      name: "pdf",
      passes: [lazyPass(async () => (await import("../frontends/html/fragments.js")).readRawHtml)],
      write: async (tree, context) => (await import("../backends/pdf/index.js")).write(tree, context),
    },
  ],
};

function lazyParser(load: () => Promise<Pick<FrontEnd, "parse">>): FrontEnd["parse"] {
  return async (file, context) => (await load()).parse(file, context);
}
