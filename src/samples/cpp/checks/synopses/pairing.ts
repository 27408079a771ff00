/** Works out which template parameter of a shown declaration is which of the header's. */
import type { Member } from "../../../../cpp/members.js";
import type { Parameter } from "../../../../cpp/parameters.js";
import { BUILT_IN_TYPES } from "../../../../cpp/tokens.js";
import type { HeaderDeclaration, HeaderIndex } from "./header-declarations.js";
import type { Shown } from "./shown.js";

/** The template parameters in scope, by name. */
export type Binding = Map<string, Bound>;

export interface Bound {
  /** A label that is equal for corresponding parameters of the two declarations. */
  label: string;
  /** The index of the stand-in type that replaces the parameter. */
  standIn: number;
  /** The parameter has a counterpart, or needs none. */
  isPaired: boolean;
  kind: ParameterKind;
  /** The parameter belongs to the declaration itself, not to its class. */
  isOwn: boolean;
}

export type ParameterKind = "type" | "value" | "template" | undefined;

export interface Pairing {
  shown: Binding;
  original: Binding;
  counterpart: HeaderDeclaration;
  headerIndex: HeaderIndex;
  /** The class around both, and how it's spelt with its own parameters. */
  self?: { name: string; spelling: string };
}

/** Returns a template parameter's kind, or `undefined` if its type may be either a concept or a value's type. */
export function kindOf({ type }: Parameter): ParameterKind {
  const texts = type.map(({ text }) => text);
  if (texts[0] === "template") return "template";
  if (texts.length === 1 && /^(?:class|typename)$/.test(texts[0] as string)) return "type";
  return texts.some((text) => BUILT_IN_TYPES.has(text) || text.endsWith("_t")) ? "value" : undefined;
}

/** Returns the template parameters that appear in the function's parameter types, in order of appearance. */
export function deducedIn({ template = [], parameters = [] }: Member): Parameter[] {
  const named = parameters.flatMap(({ type }) =>
    type.flatMap(({ text }) => template.find((it) => it.name?.text === text) ?? []),
  );
  return [...new Set(named)];
}

export function pair(shown: Shown, counterpart: HeaderDeclaration, headerIndex: HeaderIndex): Pairing {
  const pairing: Pairing = { shown: new Map(), original: new Map(), counterpart, headerIndex };
  let count = 0;
  const bind = (ours: Parameter | undefined, theirs: Parameter | undefined, isOwn: boolean, isFree = false) => {
    const standIn = count++;
    const kind = kindOf(theirs ?? (ours as Parameter));
    const bound = { label: `$${standIn}`, standIn, isPaired: isFree || Boolean(ours && theirs), kind, isOwn };
    if (ours?.name) pairing.shown.set(ours.name.text, bound);
    if (theirs?.name) pairing.original.set(theirs.name.text, bound);
    return bound.label;
  };

  for (const parameter of shown.classes.flatMap(({ template = [] }) => template)) bind(parameter, undefined, false);
  for (const [index, theirs] of counterpart.classes.entries()) {
    const ours = shown.classes.at(index - counterpart.classes.length);
    const isAlike = !counterpart.isBorrowed && patternOf(ours) === patternOf(theirs);
    // A declaration that is shown without its class is assumed to use the header's parameter names.
    const given =
      ours?.template && isAlike ? ours.template : ours?.template || counterpart.isBorrowed ? [] : theirs.template;
    const labels = theirs.template?.map((it, at) => bind(given?.[at], it, false, !counterpart.isBorrowed));
    const shownLabels = labels?.slice(0, given?.length || undefined);
    if (labels && !theirs.arguments)
      pairing.self = { name: theirs.name, spelling: `${theirs.name} < ${shownLabels?.join(" , ")} >` };
  }

  const { template: ours = [] } = shown;
  const { template: theirs = [] } = counterpart;
  const [ourDeduced, theirDeduced] = [deducedIn(shown), deducedIn(counterpart)];
  const ourRest = ours.filter((it) => !ourDeduced.includes(it));
  const partnerOf = (their: Parameter) => {
    if (!theirDeduced.includes(their))
      return ourRest.includes(ours[theirs.indexOf(their)] as Parameter) ? ours[theirs.indexOf(their)] : undefined;
    if (ourDeduced.length === theirDeduced.length) return ourDeduced[theirDeduced.indexOf(their)];
    return ourDeduced.find(({ name }) => name?.text === their.name?.text);
  };
  for (const our of ours) bind(our, undefined, true);
  for (const their of theirs) bind(partnerOf(their), their, true);
  return pairing;
}

/** Returns a specialization's arguments, with parameter names replaced by indexes. Empty for a primary template. */
export function patternOf(owner: Member | undefined): string {
  const indexOf = (text: string) => owner?.template?.findIndex(({ name }) => name?.text === text) ?? -1;
  return (
    owner?.arguments
      ?.map((tokens) => tokens.map(({ text }) => (indexOf(text) < 0 ? text : indexOf(text))).join(""))
      .join() ?? ""
  );
}
