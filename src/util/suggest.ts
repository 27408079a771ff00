import { distance } from "fastest-levenshtein";

const MAX_NAME_LENGTH = 200;
const LONG_NAME = 10;

/** Returns `; did you mean "x"?` for the closest candidate, or an empty string if none is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > MAX_NAME_LENGTH) return "";
  let nearest: string | undefined;
  let bound = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    // A missing qualifier is more likely than a misspelling, so it counts as one edit.
    const unqualified = candidate.endsWith(name) && /[.:]/.test(candidate.charAt(candidate.length - name.length - 1));
    if (!unqualified && Math.abs(candidate.length - name.length) >= bound) continue;
    const edits = unqualified ? 1 : distance(name, candidate);
    if (edits < bound) [nearest, bound] = [candidate, edits];
  }
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}

/** Splits a message that has a `didYouMean` suggestion into the suggested name and the text before it. */
export function suggestionIn(message: string): { meant: string; complaint: string } | undefined {
  const [, complaint, meant] = /^(.*); did you mean "(.+)"\?/s.exec(message) ?? [];
  return complaint === undefined || meant === undefined ? undefined : { meant, complaint };
}

/** Whether `written` is a typo of `name`: one edit, a swap, or two edits in a long name. Case alone is no typo. */
export function isSlipOf(written: string, name: string): boolean {
  if (Math.abs(written.length - name.length) > 2 || written.toLowerCase() === name.toLowerCase()) return false;
  const edits = distance(written, name);
  if (edits !== 2) return edits === 1;
  return written.length >= LONG_NAME || [...written].sort().join("") === [...name].sort().join("");
}
