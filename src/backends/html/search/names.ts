/** The names by which a passage is known. A query that spells one of them asks for that passage. */
import type { KeyRole, Passage } from "./format.js";
import { HEADER_PATH, joinedName } from "./words.js";

export interface QualifiedName {
  /** As `joinedName` gives it, and so is each scope. */
  name: string;
  /** The namespaces and classes around a C++ name, or a header's folders, from the outermost in. */
  scopes: string[];
}

export interface PassageName extends QualifiedName {
  role: KeyRole | "title" | "address";
  /** As the document has it. */
  written: string;
  offset: number;
}

/** Nobody types a longer name or title in full. */
const LONGEST_NAME = 200;

/** What a title says before the name that it's about: "Class template `path`", "The `split` function". */
const KIND = "(?:class|struct|union|enum|template|function|macro|concept|type|typedef|alias)";
const KINDS_AROUND_NAME = new RegExp(`^(?:the )?(?:${KIND} )*(\\S+)(?: ${KIND})*$`, "i");

/** Leaves out template arguments and parameter lists, closed or not. An operator keeps its signs. */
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

/** A passage that has a name twice, as its title and in its synopsis, say, has the better weight and a share of the other. */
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
