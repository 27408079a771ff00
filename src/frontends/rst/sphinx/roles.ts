/** Sphinx's roles for links between files, and for the names of things in prose. */
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { isRelativeUrl } from "../../../ast/urls.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { literal, plain, type Role, type Roles, styled } from "../inlines/roles.js";
import { asWritten, codeOf, oneLine, splitTarget, unescaped } from "../inlines/syntax.js";
import { keyOf } from "../references/names.js";
import type { Page } from "./page.js";

interface Reference {
  /** The author's words for the link, if it has any besides its target. */
  title: string | undefined;
  name: string;
  origin: Origin;
}

/** Pages that Sphinx makes and bdoc has no need of. */
const ABSENT_PAGES = new Map([
  ["modindex", "Module Index"],
  ["search", "Search Page"],
]);

/** A role written `name` or `words <name>`, which `resolve` turns into a link when every file has been read. */
export function linkRole(resolve: (reference: Reference, document: Document) => Inline, unlinked: Role = plain): Role {
  return (call, document) => {
    const { content, origin } = call;
    if (content.startsWith("!")) return unlinked({ ...call, content: content.slice(1) }, document);
    const { words, target } = splitTarget(content);
    const title = target && words ? oneLine(unescaped(words)) : undefined;
    const name = oneLine(unescaped(title && target ? target : content));
    return [
      document.deferrals.defer([text(title ?? name, origin)], origin, () => [
        resolve({ title, name, origin }, document),
      ]),
    ];
  };
}

function crossReference(target: string, words: string | undefined, origin: Origin, formal?: boolean): Inline {
  return { type: "crossReference", target, formal, children: words ? [text(words, origin)] : [], origin };
}

function labelTarget(page: Page, name: string, origin: Origin, { names }: Document): string {
  const own = names.follow({ alias: name }, origin);
  return page.inventory.find("label", keyOf(name)) ?? (own && "id" in own ? own.id : name);
}

function labelRole(page: Page): Role {
  return linkRole(({ title, name, origin }, document) => {
    const target = labelTarget(page, name, origin, document);
    if (ABSENT_PAGES.has(target)) return text(title ?? ABSENT_PAGES.get(target) ?? "", origin);
    page.wantsIndex ||= target === "genindex";
    return crossReference(target === "genindex" ? "genindex#" : target, title, origin);
  });
}

/** `{name}` inside it is a placeholder. */
const sample: Role = ({ content, origin }) => {
  const children = content.split(/(?<!\0)\{([^{}]+)\}/).map((part, index): Inline => {
    const words = text(unescaped(part), origin);
    return index % 2 === 0 ? words : { type: "variable", children: [words], origin };
  });
  return [{ type: "inlineCode", children, origin }];
};

/** `&` marks the letter that selects it. */
const interfaceLabel: Role = (call, document) =>
  styled("span", ["guilabel"])(
    { ...call, content: call.content.replace(/&(&|(?=\S))/g, "$1").replaceAll("-->", "‣") },
    document,
  );

/** Without the expansion, which Sphinx shows only as a tooltip. */
const abbreviation: Role = (call, document) =>
  plain({ ...call, content: call.content.replace(/ ?\([^()]*\)$/, "") }, document);

const download = linkRole(({ title, name, origin }, document) => {
  const words = codeOf(title ?? name, origin);
  if (!isRelativeUrl(name) && !name.startsWith("/")) return { type: "link", url: name, children: [words], origin };
  document.warn(origin, "unsupported", `bdoc doesn't copy ${name} into the site, so this is no link`);
  return words;
});

/** The roles that `extlinks` in `conf.py` defines, each by an address and a caption with `%s` in them. */
function externalLinkRoles({ conf }: Page): Roles {
  const roles: Record<string, Role> = {};
  for (const [roleName, value] of conf.entries("extlinks")) {
    const [pattern, caption] = Array.isArray(value) ? value : [];
    if (typeof pattern !== "string") continue;
    roles[roleName.toLowerCase()] = linkRole(({ title, name, origin }) => {
      const fill = (form: string) => (form.includes("%s") ? form.replace("%s", () => name) : form + name);
      const words = title ?? fill(typeof caption === "string" ? caption : pattern);
      return { type: "link", url: fill(pattern), children: [text(words, origin)], origin };
    });
  }
  return roles;
}

export function sphinxRoles(page: Page): Roles {
  const { inventory } = page;
  return {
    abbr: abbreviation,
    any: linkRole(({ title, name, origin }, document) =>
      crossReference(labelTarget(page, name, origin, document), title, origin),
    ),
    command: styled("strong"),
    dfn: styled("emphasis"),
    doc: linkRole(({ title, name, origin }) => crossReference(`${page.resolve(name)}#`, title, origin)),
    download,
    eq: linkRole(({ title, name, origin }, document) =>
      crossReference(labelTarget(page, `equation-${name}`, origin, document), title, origin),
    ),
    file: sample,
    guilabel: interfaceLabel,
    kbd: styled("keyboard"),
    keyword: literal,
    mailheader: styled("emphasis"),
    makevar: styled("strong"),
    manpage: styled("emphasis"),
    menuselection: interfaceLabel,
    mimetype: styled("emphasis"),
    newsgroup: styled("emphasis"),
    numref: linkRole(({ title, name, origin }, document) =>
      crossReference(
        labelTarget(page, name, origin, document),
        /%s|\{\w+\}/.test(title ?? "") ? undefined : title,
        origin,
        true,
      ),
    ),
    program: styled("strong"),
    ref: labelRole(page),
    regexp: ({ content, origin }) => [codeOf(asWritten(content), origin)],
    samp: sample,
    term: linkRole(({ title, name, origin }) =>
      crossReference(inventory.find("term", keyOf(name)) ?? name, title ?? name, origin),
    ),
    token: literal,
    ...externalLinkRoles(page),
  };
}
