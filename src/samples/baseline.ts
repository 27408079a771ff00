/** The results that a project has accepted. A sample is identified by its content, so it can move freely. */

import { readFileSync } from "node:fs";
import path from "node:path";
import * as z from "zod";
import { decode } from "../source/decode.js";
import { UsageError } from "../source/diagnostics.js";
import { digestOf } from "../util/cache.js";
import { addTo } from "../util/groups.js";
import { portableRelative } from "../util/paths.js";
import { failedByHistory, faultsBeyond, isWorse, lossReason, namesBlamed } from "./history/regressions.js";
import type { PlannedCheck } from "./planning.js";
import { type Result, withFaults } from "./results.js";
import { NOT_RUN } from "./verdicts.js";

export const BASELINE_NAME = "bdoc-baseline.json";
const FORMAT_VERSION = 1;
const EXCERPT_LENGTH = 60;

const entrySchema = z.object({
  /** The source file, relative to the baseline's folder. */
  file: z.string(),
  /** A digest of the sample's language, whether it is a claim, and the title above it. */
  place: z.string(),
  content: z.string(),
  status: z.enum(["passed", "failed", "skipped"]),
  /** For a pass: how far the check went. The first release doesn't write this field, and ignores it. */
  depth: z.enum(["parsed", "compiled", "run"]).optional(),
  /** For a pass: a digest of the code that the sample borrows from its page. */
  context: z.string().optional(),
  /** For a skip: whether the sample is doubtful. */
  doubtful: z.boolean().optional(),
  /** For a failure: the ids of the accepted faults. If absent, as in files from 0.2, all faults are accepted. */
  faults: z.array(z.string()).optional(),
  /** The start of the code, for people who review a change to the baseline. */
  excerpt: z.string(),
});
const baselineSchema = z.object({ "format-version": z.literal(FORMAT_VERSION), samples: z.array(entrySchema) });

type Entry = z.output<typeof entrySchema>;
type Identity = Pick<Entry, "file" | "place" | "content" | "excerpt">;
type Outcome = Omit<Entry, keyof Identity>;

export class Baseline {
  readonly #entries: Entry[] = [];
  readonly #others: Entry[] = [];

  /** `isElsewhere` says that a file belongs to another project that shares the baseline. Its entries are kept. */
  constructor(
    readonly file: string,
    private readonly isElsewhere: (source: string) => boolean,
  ) {}

  /** Loads the baseline from `staged`, if given, or else from the file. */
  read(staged?: Buffer | null): void {
    const { file } = this;
    let stored: { "format-version"?: unknown } | null;
    try {
      stored = JSON.parse(decode(staged ?? readFileSync(file)).text);
    } catch (error) {
      const isAbsent = (error as NodeJS.ErrnoException).code === "ENOENT";
      throw new UsageError(
        isAbsent ? `there's no baseline ${file}; --update-baseline writes one` : `${file} isn't a baseline: ${error}`,
      );
    }
    if (Number(stored?.["format-version"]) > FORMAT_VERSION)
      throw new UsageError(`${file} was written by a later bdoc; upgrade to read it`);
    const { data } = baselineSchema.safeParse(stored);
    if (!data) throw new UsageError(`${file} isn't a baseline`);
    for (const entry of data.samples)
      (this.isElsewhere(path.resolve(path.dirname(file), entry.file)) ? this.#others : this.#entries).push(entry);
  }

  /** Returns a function that compares a result with the baseline. `planned` includes the checks that aren't run. */
  comparer(planned: PlannedCheck[]): (result: Result) => Result {
    const { matches, orphans } = this.#match(planned);
    return (result) => {
      const same = matches.get(result.check);
      const compared = compare(result, same ?? this.#takeEdited(result, orphans), same !== undefined);
      return { ...compared, isUnedited: compared.isNew && same !== undefined };
    };
  }

  /** Returns the new text of the baseline file. Checks that weren't run keep their old entries. */
  updated(results: Result[], planned: PlannedCheck[]): string {
    const { matches } = this.#match(planned);
    const fresh = new Map(results.filter(({ reason }) => reason !== NOT_RUN).map((it) => [it.check, it]));
    const current = planned.flatMap((check) => {
      const result = fresh.get(check);
      const outcome = result ? outcomeOf(result) : matches.get(check);
      if (!outcome) return [];
      const { status, depth, context, doubtful, faults } = outcome;
      return { ...this.#identity(check), status, depth, context, doubtful, faults };
    });

    const lines = [...current, ...this.#others].map((entry) => `    ${JSON.stringify(entry)}`).sort();
    return `{\n  "format-version": ${FORMAT_VERSION},\n  "samples": [\n${lines.join(",\n")}\n  ]\n}\n`;
  }

  /** Pairs each check with an entry of the same content: in the same place if there is one, else in any. */
  #match(planned: PlannedCheck[]): { matches: Map<PlannedCheck, Entry>; orphans: Set<Entry> } {
    const matches = new Map<PlannedCheck, Entry>();
    const orphans = new Set(this.#entries);
    const identities = planned.map((check) => [check, this.#identity(check)] as const);
    for (const fields of [["content", "file", "place"], ["content", "file"], ["content"]] as const) {
      const keyOf = (identity: Identity) => fields.map((field) => identity[field]).join("\n");
      const free = new Map<string, Entry[]>();
      for (const entry of orphans) addTo(free, keyOf(entry), entry);
      for (const [check, identity] of identities) {
        const entry = matches.has(check) ? undefined : free.get(keyOf(identity))?.shift();
        if (entry && orphans.delete(entry)) matches.set(check, entry);
      }
    }
    return { matches, orphans };
  }

  /** Matches a new skip with an unmatched pass under the same title, assuming that the sample was edited. */
  #takeEdited({ status, check }: Result, orphans: Set<Entry>): Entry | undefined {
    if (status !== "skipped") return undefined;
    const { file, place } = this.#identity(check);
    const entry = [...orphans].find((it) => it.status === "passed" && it.file === file && it.place === place);
    if (entry) orphans.delete(entry);
    return entry;
  }

  #identity({ origin, text, samples, language, kind }: PlannedCheck): Identity {
    const code = text.replace(/\s+/g, " ").trim();
    return {
      file: portableRelative(path.dirname(this.file), origin.file),
      place: digestOf([language, kind === "claim", samples[0]?.titles[0]]).slice(0, 8),
      content: digestOf([code, ...samples.flatMap(({ output }) => output?.text ?? [])]).slice(0, 16),
      excerpt: code.slice(0, EXCERPT_LENGTH),
    };
  }
}

function outcomeOf({ status, depth, doubtful, faults, check }: Result): Outcome {
  return {
    status,
    depth,
    context: status === "passed" ? contextOf(check) : undefined,
    doubtful: doubtful || undefined,
    faults: status === "failed" ? faults.map(({ id }) => id).sort() : undefined,
  };
}

function contextOf({ context = "" }: PlannedCheck): string {
  return digestOf(context.replace(/\s+/g, "")).slice(0, 8);
}

function compare(result: Result, before: Outcome | undefined, isSameText: boolean): Result {
  if (before && isWorse(result, before)) {
    const hasError = result.faults.length > 0;
    // A skip that blames no name may only mean that this machine lacks a package.
    const isCausedByLibrary = isSameText && before.context === contextOf(result.check);
    if (isCausedByLibrary && (hasError || namesBlamed(result).length > 0))
      return { ...failedByHistory(result), isNew: true };
    if (result.status === "failed") return { ...result, isNew: true };
    const reason = lossReason(result);
    return { ...result, reason, faults: result.faults.map((fault) => ({ ...fault, reason })), isNew: true };
  }
  if (result.status !== "failed") {
    const isAccepted = result.doubtful ? before?.doubtful || before?.status === "failed" : before?.status === "skipped";
    return { ...result, isNew: false, isAccepted };
  }
  if (before?.status !== "failed") return { ...result, isNew: true };
  const added = before.faults ? faultsBeyond(before.faults, result.faults) : [];
  return added.length > 0
    ? { ...withFaults(result, added), isNew: true }
    : { ...result, isNew: false, isAccepted: true };
}
