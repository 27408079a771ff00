import type { Inline, Section, Text } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { rewrite } from "../../../ast/walk.js";
import { blankAllButNames } from "../../../cpp/tokens.js";
import type { Entry } from "./plan.js";

const NAME = /(?<![\w.]|->)(?<name>[a-zA-Z]\w*)(?=(?<call> ?[<(])?)/g;

const LONGEST_QUALIFIER = 80;

/** Links names in code to the entries that document them, except an entry's own name on its page. */
export function linkNamesInCode(top: Section, sections: ReadonlyMap<Entry, Section>, namespace: string): void {
  const components = new Map<string, Section>();
  for (const [{ name, isConcept }, section] of sections)
    if (section.defines && !isConcept) components.set(name, section);
  rewrite(top, (node, ancestors) => {
    const parent = ancestors.at(-1)?.type;
    if (node.type !== "text" || (parent !== "listing" && parent !== "inlineCode")) return undefined;
    if (ancestors.some(({ type }) => type === "crossReference" || type === "link")) return undefined;
    return linked(node, (name, isCalled, qualifier) => {
      if (qualifier !== undefined && !`::${namespace}`.endsWith(`::${qualifier}::`)) return undefined;
      // `vector3<` is a numbered form of `vector`.
      const section =
        components.get(name) ?? (isCalled ? components.get(name.replace(/(?<!\d)\d+(?=(?:_c)?$)/, "")) : undefined);
      // A plain word such as `end` or `size` is as likely to be the name of a variable.
      const isCertain = isCalled || name.includes("_");
      return section && isCertain && !ancestors.includes(section) ? section.id : undefined;
    });
  });
}

/** Splits code around the names that have a target. Each piece keeps its place in the source. */
function linked(
  code: Text,
  targetOf: (name: string, isCalled: boolean, qualifier?: string) => string | undefined,
): Inline[] | undefined {
  const pieces: Inline[] = [];
  let done = 0;
  let { origin } = code;
  const take = (end: number): Text => {
    const piece = text(code.value.slice(done, end), origin);
    const lines = piece.value.split("\n");
    const column = (lines.length > 1 ? code.origin.column : origin.column) + (lines.at(-1)?.length ?? 0);
    origin = { ...origin, line: origin.line + lines.length - 1, column };
    done = end;
    return piece;
  };
  for (const { index, groups } of blankAllButNames(code.value).matchAll(NAME)) {
    const { name = "", call } = groups ?? {};
    const target =
      name &&
      targetOf(
        name,
        call !== undefined,
        /(\w*)::$/.exec(code.value.slice(Math.max(index - LONGEST_QUALIFIER, 0), index))?.[1],
      );
    if (!target) continue;
    if (index > done) pieces.push(take(index));
    const words = take(index + name.length);
    pieces.push({ type: "crossReference", target, children: [words], origin: words.origin });
  }
  if (pieces.length === 0) return undefined;
  return done < code.value.length ? [...pieces, take(code.value.length)] : pieces;
}
