/** Compares each shown declaration with the header's. It's wrong only if it differs from every candidate. */
import type { Member } from "../../../../cpp/members.js";
import type { Sample } from "../../../../plugin/runner.js";
import { addTo } from "../../../../util/groups.js";
import type { CppPage } from "../../page.js";
import { type Aspect, aspectsOf, COUNT } from "./aspects.js";
import { counterpartsOf } from "./counterparts.js";
import { type HeaderDeclaration, type HeaderIndex, indexOfTexts } from "./header-declarations.js";
import { type HeaderSet, headerSetFor } from "./headers.js";
import { answersTo } from "./questions.js";
import { isOpen, type Shown } from "./shown.js";
import type { Likeness, Question } from "./types.js";

export interface Synopsis {
  sample: Sample;
  /** The headers that the synopsis is documented under. */
  headers: string[];
  /** `readings` holds the declaration once for each scope that it may belong to. */
  declarations: { shown: Shown; readings: Shown[] }[];
  /** True for a listing by the author, false for a synopsis that bdoc generated from an API reference. */
  isWritten: boolean;
}

export interface Comparison {
  shown: Shown;
  likeness: Likeness;
  /** The headers have nothing that it could be compared with. */
  isUnmatched?: boolean;
  /** For a declaration that differs: the closest one in the headers, and the aspect in which they differ. */
  nearest?: { counterpart: HeaderDeclaration; aspect: string };
}

interface Candidate {
  counterpart: HeaderDeclaration;
  aspects: Aspect[];
}

/** Synopses that use the same headers share their compilations. */
export async function compareAll(synopses: Synopsis[], page: CppPage): Promise<Map<Synopsis, Comparison[]>> {
  const byHeaderSet = new Map<HeaderSet, Synopsis[]>();
  for (const synopsis of synopses) addTo(byHeaderSet, await headerSetFor(synopsis.headers, page), synopsis);
  const comparisons = new Map<Synopsis, Comparison[]>();
  for (const [{ prefix, headerIndex }, group] of byHeaderSet) {
    const declarations = group.flatMap((synopsis) => synopsis.declarations);
    const siblings = new Map<string, Shown[]>();
    for (const { declarations: own } of group)
      for (const { shown } of own)
        if (own.some((other) => other.shown !== shown && other.shown.name === shown.name))
          addTo(siblings, shown.name, shown);
    const candidatesIn = (source: HeaderIndex, readings: Shown[]) =>
      readings.flatMap((shown) => candidatesFor(shown, siblings.get(shown.name) ?? [], source));
    const candidates = new Map(declarations.map((it) => [it, candidatesIn(headerIndex, it.readings)]));
    const answers = await answersTo([...candidates.values()].flatMap(questionsIn), prefix, page.compiler);

    const compare = (declaration: Synopsis["declarations"][number]): Comparison => {
      const { shown, readings } = declaration;
      const comparison = comparisonOf(shown, candidates.get(declaration) ?? [], answers);
      if (comparison.likeness !== "different") return comparison;
      // The docs may show another library's function, as a model for one that the user writes.
      const { library } = page.project;
      const word = /\w+/.exec(shown.name)?.[0] ?? "";
      if (library.headers().length > 0 && !library.words().has(word)) return { shown, likeness: "unknown" };
      // The header may declare it in an `#if` branch for another compiler or standard.
      const written = candidatesIn(indexOfTexts(textsWith(shown, readings, page)), readings);
      const seen = new Set(candidates.get(declaration)?.map(({ counterpart }) => parametersOf(counterpart)));
      const isElsewhere = written.some((candidate) => {
        const { likeness } = comparisonOf(shown, [candidate], new Map());
        return likeness === "same" || (likeness === "unknown" && !seen.has(parametersOf(candidate.counterpart)));
      });
      return isElsewhere || shown.isConditional ? { shown, likeness: "unknown" } : comparison;
    };
    for (const synopsis of group) comparisons.set(synopsis, synopsis.declarations.map(compare));
  }
  return comparisons;
}

/** Returns the code of the library headers that contain both the member's name and the name of its class. */
export function textsWith({ name }: Member, readings: Shown[], { project }: CppPage): string[] {
  const owners = readings.map(({ classes, qualifiers }) => classes.at(-1)?.name ?? qualifiers.at(-1) ?? "");
  const word = /^operator\b/.test(name) ? "operator" : name.replace("~", "");
  const found = project.library.codeWith(word).map(({ code }) => code);
  return found.filter((code) => owners.some((owner) => code.includes(owner)));
}

function candidatesFor(shown: Shown, siblings: Shown[], headerIndex: HeaderIndex): Candidate[] {
  // A destructor has no signature to compare, and a conversion operator is identified by its type.
  if (shown.kind === "using" || /^(?:~|operator (?!bool$)\w|operator"|$)/.test(shown.name)) return [];
  if (shown.kind === "alias" && !shown.template && isOpen(shown.type)) return [];
  // Ignore C functions such as `fma`: the library's own overload may be in a header that wasn't included.
  const isCpp = shown.template || shown.namespaces.length > 0 || shown.specifiers.includes("constexpr");
  const isOfC = ({ namespace, specifiers }: HeaderDeclaration) => namespace === "" && specifiers.includes("extern");
  const all = counterpartsOf(shown, headerIndex).filter((it) => !(isCpp && isOfC(it)));
  // Compare a template head with the primary template, not with its specializations.
  const primaries = all.filter((it) => it.kind !== "class" || !it.arguments);
  return (primaries.length > 0 ? primaries : all).map((counterpart) => ({
    counterpart,
    aspects: aspectsOf(shown, siblings, counterpart, headerIndex),
  }));
}

/** Returns a key that identifies an overload by its parameters. Macros may change the rest of the declaration. */
function parametersOf({ parameters = [], template = [] }: HeaderDeclaration): string {
  return (
    [...template, ...parameters].map(({ name, type }) => name?.text ?? type.at(-1)?.text).join() +
    parameters
      .map(({ type }) =>
        type
          .filter(({ text }) => !/^(?:typename|\w*TYPENAME)$/.test(text))
          .map(({ text }) => text)
          .join(""),
      )
      .join()
  );
}

function questionsIn(candidates: Candidate[]): Question[] {
  const open = candidates.filter(({ aspects }) => aspects.every(({ likeness }) => likeness !== "different"));
  const questions = open.map(({ aspects }) =>
    aspects.flatMap(({ likeness }) => (typeof likeness === "string" ? [] : likeness)),
  );
  return questions.some(({ length }) => length === 0) ? [] : questions.flat();
}

function comparisonOf(shown: Shown, candidates: Candidate[], answers: Map<Question, Likeness>): Comparison {
  if (candidates.length === 0)
    return { shown, likeness: /^(?:~|$)/.test(shown.name) ? "same" : "unknown", isUnmatched: true };
  const likenessOf = ({ likeness }: Aspect) =>
    typeof likeness === "string" ? likeness : (answers.get(likeness) ?? likeness.otherwise);
  const rated = candidates.map(({ counterpart, aspects }) => {
    const differing = aspects.filter((aspect) => likenessOf(aspect) === "different");
    const unsure = aspects.filter((aspect) => likenessOf(aspect) !== "same").length;
    const gap = Math.abs((counterpart.parameters?.length ?? 0) - (shown.parameters?.length ?? 0));
    const cost =
      differing[0]?.name === COUNT
        ? 10 + gap
        : differing.length + unsure / 10 + Number(/^param/.test(differing[0]?.name ?? ""));
    return { counterpart, aspect: differing[0]?.name, cost };
  });
  const [{ counterpart, aspect, cost }] = rated.sort(
    (a, b) => Number(!!a.aspect) - Number(!!b.aspect) || a.cost - b.cost,
  ) as [(typeof rated)[number]];
  if (aspect) return { shown, likeness: "different", nearest: { counterpart, aspect } };
  return { shown, likeness: cost === 0 ? "same" : "unknown" };
}
