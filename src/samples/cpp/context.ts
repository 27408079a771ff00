/** Works out which earlier parts of a page a sample relies on. */
import { type Chunk, isUsing } from "./chunks.js";

/**
 * The chunks of `earlier` that declare the names that `own` uses, and those that they need in turn, in page order.
 * `withEffects` adds the statements that may have changed the borrowed variables. Chunks that are `dropped` are
 * left out, and nothing earlier stands in for them.
 */
export function borrow(own: Chunk[], earlier: Chunk[], withEffects: boolean, dropped: Chunk[] = []): Chunk[] {
  const wanted = namesWantedBy(own);
  const borrowed: Chunk[] = [];
  /** The functions found so far, which may have overloads further up the same sample. */
  const overloaded = new Map<string, Chunk>();
  for (const chunk of earlier.toReversed()) {
    const supplies = chunk.declares.some((name) => wanted.has(name) || overloaded.get(name)?.sample === chunk.sample);
    if (!supplies && !isUsing(chunk) && !affects(chunk, wanted, withEffects, earlier)) continue;
    const isDropped = dropped.includes(chunk);
    if (!isDropped) borrowed.push(chunk);
    for (const name of chunk.declares) {
      // A namespace may be opened many times.
      if (chunk.declaration?.kind !== "namespace") wanted.delete(name);
      if (chunk.declaration?.kind === "function") overloaded.set(name, chunk);
    }
    for (const name of isDropped ? [] : chunk.uses) if (!chunk.declares.includes(name)) wanted.add(name);
  }
  return borrowed.reverse();
}

function namesWantedBy(own: Chunk[]): Set<string> {
  const wanted = new Set<string>();
  const declared = new Set<string>();
  for (const chunk of own) {
    for (const name of chunk.declares) declared.add(name);
    for (const name of chunk.uses) if (!declared.has(name)) wanted.add(name);
  }
  return wanted;
}

/** Whether a chunk that declares none of the wanted names adds to one of them, or changes it. */
function affects(chunk: Chunk, wanted: Set<string>, withEffects: boolean, earlier: Chunk[]): boolean {
  const { declaration, tokens } = chunk;
  // Such as `BOOST_PYTHON_FUNCTION_OVERLOADS(name, ...)`, which declares its first argument.
  if (!declaration && chunk.place === "namespace") return wanted.has(tokens[2]?.text ?? "");
  const isOperator = declaration?.names[0]?.text.startsWith("operator");
  const kind = declaration?.extendsOther || isOperator ? "class" : "variable";
  if (kind === "variable" && !(withEffects && chunk.place === "function")) return false;
  const names = [...chunk.uses].filter((name) => wanted.has(name));
  return earlier.some((other) => other.declaration?.kind === kind && other.declares.some((it) => names.includes(it)));
}
