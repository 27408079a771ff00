/** For the converter: records in each piece's origin the macro or condition that it comes from. */
import type { Origin, Trail } from "../../../source/origin.js";
import type { Piece } from "../elements/pieces.js";
import { PLAIN_BRACKETS } from "../reading/brackets.js";
import { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import type { Macro } from "./macro-table.js";

/** Markup that has side effects when read, or may leave elements open. */
const HAS_EFFECTS = /'''|\[\s*(?:section|endsect|include|xinclude|import|def|template)\b/;

/** Copies a macro's content with origins that trace back to one use. Nested macros keep their own trails. */
export function contentUsedAt(from: Origin, { name, content }: Macro, definition: Origin): Piece[] {
  const trails = new Map<Trail | undefined, Trail>();
  trails.set(definition.via, { how: "expanded", from, use: { kind: "phrase", name, definition } });
  const moved = (via: Trail | undefined): Trail | undefined => {
    if (via && !trails.has(via)) trails.set(via, { ...via, from: { ...via.from, via: moved(via.from.via) } });
    return trails.get(via);
  };
  const copy = (piece: Piece): Piece => {
    if (piece.type === "span")
      return { ...piece, input: new Scanner(piece.input.excerpt, piece.input.version, moved(piece.input.via)) };
    if ("element" in piece) return piece;
    const origin = { ...piece.origin, via: moved(piece.origin.via) };
    return piece.type === "element" ? { ...piece, origin, children: piece.children.map(copy) } : { ...piece, origin };
  };
  return content.map(copy);
}

/**
 * Returns a scanner for a conditional phrase's text, true or false, if the converter can keep the condition. `start` is
 * the offset of the opening bracket.
 */
export function branchOf(
  input: Scanner,
  state: State,
  name: string,
  negated: boolean,
  start: number,
): Scanner | undefined {
  const { record } = state.context.settings;
  if (!record || state.skipping) return undefined;
  const isDefined = state.macros.named(name) !== undefined;
  if (!record.conditions.has(name)) record.conditions.set(name, isDefined);
  const holds = negated !== isDefined;
  const from = input.origin(start);
  const source = input.text.slice(start, input.afterBrackets(start, PLAIN_BRACKETS));
  const isReadable = holds || (record.readsEveryBranch && !HAS_EFFECTS.test(source));
  if (!isReadable || record.conditions.get(name) !== isDefined) {
    record.unkeptConditions.push({ name, origin: from });
    if (!holds) record.comment(source, from);
    return undefined;
  }
  const use = { kind: negated ? "unless" : "if", name, definition: from } as const;
  const branch = state.scan(input.excerpt, input.version, { how: "expanded", from, use });
  branch.position = input.position;
  return branch;
}
