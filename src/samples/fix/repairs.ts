/** Applies repairs to the source files' contents. Each is kept only if reparsing gives the intended code. */
import type { Root } from "../../ast/nodes.js";
import { collect } from "../../ast/walk.js";
import type { Repair, Sample } from "../../plugin/runner.js";
import type { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";
import { groupedBy } from "../../util/groups.js";
import { lineStart } from "../cpp/assemble/edits.js";
import { readListing } from "../listing.js";
import { editedBytes } from "./bytes.js";
import { applied, lineIndexAt, narrowed, sourceEditsFor, type TextEdit } from "./locate.js";

export interface Repairable {
  origin: Origin;
  repair: Repair;
}

export interface Sources {
  tree: Root;
  /** Returns `undefined` for a file that mustn't be changed. */
  open(file: string): { source: SourceFile; bytes: Buffer } | undefined;
  /** Parses the documents with new contents for some files. Returns `undefined` if that causes new errors. */
  reread(contents: Map<string, Buffer>): Promise<Root | undefined>;
}

export interface Repaired {
  contents: Map<string, Buffer>;
  made: Repairable[];
  refused: (Repairable & { why: string })[];
}

type Code = Pick<Sample, "code" | "lines" | "placeholders">;

/** One of a repair's edits, with the ways in which it might be written. */
interface Step {
  file: string;
  ways: TextEdit[];
  /** The listing's index and the intended edit of its code. Absent if the code is the whole file. */
  effect?: { listing: number; edit: TextEdit };
}

/** A group of repairs that need the same source edits, as for several uses of one template. */
interface Attempt {
  faults: Repairable[];
  steps: Step[];
  way: number;
}

const NOT_A_LISTING = "the code isn't the text of a listing";
const NOT_WRITABLE = "its file is read-only, or outside the project";
const NOT_SURE = "bdoc can't write it so that this listing changes and nothing else does";

/** A repair that overlaps an earlier one is neither made nor refused, and waits for the next pass. */
export async function makeRepairs(faults: Repairable[], sources: Sources): Promise<Repaired> {
  const listings = listingsIn(sources.tree);
  const refused: Repaired["refused"] = [];
  const planned = faults.flatMap((fault) => {
    const steps = fault.repair.edits.map((edit) => stepFor(edit, listings, sources));
    const why = steps.find((step) => typeof step === "string");
    if (why) refused.push({ ...fault, why });
    return why ? [] : { fault, steps: steps as Step[] };
  });
  const alike = groupedBy(planned, ({ steps }) => JSON.stringify(steps.map(({ file, ways }) => [file, ways[0]])));
  const attempts: Attempt[] = [];
  for (const group of alike.values()) {
    const attempt = { faults: group.map(({ fault }) => fault), steps: group.flatMap(({ steps }) => steps), way: 0 };
    if (!attempts.some((other) => overlap(other, attempt))) attempts.push(attempt);
  }

  const [checked, direct] = [true, false].map((wanted) =>
    attempts.filter((it) => it.steps.some(({ effect }) => effect) === wanted),
  ) as [Attempt[], Attempt[]];
  const kept: Attempt[] = [];
  // Parsing is slow, so try all the repairs together, and bisect only if that fails.
  const tryOut = async (some: Attempt[]): Promise<void> => {
    const [first] = some;
    if (!first) return;
    if (await readsAsMeant([...kept, ...some], listings, sources)) return void kept.push(...some);
    if (some.length > 1) {
      await tryOut(some.slice(0, some.length >> 1));
      return tryOut(some.slice(some.length >> 1));
    }
    if (first.steps.some(({ ways }) => first.way + 1 < ways.length)) return tryOut([{ ...first, way: first.way + 1 }]);
    refused.push(...first.faults.map((fault) => ({ ...fault, why: NOT_SURE })));
  };
  await tryOut(checked);
  for (const attempt of direct) {
    if (contentsAfter([...kept, attempt], sources)) kept.push(attempt);
    else refused.push(...attempt.faults.map((fault) => ({ ...fault, why: NOT_SURE })));
  }
  const made = kept.flatMap(({ faults }) => faults.slice(0, 1));
  return { contents: contentsAfter(kept, sources) ?? new Map(), made, refused };
}

function listingsIn(tree: Root): Code[] {
  return collect(tree, "listing").map(readListing);
}

/** Returns a reason if the edit can't be made. */
function stepFor({ sample, ...wide }: Repair["edits"][number], listings: Code[], sources: Sources): Step | string {
  const edit = narrowed(sample.code, wide);
  const index = lineIndexAt(sample.code, edit.start);
  const origin = sample.lines[index] ?? sample.origin;
  const { source } = sources.open(origin.file) ?? {};
  if (!source) return NOT_WRITABLE;
  if (sample.code === source.text) return { file: origin.file, ways: [edit] };

  // A runner may have joined several listings into one sample, so the listing is found by the line.
  const lineText = sample.code.split("\n")[index];
  const column = edit.start - lineStart(sample.code, index);
  for (const [listing, own] of listings.entries()) {
    const isSame = (it: Origin, number: number) => isSamePlace(it, origin) && own.code.split("\n")[number] === lineText;
    const number = own.lines.findIndex(isSame);
    if (number < 0) continue;
    const start = lineStart(own.code, number) + column;
    const ownEdit = { start, end: start + edit.end - edit.start, text: edit.text };
    if (own.code.slice(start, ownEdit.end) !== sample.code.slice(edit.start, edit.end)) continue;
    const ways = sourceEditsFor(own, ownEdit, source);
    return ways.length > 0 ? { file: origin.file, ways, effect: { listing, edit: ownEdit } } : NOT_SURE;
  }
  return NOT_A_LISTING;
}

/** Whether two places are the same, and were reached in the same way. */
function isSamePlace(a: Origin | undefined, b: Origin | undefined): boolean {
  return a && b ? a.file === b.file && a.line === b.line && isSamePlace(a.via?.from, b.via?.from) : a === b;
}

function editsOf({ steps, way }: Attempt): (TextEdit & { file: string })[] {
  return distinct(steps.map(({ file, ways }) => ({ file, ...((ways[way] ?? ways[0]) as TextEdit) })));
}

function overlap(a: Attempt, b: Attempt): boolean {
  return editsOf(a).some((x) => editsOf(b).some((y) => x.file === y.file && x.start <= y.end && y.start <= x.end));
}

function contentsAfter(attempts: Attempt[], sources: Sources): Map<string, Buffer> | undefined {
  const contents = new Map<string, Buffer>();
  for (const [file, edits] of groupedBy(attempts.flatMap(editsOf), (edit) => edit.file)) {
    const opened = sources.open(file);
    const bytes = opened && editedBytes(opened.bytes, opened.source, edits);
    if (!bytes) return undefined;
    contents.set(file, bytes);
  }
  return contents;
}

/** Whether every listing is now as it was, with just the edits that were meant for it. */
async function readsAsMeant(attempts: Attempt[], listings: Code[], sources: Sources): Promise<boolean> {
  const contents = contentsAfter(attempts, sources);
  const tree = contents && (await sources.reread(contents));
  const now = tree ? listingsIn(tree) : [];
  if (now.length !== listings.length) return false;
  const effects = distinct(attempts.flatMap(({ steps }) => steps.flatMap(({ effect }) => effect ?? [])));
  const byListing = groupedBy(effects, ({ listing }) => listing);
  const italics = ({ code, placeholders }: Code) => JSON.stringify(placeholders.map((span) => code.slice(...span)));
  return listings.every((before, index) => {
    const after = now[index] as Code;
    const edits = (byListing.get(index) ?? []).map(({ edit }) => edit);
    return after.code === applied(before.code, edits) && italics(after) === italics(before);
  });
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
