/** Sphinx's roles for links between files, and for the names of things in prose. */
import type { CrossReference, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { isRelativeUrl } from "../../../ast/urls.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { literal, plain, type Role, type Roles, styled } from "../inlines/roles.js";
import { asWritten, codeOf, oneLine, splitRoleTarget, unescaped } from "../inlines/syntax.js";
import { keyOf } from "../references/names.js";
import { downloadLink } from "./downloads.js";
import { formatOf } from "./numbering.js";
import type { Page } from "./page.js";

interface Reference {
  /** The link's explicit text, if it has any. */
  title: string | undefined;
  name: string;
  origin: Origin;
}

/** Pages that Sphinx generates and bdoc doesn't. */
export const ABSENT_PAGES = new Map([
  ["modindex", "Module Index"],
  ["py-modindex", "Python Module Index"],
  ["search", "Search Page"],
]);

/** A role written `name` or `words <name>`, which `resolve` turns into a link when every file has been read. */
export function linkRole(resolve: (reference: Reference, document: Document) => Inline, unlinked: Role = plain): Role {
  return (call, document) => {
    const { content, origin } = call;
    if (content.startsWith("!")) return unlinked({ ...call, content: content.slice(1) }, document);
    // Without a space before it, a `<` in the name of some code opens template arguments.
    const isTemplate = unlinked === literal && !/\s</.test(content);
    const { words, target } = isTemplate ? { words: content, target: undefined } : splitRoleTarget(content);
    const title = target && words ? oneLine(unescaped(words)) : undefined;
    const name = oneLine(unescaped(title && target ? target : content));
    const reference = { title, name, origin };
    return [document.deferrals.defer([text(title ?? name, origin)], origin, () => [resolve(reference, document)])];
  };
}

function crossReference(target: string, words: string | undefined, origin: Origin): CrossReference {
  return { type: "crossReference", target, children: words ? [text(words, origin)] : [], origin };
}

/** A label of the project or, failing that, a title in the same file. */
function findLabel({ inventory }: Page, name: string, origin: Origin, { names }: Document): string | undefined {
  const label = inventory.find("label", keyOf(name));
  const own = label ? undefined : names.follow({ alias: name }, origin);
  return own && "id" in own ? own.id : label;
}

function labelRole(page: Page, prefix = ""): Role {
  return linkRole(({ title, name, origin }, document) => {
    const target = findLabel(page, prefix + name, origin, document);
    if (target) return crossReference(target, title, origin);
    const absent = ABSENT_PAGES.get(name);
    if (absent) return text(title ?? absent, origin);
    if (name !== "genindex") return crossReference(name, title, origin);
    page.wantsIndex = true;
    return crossReference("genindex#", title, origin);
  });
}

/** A label, or else the name of some code. With intersphinx, that may be another project's. */
function anyRole(page: Page): Role {
  return linkRole(({ title, name, origin }, document) => {
    const label = findLabel(page, name, origin, document) ?? page.inventory.find("term", keyOf(name));
    if (label) return crossReference(label, title, origin);
    const bare = name.replace(/^~|\(\)$/g, "");
    const target =
      page.inventory.find("py", bare.replaceAll(".", "::")) ?? page.inventory.find("page", page.resolve(name));
    if (target?.endsWith("#")) return crossReference(target, title, origin);
    const optional = page.conf.strings("extensions").includes("sphinx.ext.intersphinx") || undefined;
    return {
      type: "crossReference",
      target: target ?? bare,
      optional,
      children: [codeOf(title ?? name, origin)],
      origin,
    };
  });
}

/** `numref`. The link's text may have placeholders for the target's number and title. */
function numberedRole(page: Page): Role {
  const { conf, inventory } = page;
  return linkRole(({ title, name, origin }, document) => {
    const target = findLabel(page, name, origin, document) ?? name;
    if (title && !/%s|\{(?:number|name)\}/.test(title)) return crossReference(target, title, origin);
    const usual = inventory.find("section", target) ? formatOf("section", conf) : "{label}";
    const pattern = title ?? (conf.flag("numfig") ? usual : undefined);
    const wording = pattern?.replace("%s", "{number}").replaceAll("{name}", "{title}");
    return { ...crossReference(target, undefined, origin), formal: true, wording };
  });
}

function termRole({ inventory }: Page): Role {
  return linkRole(({ title, name, origin }) =>
    crossReference(inventory.find("term", keyOf(name)) ?? name, title ?? name, origin),
  );
}

/** `samp` and `file`, in which `{name}` is a placeholder. */
const sample: Role = ({ content, origin }) => {
  const children = content.split(/(?<!\0)\{([^{}]+)\}/).map((part, index): Inline => {
    const words = text(unescaped(part), origin);
    return index % 2 === 0 ? words : { type: "variable", children: [words], origin };
  });
  return [{ type: "inlineCode", children, origin }];
};

/** `guilabel` and `menuselection`, in which `&` marks the accelerator key. */
const interfaceLabel: Role = (call, document) =>
  styled("span", ["guilabel"])(
    { ...call, content: call.content.replace(/&(&|(?=\S))/g, "$1").replaceAll("-->", "‣") },
    document,
  );

/** `ls(1)` links to its page if `manpages_url` says where those are. */
function manualPage({ conf }: Page): Role {
  const pattern = conf.string("manpages_url");
  if (!pattern) return styled("emphasis");
  return linkRole(({ title, name, origin }) => {
    const [, page = name, section = ""] = /^(.+)[(.](\d\w*)\)?$/.exec(name) ?? [];
    const url = pattern.replaceAll("{page}", page).replaceAll("{section}", section).replaceAll("{path}", name);
    return { type: "link", url, children: [text(title ?? name, origin)], origin };
  });
}

const download = linkRole(({ title, name, origin }, document) => {
  const words = codeOf(title ?? name, origin);
  if (!isRelativeUrl(name) && !name.startsWith("/")) return { type: "link", url: name, children: [words], origin };
  const link = downloadLink(name, [words], origin, document);
  if (!link) document.warn(origin, "missing-file", `can't find ${name}, so this is no link`);
  return link ?? words;
});

/** The address and the caption have `%s` where the role's text goes. */
function externalLink(pattern: string, caption = pattern): Role {
  return linkRole(({ title, name, origin }) => {
    const fill = (form: string) =>
      form.includes("%s") ? form.replace(/%[s%]/g, (mark) => (mark === "%s" ? name : "%")) : form + name;
    return { type: "link", url: fill(pattern), children: [text(title ?? fill(caption), origin)], origin };
  });
}

/** The roles that `extlinks` in `conf.py` defines. */
function externalLinkRoles({ conf }: Page): Roles {
  const roles: Record<string, Role> = {};
  for (const [roleName, value] of conf.entries("extlinks")) {
    const [pattern, caption] = Array.isArray(value) ? value : [];
    if (typeof pattern !== "string") continue;
    roles[roleName.toLowerCase()] = externalLink(pattern, typeof caption === "string" ? caption : undefined);
  }
  return roles;
}

export function sphinxRoles(page: Page): Roles {
  return {
    abbr: plain,
    any: anyRole(page),
    command: styled("strong"),
    cve: externalLink("https://www.cve.org/CVERecord?id=CVE-%s", "CVE %s"),
    cwe: externalLink("https://cwe.mitre.org/data/definitions/%s.html", "CWE %s"),
    dfn: styled("emphasis"),
    doc: linkRole(({ title, name, origin }) => crossReference(`${page.resolve(name)}#`, title, origin)),
    download,
    eq: labelRole(page, "equation-"),
    file: sample,
    guilabel: interfaceLabel,
    kbd: styled("keyboard"),
    keyword: literal,
    mailheader: styled("emphasis"),
    makevar: styled("strong"),
    manpage: manualPage(page),
    "math:numref": labelRole(page, "equation-"),
    menuselection: interfaceLabel,
    mimetype: styled("emphasis"),
    newsgroup: styled("emphasis"),
    numref: numberedRole(page),
    program: styled("strong"),
    ref: labelRole(page),
    regexp: ({ content, origin }) => [codeOf(asWritten(content), origin)],
    samp: sample,
    "sub-ref": ({ content, origin }, { substitutions }) => [substitutions.reference(unescaped(content), origin)],
    term: termRole(page),
    token: literal,
    ...externalLinkRoles(page),
  };
}
