/** The C, C++ and Python domains, and the standard one: which directives and roles each has, and how names are found. */

import { overloadKeys, specializationKeys } from "../../../cpp/overloads.js";
import { declaredName, partsOfName } from "../../../cpp/spellings.js";
import type { Call, Directive, Directives } from "../directives/call.js";
import type { Document } from "../document.js";
import { literal, type Role, type Roles } from "../inlines/roles.js";
import { codeOf, unescaped } from "../inlines/syntax.js";
import { commandLineOption, describe, type ObjectKind, objectDirective, variable } from "./declarations.js";
import type { Language, Page } from "./page.js";
import { linkRole } from "./roles.js";

const LANGUAGES: Language[] = ["c", "cpp", "py"];

/** Matches a full signature: one with a return type, a parameter, or a qualifier. */
const SIGNATURE = /(?<!operator) [^(]*\(|\([^)]|\) ?(const|&)/;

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
      decoratormethod: {},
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
function setting(apply: (call: Call, document: Document) => void): Directive {
  return {
    argument: "optional",
    run(call, document) {
      apply(call, document);
      return [];
    },
  };
}

function scopeNamed(name: string): string[] {
  return ["0", "NULL", "nullptr", "None"].includes(name) ? [] : partsOfName(name);
}

/** Looks a name up from the current scope outwards. As in Sphinx, an unresolved name gets no warning. */
function objectRole(page: Page, language: Language, isCall: boolean): Role {
  return (call, document) => {
    const scope = page.scopes[language];
    const role = linkRole(({ title, name, origin }) => {
      const written = name.replace(/^~?\.?/, "").replace(/(?<!operator)\(\)$/, "");
      // A whole signature picks one of a function's overloads.
      const isSignature = language === "cpp" && SIGNATURE.test(name);
      const parts = isSignature ? declaredName(name) : partsOfName(written);
      const candidates = [...scope.keys(), scope.length]
        .reverse()
        .map((depth) => [...scope.slice(0, depth), ...parts].join("::"));
      const keys = [...(isSignature ? overloadKeys : specializationKeys)(name, parts.at(-1) ?? ""), ""];
      const found = page.inventory.find(language, ...keys.flatMap((key) => candidates.map((each) => each + key)));
      const shown = name.startsWith("~") ? (parts.at(-1) ?? "") : written;
      const words = codeOf(title ?? (isSignature ? name : shown + (isCall ? "()" : "")), origin);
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
    options: ["deprecated", "no-contents-entry", "no-index", "no-index-entry", "noindex", "platform", "synopsis"],
    content: "optional",
    run({ argument, content, origin }, document) {
      page.enter("py", partsOfName(argument), origin);
      const id = document.names.claim(`module-${page.scopes.py.join(".")}`);
      page.inventory.add("py", page.scopes.py.join("::"), page.targetOf(id));
      return [
        { type: "anchor", id, objects: [{ role: "py:module", name: argument }], origin },
        ...document.blocks(content),
      ];
    },
  };
}

function namespaceDirectives(page: Page, language: Language): Directives {
  const { scopes, outerScopes } = page;
  return {
    [`${language}:namespace`]: setting(({ argument, origin }) => page.enter(language, scopeNamed(argument), origin)),
    [`${language}:namespace-push`]: setting(({ argument, origin }) => {
      outerScopes.push(scopes[language]);
      page.enter(language, scopes[language].concat(scopeNamed(argument)), origin);
    }),
    [`${language}:namespace-pop`]: setting(({ origin }) => page.enter(language, outerScopes.pop() ?? [], origin)),
  };
}

export function domainDirectives(page: Page): Directives {
  const objects = LANGUAGES.flatMap((language) =>
    Object.entries(DOMAINS[language].objects).map(([name, kind]) => [
      `${language}:${name}`,
      objectDirective(page, language, name, kind),
    ]),
  );
  return {
    ...Object.fromEntries(objects),
    ...namespaceDirectives(page, "c"),
    ...namespaceDirectives(page, "cpp"),
    cmdoption: commandLineOption(page),
    confval: variable(page, "confval"),
    "default-domain": setting(({ argument }, document) => (document.domain = argument)),
    describe,
    envvar: variable(page, "envvar"),
    object: describe,
    option: commandLineOption(page),
    program: setting(({ argument }) => (page.program = argument === "None" ? undefined : argument)),
    "py:currentmodule": setting(({ argument, origin }) => page.enter("py", scopeNamed(argument), origin)),
    "py:module": pythonModule(page),
  };
}

function expression(language: Language): Role {
  return ({ content, origin }) => [codeOf(unescaped(content), origin, language)];
}

export function domainRoles(page: Page): Roles {
  const links = LANGUAGES.flatMap((language) =>
    DOMAINS[language].roles.map((name) => [
      `${language}:${name}`,
      objectRole(
        page,
        language,
        (name === "func" || name === "meth") && page.conf.flag("add_function_parentheses") !== false,
      ),
    ]),
  );
  return {
    ...Object.fromEntries(links),
    "c:expr": expression("c"),
    "c:texpr": expression("c"),
    confval: standardRole(page, "confval"),
    "cpp:expr": expression("cpp"),
    "cpp:texpr": expression("cpp"),
    envvar: standardRole(page, "envvar"),
    option: standardRole(page, "option"),
  };
}
