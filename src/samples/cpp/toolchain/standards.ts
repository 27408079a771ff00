/** Chooses the C++ standard, and lists the others that the compiler has. */

interface Standard {
  year: number;
  /** The value of `__cplusplus`. A compiler that has only a draft gives less, but more than for the standard before. */
  macro: number;
  /** The spelling that the most compilers take. */
  flag: string;
}

interface Choice {
  /** What to add to the command. */
  flags: string[];
  standard: string;
  isStandardNamed: boolean;
  otherStandards: string[];
}

const STANDARDS: Standard[] = [
  { year: 1998, macro: 199711, flag: "-std=gnu++98" },
  { year: 2011, macro: 201103, flag: "-std=gnu++11" },
  { year: 2014, macro: 201402, flag: "-std=gnu++14" },
  { year: 2017, macro: 201703, flag: "-std=gnu++17" },
  { year: 2020, macro: 202002, flag: "-std=gnu++2a" },
  { year: 2023, macro: 202302, flag: "-std=gnu++2b" },
  { year: 2026, macro: Number.POSITIVE_INFINITY, flag: "-std=gnu++2c" },
];
/** The compilers' own defaults range from C++14 to C++20. One default gives the same verdicts with each. */
const USUAL_YEAR = 2017;
const DRAFT_YEARS: Record<string, number> = { "0x": 2011, "1y": 2014, "1z": 2017, "2a": 2020, "2b": 2023, "2c": 2026 };

/** The year of a standard that's written as in `17`, `98` or `2a`. */
export function yearOf(short: string): number {
  return DRAFT_YEARS[short] ?? (short === "98" || short === "03" ? 1998 : 2000 + Number(short));
}

/** `macros` and `verboseOutput` are the compiler's output for an empty file. `least` is the library's minimum year. */
export async function chooseStandard(
  { macros, verboseOutput }: { macros: string; verboseOutput: string },
  least: number,
  accepts: (flag: string) => Promise<boolean>,
): Promise<Choice> {
  const macro = Number(/define __cplusplus (\d+)/.exec(macros)?.[1]);
  const current = STANDARDS.find((it) => macro <= it.macro) ?? (STANDARDS[0] as Standard);
  if (/ "?-(?:std=|ansi)/.test(verboseOutput))
    return { flags: [], standard: nameOf(current), isStandardNamed: true, otherStandards: [] };

  const accepted = await Promise.all(STANDARDS.map(({ year, flag }) => year <= current.year || accepts(flag)));
  const available = STANDARDS.filter((_, index) => accepted[index]);
  const chosen = available.findLast(({ year }) => year <= Math.max(least, USUAL_YEAR)) ?? current;
  const later = available.filter(({ year }) => year > chosen.year);
  const earlier = available.filter(({ year }) => year < chosen.year && year >= least).reverse();
  return {
    flags: chosen === current ? [] : [chosen.flag],
    standard: nameOf(chosen),
    isStandardNamed: false,
    otherStandards: [...later, ...earlier].map(({ flag }) => flag),
  };
}

function nameOf({ year }: Standard): string {
  return `c++${String(year).slice(2)}`;
}
