/** The record of which listings last passed `bdoc check`, from which a build marks them without running anything. */
import path from "node:path";
import { textOf } from "../ast/text.js";
import { walk } from "../ast/walk.js";
import type { Sample } from "../plugin/runner.js";
import type { Pass } from "../plugin/types.js";
import { digestOf, load, store } from "./storage.js";

/** The compiler or interpreter, by `keyOf` a listing. */
type Marks = Record<string, string>;

export const markCheckedSamples: Pass =
  ({ settings }) =>
  (tree) => {
    const marks = settings.cache === undefined ? undefined : load<Marks>(recordIn(settings.cache));
    if (!marks) return;
    walk(tree, (node) => {
      if (node.type !== "listing") return;
      const checkedWith = marks[keyOf((node.children[0] ?? node).origin.file, textOf(node.children))];
      if (checkedWith) node.checkedWith = checkedWith;
    });
  };

/** Notes what each sample passed with, or that it didn't pass. What the record says of other samples stays. */
export function recordMarks(cache: string, outcomes: Iterable<[Sample, string | undefined]>): void {
  const marks = load<Marks>(recordIn(cache)) ?? {};
  for (const [sample, checkedWith] of outcomes) {
    const key = keyOf(sample.lines[0]?.file, sample.code);
    if (checkedWith) marks[key] = checkedWith;
    else delete marks[key];
  }
  store(recordIn(cache), marks);
}

function recordIn(cache: string): string {
  return path.join(cache, "samples", "passed.json");
}

function keyOf(file: string | undefined, code: string): string {
  return digestOf([file, code]);
}
