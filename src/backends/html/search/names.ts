/** The names of a passage. A query that matches one of them ranks the passage highly. */
import type { KeyRole, Passage } from "./format.js";
import { HEADER_PATH, joinedName } from "./words.js";

export interface QualifiedName {
  /** The name and each scope are normalised by `joinedName`. */
  name: string;
  /** The namespaces and classes around a C++ name, or a header's folders, outermost first. */
  scopes: string[];
}

export interface PassageName extends QualifiedName {
  role: KeyRole | "title" | "address";
  /** The spelling in the document. */
  written: string;
  offset: number;
}

/** Nobody types a longer name or title in full. */
const LONGEST_NAME = 200;

/** The words around the name in a title such as "Class template `path`" or "The `split` function". */
const KIND = "(?:class|struct|union|enum|template|function|macro|concept|type|typedef|alias)";
const KINDS_AROUND_NAME = new RegExp(`^(?:the )?(?:${KIND} )*(\\S+)(?: ${KIND})*$`, "i");

/** Removes template arguments and parameter lists, even unclosed ones. An operator keeps its symbol. */
export function withoutArguments(code: string): string {
  let kept = "";
  let depth = 0;
  for (const [piece] of code.matchAll(/operator ?(?:\(\)|[-<>=]+)|(?<=\w)[<(]|(?<=template) <|[\s\S]/g)) {
    if (depth > 0) depth += Number(/^ ?[<(]$/.test(piece)) - Number(piece === ">" || piece === ")");
    else if (/^ ?[<(]$/.test(piece) && /\w$/.test(kept)) depth = 1;
    else kept += piece;
  }
  return kept;
}

/** Reads `boost::mpl::next` or `boost/any.hpp`. */
export function qualifiedName(written: string): QualifiedName {
  const scopes = written.split(HEADER_PATH.test(written) ? "/" : "::").map(joinedName);
  return { name: scopes.pop() ?? "", scopes: scopes.filter(Boolean) };
}

export function namesOf({ url, title, keys }: Passage): PassageName[] {
  const names: PassageName[] = [];
  const add = (offset: number, written: string, role: PassageName["role"]): void => {
    if (written.length > LONGEST_NAME) return;
    const isTitle = role === "title" || role === "heading" || role === "term";
    for (const spelling of isTitle ? subjectsOfTitle(written) : [bare(written)]) {
      const { name, scopes } = qualifiedName(spelling);
      names.push({ name, scopes, role, written, offset });
    }
  };
  add(0, title, "title");
  add(
    0,
    url
      .replace(/(?:\/index)?\.html?$/, "")
      .split(/[/#.]/)
      .at(-1) ?? "",
    "address",
  );
  for (const [offset, key, role] of keys) add(offset, key, role);
  return names.filter(({ name }) => name !== "");
}

/** The weight of a name that a passage has twice, as in its title and synopsis: the larger plus 30% of the smaller. */
export function combinedNameWeight(one: number, other: number): number {
  return Math.max(one, other) + 0.3 * Math.min(one, other);
}

function bare(code: string): string {
  return /[<(]/.test(code) ? withoutArguments(code) : code;
}

/** The whole title, and the name or header that it's about, as in "shared_ptr: Shared Ownership". */
function subjectsOfTitle(title: string): Set<string> {
  const header = HEADER_PATH.exec(title)?.[0];
  if (header) return new Set([header]);
  const whole = bare(title).replace(/^[\d.]+ /, "");
  const [lead = whole] = whole.split(/: | [-–—] | \(/);
  return new Set([whole, lead, KINDS_AROUND_NAME.exec(lead)?.[1] ?? lead]);
}
