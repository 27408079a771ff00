/** A name that a listing declares. For most Boost libraries, the synopses are the only API reference. */
import { blankCommentsAndLiterals } from "../cpp/tokens.js";
import { LIMITS } from "../source/limits.js";
import type { Listing } from "./nodes.js";
import { textOf } from "./text.js";

export interface Declaration {
  kind: "class" | "enum" | "type" | "function" | "macro";
  name: string;
  /** The enclosing namespaces, outermost first. */
  scopes?: string[];
}

const DIRECTIVE = /^[ \t]*#[ \t]*(?:define[ \t]+(\w+))?.*/gm;
const STATEMENT = /([^;{}]*)([;{}]|$)/g;
/** A longer statement is assumed to be data or prose. */
const LONGEST_STATEMENT = 1000;

const FORMS: [Declaration["kind"], RegExp][] = [
  ["enum", /^enum (?:class |struct )?(\w+)/],
  ["class", /^(?:class|struct|union) (?:[A-Z]+_[A-Z_]+ )?(\w+) ?(?:$|[<:]|final)/],
  ["type", /^using (\w+) ?=/],
  ["type", /^typedef .*\b(\w+)$/],
  // The first parameter must have a type, to exclude variable definitions such as `normal s(mean, sd)`.
  ["function", /^(?!return|else|throw|new)[\w:<>,*& -]*[\w>*&][ *&](\w+) ?\( ?(?:\)|[\w:]+ ?[<*&]|[\w:]+ [A-Za-z_])/],
];

const declarationCache = new WeakMap<Listing, { code: string; declarations: Declaration[] }>();

/** `declarationsIn` for a listing. The result is cached, since the alphabetical index and the search both need it. */
export function declarationsOf(listing: Listing): Declaration[] {
  const code = textOf(listing.children);
  const last = declarationCache.get(listing);
  if (last?.code === code) return last.declarations;
  const declarations = declarationsIn(code);
  declarationCache.set(listing, { code, declarations });
  return declarations;
}

/**
 * Returns the declarations outside classes and functions. It skips code that looks like an example: a program with
 * `main`, and any definition that is neither a template nor in a namespace.
 */
export function declarationsIn(cpp: string): Declaration[] {
  if (/\bmain ?\(/.test(cpp)) return [];
  const found: Declaration[] = [];
  const code = blankCommentsAndLiterals(cpp)
    .replace(/ {2,}/g, " ")
    .replace(DIRECTIVE, (_, name: string | undefined) => {
      if (name) found.push({ kind: "macro", name });
      return "";
    });
  const namespaces: string[][] = [];
  let bodies = 0;
  for (const [, written = "", end] of code.matchAll(STATEMENT)) {
    const opensNamespace = end === "{" && bodies === 0 && /\b(namespace|extern)\b[^(]*$/.test(written.slice(-100));
    if (bodies === 0 && written.length < LONGEST_STATEMENT)
      for (const { kind, name } of declarationOf(written, end === ";", namespaces.length > 0))
        found.push({ kind, name, scopes: namespaces.slice(0, LIMITS.nesting).flat() });
    if (opensNamespace) namespaces.push(/\bnamespace\s+([\w:]+)/.exec(written.slice(-100))?.[1]?.split("::") ?? []);
    else if (end === "{") bodies += 1;
    else if (end === "}" && bodies > 0) bodies -= 1;
    else if (end === "}") namespaces.pop();
  }
  return found;
}

function declarationOf(written: string, hasNoBody: boolean, inNamespace: boolean): Declaration[] {
  const statement = written.replace(/\s+/g, " ").trim();
  const rest = withoutTemplateHead(statement);
  for (const [kind, form] of FORMS) {
    const name = form.exec(rest)?.[1];
    if (name) return inNamespace || rest !== statement || (kind === "function" && hasNoBody) ? [{ kind, name }] : [];
  }
  return [];
}

function withoutTemplateHead(statement: string): string {
  if (!/^template ?</.test(statement)) return statement;
  let depth = 0;
  for (const { 0: bracket, index } of statement.matchAll(/[<>]/g)) {
    depth += bracket === "<" ? 1 : -1;
    if (depth === 0) return statement.slice(index + 1).trim();
  }
  return "";
}
