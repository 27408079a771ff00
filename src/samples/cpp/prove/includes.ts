/** Finds missing includes in a listing that compiles only with the headers that bdoc adds. */
import { attempt } from "../assemble/attempt.js";
import { type Chunk, includedBy } from "../assemble/chunks.js";
import { insertion, remapEdits } from "../assemble/edits.js";
import type { Trial } from "../assemble/trial.js";
import type { Diagnostic, Omission } from "../judge/evidence.js";
import { includesOf } from "../library/prefix.js";
import { brief } from "../toolchain/messages.js";
import { unknownName } from "../toolchain/wording.js";
import { repairOf } from "./repair.js";

/** Reports why a listing fails as written but compiles with bdoc's additions. `trial` must have no other error. */
export async function missingIncludeError(trial: Trial): Promise<(Diagnostic | Omission)[]> {
  const { listing, attempts, last } = trial;
  const [asWritten = last] = attempts;
  const [error] = asWritten.errors;
  if (!error || asWritten.program.choices.layout !== "bare" || last.program.choices.layout === "bare") return [];
  const message = brief(error.message);
  const origin = asWritten.program.source.at(error.line).origin;
  const leftOut = (reason: string): Omission[] => [
    { rule: "left-out", reason: `${reason}: ${message}`, atBest: "parsed" },
  ];
  if (!listing.isWhole) return leftOut("it doesn't compile with the macros that it sets");
  if (listing.isAbridged) return leftOut("it leaves out what it needs");

  const headers = headersOfNames(asWritten.errors.map((it) => unknownName(it) ?? it.message).join(" "), trial);
  const source = includesOf(headers) + (await attempt(listing, asWritten.program.choices, trial.goal)).unit.source;
  const { errors } = headers[0]
    ? await listing.page.compiler.build({ ...asWritten.unit, source, goal: "compile" })
    : asWritten;
  if (errors[0]) {
    const isSupplied = last.program.meanings.known.has(unknownName(errors[0]) ?? "");
    return isSupplied
      ? leftOut("it takes a using-directive for granted")
      : [{ rule: "compile-error", reason: message, origin }];
  }
  const directives = headers.map((header) => `#include <${header}>`);
  const { end = 0 } = listing.own.findLast(includedBy)?.tokens[0] ?? {};
  const edits = remapEdits(
    [insertion(end, `\n${directives.join("\n")}`)],
    listing.completion.sample.code,
    listing.sample.code,
  );
  const repair = edits && repairOf({ description: `add ${directives.join(" and ")}`, edits }, listing.pieces);
  return [
    {
      rule: "missing-include",
      reason: `it lacks ${directives.join(" and ")}: ${message}`,
      origin,
      proof: "repair",
      repair,
    },
  ];
}

/**
 * Reports a fragment that includes some library headers, but not the one for a class that it uses. This has no proof,
 * because a fragment may show only the includes that are new to the reader.
 */
export function unlistedHeaderError({ listing, last: { program, lookup } }: Trial): Diagnostic[] {
  const { library } = lookup;
  const ownHeaders = (chunks: Chunk[]) => chunks.flatMap((it) => includedBy(it) ?? []).filter((it) => library.owns(it));
  if (listing.isWhole || listing.isAbridged || ownHeaders(listing.own).length === 0) return [];
  const read = library.catalog().closureOf(ownHeaders([...listing.earlier, ...listing.leadIn, ...listing.own]));
  for (const { token, role } of listing.own.flatMap(({ names }) => names.free)) {
    const [entity] = program.meanings.known.get(token.text) ?? [];
    const { header } = library.named(token.text).find(({ kind }) => kind === "class") ?? {};
    const isClass = entity && lookup.isOwn(entity) && (role === "type" || role === "template");
    if (!isClass || !header || library.codeWith(token.text, read).length > 0) continue;
    const reason = `it uses \`${token.text}\` from <${header}>, which none of the page's headers includes`;
    return [{ rule: "missing-include", reason, origin: listing.sample.lines[token.line] }];
  }
  return [];
}

/** Returns the missing headers for the names in `text` that the listing takes from a library. */
function headersOfNames(text: string, { listing, last: { program, lookup } }: Trial): string[] {
  const { known, members } = program.meanings;
  const words = new Set(text.match(/\w+/g));
  const qualifiers = listing.own.flatMap(({ names }) => names.free.filter(({ token }) => words.has(token.text)));
  const isInUnknownScope = (start: number) =>
    qualifiers.some((use) => use.members.some(({ token }) => token.start === start));
  const entities = [
    ...[...members].flatMap(([token, { entity }]) =>
      words.has(token.text) || isInUnknownScope(token.start) ? (entity ?? []) : [],
    ),
    ...[...known].flatMap(([name, [entity]]) => (words.has(name) ? (entity ?? []) : [])),
  ];
  const included = listing.own.map(includedBy);
  const headers = entities.flatMap(({ scope, name, kind }) =>
    kind === "namespace" ? [] : (lookup.headerOf(scope, name) ?? []),
  );
  return [...new Set(headers)].filter((header) => !included.includes(header));
}
