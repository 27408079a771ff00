import { languageNamed } from "../../../ast/languages.js";
import type { Block } from "../../../ast/nodes.js";
import type { Directive, Directives } from "../directives/call.js";
import { include } from "../directives/files.js";
import { STANDARD_DIRECTIVES } from "../directives/index.js";
import type { Dialect } from "../document.js";
import { STANDARD_ROLES } from "../inlines/roles.js";
import { CODE_DIRECTIVES } from "./code.js";
import { Conf } from "./conf.js";
import { DESIGN_DIRECTIVES, DESIGN_ROLES } from "./design.js";
import { sphinxDirectives } from "./directives.js";
import { doctestDirectives } from "./doctest.js";
import { domainDirectives, domainRoles } from "./domains.js";
import { INDEX_MARKUP } from "./index-entries.js";
import { Inventory, Page } from "./page.js";
import { sphinxRoles } from "./roles.js";
import { toctree } from "./toctree.js";

/** The `mdinclude` directive of m2r and sphinx-mdinclude. */
const markdownInclude: Directive = {
  ...include,
  run: (call, document) =>
    include.run({ ...call, options: new Map([...call.options, ["parser", "markdown"]]) }, document),
};

/** Docutils' markup, and as much of Sphinx's as makes sense outside a project. */
export function loneFileDialect(page = new Page(undefined, new Conf(), new Inventory())): Dialect {
  return {
    directives: {
      ...STANDARD_DIRECTIVES,
      ...CODE_DIRECTIVES,
      ...doctestDirectives(page.conf),
      ...sphinxDirectives(page),
      ...domainDirectives(page),
      ...INDEX_MARKUP.directives,
    },
    roles: { ...STANDARD_ROLES, ...sphinxRoles(page), ...domainRoles(page), ...INDEX_MARKUP.roles },
  };
}

export function projectDialect(page: Page, rootFolder: string, extensions: Directives): Dialect {
  const { directives, roles } = loneFileDialect(page);
  const language = page.conf.string("highlight_language") ?? "default";
  return {
    directives: {
      ...directives,
      ...DESIGN_DIRECTIVES,
      ...extensions,
      mdinclude: markdownInclude,
      toctree: toctree(page),
    },
    roles: { ...DESIGN_ROLES, ...roles },
    domain: page.conf.string("primary_domain") ?? "py",
    serialIds: true,
    unknownMarkup: page.inventory.unknownMarkup,
    rootFolder,
    readMarkdown(lines) {
      const placeholders = lines.slice(0, 1).map(({ origin }): Block => ({ type: "division", children: [], origin }));
      for (const placeholder of placeholders) page.includedMarkdown.set(placeholder, lines);
      return placeholders;
    },
    encoding: page.conf.string("source_encoding"),
    literalLanguage: language === "default" ? undefined : languageNamed(language),
    defaultRole: page.conf.string("default_role"),
  };
}
