import type { Sample } from "../../../plugin/runner.js";
import { PYTHON_MODULE_MACRO } from "../boost/names.js";
import { type Assertion, assertionsIn } from "../checks/results/assertions.js";
import { type StatedResult, statedResults } from "../checks/results/stated.js";
import type { CppPage } from "../page.js";
import { type Chunk, chunksOf, includedBy } from "./chunks.js";
import { type Completion, complete } from "./completion.js";
import { corrected, type Edit } from "./edits.js";
import { hasElision } from "./gaps.js";
import { definesMain } from "./layout.js";

const MODULE = new RegExp(String.raw`^\s*(?:${PYTHON_MODULE_MACRO}|PYBIND11_MODULE)\s*\(\s*(\w+)`, "m");

/** The context of a listing on its page. */
export interface ListingContext {
  page: CppPage;
  /** The listing itself, or all the listings of a program that is split across several. */
  pieces: Sample[];
  /** Its hidden setup and the samples that it continues. */
  leadIn: Chunk[];
  /** The chunks that the listing may borrow from its own page. `exports` gives those from earlier pages. */
  earlier: Chunk[];
  exports(): Chunk[];
  /** The author or the settings say that it's complete. */
  isMarked: boolean;
}

/** A listing, or a program that's split across several. */
export interface CppListing extends ListingContext {
  /** The sample as the author wrote it. */
  sample: Sample;
  completion: Completion;
  /** The chunks of the completed code. */
  own: Chunk[];
  stated: StatedResult[];
  assertions: Assertion[];
  /** It has `main` and includes, so it should need nothing but what it shows. */
  isWhole: boolean;
  /** An ellipsis or a placeholder replaces part of the code. */
  isAbridged: boolean;
}

export function readListing(sample: Sample, context: ListingContext, uncorrectedRow?: number): CppListing {
  const completion = complete(sample, uncorrectedRow);
  const own = chunksOf(completion.sample);
  return {
    ...context,
    sample,
    completion,
    own,
    stated: statedResults(completion.sample),
    assertions: assertionsIn(own, context.page.project.library),
    isWhole: definesMain(own) && own.some(includedBy),
    isAbridged: completion.gaps.length > 0 || hasElision(completion.sample.code),
  };
}

/** The listing as it would be after some edits to its code as written. */
export function withEdits(listing: CppListing, edits: Edit[]): CppListing {
  const { sample } = listing;
  const moved = (offset: number) =>
    edits.reduce((sum, { start, end, text }) => (end <= offset ? sum + text.length - (end - start) : sum), offset);
  const placeholders = sample.placeholders.map(([start, end]): [number, number] => [moved(start), moved(end - 1) + 1]);
  return readListing({ ...sample, code: corrected(sample.code, edits), placeholders }, listing);
}

/** Whether the listing has assertions, stated values or shown output that a run can check. */
export function hasResults({ assertions, stated, pieces }: CppListing): boolean {
  return (
    assertions.some((it) => it.isObserved) ||
    pieces.some(({ output }) => output) ||
    stated.some(({ kind }) => kind !== "type")
  );
}

/** Returns the name of the Python extension module that the code defines, if any. */
export function moduleNameIn(code: string): string | undefined {
  return MODULE.exec(code)?.[1];
}
