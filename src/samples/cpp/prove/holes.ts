/** Recognizes the errors that are caused by what a listing leaves out. Their statements count as omissions. */
import { listed } from "../../verdicts.js";
import { offsetInListing } from "../assemble/attempt.js";
import type { CompileError, ListingError, NameError } from "../assemble/errors.js";
import { GAP } from "../assemble/gaps.js";
import { isPseudoCode } from "../assemble/pseudo-code.js";
import type { Trial } from "../assemble/trial.js";
import type { Omission, OmissionRule } from "../judge/evidence.js";
import { commentSaysWrong } from "../judge/intent.js";
import { isSecondMain, mayInvolve } from "../toolchain/wording.js";
import { causeOfAbsence, diagnosticOf, unusableHeader } from "./diagnostics.js";

/** Matches patterns such as `intN_t` or `is_xxx`, which denote a family of names. */
const NAME_PATTERN = /^[a-z\d_]+[NMK](?:_[a-z\d_]+)?$|xxx|XXX/;
const PLACEHOLDER_NAME =
  /^(?:(?:[Mm]y|[Yy]our|[Ss]ome|[Uu]ser|the|do)[A-Z_]|[A-Z]$|(?:foo|bar|baz|something|whatever)$)/;

/** Whether a name is clearly one for the reader to replace, such as `my_type` or `foo`. */
export function isPlaceholderName(name: string): boolean {
  return PLACEHOLDER_NAME.test(name);
}

function omission(rule: OmissionRule, words: string, error: ListingError, trial: Trial): Omission {
  const { reason, origin } = diagnosticOf(error, trial);
  return { rule, reason: `${words}: ${reason}`, origin, atBest: rule === "pseudo-code" ? "skipped" : "parsed" };
}

/** Returns an omission for an error at a placeholder, pseudo-code or an unavailable header. No proof applies there. */
export function placeholderAt(error: ListingError, trial: Trial): Omission | undefined {
  const { listing } = trial;
  const { statement } = error;
  if (error.kind === "name") {
    const { text } = error.token;
    const isSlot =
      error.scope && (isPlaceholderName(text) || (statement.isNotation && statement.tokens.at(-2)?.text === text));
    const isPattern = NAME_PATTERN.test(text) || text.startsWith(GAP) || isSlot;
    return isPattern ? omission("left-out", "it has a placeholder", error, trial) : undefined;
  }
  if (error.kind === "header") return undefined;
  if (error.kind === "compile" && error.place === "header") {
    if (isSecondMain(error.error)) return omission("left-out", "its header has a `main` of its own", error, trial);
    return unusableHeader(error.error);
  }
  if (error.kind === "compile" && !error.isSyntax) return undefined;
  const text = statement.tokens.map((token) => token.text).join(" ");
  const isNotCpp = statement.isNotation || text.startsWith("#") || isPseudoCode(text, listing.sample.code);
  const isSketch = error.kind === "compile" && statement.hasGap;
  return isSketch || (isNotCpp && !listing.isWhole)
    ? omission("pseudo-code", "it reads as pseudo-code", error, trial)
    : undefined;
}

export function intentAt(error: ListingError, trial: Trial): Omission | undefined {
  const isMeant = error.statement.comments.some(commentSaysWrong) && !(error.kind === "name" && !error.scope);
  return isMeant ? omission("foretold-error", "the document says that it doesn't compile", error, trial) : undefined;
}

/** Returns an omission if a hole may have caused the error. */
export function holeAt(error: ListingError, trial: Trial): Omission | undefined {
  switch (error.kind) {
    case "slip":
      return error.statement.hasGap ? omission("left-out", "it's only a sketch", error, trial) : undefined;
    case "header": {
      const cause = causeOfAbsence(error.header);
      const name = `/${error.header}`.replace(/.*\//, "/");
      const isInLibrary = trial.last.lookup.library.headers().some((header) => `/${header}`.endsWith(name));
      const isOwnFile = error.directive.text.includes('"');
      return isInLibrary && !isOwnFile
        ? undefined
        : { rule: "unavailable-header", reason: cause.summary, atBest: "parsed", cause };
    }
    case "name":
      return holeAtName(error, trial);
    case "compile":
      return holeInStatement(error, trial);
  }
}

function holeAtName(error: NameError, trial: Trial): Omission | undefined {
  const { scope, token, statement, reported } = error;
  const { lookup, program } = trial.last;
  if (!scope) {
    const broken = program.choices.dropped.find(({ declares }) => declares.includes(token.text));
    const isDeclared = (name: string) => trial.listing.own.some(({ names }) => names.bound.has(name));
    const holes = trial.errors.flatMap((it) =>
      it.kind === "name" && !it.scope && !isDeclared(it.token.text) ? it.token.text : [],
    );
    // A program with one unknown name is more likely wrong than a sketch.
    const { isWhole, isAbridged } = trial.listing;
    const isComplete = isWhole && !isAbridged && program.absent.length === 0 && !statement.isInMacro;
    if (isComplete && !broken && holes.length === 1 && holes[0] === token.text && !isPlaceholderName(token.text))
      return undefined;
    const reason = broken
      ? `it needs ${listed([token.text])}, whose declaration at line ${broken.lines[0]?.line} doesn't compile`
      : `it uses ${listed(holes.length > 0 ? holes : [token.text])}, which the page never declares`;
    const cause = {
      summary: "they use names that the page never declares",
      cure: "declare those in a `bdoc: setup` comment",
    };
    return { rule: "hole", reason, atBest: "parsed", origin: diagnosticOf(error, trial).origin, cause };
  }
  const { library } = lookup;
  const isConditional =
    scope.kind === "class"
      ? library.isConditional(token.text, scope.name)
      : library.named(token.text).some((entity) => entity.scope === scope.name);
  if (isConditional) return omission("other-configuration", "it's for another platform or other flags", error, trial);
  if (scope.kind === "class")
    return reported ? holeInStatement(reported, trial) : omission("hole", "its class is a guess", error, trial);
  const isOthers = !/^std\b/.test(scope.name) && lookup.ownerOf(scope.name, token.text) === "other";
  return isOthers || program.absent.length > 0 || statement.hasGap
    ? omission("hole", "it needs a header that it doesn't name", error, trial)
    : undefined;
}

function holeInStatement(error: CompileError, trial: Trial): Omission | undefined {
  const { statement, place, isSyntax } = error;
  const { standIns, incomplete } = statement;
  if (place === "header" || place === "setup") return undefined;
  if (statement.hasGap) return omission("left-out", "it's only a sketch", error, trial);
  if (isSyntax && precedesHoles(error)) return undefined;
  if (statement.isExcerpt) return omission("excerpt", "it's an excerpt from a class or function", error, trial);
  if (incomplete.length > 0)
    return omission("stand-in", `it needs more of ${listed(incomplete)} than the page shows`, error, trial);
  // How a statement parses depends on whether each name is a type, a template or a value.
  const isOpen = standIns.length > 0 && (isSyntax || statement.isInMacro || standIns.length > 1);
  if (!isOpen && !mayInvolve(standIns, error.error)) return undefined;
  const names = standIns.length > 0 ? ` of ${listed(standIns)}` : "";
  return omission("stand-in", `it may need more${names} than a stand-in has`, error, trial);
}

/** Whether the parser stopped before it had read any name that depends on a hole. */
function precedesHoles({ error, statement, attempt }: CompileError): boolean {
  const position = error.column === undefined ? undefined : offsetInListing(attempt, error.line, error.column);
  if (position === undefined || statement.isInMacro) return false;
  // A member that is shown outside its class starts with a word or a tilde.
  if (statement.isExcerpt && statement.tokens[0]?.text !== "(") return false;
  return statement.dependent.every(({ start }) => start > position);
}

/** Whether no placeholder, comment or hole explains an error, so that the listing fails or is doubtful. */
export function isUnexplained(error: ListingError, trial: Trial): boolean {
  return !(placeholderAt(error, trial) ?? intentAt(error, trial) ?? holeAt(error, trial));
}

/** Returns omissions for the parts that a listing leaves out without causing an error. */
export function gapsOf({ listing, last: { program }, errors }: Trial): Omission[] {
  const leftOut = (reason: string, rule: OmissionRule = "left-out"): Omission => ({ rule, reason, atBest: "parsed" });
  const named = errors.flatMap((it) => (it.kind === "name" ? it.token.text : []));
  const inContext = program.standIns.filter(({ name }) => !named.includes(name) && !name.startsWith(GAP));
  return [
    ...listing.completion.gaps.map(({ message }) => leftOut(message)),
    ...program.absent.map(({ text }) =>
      leftOut(`its context has ${text}, which isn't on the include path`, "unavailable-header"),
    ),
    ...inContext.map(({ name }) => leftOut(`its context leaves ${listed([name])} open`, "hole")),
    ...(listing.own.some(({ place }) => place === "class") ? [leftOut("it's an excerpt from a class", "excerpt")] : []),
    ...(program.borrowed.some(({ text }) => text.includes(GAP)) ? [leftOut("its context has a placeholder")] : []),
  ];
}
