/** Finds a translation unit in which a listing compiles, or the best account of why there's none. */
import path from "node:path";
import { words } from "../../cpp/tokens.js";
import type { Sample, Verdict } from "../../plugin/runner.js";
import { failed, skipped } from "../verdicts.js";
import { type Chunk, chunksOf, includedBy } from "./chunks.js";
import { borrow } from "./context.js";
import { diagnose } from "./diagnosis.js";
import { asFragment, asWritten, definesMain, type Source } from "./layout.js";
import type { CppPage } from "./page.js";
import { type StatedResult, withAssertions } from "./stated.js";
import { ambiguousName, type CompilerError, unknownName } from "./toolchain/messages.js";
import type { Built, Unit } from "./toolchain/steps.js";

/** A listing, or a program told in several, with what precedes it on the page. */
export interface CppListing {
  page: CppPage;
  sample: Sample;
  own: Chunk[];
  /** Its hidden setup and the samples that it continues. */
  leadIn: Chunk[];
  /** What it may borrow from. */
  earlier: Chunk[];
  stated: StatedResult[];
  /** It has `main` and includes, so it should need nothing but what the document shows. */
  isWhole: boolean;
  isStrict: boolean;
}

/** One way to put a listing in context. */
interface Approach {
  assertsResults: boolean;
  borrows: boolean;
  guessesNamespaces: boolean;
  asWritten: boolean;
  /** With no prefix, for a sample that sets macros before it includes a header. */
  alone: boolean;
  /** Using-declarations that the compiler's errors have called for. */
  usings: string[];
  dropped: Chunk[];
}

export interface Attempt extends Built {
  approach: Approach;
  unit: Unit;
  source: Source;
  own: Chunk[];
  borrowed: Chunk[];
}

/** Names that documents often use as if after `using namespace std`. */
const STANDARD_NAMES = words(`cout cerr cin endl flush ostream istream stringstream ostringstream istringstream string
  wstring vector list deque map set pair make_pair complex numeric_limits setw setprecision boolalpha runtime_error
  logic_error domain_error exception`);
const MOST_REPAIRS = 4;

export function borrowedBy({ own, leadIn, earlier, stated, sample }: CppListing, dropped: Chunk[] = []): Chunk[] {
  const available = earlier.filter((chunk) => !leadIn.includes(chunk));
  const withEffects = stated.length > 0 || sample.output !== undefined || hasAssertions(own);
  return borrow([...leadIn, ...own], available, withEffects, dropped);
}

export function hasAssertions(chunks: Chunk[]): boolean {
  return chunks.some(({ place, uses }) => place !== "namespace" && (uses.has("assert") || uses.has("BOOST_ASSERT")));
}

/** An attempt in which the listing compiles, or else the verdict on it. */
export async function compileListing(listing: CppListing, goal: Unit["goal"]): Promise<Attempt | Verdict> {
  const unavailable = await unavailableHeader(listing);
  if (unavailable) return unavailable;
  const { own, leadIn, stated, isWhole } = listing;
  const directives = [...leadIn, ...own].filter(({ place }) => place === "directive");
  const first = await repaired(listing, goal, {
    assertsResults: stated.length > 0,
    borrows: true,
    guessesNamespaces: !isWhole,
    asWritten: isWhole,
    alone: directives.slice(0, directives.findLastIndex(includedBy) + 1).some(({ declares }) => declares.length > 0),
    usings: [],
    dropped: [],
  });
  if (first.errors.length === 0) return first;
  const verdict = diagnose({ ...listing, ...first, dropped: first.approach.dropped });
  if (listing.sample.instructions.includes("compile-fail")) return verdict;
  for (const change of await alternativesTo(first, listing)) {
    const other = await repaired(listing, goal, { ...first.approach, ...change });
    if (other.errors.length === 0) return other;
  }
  return verdict;
}

/** The ways in which bdoc's own choices might be what's wrong. */
async function alternativesTo(
  attempt: Attempt,
  { page, own, leadIn, isWhole }: CppListing,
): Promise<Partial<Approach>[]> {
  const { approach, borrowed, errors } = attempt;
  if (approach.alone && errors.some(unknownName)) return [{ alone: false }];
  const changes: Partial<Approach>[] = approach.assertsResults ? [{ assertsResults: false }] : [];
  if (errors[0] && unknownName(errors[0])) return changes;
  const hasGuessed = approach.guessesNamespaces && (await page.guessedUsings()).length > 0;
  if (borrowed.length > 0) changes.push({ borrows: false });
  if (hasGuessed) changes.push({ guessesNamespaces: false });
  if (hasGuessed && borrowed.length > 0) changes.push({ borrows: false, guessesNamespaces: false });
  const isOrdinary = ({ place, declaration }: Chunk) => place === "either" && declaration !== undefined;
  const mayMove = own.every(({ place }) => place !== "function") && !own.every(isOrdinary);
  // A whole program must compile as it stands, unless it's what goes before it that can't.
  if (isWhole ? borrowed.length + leadIn.length > 0 : mayMove) changes.push({ asWritten: !approach.asWritten });
  return changes;
}

/** Tries an approach, leaving out context that doesn't compile and adding using-declarations as errors show the need. */
async function repaired(listing: CppListing, goal: Unit["goal"], start: Approach): Promise<Attempt> {
  let attempt = await tryApproach(listing, goal, start);
  for (let repairs = 0; repairs < MOST_REPAIRS && attempt.errors.length > 0; repairs++) {
    const { approach, errors, source, borrowed } = attempt;
    const usings = (await usingsFor(errors, listing)).filter((using) => !approach.usings.includes(using));
    const broken = borrowed.filter((chunk) => errors.some(({ line }) => source.at(line).chunk === chunk));
    if (usings.length > 0) {
      attempt = await tryApproach(listing, goal, { ...approach, usings: [...approach.usings, ...usings] });
    } else if (broken.length > 0) {
      attempt = await tryApproach(listing, goal, { ...approach, dropped: [...approach.dropped, ...broken] });
    } else break;
  }
  return attempt;
}

/** A standard name may lack its `std::`, and a library's name may collide with one from C, such as `remove`. */
async function usingsFor(errors: CompilerError[], { page, isWhole }: CppListing): Promise<string[]> {
  if (isWhole) return [];
  const directives = await page.usingDirectives();
  const usings = errors.flatMap((error) => {
    const [unknown = "", ambiguous] = [unknownName(error), ambiguousName(error)];
    if (STANDARD_NAMES.has(unknown)) return `using std::${unknown};`;
    return ambiguous && directives ? `namespace bdoc_library { ${directives} } using bdoc_library::${ambiguous};` : [];
  });
  return [...new Set(usings)];
}

async function tryApproach(listing: CppListing, goal: Unit["goal"], approach: Approach): Promise<Attempt> {
  const { page, sample, stated, leadIn } = listing;
  const own = approach.assertsResults ? chunksOf(sample, withAssertions(sample.code, stated)) : listing.own;
  const borrowed = approach.borrows ? borrowedBy(listing, approach.dropped) : [];
  const chunks = [
    ...(approach.guessesNamespaces && !approach.alone ? await page.guessedUsings() : []),
    ...page.assumed(approach.usings.join("\n")),
    ...borrowed,
    ...leadIn,
    ...own,
  ];
  const source = approach.asWritten ? asWritten(chunks) : asFragment(chunks);
  if (approach.asWritten && !definesMain(chunks)) source.add("int main() {}");
  const unit = { ...(await prefixFor(listing, approach)), source: source.text, goal };
  return { ...(await page.compiler.build(unit)), approach, unit, source, own, borrowed };
}

async function prefixFor(listing: CppListing, approach: Approach): Promise<Pick<Unit, "base" | "headers">> {
  const { page, isWhole, earlier, leadIn, own } = listing;
  if (approach.alone) return { base: "", headers: [] };
  const prefix = await page.prefix();
  if (!isWhole || page.compiler.workshop.settings.preamble !== undefined) return prefix;
  const shown = [...earlier, ...leadIn, ...own].flatMap((chunk) => includedBy(chunk) ?? []);
  return {
    base: approach.assertsResults ? prefix.base : "",
    headers: await page.compiler.present([...new Set(shown)]),
  };
}

/** A header that's missing from a library that's installed is a fault. Any other may be the reader's to supply. */
async function unavailableHeader({ sample, own, page: { compiler } }: CppListing): Promise<Verdict | undefined> {
  if (own.some(({ place }) => place === "conditional")) return undefined;
  for (const chunk of own) {
    const header = includedBy(chunk);
    if (!header || (await compiler.present([header])).length > 0) continue;
    const folder = path.posix.dirname(header);
    const isInstalled = /^\w+\/./.test(folder) && (await compiler.present([folder])).length > 0;
    // Out of a Header section, a lone include may be a pattern, such as `<boost/has_op.hpp>` for any operator.
    const isMeant = own.length > 1 || /header/i.test(sample.titles[0] ?? "");
    return isInstalled && isMeant
      ? failed(`there's no header <${header}>`, chunk.lines[0])
      : skipped(`<${header}> isn't on the include path`, chunk.lines[0]);
  }
  return undefined;
}
