/** The errors found while assembling a listing, each with its row and its statement. */
import type { NameUse } from "../../../cpp/names.js";
import type { Token } from "../../../cpp/tokens.js";
import type { CompilerError } from "../toolchain/messages.js";
import { UNKNOWN_LINE } from "../toolchain/messages.js";
import { isFromInstantiation, isSyntaxError } from "../toolchain/wording.js";
import type { Attempt } from "./attempt.js";
import { type Chunk, includedBy } from "./chunks.js";
import type { Slip } from "./slips.js";
import type { Statement } from "./statements.js";

export type ListingError = SlipError | HeaderError | NameError | CompileError;

interface Located {
  /** The row in the listing, from 0. It may be absent for an error in a header or in the context. */
  row?: number;
  statement: Statement;
}

export interface SlipError extends Located {
  kind: "slip";
  slip: Slip;
}

/** An `#include` of a header that isn't on the include path. */
export interface HeaderError extends Located {
  kind: "header";
  header: string;
  directive: Token;
}

export interface NameError extends Located, Pick<NameUse, "token" | "role"> {
  kind: "name";
  /** The use of the name, if it is unqualified. */
  use?: NameUse;
  /** The scope in which a qualified name or a member was looked up. */
  scope?: { name: string; kind: "namespace" | "class" };
  /** The compiler's error. Absent if only bdoc found the name, for example in a template that is never used. */
  reported?: CompileError;
}

export interface CompileError extends Located {
  kind: "compile";
  error: CompilerError;
  attempt: Attempt;
  /** `header`: the header itself doesn't compile. `template`: a template fails with the listing's arguments. */
  place: "listing" | "template" | "setup" | "context" | "header";
  /** Whether there is a syntax error on this error's line. */
  isSyntax: boolean;
}

const STANDARD_HEADER = /[/\\]c\+\+[/\\]/;

export function compileError(error: CompilerError, attempt: Attempt): CompileError {
  const { listing, program, statements, rowOf } = attempt;
  const { chunk } = program.source.at(error.line);
  const row = rowOf(error);
  // An error inside the listing's own template also depends on the statements that instantiate it.
  const stack = error.instantiationStack.flatMap((line) => rowOf({ line }) ?? []);
  const rows = row !== undefined ? [row, ...stack] : chunk ? stack : listing.sample.lines.map((_, index) => index);
  const isSyntax = attempt.errors.some((it) => it.line === error.line && !it.inHeader && isSyntaxError(it));
  const place = placeOf(error, chunk, row !== undefined);
  return { kind: "compile", error, attempt, row, place, isSyntax, statement: statements().at(...rows) };
}

function placeOf(error: CompilerError, chunk: Chunk | undefined, isOwn: boolean): CompileError["place"] {
  const { line, inHeader, file = "" } = error;
  if (line === undefined) return isFromInstantiation(error) || STANDARD_HEADER.test(file) ? "template" : "header";
  if (chunk && includedBy(chunk)) return "header";
  if (chunk?.sample.role === "setup") return "setup";
  if (chunk && !isOwn) return "context";
  return inHeader || line === UNKNOWN_LINE ? "template" : "listing";
}
