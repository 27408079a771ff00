import { once } from "../../../verdicts.js";
import { definesMain } from "../../layout.js";
import type { Lookup } from "../../library/lookup.js";
import type { CompilerError } from "../../toolchain/messages.js";
import type { Built, Unit } from "../../toolchain/steps.js";
import { withoutAsides } from "../../verdicts/errors.js";
import { type Arrangement, arrange, type Choices } from "./arrangement.js";
import type { CppListing } from "./listing.js";
import { Statements } from "./statements.js";

/** One compilation of a listing. */
export interface Attempt extends Built {
  listing: CppListing;
  lookup: Lookup;
  arranged: Arrangement;
  unit: Unit;
  statements(): Statements;
  /** The row of the listing that an error stands on, unless it stands in what bdoc added. */
  rowOf(error: CompilerError): number | undefined;
}

export async function attempt(listing: CppListing, choices: Choices, wanted: Unit["goal"]): Promise<Attempt> {
  const { page, mended, own } = listing;
  const [lookup, arranged] = await Promise.all([page.groundwork.lookup(), arrange(listing, choices)]);
  // Of the stand-ins, only types have any behaviour.
  const mayRun = arranged.standIns.every(({ kind }) => kind === "type") && arranged.absent.length === 0;
  const isCut = mended.findings.length > 0 && definesMain(own);
  const unit = { ...arranged.unit, goal: mayRun && !isCut ? wanted : "compile" };
  const built = await page.compiler.build(unit);
  const errors = withoutAsides(built.errors);
  const rowOf = ({ line }: CompilerError) => {
    const { chunk, row } = arranged.source.at(line);
    return chunk?.sample === mended.sample ? row : undefined;
  };
  const failedRows = [...choices.blankRows, ...errors.flatMap((error) => rowOf(error) ?? [])];
  const statements = once(() => new Statements(listing, { arranged, lookup, failedRows }));
  return { ...built, errors, listing, lookup, arranged, unit, statements, rowOf };
}
