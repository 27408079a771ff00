/** What an expansion costs against the limit on expanded text. Markup takes far more memory than its characters. */
import { enforceLimit } from "../../../source/limits.js";
import type { Origin } from "../../../source/origin.js";
import type { Piece } from "../elements/pieces.js";

export const MARKUP_WEIGHT = 32;

const MAY_START_MARKUP = /[[`\\]|'''|\n[ \t]*[\n*#]|\B[*/=]\S|\b_\S/g;

export function weightOfSource(text: string): number {
  return text.length + MARKUP_WEIGHT * (text.match(MAY_START_MARKUP)?.length ?? 0);
}

export function weightOfPieces(pieces: readonly Piece[], origin: Origin, depth = 0): number {
  enforceLimit("nesting", depth, origin);
  let weight = MARKUP_WEIGHT * pieces.length;
  for (const piece of pieces) {
    if (piece.type === "span") weight += piece.end - piece.start;
    else if (piece.type === "element") weight += weightOfPieces(piece.children, origin, depth + 1);
    else if ("value" in piece) weight += piece.value.length;
  }
  return weight;
}
