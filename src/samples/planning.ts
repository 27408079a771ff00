/** Lists a project's checks, and chooses among them. */
import type { Root } from "../ast/nodes.js";
import { pagesOf } from "../ast/outline.js";
import type { Check, Sample, SamplePage, SampleRunner } from "../plugin/runner.js";
import type { Context, SampleRunnerMaker } from "../plugin/types.js";
import type { Origin } from "../source/origin.js";
import { digestOf } from "../util/cache.js";
import { matchingTitle, readPage } from "./page.js";
import { phrasingsFrom } from "./phrasings.js";
import { settled, skipped } from "./verdicts.js";
import type { Workshop } from "./workshop.js";

export interface PlannedCheck extends Check {
  language: string;
  /** Changes whenever the documents or the settings change in a way that affects the result. */
  fingerprint(): string;
}

/** The context for bdoc's own runners. `workshop` is kept out of the public interface, so that it can change. */
export interface WorkshopContext extends Context {
  workshop: Workshop;
  /** Maps a path in the work tree to the copy that is being checked, such as the staged version. */
  locate?: (file: string) => string;
}

/** The checks of every page, in reading order. */
export async function planChecks(
  tree: Root,
  makers: SampleRunnerMaker[],
  context: WorkshopContext,
): Promise<PlannedCheck[]> {
  const { settings } = context.workshop;
  const runners = (await Promise.all(makers.map((make) => make(context)))).flat();
  const phrasings = phrasingsFrom(settings.claims);
  return pagesOf(tree).flatMap((outlined) => {
    const page = readPage(outlined, phrasings, context.report);
    for (const sample of page.samples) {
      const title = matchingTitle(sample, settings["skip-sections"]);
      if (title !== undefined) sample.skip ??= `the settings skip the section "${title}"`;
    }
    return planPage(page, runners).map((check) => ({
      ...check,
      fingerprint() {
        const options = check.samples.map((it) => [it.instructions, it.output?.text, it.skip, it.doctest]);
        return digestOf([settings, check.kind, check.text, check.context, options]);
      },
    }));
  });
}

/** Returns the items whose key occurs more often than in `earlier`. If an item was duplicated, all copies count. */
export function addedTo<Item>(earlier: Item[], items: Item[], keyOf: (item: Item) => string): Item[] {
  const gains = new Map<string, number>();
  const count = (key: string, change: number) => gains.set(key, (gains.get(key) ?? 0) + change);
  const keys = items.map(keyOf);
  for (const key of keys) count(key, 1);
  for (const item of earlier) count(keyOf(item), -1);
  return items.filter((_, index) => (gains.get(keys[index] as string) ?? 0) > 0);
}

/** The checks that a line belongs to. It may also be the line that opens a listing, or any line of an imported file. */
export function checksAt(checks: PlannedCheck[], { file, line }: Pick<Origin, "file" | "line">): PlannedCheck[] {
  const covering = (wanted: number) =>
    checks.filter(({ origin, samples }) =>
      [origin, ...samples.flatMap(({ lines, output }) => [...lines, ...(output ? [output.origin] : [])])].some(
        (place) => place.file === file && place.line === wanted,
      ),
    );
  const importing = checks.filter(({ samples }) => samples[0]?.importedFrom === file);
  // The check of a whole API header has no listing, so it covers the lines after its start.
  const preceding = checks.findLast(({ origin }) => origin.file === file && origin.line < line);
  const enclosing = preceding?.samples.length === 0 ? [preceding] : [];
  return [covering(line), covering(line + 1), importing].find(({ length }) => length > 0) ?? enclosing;
}

/** Returns slice `index` (from 1) of `count`. Slices are contiguous, as adjacent checks share compilations. */
export function shardOf<Item>(items: Item[], { index, count }: { index: number; count: number }): Item[] {
  return items.slice(Math.floor(((index - 1) * items.length) / count), Math.floor((index * items.length) / count));
}

function planPage(page: SamplePage, runners: SampleRunner[]): Omit<PlannedCheck, "fingerprint">[] {
  const runnerOf = (language: string) => runners.find(({ languages }) => languages.includes(language));
  const isFor = (runner: SampleRunner) => (sample: Sample) => !sample.skip && runnerOf(sample.language) === runner;
  const planned = runners
    .filter((runner) => runner.languages.some((language) => runnerOf(language) === runner))
    .flatMap((runner) =>
      runner
        .plan(page.samples.filter(isFor(runner)), page)
        .map((check) => ({ ...check, language: check.samples[0]?.language ?? runner.languages[0] ?? "" })),
    );
  const unplanned = page.samples
    .filter(({ role, skip, language }) => (role === "listing" || role === "claim") && (skip || !runnerOf(language)))
    .map((sample) => {
      const { role, skip, language } = sample;
      const reason = skip ?? (language === "text" ? "it isn't code" : `no runner checks ${language}`);
      return { ...settled(sample, role === "claim" ? "claim" : "other", skipped(reason)), language };
    });
  const files = [...new Set(page.samples.map(({ origin }) => origin.file))];
  return [...planned, ...unplanned].sort(
    ({ origin: a }, { origin: b }) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line,
  );
}
