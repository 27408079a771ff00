/** Directives that declare something and describe it: a class, a function, a command-line option. */
import type { Block, Definition, DefinitionItem, Term } from "../../../ast/nodes.js";
import { overloadKeys, specializationKeys } from "../../../cpp/overloads.js";
import { declaredName, endOfTemplateHeads, partsOfName } from "../../../cpp/spellings.js";
import { SettingTable } from "../../../plugin/setting-table.js";
import { definitionItem } from "../blocks/definitions.js";
import type { Call, Directive } from "../directives/call.js";
import type { Document } from "../document.js";
import { codeOf, oneLine } from "../inlines/syntax.js";
import { groupInfoFields } from "./info-fields.js";
import type { Language, Page } from "./page.js";

/** One kind of object of a language. */
export interface ObjectKind {
  /** Shown before the signature, which doesn't include it. */
  keyword?: string;
  defines?: Definition["kind"];
  /** Names declared in its description are its members. */
  isScope?: boolean;
}

/** The options that add a keyword before a Python signature. */
const MODIFIERS = {
  final: "final",
  abstractmethod: "abstract",
  async: "async",
  classmethod: "classmethod",
  staticmethod: "static",
};

const OPTIONS = new SettingTable("the declaration option", {
  read: `annotation default module no-index no-index-entry no-typesetting noindex noindexentry type value ${Object.keys(MODIFIERS).join(" ")}`,
  harmless: "canonical no-contents-entry nocontentsentry property single-line-* tparam-line-spec",
});

/** Each line of the argument is a signature, unless a backslash joins it to the next. */
function signaturesOf({ argument }: Call): string[] {
  return argument.replaceAll("\\\n", "").split("\n").map(oneLine);
}

function termFor(signature: string, lang: string | undefined, call: Call): Term {
  const { origin } = call;
  return { type: "term", children: [codeOf(withOptions(signature, call), origin, lang)], origin };
}

/** A signature with what options add to it: `size: int = 0`. */
function withOptions(signature: string, { options }: Call): string {
  const part = (sign: string, ...names: string[]): string => {
    const value = names.map((name) => options.get(name)).find(Boolean);
    return value ? sign + oneLine(value).replaceAll("``", "") : "";
  };
  const modifiers = Object.entries(MODIFIERS).map(([name, word]) => (options.has(name) ? `${word} ` : ""));
  return (
    modifiers.join("") + signature + part(": ", "type") + part(" = ", "value", "default") + part(" ", "annotation")
  );
}

function declaration(terms: Term[], { content, options, origin }: Call, document: Document): Block[] {
  if (options.has("no-typesetting"))
    return terms.flatMap(({ id, defines, objects }) => (id ? [{ type: "anchor", id, defines, objects, origin }] : []));
  const description = document.blocks(content);
  for (const block of description)
    if (block.type === "definitionList" && block.kind === "fields") groupInfoFields(block);
  const { children } = definitionItem([], description, origin);
  const item: DefinitionItem = { type: "definitionItem", children: [...terms, ...children], origin };
  return [{ type: "definitionList", roles: ["declaration"], children: [item], origin }];
}

function declaring(run: Directive["run"]): Directive {
  return { argument: "required", options: OPTIONS, content: "optional", run };
}

export function objectDirective(page: Page, language: Language, type: string, kind: ObjectKind): Directive {
  return declaring((call, document) => {
    const outer = page.scopes[language];
    const isIndexed = !call.options.has("noindex") && !call.options.has("no-index");
    const module = call.options.get("module");
    const scope = module ? partsOfName(module) : outer;
    let members = outer;
    const terms = signaturesOf(call).map((signature) => {
      const term = termFor(withKeyword(signature, kind), language === "py" ? "python" : language, call);
      const name = declaredName(signature);
      if (name.length === 0) return term;
      const parts = scope.concat(name);
      if (kind.isScope) members = parts;
      if (!isIndexed) return term;
      term.id = document.names.claim(idOf(parts, language, signature, kind));
      if (language !== "cpp") term.objects = [{ role: `${language}:${type}`, name: parts.join(".") }];
      if (!call.options.has("noindexentry") && !call.options.has("no-index-entry"))
        term.children.push({ type: "indexTerm", terms: name.slice(-1), origin: call.origin });
      const isNew = page.inventory.add(language, parts.join("::"), page.targetOf(term.id));
      const keysOf = kind.defines === "function" ? overloadKeys : specializationKeys;
      for (const key of language === "cpp" ? keysOf(signature, name.at(-1) ?? "") : [])
        page.inventory.add(language, parts.join("::") + key, page.targetOf(term.id));
      if (isNew && language !== "py" && kind.defines) term.defines = { kind: kind.defines, name: parts.join("::") };
      return term;
    });
    page.enter(language, members, call.origin);
    const blocks = declaration(terms, call, document);
    page.enter(language, outer, call.origin);
    return blocks;
  });
}

/** The keyword goes after any template parameters, where the name starts. */
function withKeyword(signature: string, { keyword }: ObjectKind): string {
  if (!keyword) return signature;
  const start = endOfTemplateHeads(signature);
  const rest = signature.slice(start).trimStart();
  const word = keyword === "typedef" && rest.includes("=") ? "using" : keyword;
  return `${signature.slice(0, start)} ${word} ${rest}`.trimStart();
}

/** Sphinx's anchor, except for C++ functions and templates, where Sphinx encodes the parameters' types. */
function idOf(parts: string[], language: Language, signature: string, { defines }: ObjectKind): string {
  const dotted = parts.join(".").replaceAll(" ", "-");
  if (language !== "cpp") return language === "c" ? `c.${dotted}` : dotted;
  if (defines === "function" || signature.startsWith("template")) return dotted;
  return mangledId(parts);
}

/** Sphinx's anchor for a C++ name that has neither parameters nor template parameters. */
export function mangledId(parts: string[]): string {
  const mangled = parts.map((part) => part.length + part).join("");
  return parts.length > 1 ? `_CPPv4N${mangled}E` : `_CPPv4${mangled}`;
}

export const describe = declaring((call, document) =>
  declaration(
    signaturesOf(call).map((signature) => termFor(signature, undefined, call)),
    call,
    document,
  ),
);

export function variable(page: Page, kind: "confval" | "envvar"): Directive {
  return declaring((call, document) => {
    const terms = signaturesOf(call).map((name) => {
      const id = document.names.claim(`${kind}-${name.replaceAll(" ", "-")}`);
      page.inventory.add(kind, name, page.targetOf(id));
      return { ...termFor(name, undefined, call), id, objects: [{ role: `std:${kind}`, name }] };
    });
    return declaration(terms, call, document);
  });
}

/** A signature such as `-o FILE, --output=FILE` gives the option several names. */
export function commandLineOption(page: Page): Directive {
  return declaring((call, document) => {
    const terms = signaturesOf(call).map((signature) => {
      const term = termFor(signature, undefined, call);
      for (const [name] of signature.matchAll(/(?<=^|, )[^\s=,[]+/g)) {
        const slug = `cmdoption-${page.program ?? ""}-${name}`.replace(/[^\w.]+/g, "-");
        const id = document.names.claim(slug);
        const objects = [{ role: "std:cmdoption", name: page.program ? `${page.program}.${name}` : name }];
        term.children.push({ type: "anchor", id, objects, origin: call.origin });
        page.inventory.add("option", name, page.targetOf(id));
        page.inventory.add("option", `${page.program} ${name}`, page.targetOf(id));
      }
      return term;
    });
    return declaration(terms, call, document);
  });
}
