/** Describes what reading and compiling a listing have turned up, for the rules to judge. */
import path from "node:path";
import { withoutComments } from "../../../../cpp/tokens.js";
import { listed } from "../../../verdicts.js";
import { type Chunk, includedBy } from "../../chunks.js";
import { brief, type CompilerError, SOMEWHERE } from "../../toolchain/messages.js";
import { unknownName, unmatchedCall } from "../../verdicts/errors.js";
import { type FailedCompilation, NO_STATEMENT, type Problem } from "../../verdicts/evidence.js";
import type { Attempt } from "./attempt.js";
import { GAP } from "./gaps.js";
import type { CppListing } from "./listing.js";
import { isSlipFor } from "./slips.js";
import { Statements } from "./statements.js";
import { problemOfName } from "./unknown-names.js";

/** Signs that an error in a header comes of how it's used. */
const OF_USE = /instantiation|substitution|required from|expanded from macro/;
const STANDARD_HEADER = /[/\\]c\+\+[/\\]/;

export function problemsOfReading(listing: CppListing): Problem[] {
  const { findings } = listing.mended;
  const statements = findings.length > 0 ? new Statements(listing) : undefined;
  return findings.map(({ row, ...finding }) => ({
    ...finding,
    origin: listing.sample.lines[row],
    statement: statements?.at(row) ?? NO_STATEMENT,
  }));
}

export function problemOfError(error: CompilerError, attempt: Attempt): Problem & FailedCompilation {
  const { listing, arranged, statements } = attempt;
  const { chunk, origin } = arranged.source.at(error.line);
  const row = attempt.rowOf(error);
  const everyRow = listing.sample.lines.map((_, index) => index);
  // An error inside the listing's own template also depends on the statements that instantiate it.
  const askers = error.askers.flatMap((line) => attempt.rowOf({ ...error, line }) ?? []);
  const rows = row === undefined ? everyRow : [row, ...askers];
  const callee = arranged.meanings.known.get(unmatchedCall(error) ?? "")?.[0];
  const classes = arranged.borrowed.flatMap(({ declaration, declares, sample }) =>
    declaration?.kind === "class" && sample.role !== "setup" ? declares : [],
  );
  const named: string[] = error.message.match(/\w+/g) ?? [];
  return {
    kind: "error",
    nearby: tokensAround(error, arranged.source.text),
    borrowedClass: classes.find((name) => named.includes(name)),
    message: brief(error.message.replace(/ in '.*'(?= \(operand types)/, "")),
    detail: `${error.message}\n${error.detail}`,
    place: placeOf(error, chunk, row !== undefined),
    origin: row === undefined && chunk?.sample.role !== "setup" ? undefined : origin,
    statement: chunk && row === undefined ? NO_STATEMENT : statements().at(...rows),
    isCalleeGuessed:
      callee !== undefined &&
      (!attempt.lookup.isOwn(callee) || /^[a-z]{1,2}\d?$/.test(callee.name)) &&
      !callee.name.includes("_"),
  };
}

function tokensAround({ line, column }: CompilerError, source: string): string[] | undefined {
  if (line === undefined || column === undefined) return undefined;
  const [above = "", own = ""] = source.split("\n").slice(Math.max(line - 2, 0), line);
  const before = withoutComments(`${above}\n${own.slice(0, column - 1)}`).slice(-4);
  return [...before, ...withoutComments(own.slice(column - 1)).slice(0, 2)].map(({ text }) => text);
}

function placeOf(
  { line, inHeader, detail, file = "" }: CompilerError,
  chunk: Chunk | undefined,
  isOwn: boolean,
): FailedCompilation["place"] {
  if (line === undefined) return OF_USE.test(detail) || STANDARD_HEADER.test(file) ? "template" : "library";
  if (chunk?.sample.role === "setup") return "setup";
  if (chunk && !isOwn) return "context";
  if (chunk && includedBy(chunk)) return "included";
  return inHeader || line === SOMEWHERE ? "template" : "listing";
}

/** The headers that aren't there, and the holes that needed no compiler to find. `found` are the problems so far. */
export async function problemsOfContext(attempt: Attempt, found: Problem[]): Promise<Problem[]> {
  const { listing, arranged } = attempt;
  const headers = await Promise.all(arranged.absent.map((chunk) => problemOfHeader(chunk, attempt)));
  const uses = listing.own.flatMap(({ names }) => names.free);
  const holes = arranged.standIns.flatMap(({ name }): Problem[] => {
    if (name.startsWith(GAP) || found.some((it) => it.kind === "name" && it.name === name)) return [];
    const use = uses.find(({ token }) => token.text === name);
    const broken = arranged.choices.dropped.find(({ declares }) => declares.includes(name));
    if (broken)
      return [gap(`it needs ${listed([name])}, whose declaration at line ${broken.lines[0]?.line} doesn't compile`)];
    if (listing.own.some(({ names }) => names.bound.has(name)) && arranged.choices.blanks.length > 0) return [];
    return [use ? problemOfName(use, attempt) : gap(`its context leaves ${listed([name])} open`)];
  });
  const borrowsGap = arranged.borrowed.some(({ text }) => text.includes(GAP));
  const isMember = listing.own.some(({ place }) => place === "class");
  return [
    ...headers,
    ...holes,
    ...(isMember ? [gap("it's an excerpt from a class")] : []),
    ...(borrowsGap ? [gap("its context has a placeholder")] : []),
  ];
}

function gap(message: string): Problem {
  return { kind: "gap", message, statement: NO_STATEMENT };
}

async function problemOfHeader(chunk: Chunk, { listing, lookup, statements }: Attempt): Promise<Problem> {
  const header = includedBy(chunk) ?? "";
  if (chunk.sample !== listing.mended.sample) return gap(`<${header}> isn't on the include path`);
  const folder = path.posix.dirname(header);
  const headers = lookup.library.headers();
  const isNamesake = (other: string) =>
    path.posix.basename(other) === path.posix.basename(header) && other.split("/")[0] === header.split("/")[0];
  const nearest = headers.find((other) => isSlipFor(header, other)) ?? headers.find(isNamesake);
  // `boost/` holds many libraries, which may be installed one by one.
  const isShared = folder === "boost" && !lookup.library.neighbours();
  const isOwnFolder = folder !== "." && headers.some((other) => other.startsWith(`${folder}/`));
  const isInstalled = /^\w+\/./.test(folder) && (await listing.page.compiler.present([folder])).length > 0;
  const isExpected = nearest !== undefined || (isOwnFolder && !isShared) || isInstalled;
  const statement = statements().at(chunk.tokens[0]?.line ?? 0);
  return { kind: "header", message: header, header, nearest, isExpected, origin: chunk.lines[0], statement };
}

/** For a listing that compiles only with what bdoc puts before it. */
export function problemOfBareness(bare: Attempt, dressed: Attempt): Problem[] {
  const [error] = bare.errors as [CompilerError];
  if (!bare.listing.isWhole) return [gap(`it doesn't compile with the macros that it sets: ${brief(error.message)}`)];
  const name = unknownName(error);
  const { members, known } = dressed.arranged.meanings;
  const member = [...members].find(
    ([{ text }]) => text === name || known.get(name ?? "")?.[0]?.kind === "namespace",
  )?.[1];
  const lackedHeader = member && dressed.lookup.headerOf(member.scope, member.entity?.name ?? "");
  if (lackedHeader) return [{ ...problemOfError(error, bare), lackedHeader }];
  return [gap(`it takes a header or a using-directive for granted: ${brief(error.message)}`)];
}

export function usesLibrary({ arranged: { meanings, borrowed }, listing, lookup }: Attempt): boolean {
  const entities = [
    ...[...meanings.known.values()].map(([meant]) => meant),
    ...[...meanings.members.values()].map(({ entity }) => entity),
  ];
  const includes = [...borrowed, ...listing.own].some(
    (chunk) => chunk.sample.role === "listing" && lookup.library.owns(includedBy(chunk) ?? ""),
  );
  return includes || entities.some((entity) => entity && lookup.isOwn(entity) && entity.name !== "std");
}
