/** The record of which listings last passed `bdoc check`, from which a build marks them without running anything. */
import path from "node:path";
import { walk } from "../ast/walk.js";
import type { Sample } from "../plugin/runner.js";
import type { Pass } from "../plugin/types.js";
import { digestOf, load, store } from "../source/cache.js";
import { readListing } from "./listing.js";

/** The compiler or interpreter, by `keyOf` a listing. */
type Marks = Record<string, string>;

export const markCheckedSamples: Pass =
  ({ settings, files }) =>
  (tree) => {
    const record = settings.cache && recordIn(settings.cache);
    // Asking the reader makes the next build depend on the record.
    const marks = record && files.isFile(record) ? load<Marks>(record) : undefined;
    if (!marks) return;
    walk(tree, (node) => {
      if (node.type !== "listing") return;
      const checkedWith = marks[keyOf(readListing(node))];
      if (checkedWith) node.checkedWith = checkedWith;
    });
  };

/** Notes what each sample passed with, or that it didn't pass. What the record says of other samples stays. */
export function recordMarks(cache: string, outcomes: Iterable<[Sample, string | undefined]>): void {
  const marks = load<Marks>(recordIn(cache)) ?? {};
  const before = digestOf(marks);
  for (const [sample, checkedWith] of outcomes) {
    const key = keyOf(sample);
    if (checkedWith) marks[key] = checkedWith;
    else delete marks[key];
  }
  // Writing it makes the next build start afresh.
  if (digestOf(marks) !== before) store(recordIn(cache), marks);
}

function recordIn(cache: string): string {
  return path.join(cache, "samples", "passed.json");
}

function keyOf({ code, lines }: Pick<Sample, "code" | "lines">): string {
  return digestOf([lines[0]?.file, code]);
}
