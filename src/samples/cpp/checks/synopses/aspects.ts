/** Compares a shown declaration with one of the header's, an aspect at a time. */
import type { Member } from "../../../../cpp/members.js";
import type { Parameter } from "../../../../cpp/parameters.js";
import type { HeaderDeclaration, HeaderIndex } from "./header-declarations.js";
import { deducedIn, kindOf, type Pairing, pair } from "./pairing.js";
import { isOpen, OPEN, type Shown } from "./shown.js";
import { compareTypes, type Likeness, type Question } from "./types.js";

export interface Aspect {
  /** As in "differs in its result". */
  name: string;
  likeness: Likeness | Question;
}

const UNKNOWN: Aspect[] = [{ name: "kind", likeness: "unknown" }];
export const COUNT = "number of parameters";

/** `siblings` are the overloads that some listing shows side by side. */
export function aspectsOf(
  shown: Shown,
  siblings: Shown[],
  counterpart: HeaderDeclaration,
  headerIndex: HeaderIndex,
): Aspect[] {
  const isType = ({ kind }: Member) => kind === "class" || kind === "alias" || kind === "enum";
  if (isType(shown) && isType(counterpart)) return compareTypeDeclarations(shown, counterpart, headerIndex);
  if (shown.kind !== counterpart.kind) return UNKNOWN;
  const pairing = pair(shown, counterpart, headerIndex);
  if (shown.kind === "variable")
    return [{ name: "type", likeness: compareTypes(shown.type, counterpart.type, "result", pairing) }];
  if (!shown.parameters || !counterpart.parameters) return UNKNOWN;
  const hasResult = shown.type.length > 0 || counterpart.type.length > 0;
  const parameters = compareParameters(shown.parameters, counterpart.parameters, pairing);
  if (parameters[0]?.likeness === "different") return parameters;
  return [
    ...parameters,
    { name: "template parameters", likeness: compareExplicitParameters(shown, counterpart) },
    { name: "constness", likeness: compareConstness(shown, siblings, counterpart) },
    { name: "result", likeness: hasResult ? compareTypes(shown.type, counterpart.type, "result", pairing) : "same" },
  ];
}

function compareTypeDeclarations(shown: Shown, counterpart: HeaderDeclaration, headerIndex: HeaderIndex): Aspect[] {
  // Any specialization may be served by the primary template.
  if (shown.arguments) return [{ name: "kind", likeness: "same" }];
  const { template: ours } = shown;
  // A plain alias of the same name, such as the global `size_t`, is something else.
  if (ours && counterpart.kind === "alias" && !counterpart.template && shown.kind === "class") return UNKNOWN;
  const redeclarations =
    counterpart.classes.length > 0
      ? headerIndex.membersOf(counterpart.classes.at(-1) as HeaderDeclaration)
      : headerIndex.named(counterpart.name);
  const primaries = redeclarations.filter(
    (it) => it.name === counterpart.name && it.namespace === counterpart.namespace && !it.arguments,
  );
  // Only one of a template's declarations gives the defaults.
  const theirs = (counterpart.arguments ? primaries[0] : counterpart)?.template?.map((parameter, index) => ({
    ...parameter,
    hasDefault: primaries.some(({ template }) => template?.[index]?.hasDefault),
  }));
  const head = {
    name: "template parameters",
    likeness: ours ? compareTemplateHeads(ours, theirs ?? []) : theirs ? "unknown" : "same",
  } as const;
  if (shown.kind !== "alias" || counterpart.kind !== "alias" || ours || theirs) return [head];
  return [
    head,
    {
      name: "type",
      likeness: compareTypes(shown.type, counterpart.type, "alias", pair(shown, counterpart, headerIndex)),
    },
  ];
}

function compareTemplateHeads(ours: Parameter[], theirs: Parameter[]): Likeness {
  const fixed = Math.min(fixedCountOf(ours), fixedCountOf(theirs));
  const packs = ours.length === theirs.length && ours[fixed]?.isPack && theirs[fixed]?.isPack ? 1 : 0;
  if (ours.slice(0, fixed + packs).some((our, index) => differsInKind(our, theirs[index]))) return "different";
  return compareCounts(ours, theirs);
}

function compareParameters(shown: Parameter[], theirs: Parameter[], pairing: Pairing): Aspect[] {
  // An unnamed extra parameter with a default only states a constraint, which the header may put elsewhere.
  const ours = shown.filter(({ name, hasDefault }, index) => index < theirs.length || name || !hasDefault);
  const count = { name: COUNT, likeness: compareCounts(ours, theirs) };
  const fixed = Math.min(fixedCountOf(ours), fixedCountOf(theirs));
  const types = ours.slice(0, count.likeness === "different" ? 0 : fixed).map(({ type, name }, index) => ({
    name: name && name.text !== OPEN ? `parameter \`${name.text}\`` : `parameter ${index + 1}`,
    likeness: compareTypes(type, theirs[index]?.type ?? [], "parameter", pairing),
  }));
  return [count, ...types];
}

/** Compares the numbers of parameters. The header may have extra parameters if they have defaults. */
function compareCounts(ours: Parameter[], theirs: Parameter[]): Likeness {
  const [ourFixed, theirFixed] = [fixedCountOf(ours), fixedCountOf(theirs)];
  if (ourFixed < ours.length) return ourFixed === theirFixed && ours.length === theirs.length ? "same" : "unknown";
  if (ours.length < theirs.slice(0, theirFixed).filter(({ hasDefault }) => !hasDefault).length) return "different";
  if (theirFixed < theirs.length) return "unknown";
  // Separate overloads may implement the shown defaults, so only the full count is compared with the header's.
  return ours.length > theirs.length ? "different" : "same";
}

/** Counts the parameters before a pack, or before a placeholder for several, as in `A1, ..., An`. */
function fixedCountOf(parameters: Parameter[]): number {
  const isSeries = (text = "") => /^[A-Z]\w?_?[nNi]$|^[a-z]_?[nN]$/.test(text) && !/^(?:Fn|fn|In|in)$/.test(text);
  const index = parameters.findIndex(
    ({ type, name, isPack }) =>
      isPack ||
      type.length === 0 ||
      (!name && isOpen(type)) ||
      name?.text === OPEN ||
      isSeries(name?.text) ||
      type.some(({ text }) => text === "."),
  );
  return index < 0 ? parameters.length : index;
}

function differsInKind(ours: Parameter, theirs: Parameter | undefined): boolean {
  const [our, their] = [kindOf(ours), theirs && kindOf(theirs)];
  return our !== undefined && their !== undefined && our !== their;
}

/** Compares the template parameters that a caller must give. Deduced ones are compared as function parameters. */
function compareExplicitParameters(shown: Shown, counterpart: HeaderDeclaration): Likeness {
  const { template: ours = [], parameters = [] } = shown;
  const { template: theirs = [] } = counterpart;
  if (fixedCountOf(ours) < ours.length || parameters.some(({ type }) => isOpen(type)) || shown.qualifiers.length > 0)
    return "same";
  const explicitOf = (member: Member) => {
    const deduced = deducedIn(member);
    return (member.template ?? []).findLastIndex((it) => !deduced.includes(it) && !it.hasDefault && !it.isPack) + 1;
  };
  const [ourCount, theirCount] = [explicitOf(shown), explicitOf(counterpart)];
  const isStray = ours.slice(0, ourCount).some((it) => deducedIn(shown).includes(it));
  if (isStray && theirCount < ourCount) return "different";
  if (counterpart.isBorrowed || theirs.some(({ isPack }) => isPack)) return "same";
  const isLacking = ourCount > theirs.length || (shown.template !== undefined && theirCount > ours.length);
  return isLacking || ours.slice(0, ourCount).some((our, index) => differsInKind(our, theirs[index]))
    ? "different"
    : "same";
}

function compareConstness(shown: Shown, siblings: Shown[], counterpart: HeaderDeclaration): Likeness {
  if (isConst(shown) === isConst(counterpart) || counterpart.specifiers.includes("static")) return "same";
  if (isOpen(shown.trailer) || shown.specifiers.includes("static")) return "unknown";
  // One const function can replace both overloads, and docs often omit the `const` of `operator()`.
  return !isConst(shown) && (siblings.some(isConst) || shown.name === "operator()") ? "unknown" : "different";
}

function isConst({ trailer }: Member): boolean {
  const end = trailer.findIndex(({ text }) => text === "(");
  return trailer.slice(0, end < 0 ? undefined : end).some(({ text }) => text === "const");
}
