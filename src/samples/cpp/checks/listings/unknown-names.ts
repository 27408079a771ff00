/** Accounts for the names that the compiler doesn't know. */
import type { NameUse } from "../../../../cpp/names.js";
import type { Token } from "../../../../cpp/tokens.js";
import { listed } from "../../../verdicts.js";
import { replacement } from "../../edits.js";
import type { CompilerError } from "../../toolchain/messages.js";
import { isSyntaxError, missingMember, unknownName } from "../../verdicts/errors.js";
import type { Problem, UnknownName } from "../../verdicts/evidence.js";
import type { Choices } from "./arrangement.js";
import type { Attempt } from "./attempt.js";
import type { Correction } from "./corrections.js";
import { GAP } from "./gaps.js";
import { nearestMember, nearestTo, slippedMembers, strangeMembers } from "./spelling.js";

const MOST_HEADERS_TRIED = 2;
/** So many of the library's names start with the same word that it marks them as the library's. */
const LEAST_IN_FAMILY = 20;

export function correctionOfNames(attempt: Attempt): Correction | undefined {
  const { choices, standIns } = attempt.arranged;
  const holes = new Map<string, NameUse>();
  const members = new Map<string, Problem & UnknownName>();
  const blanks: Token[][] = [];
  for (const error of attempt.errors) {
    const use = freeUseIn(error, attempt);
    const isSettled =
      use && (standIns.some(({ name }) => name === use.token.text) || choices.holes.includes(use.token.text));
    // A name that's declared is unknown only because its declaration has an error.
    const isDeclared = use && attempt.arranged.source.isDeclaredBefore(use.token.text, error.line);
    if (use && !isSettled && !isDeclared && !holes.has(use.token.text)) holes.set(use.token.text, use);
    const member = use ? undefined : problemOfMember(error, attempt);
    if (!member || members.has(member.name)) continue;
    members.set(member.name, member);
    blanks.push(
      ...attempt
        .statements()
        .clausesAt(attempt.rowOf(error) ?? -1)
        .map((it) => attempt.statements().extentOf(it)),
    );
  }
  const headers = headersToTry(
    [...holes.keys(), ...[...members.values()].flatMap((it) => (it.isMember ? [] : it.name))],
    attempt,
  );
  if (headers.length > 0) return { change: { headers: [...choices.headers, ...headers] } };
  if (holes.size > 0)
    return {
      change: { holes: [...choices.holes, ...holes.keys()] },
      problems: faultsAmong([...holes.values()], attempt),
    };
  const fresh = blanks.filter(([first]) => !choices.blanks.some(({ start }) => start === first?.start));
  return members.size > 0
    ? { problems: [...members.values()], change: fresh.length > 0 ? without(fresh, choices) : undefined }
    : undefined;
}

/** The choices that take some statements out. */
export function without(statements: Token[][], choices: Choices): Partial<Choices> {
  const rows = statements.flatMap((tokens) => tokens.map(({ line }) => line));
  return {
    blanks: [...choices.blanks, ...statements.map((tokens) => replacement(tokens, ""))],
    blankRows: [...new Set([...choices.blankRows, ...rows])],
    results: choices.results.filter(({ statement }) => !statement.some(({ line }) => rows.includes(line))),
  };
}

/** The holes that have a near name are judged at once, which saves compiling on. */
function faultsAmong(uses: NameUse[], attempt: Attempt): Problem[] {
  const { own } = attempt.listing;
  const written = uses.flatMap(({ token }) => {
    const isDeclared = own.some(({ names }) => names.bound.has(token.text));
    const isBroken = attempt.arranged.choices.dropped.some(({ declares }) => declares.includes(token.text));
    const use = own.flatMap(({ names }) => names.free).find((it) => it.token.text === token.text);
    return use && !isDeclared && !isBroken ? use : [];
  });
  return written.map((use) => problemOfName(use, attempt)).filter(({ nearest }) => nearest);
}

/** GCC often reports an unknown name as a syntax error, so the listing's own reading has a say. */
function freeUseIn(error: CompilerError, { arranged: { source, meanings } }: Attempt): NameUse | undefined {
  const { chunk, row } = source.at(error.line);
  if (!chunk || error.inHeader || chunk.sample.role === "setup") return undefined;
  const name = unknownName(error);
  const near = chunk.names.free.filter(({ token }) => Math.abs(token.line - (row ?? 0)) <= 1);
  if (name) {
    const isQualified = /in (?:namespace|')|member of/.test(error.message);
    const isSupplied = (meanings.known.get(name)?.[0]?.scope ?? "") !== "";
    return isQualified || isSupplied ? undefined : chunk.names.free.find(({ token }) => token.text === name);
  }
  const isUnknown = ({ token }: NameUse) => meanings.unknown.some((use) => use.token.text === token.text);
  return isSyntaxError(error)
    ? near.find((use) => isUnknown(use) && !source.text.includes(`bdoc_hole::${use.token.text};`))
    : undefined;
}

/** A name that the headers have, though their outline doesn't show it, is declared by a macro. */
function headersToTry(names: string[], { lookup, arranged: { choices } }: Attempt): string[] {
  const { library } = lookup;
  const headers = names.flatMap((name) => {
    if (name.length < 4 || !library.words().has(name)) return [];
    const mentions = library.named(name).length === 0 ? library.mentions(name) : [];
    return (
      library.catalog().namedAfter(name) ??
      (mentions.length <= MOST_HEADERS_TRIED && name.includes("_") ? mentions : [])
    );
  });
  return [...new Set(headers)].filter((it) => !choices.headers.includes(it) && !lookup.visible.hasRead(it));
}

export function problemOfName(use: NameUse, attempt: Attempt): Problem & UnknownName {
  const { listing, lookup } = attempt;
  const name = use.token.text;
  const prefix = /^[a-z]{2,}_/.exec(name)?.[0];
  const isFamily =
    prefix !== undefined &&
    lookup.library.familySize(prefix) >= LEAST_IN_FAMILY &&
    !/^(?:is|has|make|get|set|to|add|remove|basic|no|use)_/.test(prefix);
  return {
    ...factsAbout(use.token, attempt),
    message: `${listed([name])} isn't declared`,
    role: use.role,
    nearest: nearestTo(use, listing, lookup),
    family: isFamily ? prefix : undefined,
  };
}

function factsAbout({ text: name, line }: Token, { listing: { sample, page }, lookup, statements }: Attempt) {
  return {
    kind: "name",
    name,
    origin: sample.lines[line],
    statement: statements().at(line),
    isMember: false,
    isConfiguredOut: false,
    isInHeaders: lookup.library.words().has(name),
    isUsedElsewhere: page.document.usesElsewhere(name, sample),
  } as const;
}

/** A name that's sought in a namespace, or in one of the library's classes. */
function problemOfMember(error: CompilerError, attempt: Attempt): (Problem & UnknownName) | undefined {
  const { listing, lookup, arranged } = attempt;
  const row = attempt.rowOf(error);
  if (row === undefined || error.inHeader) return undefined;
  const tokens = attempt
    .statements()
    .clausesAt(row)
    .flatMap((clause) => clause.tokens);
  const { library } = lookup;
  const name = unknownName(error) ?? missingMember(error)?.member;
  const isMeant = (token: Token) =>
    (name ? token.text === name : isSyntaxError(error)) && tokens.some(({ start }) => start === token.start);
  // No index holds all that's in the namespace which Boost's libraries share, so the compiler has to name it.
  const lost = arranged.meanings.lost.find(({ scope, member }) => isMeant(member.token) && (name || scope !== "boost"));
  if (lost) {
    const { scope, member } = lost;
    const { text } = member.token;
    return {
      ...factsAbout(member.token, attempt),
      message: `\`${scope}\` has no \`${text}\``,
      role: member.role,
      scope: { name: scope, owner: /^std\b/.test(scope) ? "standard" : lookup.ownerOf(scope, text) },
      nearest: nearestMember(text, lookup.namesIn(scope)),
      isConfiguredOut: library.named(text).some((entity) => entity.scope === scope),
    };
  }
  const { owner = "", member } = missingMember(error) ?? {};
  const token = tokens.find(({ text }) => text === member);
  const short = owner.split("::").at(-1) ?? "";
  const isWritten = [...arranged.borrowed, ...listing.own].some(({ names }) => names.bound.has(short));
  const isTheLibrarys =
    !/^(?:std|bdoc\w*)::/.test(owner) && library.named(short).some(({ kind }) => kind === "class") && !isWritten;
  return token && isTheLibrarys ? lackedMember(token, short, attempt) : undefined;
}

function lackedMember(token: Token, owner: string, attempt: Attempt): Problem & UnknownName {
  const words = attempt.lookup.library.words();
  return {
    ...factsAbout(token, attempt),
    message: `\`${owner}\` has no member \`${token.text}\``,
    role: "value",
    scope: { name: owner, owner: "library" },
    isMember: true,
    isConfiguredOut: attempt.lookup.library.isConditional(token.text, owner),
    nearest: words.has(token.text) ? undefined : nearestMember(token.text, words),
  };
}

/** The compiler says nothing of a call that depends on a template's parameter, nor of a stand-in's members. */
export function unseenSlips(attempt: Attempt, found: Problem[]): Problem[] {
  const { listing, lookup, arranged } = attempt;
  const isNew = (name: string) => !found.some((it) => it.kind === "name" && it.name === name) && !name.startsWith(GAP);
  const isGeneric =
    arranged.standIns.length > 0 ||
    attempt.errors.length > 0 ||
    arranged.choices.blanks.length > 0 ||
    /\b(?:template|auto)\b/.test(listing.sample.code);
  if (!isGeneric) return [];
  const calls = listing.own
    .flatMap(({ names }) => names.free)
    .filter((use) => use.role === "call" && arranged.meanings.unknown.includes(use) && use.token.text.length > 5)
    .filter(
      ({ token: { text } }) =>
        isNew(text) && !arranged.standIns.some(({ name }) => name === text) && !lookup.library.words().has(text),
    )
    .map((use) => problemOfName(use, attempt));
  const members = slippedMembers(listing, lookup)
    .filter(({ token }) => isNew(token.text))
    .map(({ token, nearest }) => ({
      ...factsAbout(token, attempt),
      message: `nothing has a member \`${token.text}\``,
      role: "value" as const,
      nearest,
    }));
  const strange = strangeMembers(listing, lookup)
    .filter(({ token }) => isNew(token.text))
    .map(({ token, owner }) => lackedMember(token, owner, attempt));
  return [...calls.filter(({ nearest }) => nearest), ...members, ...strange];
}
