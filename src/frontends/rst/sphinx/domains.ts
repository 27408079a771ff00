/** The C, C++ and Python domains, and the standard one: which directives and roles each has, and how names are found. */
import type { Directive } from "../directives/call.js";
import type { Dialect, Document } from "../document.js";
import { literal, type Role } from "../inlines/roles.js";
import { codeOf, unescaped } from "../inlines/syntax.js";
import {
  commandLineOption,
  describe,
  type Language,
  type ObjectKind,
  objectDirective,
  variable,
} from "./declarations.js";
import type { Page } from "./page.js";
import { linkRole } from "./roles.js";
import { partsOfName } from "./signatures.js";

const C_OBJECTS: Record<string, ObjectKind> = {
  enum: { keyword: "enum", defines: "enum", isScope: true },
  enumerator: { keyword: "enumerator", defines: "variable" },
  function: { defines: "function" },
  member: { defines: "variable" },
  struct: { keyword: "struct", defines: "class", isScope: true },
  type: { keyword: "typedef", defines: "type" },
  union: { keyword: "union", defines: "class", isScope: true },
  var: { defines: "variable" },
};

const DOMAINS: Record<Language, { objects: Record<string, ObjectKind>; roles: string[] }> = {
  c: {
    objects: { ...C_OBJECTS, macro: { defines: "macro" } },
    roles: ["data", "enum", "enumerator", "func", "macro", "member", "struct", "type", "union", "var"],
  },
  cpp: {
    objects: {
      ...C_OBJECTS,
      class: { keyword: "class", defines: "class", isScope: true },
      concept: { keyword: "concept", defines: "concept" },
      "enum-class": { keyword: "enum class", defines: "enum", isScope: true },
      "enum-struct": { keyword: "enum struct", defines: "enum", isScope: true },
    },
    roles: ["any", "class", "concept", "enum", "enumerator", "func", "member", "struct", "type", "union", "var"],
  },
  py: {
    objects: {
      attribute: {},
      class: { keyword: "class", isScope: true },
      classmethod: { keyword: "classmethod" },
      data: {},
      decorator: {},
      exception: { keyword: "exception", isScope: true },
      function: {},
      method: {},
      property: { keyword: "property" },
      staticmethod: { keyword: "static" },
    },
    roles: ["attr", "class", "const", "data", "exc", "func", "meth", "mod", "obj"],
  },
};

/** A directive that only changes how what follows is read. */
function setting(apply: (argument: string, document: Document) => void): Directive {
  return {
    argument: "optional",
    run({ argument }, document) {
      apply(argument, document);
      return [];
    },
  };
}

function scopeNamed(name: string): string[] {
  return ["0", "NULL", "nullptr", "None"].includes(name) ? [] : partsOfName(name);
}

/** A name is looked for in the scope where it stands and in each around it. Sphinx doesn't mind if it's nowhere. */
function objectRole(page: Page, language: Language, isCall: boolean): Role {
  return (call, document) => {
    const scope = page.scopes[language];
    const role = linkRole(({ title, name, origin }) => {
      const written = name.replace(/^~?\.?/, "").replace(/(?<!operator)\(\)$/, "");
      const parts = partsOfName(written);
      const candidates = [...scope.keys(), scope.length]
        .reverse()
        .map((depth) => [...scope.slice(0, depth), ...parts].join("::"));
      const found = page.inventory.find(language, ...candidates);
      const shown = name.startsWith("~") ? (parts.at(-1) ?? "") : written;
      const words = codeOf(title ?? shown + (isCall ? "()" : ""), origin);
      if (!found && language === "py") return words;
      return {
        type: "crossReference",
        target: found ?? parts.join("::"),
        optional: found ? undefined : true,
        children: [words],
        origin,
      };
    }, literal);
    return role(call, document);
  };
}

function standardRole(page: Page, kind: "confval" | "envvar" | "option"): Role {
  return (call, document) => {
    const { program } = page;
    const role = linkRole(({ title, name, origin }) => {
      const [key = ""] = name.split("=", 1);
      const target = page.inventory.find(kind, `${program} ${key}`, key);
      const words = codeOf(title ?? name, origin);
      return target ? { type: "crossReference", target, children: [words], origin } : words;
    }, literal);
    return role(call, document);
  };
}

function pythonModule(page: Page): Directive {
  return {
    argument: "required",
    options: "any",
    content: "optional",
    run({ argument, content, origin }, document) {
      page.scopes.py = partsOfName(argument);
      const id = document.names.claim(`module-${page.scopes.py.join(".")}`);
      page.inventory.add("py", page.scopes.py.join("::"), page.targetOf(id));
      return [{ type: "anchor", id, origin }, ...document.blocks(content)];
    },
  };
}

export function domainMarkup(page: Page): Dialect {
  const directives: Record<string, Directive> = {
    cmdoption: commandLineOption(page),
    confval: variable(page, "confval"),
    "default-domain": setting((name, document) => (document.domain = name)),
    describe,
    envvar: variable(page, "envvar"),
    object: describe,
    option: commandLineOption(page),
    program: setting((name) => (page.program = name === "None" ? undefined : name)),
    "py:currentmodule": setting((name) => (page.scopes.py = scopeNamed(name))),
    "py:module": pythonModule(page),
  };
  const roles: Record<string, Role> = {};
  for (const kind of ["confval", "envvar", "option"] as const) roles[kind] = standardRole(page, kind);
  for (const language of ["c", "cpp", "py"] as const) {
    const { objects, roles: names } = DOMAINS[language];
    for (const [name, kind] of Object.entries(objects))
      directives[`${language}:${name}`] = objectDirective(page, language, kind);
    for (const name of names)
      roles[`${language}:${name}`] = objectRole(page, language, name === "func" || name === "meth");
  }
  for (const language of ["c", "cpp"] as const) {
    const { scopes, outerScopes } = page;
    directives[`${language}:namespace`] = setting((name) => (scopes[language] = scopeNamed(name)));
    directives[`${language}:namespace-push`] = setting((name) => {
      outerScopes.push(scopes[language]);
      scopes[language] = scopes[language].concat(scopeNamed(name));
    });
    directives[`${language}:namespace-pop`] = setting(() => (scopes[language] = outerScopes.pop() ?? []));
    const expression: Role = ({ content, origin }) => [codeOf(unescaped(content), origin, language)];
    roles[`${language}:expr`] = expression;
    roles[`${language}:texpr`] = expression;
  }
  return { directives, roles };
}
