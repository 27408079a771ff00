/** Tells a misspelling from a different name that is spelt alike. */

/** Whether `written` is `meant` with two letters swapped, or one doubled, dropped, added or changed. */
export function isMisspellingOf(written: string, meant: string): boolean {
  if (written === meant || Math.abs(written.length - meant.length) > 1) return false;
  let start = 0;
  while (written[start] === meant[start]) start++;
  const [shorter, longer] = written.length <= meant.length ? [written, meant] : [meant, written];
  const letter = longer[start] as string;
  if (written.length === meant.length) {
    const isSwap = written[start] === meant[start + 1] && written[start + 1] === meant[start];
    if (isSwap && written.slice(start + 2) === meant.slice(start + 2))
      return !/\d/.test(written.slice(start, start + 2));
    // Names in a series differ in a digit, and short words in one letter: `lhs` and `rhs`.
    const areLetters = /^[a-z]{2}$/.test(letter + shorter[start]);
    return areLetters && start > 0 && written.length >= 7 && written.slice(start + 1) === meant.slice(start + 1);
  }
  if (longer.slice(start + 1) !== shorter.slice(start) || /\d/.test(letter)) return false;
  if (letter === longer[start - 1] && letter !== "_") return true;
  // A letter at either end makes a plural, a member or a pointer: `items`, `size_`, `pnode`.
  const isInside = start > 0 && start < shorter.length;
  return isInside ? shorter.length >= 4 : start > 0 && shorter.length >= 7 && !/[srd_A-Z]/.test(letter);
}

export function intendedSpelling(written: string, candidates: Iterable<string>): string | undefined {
  for (const candidate of candidates) if (isMisspellingOf(written, candidate)) return candidate;
  return undefined;
}
