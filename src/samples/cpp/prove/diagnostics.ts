/** Converts a listing's errors to diagnostics with messages. */
import type { Cause } from "../../../plugin/runner.js";
import { listed } from "../../verdicts.js";
import type { CompileError, ListingError } from "../assemble/errors.js";
import type { Slip } from "../assemble/slips.js";
import type { Trial } from "../assemble/trial.js";
import type { Diagnostic, ErrorRule, Omission } from "../judge/evidence.js";
import { absentHeader, brief, type CompilerError } from "../toolchain/messages.js";
import { causeIn, isFunctionForObject, isUnavailable, isWrongArgumentCount } from "../toolchain/wording.js";

export const RULES_OF_SLIPS: Record<Slip["kind"], ErrorRule> = {
  bracket: "unbalanced-brackets",
  string: "broken-string",
  semicolon: "missing-semicolon",
};

/** Returns the diagnostic for an error, without a proof. */
export function diagnosticOf(error: ListingError, { listing }: Trial): Diagnostic {
  const origin = listing.sample.lines[error.row ?? -1];
  switch (error.kind) {
    case "slip":
      return { rule: RULES_OF_SLIPS[error.slip.kind], reason: error.slip.message, origin };
    case "header":
      return { rule: "missing-header", reason: `there's no header <${error.header}>`, origin };
    case "name": {
      const { scope, token, use } = error;
      const name = listed([token.text]);
      if (!scope)
        return {
          rule: "undeclared-name",
          reason: use ? `${name} isn't declared` : `nothing has a member ${name}`,
          origin,
        };
      const reason = `\`${scope.name}\` has no ${scope.kind === "class" ? "member " : ""}${name}`;
      return { rule: "no-such-name", reason, origin, absentName: token.text };
    }
    case "compile":
      return { origin, ...compileDiagnostic(error) };
  }
}

function compileDiagnostic({ error, place, attempt }: CompileError): Diagnostic {
  const { source } = attempt.program;
  const reason = brief(error.message);
  if (place === "header") return brokenHeader(error);
  if (place === "setup")
    return {
      rule: "broken-setup",
      reason: `its setup doesn't compile: ${reason}`,
      origin: source.at(error.line).origin,
    };
  if (place === "context") return { rule: "compile-error", reason: `its context doesn't compile: ${reason}` };
  if (isFunctionForObject(error))
    return { rule: "compile-error", reason: `what looks like an object is declared as a function: ${reason}` };
  const note = causeIn(error);
  const related = source.at(error.instantiationStack.findLast((line) => line !== error.line)).origin;
  return {
    rule: isWrongArgumentCount(error) ? "wrong-argument-count" : "compile-error",
    reason,
    note: note && brief(note),
    related,
  };
}

export function brokenHeader(error: CompilerError): Diagnostic {
  const reason = `a header that it needs doesn't compile: ${brief(error.message)}`;
  return { rule: "broken-header", reason, cause: { summary: reason, cure: `see ${error.file ?? "the header"}` } };
}

/** Returns an omission if the error says that a header is missing, or doesn't support this compiler or platform. */
export function unusableHeader(error: CompilerError): Omission | undefined {
  if (!isUnavailable(error)) return undefined;
  const header = absentHeader(error);
  const cause = header ? causeOfAbsence(header) : { summary: `a header can't be used here: ${brief(error.message)}` };
  return { rule: "unavailable-header", reason: cause.summary, atBest: "skipped", cause };
}

export function causeOfAbsence(header: string): Cause {
  return {
    summary: `<${header}> isn't on the include path`,
    cure: "install the package that has it, or add its folder to `include` under [check]",
  };
}
