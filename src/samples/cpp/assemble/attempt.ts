import { once } from "../../../util/once.js";
import type { Lookup } from "../library/lookup.js";
import type { CompilerError } from "../toolchain/messages.js";
import type { Built, Unit } from "../toolchain/steps.js";
import { mergeFollowUpErrors } from "../toolchain/wording.js";
import { lineStart } from "./edits.js";
import { definesMain } from "./layout.js";
import type { CppListing } from "./listing.js";
import { assemble, type Choices, type Program } from "./program.js";
import { Statements } from "./statements.js";

/** One compilation of a listing. */
export interface Attempt extends Built {
  listing: CppListing;
  lookup: Lookup;
  program: Program;
  unit: Unit;
  statements(): Statements;
  /** Maps a line of the program to its row in the listing. Returns `undefined` for a line that bdoc added. */
  rowOf(error: Pick<CompilerError, "line">): number | undefined;
}

export async function attempt(listing: CppListing, choices: Choices, wanted: Unit["goal"]): Promise<Attempt> {
  const { page, completion, own } = listing;
  const [lookup, program] = await Promise.all([page.project.lookup(), assemble(listing, choices)]);
  // Only stand-ins for types can be linked and run.
  const mayRun = program.standIns.every(({ kind }) => kind === "type") && program.absent.length === 0;
  const isCut = definesMain(own) && (completion.gaps.length > 0 || choices.omitted.length > 0);
  const unit = { ...program.unit, goal: mayRun && !isCut ? wanted : "compile" };
  const built = await page.compiler.build(unit);
  const errors = mergeFollowUpErrors(built.errors);
  const rowOf: Attempt["rowOf"] = ({ line }) => {
    const { chunk, row } = program.source.at(line);
    return chunk?.sample === completion.sample ? row : undefined;
  };
  const failedRows = [...choices.omitted.flat().map(({ line }) => line), ...errors.flatMap((it) => rowOf(it) ?? [])];
  const statements = once(() => new Statements(listing, program, lookup, failedRows));
  return { ...built, errors, listing, lookup, program, unit, statements, rowOf };
}

/** Maps a position in the program to an offset in the completed listing, unless bdoc added or changed the line. */
export function offsetInListing(
  { listing, unit, rowOf }: Attempt,
  line: number | undefined,
  column: number,
): number | undefined {
  const row = rowOf({ line });
  if (row === undefined) return undefined;
  const { code } = listing.completion.sample;
  const compiled = unit.source.split("\n")[(line ?? 0) - 1] ?? "";
  const shift = code.split("\n")[row]?.indexOf(compiled) ?? -1;
  return shift < 0 ? undefined : lineStart(code, row) + shift + column - 1;
}
