/** Lengths, in points. Typst lets a long word or line run off the page, so bdoc works out what fits beforehand. */
import type { ProjectSettings } from "../../../plugin/settings.js";

/** The lengths that the handlers and the template share. The template reads them as `metrics.json`. */
export const METRICS = {
  marginX: 62,
  marginY: 70,
  titleSize: 30,
  textSize: 10.5,
  noteSize: 8.5,
  /** The size of code, as a share of the size of the prose around it. */
  codeScale: 0.8,
  /** The indent of list items, descriptions and quotations. */
  indent: 18,
  /** Between the edge of a listing or panel and its text. */
  padding: 7,
  cellPadding: 4,
  columnGap: 16,
} as const;

export const PAPERS: Record<ProjectSettings["pdf"]["paper"], { width: number; height: number }> = {
  a4: { width: 595.276, height: 841.89 },
  letter: { width: 612, height: 792 },
};

/** The advance of a character of DejaVu Sans Mono, in ems. */
export const MONO_ADVANCE = 0.603;

/** Upper estimates of Libertinus Serif's advances, in ems. */
const ADVANCES = new Map(
  Object.entries({
    " \u00a0ijl.,:;!'|I": 0.28,
    'frst()[]{}/\\-"J': 0.37,
    "acez0123456789_*?": 0.47,
    "bdghknopquvxyEFLPS+<=>": 0.54,
    "mwMW@%": 0.9,
  }).flatMap(([characters, advance]) => [...characters].map((character) => [character, advance] as const)),
);
const USUAL_ADVANCE = 0.7;
const FIRST_WIDE_CHARACTER = "\u2e80";

export interface Font {
  /** The size of prose. Code is `codeScale` times this size. */
  size: number;
  mono: boolean;
  bold: boolean;
}

/** About how wide some text is on one line, erring on the wide side. */
export function widthOf(text: string, font: Font): number {
  let ems = 0;
  for (const character of text) {
    if (character >= FIRST_WIDE_CHARACTER) ems += 1;
    else if (font.mono) ems += MONO_ADVANCE * METRICS.codeScale;
    else ems += (ADVANCES.get(character) ?? USUAL_ADVANCE) * (font.bold ? 1.1 : 1);
  }
  return ems * font.size;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function largest(numbers: readonly number[]): number {
  return numbers.reduce((most, number) => Math.max(most, number), 0);
}
