/** Handles the names that the compiler reports as undeclared. */

import type { NameUse } from "../../../cpp/names.js";
import type { Token } from "../../../cpp/tokens.js";
import { BOOST } from "../boost/names.js";
import type { CompilerError } from "../toolchain/messages.js";
import { isQualifiedLookup, isSyntaxError, missingMember, unknownName } from "../toolchain/wording.js";
import type { Attempt } from "./attempt.js";
import { compileError, type NameError } from "./errors.js";
import { GAP } from "./gaps.js";
import { omitting, type Retry } from "./retries.js";
import { membersOfLibraryClasses, nearestTo, suspectMembers } from "./spelling.js";

const MOST_HEADERS_TRIED = 2;

/** For each unknown name, first tries a header that may declare it, then adds a stand-in or omits the statement. */
export function retryForNames(attempt: Attempt): Retry | undefined {
  const { choices, standIns, source } = attempt.program;
  const holes = new Set<string>();
  const members = new Map<string, NameError>();
  for (const error of attempt.errors) {
    const name = freeUseIn(error, attempt)?.token.text;
    const isSettled = (it: string) => standIns.some((standIn) => standIn.name === it) || choices.holes.includes(it);
    // A name that's declared is unknown only because its declaration has an error.
    if (name && !isSettled(name) && !source.isDeclaredBefore(name, error.line)) holes.add(name);
    const member = name ? undefined : memberErrorIn(error, attempt);
    if (member && !members.has(member.token.text)) members.set(member.token.text, member);
  }
  const errors = [...members.values()];
  const qualified = errors.flatMap(({ scope, token }) => (scope?.kind === "namespace" ? token.text : []));
  const headers = headersToTry([...holes, ...qualified], attempt);
  if (headers.length > 0) return { change: { headers: [...choices.headers, ...headers] } };
  if (holes.size > 0) return { change: { holes: [...choices.holes, ...holes] } };
  return errors.length > 0 ? { errors, change: omitting(errors, attempt) } : undefined;
}

/** GCC often reports an unknown name as a syntax error, so bdoc's own list of unknown names is used too. */
function freeUseIn(error: CompilerError, { program: { source, meanings } }: Attempt): NameUse | undefined {
  const { chunk, row } = source.at(error.line);
  if (!chunk || error.inHeader || chunk.sample.role === "setup") return undefined;
  const name = unknownName(error);
  const near = chunk.names.free.filter(({ token }) => Math.abs(token.line - (row ?? 0)) <= 1);
  if (name) {
    const isSupplied = (meanings.known.get(name)?.[0]?.scope ?? "") !== "";
    return isQualifiedLookup(error) || isSupplied
      ? undefined
      : chunk.names.free.find(({ token }) => token.text === name);
  }
  const isUnknown = ({ token }: NameUse) => meanings.unknown.some((use) => use.token.text === token.text);
  return isSyntaxError(error)
    ? near.find((use) => isUnknown(use) && !source.text.includes(`bdoc_hole::${use.token.text};`))
    : undefined;
}

/** Returns headers that may declare the names through a macro: they contain the word, but no visible declaration. */
function headersToTry(names: string[], { lookup, program: { choices } }: Attempt): string[] {
  const { library } = lookup;
  const headers = names.flatMap((name) => {
    if (name.length < 4 || !library.words().has(name)) return [];
    const mentions = library.named(name).every(({ kind }) => kind === "namespace") ? library.mentions(name) : [];
    const isDistinct = name.includes("_") || library.named(name).length > 0;
    return library.catalog().namedAfter(name) ?? (mentions.length <= MOST_HEADERS_TRIED && isDistinct ? mentions : []);
  });
  return [...new Set(headers)].filter((it) => !choices.headers.includes(it) && !lookup.visible.hasRead(it));
}

/** Returns a name error if a lookup failed in a namespace, or in one of the library's classes. */
function memberErrorIn(error: CompilerError, attempt: Attempt): NameError | undefined {
  const { listing, lookup, program } = attempt;
  const reported = compileError(error, attempt);
  const { row, statement } = reported;
  if (row === undefined || error.inHeader) return undefined;
  const found = { kind: "name", row, statement, reported } as const;
  const name = unknownName(error) ?? missingMember(error)?.member;
  const isMeant = (token: Token) =>
    (name ? token.text === name : isSyntaxError(error)) &&
    statement.tokens.some(({ start, text }) => start === token.start && text === token.text);
  // The index of namespace `boost` is incomplete, so trust it only if the compiler's error names the member.
  const lost = program.meanings.lost.find(({ scope, member }) => isMeant(member.token) && (name || scope !== BOOST));
  if (lost)
    return { ...found, ...lost.member, row: lost.member.token.line, scope: { name: lost.scope, kind: "namespace" } };
  const { owner = "", member } = missingMember(error) ?? {};
  const token = statement.tokens.find(({ text }) => text === member);
  const short = owner.split("::").at(-1) ?? "";
  const isWritten = [...program.borrowed, ...listing.own].some(({ names }) => names.bound.has(short));
  const isInLibrary =
    !/^(?:std|bdoc\w*)::/.test(owner) && lookup.library.named(short).some(({ kind }) => kind === "class");
  return token && isInLibrary && !isWritten
    ? { ...found, token, row: token.line, role: "value", scope: { name: short, kind: "class" } }
    : undefined;
}

/** The listing's own unqualified names that got a stand-in. */
export function holesIn({ listing, program, statements }: Attempt): NameError[] {
  const uses = listing.own.flatMap(({ names }) => names.free);
  return program.standIns.flatMap(({ name }) => {
    const use = name.startsWith(GAP) ? undefined : uses.find(({ token }) => token.text === name);
    return use ? [{ kind: "name", ...use, use, row: use.token.line, statement: statements().at(use.token.line) }] : [];
  });
}

/** Finds likely wrong names that the compiler can't report: dependent calls in templates, and members of stand-ins. */
export function unreportedNames({ listing, lookup, program, statements }: Attempt): NameError[] {
  const { standIns, choices, meanings } = program;
  const isGeneric =
    standIns.length > 0 || choices.omitted.length > 0 || /\b(?:template|auto)\b/.test(listing.sample.code);
  if (!isGeneric) return [];
  const at = (token: Token) =>
    ({ kind: "name", token, row: token.line, statement: statements().at(token.line) }) as const;
  const isNowhere = (name: string) => !standIns.some((it) => it.name === name) && !lookup.library.words().has(name);
  const calls = listing.own
    .flatMap(({ names }) => names.free)
    .filter((use) => use.role === "call" && meanings.unknown.includes(use) && use.token.text.length > 5)
    .filter((use) => isNowhere(use.token.text) && nearestTo(use, listing, lookup));
  return [
    ...calls.map((use): NameError => ({ ...at(use.token), role: "call", use })),
    ...membersOfLibraryClasses(listing, lookup).map(
      ({ token, owner }): NameError => ({ ...at(token), role: "call", scope: { name: owner, kind: "class" } }),
    ),
    ...suspectMembers(listing, lookup).map((token): NameError => ({ ...at(token), role: "value" })),
  ];
}
