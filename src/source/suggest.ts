import { distance } from "fastest-levenshtein";

const LONGEST_COMPARED = 200;

/** The end of a message about an unknown name: `; did you mean "x"?`, or nothing when no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_COMPARED) return "";
  let nearest: string | undefined;
  let bound = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    // A name that lacks only its qualifiers is a likelier slip than any misspelling.
    const unqualified = candidate.endsWith(name) && /[.:]/.test(candidate.charAt(candidate.length - name.length - 1));
    if (!unqualified && Math.abs(candidate.length - name.length) >= bound) continue;
    const edits = unqualified ? 1 : distance(name, candidate);
    if (edits < bound) [nearest, bound] = [candidate, edits];
  }
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}
