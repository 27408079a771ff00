import type { IndexTerm } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Directive } from "../directives/call.js";
import type { Dialect } from "../document.js";
import type { Role } from "../inlines/roles.js";
import { oneLine, splitTarget, unescaped } from "../inlines/syntax.js";

/** The entries that one line asks for: `a, b`, `single: a; b`, `pair: a; b`, `triple: a; b; c` or `see: a; b`. */
function indexTerms(line: string, origin: Origin): IndexTerm[] {
  const [, kind, value = ""] = /^!? ?(?:(single|pair|triple|see|seealso):)?(.*)$/.exec(oneLine(line)) ?? [];
  const parts = value
    .split(kind ? ";" : ",")
    .map((part) => part.trim().replace(/^!\s*/, ""))
    .filter(Boolean);
  const [a = "", b = "", c = ""] = parts;
  const term = (...terms: string[]): IndexTerm => ({ type: "indexTerm", terms: terms.filter(Boolean), origin });
  if (parts.length === 0) return [];
  switch (kind) {
    case "single":
      return [term(a, b)];
    case "pair":
      return [term(a, b), term(b, a)];
    case "triple":
      return [term(a, `${b} ${c}`), term(b, `${c}, ${a}`), term(c, `${a} ${b}`)];
    case "see":
      return [{ ...term(a), see: b }];
    case "seealso":
      return [{ ...term(a), seeAlso: [b] }];
    default:
      return parts.map((part) => term(part));
  }
}

const directive: Directive = {
  argument: "required",
  options: ["name"],
  run({ argumentLines, options, origin }, { labels, names }) {
    const name = options.get("name");
    if (name) labels.mark({ type: "anchor", id: names.defineHere(name, "target", origin), origin });
    for (const term of argumentLines.flatMap((line) => indexTerms(line.text, line.origin))) labels.mark(term);
    return [];
  },
};

const role: Role = ({ content, origin }) => {
  const { words, target } = splitTarget(content);
  return [
    ...indexTerms(unescaped(target ?? `single: ${words}`), origin),
    text(unescaped(words).replace(/^!/, ""), origin),
  ];
};

export const INDEX_MARKUP: Dialect = { directives: { index: directive }, roles: { index: role } };
