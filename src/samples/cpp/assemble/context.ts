/** Works out which earlier parts of a document a sample relies on. */
import type { NameUse } from "../../../cpp/names.js";
import { addTo } from "../../../util/groups.js";
import { type Chunk, isPairedMacro, isUsingDirective, reopensNamespace } from "./chunks.js";

/**
 * Returns the chunks of `earlier` that declare the names that `own` uses, with their own dependencies, in page order.
 * `withEffects` adds the statements that may have changed the borrowed variables. Chunks in `dropped` are left out, and
 * no earlier declaration replaces them.
 */
export function borrow(own: Chunk[], earlier: Chunk[], withEffects: boolean, dropped: Chunk[] = []): Chunk[] {
  const wanted = usesWantedBy(own);
  const kinds = new Map(
    earlier.flatMap(({ declares, declaration }) => declares.map((name) => [name, declaration?.kind])),
  );
  const borrowed: Chunk[] = [];
  const directives = new Set(own.filter(isUsingDirective).map(({ text }) => text));
  /** The functions found so far, which may have overloads further up the same sample. */
  const overloaded = new Map<string, Chunk>();
  for (const chunk of earlier.toReversed()) {
    const isSought = (name: string) => wanted.get(name)?.every((use) => fitsUse(chunk, use));
    const supplies = chunk.declares.some((name) => isSought(name) || overloaded.get(name)?.sample === chunk.sample);
    const opens = isUsingDirective(chunk) && !directives.has(chunk.text);
    if (!supplies && !opens && !affects(chunk, wanted, withEffects, kinds)) {
      // This chunk redeclares the name in a way that doesn't fit, so earlier declarations of it are out of date.
      for (const name of chunk.declares) wanted.delete(name);
      continue;
    }
    if (opens) directives.add(chunk.text);
    const isDropped = dropped.includes(chunk);
    if (!isDropped) borrowed.push(chunk);
    for (const name of chunk.declares) {
      // A namespace may be opened many times.
      if (chunk.declaration?.kind !== "namespace") wanted.delete(name);
      if (chunk.declaration?.kind === "function") overloaded.set(name, chunk);
    }
    for (const use of isDropped ? [] : chunk.names.free)
      if (!chunk.declares.includes(use.token.text)) addTo(wanted, use.token.text, use);
  }
  return borrowed.reverse();
}

function usesWantedBy(own: Chunk[]): Map<string, NameUse[]> {
  const wanted = new Map<string, NameUse[]>();
  const declared = new Set<string>();
  for (const chunk of own) {
    for (const name of chunk.declares) declared.add(name);
    for (const use of chunk.names.free) if (!declared.has(use.token.text)) addTo(wanted, use.token.text, use);
  }
  return wanted;
}

/** Whether a declaration fits a use of its name. For example, a variable can't be used as a type. */
function fitsUse({ declaration, tokens, sample }: Chunk, { role, after }: NameUse): boolean {
  if (sample.role === "setup") return true;
  const hasMembers = after === "." || after === "->";
  const isTemplate = tokens[0]?.text === "template";
  switch (declaration?.kind) {
    case "variable": {
      const isNumber = /^(?:const )?(?:int|long|char|double|float|bool|unsigned)\b/.test(
        tokens.map(({ text }) => text).join(" "),
      );
      if (role === "argument") return tokens.some(({ text }) => text === "const" || text === "constexpr");
      return role === "template" ? isTemplate : role !== "type" && role !== "scope" && !(isNumber && hasMembers);
    }
    case "function":
      return role !== "type" && role !== "scope" && !hasMembers;
    case "class":
    case "alias":
      return (
        declaration.names.length > 1 ||
        (role === "template" ? isTemplate : !hasMembers && !(isTemplate && role === "scope"))
      );
    default:
      return true;
  }
}

/** Whether a chunk that declares none of the wanted names adds to one of them, or changes it. */
function affects(
  chunk: Chunk,
  wanted: Map<string, NameUse[]>,
  withEffects: boolean,
  kinds: Map<string, string | undefined>,
): boolean {
  const { declaration, tokens, place } = chunk;
  if (place === "class" || isPairedMacro(chunk)) return false;
  // A macro call such as `BOOST_PYTHON_FUNCTION_OVERLOADS(name, ...)` declares its first argument.
  if (!declaration && place === "namespace") return tokens[1]?.text === "(" && wanted.has(tokens[2]?.text ?? "");
  const isOperator = declaration?.names[0]?.text.startsWith("operator");
  const kind = declaration?.extendsOther || isOperator || reopensNamespace(chunk) ? "class" : "variable";
  if (kind === "variable" && !(withEffects && place === "function")) return false;
  return [...chunk.uses].some((name) => wanted.has(name) && kinds.get(name) === kind);
}
