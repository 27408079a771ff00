/** Orders versions by the numbers in their names, since a patch for an old release may be tagged last. */
import type { Version } from "./refs.js";

const NUMBER = /\d+(?:[._]\d+)*(?:-\d+)*/g;
const PRERELEASE = /^(?:[ab]\d|.*(?<![a-z])(?:alpha|beta|rc|pre|preview|dev|snapshot|nightly)(?![a-z]))/i;

interface Numbering {
  numbers: number[];
  /** What follows the numbers. */
  suffix: string;
}

/** Tags with no number come first, and branches with none last. */
export function oldestFirst<Each extends Version>(versions: Each[]): Each[] {
  const groupOf = ({ name, isTag }: Version): number => (numberingOf(name) ? 0 : isTag ? -1 : 1);
  return versions.toSorted(
    (a, b) => groupOf(a) - groupOf(b) || compareNumbers(a, b) || a.time - b.time || compareText(a.name, b.name),
  );
}

export function isRelease({ name, isTag }: Version): boolean {
  return isTag && !PRERELEASE.test(numberingOf(name)?.suffix ?? name);
}

/** The newest release of an ordered list or, while there is none, the newest of all. */
export function latestOf<Each extends Version>(versions: Each[]): Each | undefined {
  return versions.findLast(isRelease) ?? versions.at(-1);
}

/** Splits a name at its longest run of numbers: `1.2` in `mp11-1.2`. */
function numberingOf(name: string): Numbering | undefined {
  const runs = [...name.matchAll(NUMBER)].map(({ 0: run, index }) => ({
    numbers: run.split(/\D/).map(Number),
    suffix: name.slice(index + run.length).replace(/^[-._~]/, ""),
  }));
  return runs.sort((a, b) => b.numbers.length - a.numbers.length)[0];
}

function compareNumbers(a: Version, b: Version): number {
  const [left, right] = [numberingOf(a.name), numberingOf(b.name)];
  if (!left || !right) return 0;
  // The branch `1.x` is ahead of every tag that starts with 1.
  const padding = ({ isTag }: Version): number => (isTag ? 0 : Number.MAX_SAFE_INTEGER);
  for (let index = 0; index <= Math.max(left.numbers.length, right.numbers.length); index++) {
    const difference = (left.numbers[index] ?? padding(a)) - (right.numbers[index] ?? padding(b));
    if (difference !== 0) return difference;
  }
  return Number(isRelease(a)) - Number(isRelease(b)) || compareText(left.suffix, right.suffix);
}

function compareText(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}
