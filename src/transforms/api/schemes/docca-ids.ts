/** How each Docca generator spells a C++ name in an id. Existing links depend on every quirk. */
import type { DoccaScheme } from "../../../ast/api-schemes.js";

const SIGN_NAMES: Record<string, string> = {
  "<=>": "spshp",
  "->": "arrow",
  "[": "lb",
  "]": "rb",
  "(": "lp",
  ")": "rp",
  "=": "eq",
  "!": "not",
  "+": "plus",
  "-": "minus",
  "&": "and",
  "|": "or",
  "^": "xor",
  "*": "star",
  "/": "slash",
  "%": "mod",
  "<": "lt",
  ">": "gt",
  "~": "dtor",
  ",": "comma",
};

const SIGN = /<=>|->|[^\w: ]/g;
const SEPARATOR = /[: ]/g;
/** Old releases of Doxygen put a space before these operators, and Docca's XSLT keeps it. */
const XSLT_SPACE = /(?<=\boperator) ?(?=[!%&*>[^~-])/;
/** Docca's Jinja template adds the space only in `operator>`, and before `->`, `!`, `*` and `[` anywhere. */
const JINJA_SPACE = /(?<=operator)(?=>)|(?=->|[!*[])/g;

function nameOf(sign: string, offset: number, whole: string): string {
  return sign === "~" && offset === whole.length - 1 ? "bnot" : (SIGN_NAMES[sign] ?? "");
}

function withSignsNamed(name: string, ending: string): string {
  return name.replace(SIGN, (sign, offset) => `_${nameOf(sign, offset, name)}${ending}`).replace(SEPARATOR, "_");
}

export const SPELLINGS: Record<DoccaScheme["dialect"], (name: string) => string> = {
  xslt: (name) => withSignsNamed(name.replace(XSLT_SPACE, " "), "_").replace("_spshp_", "_lt__eq__gt_"),
  jinja: (name) => withSignsNamed(name.replace(JINJA_SPACE, " "), "_"),
  asciidoc: (name) => withSignsNamed(name.replaceAll("::", ":"), ""),
};
