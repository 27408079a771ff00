/** Records which listings last passed `bdoc check`, so that a build can mark them without running anything. */
import path from "node:path";
import type { CheckedProgram, Listing } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import type { CompiledProgram, Sample } from "../plugin/runner.js";
import type { Pass } from "../plugin/types.js";
import { digestOf, load, store } from "../util/cache.js";
import { readListing } from "./listing.js";

export type Mark = Pick<Listing, "checkedWith" | "program">;

/** The keys come from `keyOf`. */
type Marks = Record<string, Mark>;

export const markCheckedSamples: Pass =
  ({ settings, files }) =>
  (tree) => {
    const record = settings.cache && recordIn(settings.cache);
    // `files.isFile` registers the record as a dependency of the build.
    const marks = record && files.isFile(record) ? load<Marks>(record) : undefined;
    if (!marks) return;
    walk(tree, (node) => {
      if (node.type === "listing") Object.assign(node, marks[keyOf(readListing(node))]);
    });
  };

/** Stores the mark of each sample that passed, and deletes the marks of those that didn't. Other marks are kept. */
export function recordMarks(cache: string, outcomes: Iterable<[Sample, Mark | undefined]>): void {
  const marks = load<Marks>(recordIn(cache)) ?? {};
  const before = digestOf(marks);
  for (const [sample, mark] of outcomes) {
    const key = keyOf(sample);
    if (mark) marks[key] = mark;
    else delete marks[key];
  }
  // Write only on a change, because writing invalidates the cached build.
  if (digestOf(marks) !== before) store(recordIn(cache), marks);
}

/** Returns the program for display on the site, or `undefined` if it includes a file by an absolute path. */
export function publishable({ text, command }: CompiledProgram): CheckedProgram | undefined {
  if (/^[ \t]*#[ \t]*include[ \t]*["<](?:[/\\]|\w:)/m.test(text)) return undefined;
  const standard = command.findLast((flag) => flag.startsWith("-std="));
  // A macro's value may be a path or a secret, unless it's a number.
  const macros = command.filter((flag) => /^-[DU]\w+(?:=\d{1,6})?$/.test(flag));
  return { text: text.replace(/\n{3,}/g, "\n\n").trimEnd(), flags: [standard ?? [], macros].flat() };
}

function recordIn(cache: string): string {
  return path.join(cache, "samples", "marks.json");
}

function keyOf({ code, lines }: Pick<Sample, "code" | "lines">): string {
  return digestOf([lines[0]?.file, code]);
}
