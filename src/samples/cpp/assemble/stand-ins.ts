/** Declares a stand-in for each undeclared name in a listing, based on how the name is used. */
import type { NameUse } from "../../../cpp/names.js";
import type { Token } from "../../../cpp/tokens.js";

export interface StandIn {
  name: string;
  /**
   * A listing can run only if all are `type`. `opaque` is for constants, macros and namespaces: errors don't name them.
   */
  kind: "type" | "value" | "opaque";
  /** The declaration, on one line. */
  code: string;
}

/** Returns C++ helpers: `regular` is a class that acts like an integer, and `anything` converts to any type. */
export function standInSupport(areObjectsDistinct: boolean): string {
  const comparisons = ["==", "!=", "<", ">", "<=", ">="].map(
    (sign) => `friend bool operator${sign}(regular const& a, regular const& b) { return a.value_ ${sign} b.value_; }`,
  );
  return `namespace bdoc {
inline long fresh() { static long made = 1000; return ${areObjectsDistinct ? "++made" : "made"}; }
struct regular {
  long value_;
  regular(long value = fresh()) : value_(value) {}
  template <class A, class B, class... C> regular(A const&, B const&, C const&...) : value_(fresh()) {}
  regular& operator++() { ++value_; return *this; }
  ${comparisons.join(" ")}
  friend std::ostream& operator<<(std::ostream& out, regular const& it) { return out << it.value_; }
};
struct anything {
  template <class T> operator T&() const { throw 0; }
  template <class... A> anything& operator()(A&&...) const { throw 0; }
  template <class A> anything& operator[](A&&) const { throw 0; }
};
}`;
}

const CONSTANT = /^(?:[A-Z][A-Z\d_]{2,}|[NMIJK]\d?|[ijkmn]|\w*(?:[Ss]ize|[Cc]ount|[Ll]ength))$/;
const MACRO = /^[A-Z][A-Z\d]*_[A-Z\d_]+$/;

export function standInFor(name: string, uses: NameUse[]): StandIn {
  const has = (test: (use: NameUse) => boolean) => uses.some(test);
  const declared = (kind: StandIn["kind"], code: string): StandIn => ({
    name,
    kind,
    code: `namespace bdoc_hole { ${code} } using bdoc_hole::${name};`,
  });
  if (
    has(({ before, after }) => before === "namespace" || (before === "=" && after === ";" && uses[0]?.role === "scope"))
  )
    return { name, kind: "opaque", code: `namespace ${name} {}` };
  const startsStatement = ({ before }: NameUse) => /^[;{}]?$/.test(before);
  if (MACRO.test(name) && has((use) => use.role === "call" && startsStatement(use)))
    return { name, kind: "opaque", code: `#define ${name}(...)` };
  const isConstant = ({ role, before }: NameUse) =>
    role === "argument" || (role === "value" && (before === "[" || before === "case" || /^[A-Z]/.test(name)));
  if (CONSTANT.test(name) && has(isConstant) && !has(isTypeUse))
    return declared("opaque", `constexpr int ${name} = 1;`);

  const template = uses.find(({ role }) => role === "template");
  const head = template ? `template <${template.arguments.map(parameterFor).join(", ") || "class..."}> ` : "";
  if (template && (name.endsWith("_v") || template.before === "!"))
    return declared("opaque", `${head}constexpr bool ${name} = true;`);
  const isCapitalised =
    /^[A-Z]/.test(name) &&
    !has(({ after, before }) => /^(?:\.|->)$/.test(after) || (after === ";" && /^[<>]=?$/.test(before)));
  const isType =
    has(isTypeUse) || (isCapitalised && has(({ role, before }) => role !== "call" || /^[(,=]$/.test(before)));
  if (isType || has(({ role }) => role === "argument"))
    return declared(
      "type",
      `${head}struct ${name} : ::bdoc::regular { using ::bdoc::regular::regular; ${membersOf(name, uses)} };`,
    );
  return declared(
    "value",
    template
      ? `${head.replace("> ", ", class... A> ")}::bdoc::anything& ${name}(A&&...) { throw 0; }`
      : `extern ::bdoc::anything ${name};`,
  );
}

function isTypeUse({ role, after }: NameUse): boolean {
  return (
    role === "type" || role === "scope" || (role === "call" && after === "{") || (role === "template" && after !== "(")
  );
}

function parameterFor({ kind, text }: Token): string {
  return kind === "literal" || /^(?:true|false|-|sizeof)$/.test(text) ? "long long" : "class";
}

function membersOf(owner: string, uses: NameUse[]): string {
  const members = new Map(uses.flatMap(({ members: [first] }) => (first ? [[first.token.text, first.role]] : [])));
  members.delete(owner);
  const declarations = [...members].map(([name, role]) => {
    if (role === "template") return `template <class...> struct ${name} : ::bdoc::regular {};`;
    const isValue = role === "value" || role === "call" || name === "value";
    return isValue ? `static ::bdoc::anything ${name};` : `typedef ::bdoc::regular ${name};`;
  });
  return declarations.join(" ");
}
