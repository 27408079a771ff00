/** The proof `absence`: a name that a listing looks up in the library is in none of its headers, under any `#if`. */

import path from "node:path";
import type { HeaderError, ListingError, NameError } from "../assemble/errors.js";
import type { Trial } from "../assemble/trial.js";
import { BOOST } from "../boost/names.js";
import type { Diagnostic } from "../judge/evidence.js";
import { diagnosticOf } from "./diagnostics.js";

const HEADER_PATTERN = /[^\w./+-]|\.\.|xxx|\b(?:foo|name|my\w*|your\w*)\b|[A-Z]{2}|\/[A-Z]/;
/** A prefix that this many of the library's names share is treated as its namespace. */
const LEAST_IN_FAMILY = 20;
const LEAST_IN_MACRO_FAMILY = 2;
const COMMON_PREFIX = /^(?:is|has|make|get|set|to|add|remove|basic|no|use)_/;

export async function proveAbsence(error: ListingError, trial: Trial): Promise<Diagnostic | undefined> {
  const diagnostic: Diagnostic = { ...diagnosticOf(error, trial), proof: "absence" };
  if (error.kind === "header") return isAbsentHeader(error, trial) ? diagnostic : undefined;
  if (error.kind !== "name") return undefined;
  const { listing, last } = trial;
  const name = error.token.text;
  // The document may add the name to the library's namespace itself.
  if (last.lookup.library.words().has(name) || listing.page.document.declares(name)) return undefined;
  if (error.scope) return isSoughtInLibrary(error, trial) ? diagnostic : undefined;
  const prefix = namespacePrefixOf(error, trial);
  if (!prefix || listing.page.document.usesElsewhere(name, listing.sample)) return undefined;
  return {
    ...diagnostic,
    rule: "no-such-name",
    reason: `the library has no \`${name}\` among its \`${prefix}\` names`,
  };
}

/** Returns a name's prefix if the library uses it as a namespace, like `mp_` in `mp_list`. */
function namespacePrefixOf({ token: { text }, role }: NameError, { last: { lookup } }: Trial): string | undefined {
  const ofMacro = role === "call" ? /^(?:[A-Z\d]+_){2,}/.exec(text)?.[0] : undefined;
  if (ofMacro) return lookup.library.countWithPrefix(ofMacro) >= LEAST_IN_MACRO_FAMILY ? ofMacro : undefined;
  const prefix = /^[a-z]{2,}_/.exec(text)?.[0];
  return prefix && !COMMON_PREFIX.test(prefix) && lookup.library.countWithPrefix(prefix) >= LEAST_IN_FAMILY
    ? prefix
    : undefined;
}

function isSoughtInLibrary(
  { scope, token, statement }: NameError,
  { listing, last: { lookup, program } }: Trial,
): boolean {
  if (!scope || program.absent.length > 0) return false;
  if (scope.kind === "namespace") return lookup.ownerOf(scope.name, token.text) === "library";
  // An object that bdoc guessed may be of a class that the document describes elsewhere.
  const isGuessed = statement.guesses.length + statement.incomplete.length > 0;
  return !(isGuessed && listing.page.document.usesElsewhere(token.text, listing.sample));
}

function isAbsentHeader({ header, statement }: HeaderError, { listing: { sample }, last: { lookup } }: Trial): boolean {
  const folder = path.posix.dirname(header);
  // `boost/` holds many libraries, which may be installed one by one.
  const isOwnFolder =
    folder !== "." && folder !== BOOST && lookup.library.headers().some((it) => it.startsWith(`${folder}/`));
  // A lone include may be a pattern, such as `<lib/has_op.hpp>` for any operator.
  return isOwnFolder && sample.code.trim().includes("\n") && !statement.hasGap && !HEADER_PATTERN.test(header);
}
