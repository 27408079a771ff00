/** Interpreted text, and docutils' standard roles. */
import { languageNamed } from "../../../ast/languages.js";
import type { Inline, Styled } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { asWritten, codeOf, splitTarget, unescaped } from "./syntax.js";

interface RoleCall {
  /** With its escapes marked. */
  content: string;
  /** The options of the `role` directive that derived this role. */
  options: ReadonlyMap<string, string>;
  origin: Origin;
}

export type Role = (call: RoleCall, document: Document) => Inline[];
export type Roles = Readonly<Record<string, Role>>;

const NO_OPTIONS = new Map<string, string>();

export function interpret(name: string | undefined, content: string, origin: Origin, document: Document): Inline[] {
  const role = roleNamed(name ?? document.defaultRole ?? "title-reference", origin, document);
  return role({ content, options: NO_OPTIONS, origin }, document);
}

/** Looks up a role. An unknown role is reported, and keeps its text: as code if it has a domain prefix. */
export function roleNamed(name: string, origin: Origin, document: Document): Role {
  const key = name.toLowerCase().replace(/^std:/, "");
  const role = document.roles.get(key) ?? document.roles.get(`${document.domain}:${key}`);
  if (!role) document.warnOfUnknown("role", name, origin, document.roles.keys());
  return role ?? (key.includes(":") ? literal : plain);
}

export function styled(type: Styled["type"], roles?: string[]): Role {
  return ({ content, origin }) => [{ type, roles, children: [text(unescaped(content), origin)], origin }];
}

export const literal: Role = ({ content, origin }) => [codeOf(unescaped(content), origin)];

export const plain: Role = ({ content, origin }) => [text(unescaped(content), origin)];

const code: Role = ({ content, options, origin }) => {
  const language = options.get("language");
  return [codeOf(asWritten(content), origin, language ? languageNamed(language) : undefined)];
};

const raw: Role = ({ content, options, origin }, document) => {
  const formats = options.get("format")?.toLowerCase().split(/\s+/);
  if (formats) return formats.map((format) => ({ type: "raw", format, value: asWritten(content), origin }));
  document.warn(origin, "invalid-role", 'derive a role from "raw" with the "role" directive, and give it a format');
  return [text(asWritten(content), origin)];
};

/** A role that links to a numbered document in a series, such as the RFCs. */
function series(name: string, urlOf: (number: string) => string): Role {
  return (call, document) => {
    const { origin } = call;
    const { words, target } = splitTarget(call.content);
    const [, number, fragment = ""] = /^(\d+)(#.*)?$/.exec(unescaped(target ?? words)) ?? [];
    const children = [text(target && words ? unescaped(words) : `${name} ${number}`, origin)];
    if (number) return [{ type: "link", url: urlOf(number) + fragment, children, origin }];
    document.warn(origin, "invalid-role", `expected the number of the ${name}`);
    return plain(call, document);
  };
}

const pep = series("PEP", (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}`);
const rfc = series("RFC", (number) => `https://tools.ietf.org/html/rfc${Number(number)}.html`);

export const STANDARD_ROLES: Roles = {
  ab: plain,
  abbreviation: plain,
  ac: plain,
  acronym: plain,
  code,
  emphasis: styled("emphasis"),
  literal,
  math: ({ content, origin }) => [{ type: "inlineMath", value: asWritten(content), origin }],
  pep,
  "pep-reference": pep,
  raw,
  rfc,
  "rfc-reference": rfc,
  strong: styled("strong"),
  sub: styled("subscript"),
  subscript: styled("subscript"),
  sup: styled("superscript"),
  superscript: styled("superscript"),
  t: styled("emphasis"),
  title: styled("emphasis"),
  "title-reference": styled("emphasis"),
};
