/** Compares a shown type with the header's by spelling. Undecided cases become questions for the compiler. */
import { isIdentifier } from "../../../../cpp/keywords.js";
import { afterBrackets, splitAtCommas } from "../../../../cpp/parameters.js";
import { BUILT_IN_TYPES, type Token, words } from "../../../../cpp/tokens.js";
import type { Binding, Pairing } from "./pairing.js";
import { isOpen } from "./shown.js";

export type Likeness = "same" | "different" | "unknown";
export type Use = "parameter" | "result" | "alias";

/** Two types that only the compiler can tell apart. */
export interface Question {
  shown: Token[];
  original: Token[];
  use: Use;
  /** Accept a header type that is a class to which the shown type converts. */
  mayConvert: boolean;
  isOfOneTemplate: boolean;
  pairing: Pairing;
  /** The answer to use if the compiler can't compile the two types. */
  otherwise: Likeness;
}

interface Shape {
  /** The type without its outermost `const`, `*` and `&`. */
  core: Token[];
  /** Such as `const**`. */
  pointers: string;
  /** The kind of reference. Passing by `const` value is the same as passing by value. */
  passing: "" | "&" | "const&" | "&&" | "const&&";
}

const NOISE = words("typename template struct class enum");
const CONDITIONAL = /^(?:en|dis)able_if(?:_c|_t|_)?$/;
const INTERNAL = /details?$|^(?:impl|aux|internal|priv)_?$/;

export function compareTypes(shown: Token[], written: Token[], use: Use, pairing: Pairing): Likeness | Question {
  const original = withoutCondition(written);
  const [ours, theirs] = [shapeOf(withoutCondition(shown)), shapeOf(original)];
  const isDeduced = ({ core }: Shape) => core.length === 0 || core.some(({ text }) => text === "auto");
  if (isOpen(shown) || isDeduced(ours) || isDeduced(theirs)) return "unknown";
  const isSameCore = spelling(ours.core, pairing.shown, pairing) === spelling(theirs.core, pairing.original, pairing);
  if (isSameCore && ours.pointers === theirs.pointers && isPassedAlike(ours, theirs, use)) return "same";
  // `const&&` is never a simplification, so it must match the header.
  const mayHidePassing = theirs.passing === "" && !isSameCore && !isBuiltIn(theirs.core);
  if (ours.passing === "const&&" && !theirs.passing.endsWith("&&") && !mayHidePassing) return "different";
  if (use === "parameter" && isOwnParameter(theirs.core, pairing.original)) {
    const isPlain = theirs.pointers === "" && (theirs.passing !== "const&" || ours.passing !== "&");
    // The header's parameter accepts any type, or any pointer.
    if (isSameCore ? isPlain && ours.pointers === "" : isPlain || ours.pointers !== "") return "unknown";
  }
  if (isSameCore || (isBuiltIn(ours.core) && isBuiltIn(theirs.core))) return "different";

  const mentionsParameter = ours.core.some(({ text }) => pairing.shown.has(text));
  const isGeneralised =
    (use === "parameter" ? ours.pointers === "" : !pairing.counterpart.template) &&
    isOwnParameter(ours.core, pairing.shown);
  const isHidden = use !== "parameter" && theirs.core.some(({ text }) => INTERNAL.test(text)) && !isBuiltIn(ours.core);
  // A trait's result for a stand-in says nothing about its result for real arguments.
  const isOfTrait = isComputed(ours.core) || (isComputed(theirs.core) && mentionsParameter);
  const areSiblings = isComputed(ours.core) && isComputed(theirs.core) && ours.core[0]?.text === theirs.core[0]?.text;
  // The real tag may derive from the one that's shown.
  const isTag = use === "alias" && headOf(ours.core).endsWith("_tag") && !headOf(theirs.core).endsWith("_tag");
  if (isGeneralised || isTag || isHidden || (isOfTrait && !areSiblings)) return "unknown";
  // Nothing is converted to a parameter whose type is deduced.
  const mayConvert = use === "parameter" && !theirs.core.some(({ text }) => pairing.original.get(text)?.isOwn);
  if (!mayConvert && ours.passing !== "" && theirs.passing !== "" && !isPassedAlike(ours, theirs, use))
    return "different";
  const otherwise = compareByName(ours, theirs, use, mayConvert, pairing);
  const isOfOneTemplate = headOf(ours.core) === headOf(theirs.core);
  return { shown: withoutCondition(shown), original, use, mayConvert, isOfOneTemplate, pairing, otherwise };
}

/** Whether two types are passed equivalently. By value or by `const&` is an implementation detail. */
function isPassedAlike(ours: Shape, theirs: Shape, use: Use): boolean {
  if (ours.passing === theirs.passing) return true;
  const isRead = ({ passing }: Shape) => passing === "" || passing === "const&";
  const isMovedIn = use === "parameter" && [ours, theirs].every(({ passing }) => passing === "" || passing === "&&");
  return use !== "alias" && ((isRead(ours) && isRead(theirs)) || isMovedIn);
}

/** Two classes or built-in types of different names differ, whatever their arguments. */
function compareByName(
  ours: Shape,
  theirs: Shape,
  use: Use,
  mayConvert: boolean,
  { headerIndex, shown, original }: Pairing,
): Likeness {
  const classOf = ({ core }: Shape, binding: Binding) => {
    if (isBuiltIn(core)) return "built-in";
    const name = headOf(core);
    if (isComputed(core) || binding.has(name) || core.some(({ text }) => text === "(")) return undefined;
    if (core.some(({ text }) => text === "std"))
      return core.at(-1)?.text === ">" && !/_t$|^basic_/.test(name) ? name : undefined;
    const named = headerIndex.named(name);
    return named.length > 0 && named.every(({ kind }) => kind === "class" || kind === "function") ? name : undefined;
  };
  const [our, their] = [classOf(ours, shown), classOf(theirs, original)];
  if (their && !mayConvert && ours.pointers !== "" && theirs.pointers === "") return "different";
  if (!our || !their) return "unknown";
  if (our === their)
    return ours.pointers === theirs.pointers && isPassedAlike(ours, theirs, use) ? "unknown" : "different";
  const derives = (from: string, base: string) =>
    headerIndex.named(from).some((each) => headerIndex.basesOf(each).some(({ name }) => name === base));
  const converts = mayConvert && their !== "built-in";
  return converts || derives(our, their) || derives(their, our) ? "unknown" : "different";
}

/** Returns a type's name, without qualifiers or template arguments. */
function headOf(core: Token[]): string {
  const open = core.findIndex(({ text }) => text === "<");
  return core.at(open < 0 ? -1 : open - 1)?.text ?? "";
}

function shapeOf(type: Token[]): Shape {
  const core: Token[] = [];
  let [pointers, reference, isConst] = ["", "", false];
  for (let index = 0; index < type.length; index = afterBrackets(type, index)) {
    const { text } = type[index] as Token;
    if (text === "const") isConst = true;
    else if (text === "&" || text === "&&") reference = text;
    else if (text === "*" && type[index - 1]?.text !== "::")
      [pointers, isConst] = [`${pointers}${isConst ? "const" : ""}*`, false];
    else if (text !== "volatile" && !NOISE.has(text)) core.push(...type.slice(index, afterBrackets(type, index)));
  }
  return { core, pointers, passing: (reference && (isConst ? "const" : "") + reference) as Shape["passing"] };
}

/** Returns a normalized spelling of a type, which ignores namespaces and the names of template parameters. */
function spelling(core: Token[], binding: Binding, { headerIndex, self }: Pairing): string {
  const isQualifier = (index: number) =>
    headerIndex.namespaces.has(core[index]?.text ?? "") && core[index + 1]?.text === "::";
  const parts = core.flatMap(({ text }, index) => {
    const isGlobal = text === "::" && !/^[\w>)]/.test(core[index - 1]?.text ?? "");
    if (NOISE.has(text) || isQualifier(index) || isQualifier(index - 1) || isGlobal) return [];
    return core[index - 1]?.text === "::" ? text : (binding.get(text)?.label ?? text);
  });
  // `long unsigned int` is `unsigned long`.
  const isImplied = (part: string) =>
    (part === "int" && parts.length > 1) || (part === "signed" && !parts.includes("char"));
  const text = (isBuiltIn(core) ? parts.filter((part) => !isImplied(part)).sort() : parts).join(" ") || "int";
  return self ? text.replaceAll(self.spelling, self.name) : text;
}

/** The `R` of `enable_if<condition, R>::type`. */
function withoutCondition(type: Token[]): Token[] {
  const open = type.findIndex(({ text }) => text === "<");
  const close = afterBrackets(type, open);
  const rest = type.slice(close).map(({ text }) => text);
  if (!CONDITIONAL.test(type[open - 1]?.text ?? "") || !/^(?:::type)?$/.test(rest.join(""))) return type;
  const [, result, ...more] = splitAtCommas(type.slice(open + 1, close - 1));
  return more.length > 0 ? type : (result ?? [{ ...(type[0] as Token), text: "void" }]);
}

function isOwnParameter(core: Token[], binding: Binding): boolean {
  return core.length === 1 && binding.get(core[0]?.text ?? "")?.isOwn === true;
}

function isComputed(core: Token[]): boolean {
  return core.some(
    (token, index) =>
      /^_*(?:decltype|typeof)/.test(token.text) ||
      (token.text === ">" && core[index + 1]?.text === "::") ||
      (isIdentifier(token) && token.text.endsWith("_t") && core[index + 1]?.text === "<"),
  );
}

function isBuiltIn(core: Token[]): boolean {
  return core.every(({ text }) => BUILT_IN_TYPES.has(text));
}
