/** Compares a stated result with what the listing gave. */
import { tokenize } from "../../../../cpp/tokens.js";
import type { CheckTools, Execution, Repair, Verdict } from "../../../../plugin/runner.js";
import { NOT_RUN, skipped } from "../../../verdicts.js";
import { dependencyCount } from "../../assemble/dependencies.js";
import type { CppListing } from "../../assemble/listing.js";
import type { Trial } from "../../assemble/trial.js";
import { type Diagnostic, isOmission, type Omission } from "../../judge/evidence.js";
import { judge } from "../../judge/index.js";
import { repairOf } from "../../prove/repair.js";
import { proveByRun, type RunContext, runContextOf } from "../../prove/run.js";
import { brief } from "../../toolchain/messages.js";
import { allPrinted, printedBy, valuesReported } from "./instruments.js";
import type { StatedResult } from "./stated.js";

type Comparison = "holds" | "unreached" | { difference: string; actual?: string; isLoose?: boolean };

export function verdictOnResult(result: StatedResult, trial: Trial, { mayRun }: CheckTools): Verdict {
  const { last, wrongTypes, listing } = trial;
  const { kind, subject = "the statement", value, statement, origin } = result;
  const types = wrongTypes.get(result);
  if (!types && last.errors.length > 0) return skipped("the sample that states it doesn't compile");
  if (!types && !last.program.choices.results.includes(result))
    return skipped(`${quoted(subject)} can't be compared with ${value}`);
  const { execution } = last;
  if (kind !== "type" && !execution) return skipped(mayRun ? "the sample that states it isn't run" : NOT_RUN);

  const comparison =
    kind === "type" || !execution
      ? compareTypes(result, types)
      : (kind === "value" ? compareValue : compareOutput)(result, execution);
  if (comparison === "unreached") return skipped("the sample never gets this far");
  const depth = kind === "type" ? "compiled" : "run";
  if (comparison === "holds") return judge({ findings: [], depth });
  const { difference: reason, isLoose, actual } = comparison;
  const row = statement.at(-1)?.line;
  // A type depends only on its own statement, not on the statements that ran before.
  const isKnown = row !== undefined && dependencyCount(last.statements().at(row)) === 0;
  const ofType: RunContext = { code: "", comments: [], state: isKnown ? "known" : "partial" };
  const finding: Diagnostic | Omission =
    result.isLoose || isLoose
      ? { rule: "loose-remark", reason: `the comment may not be meant exactly: ${reason}`, atBest: "skipped" }
      : proveByRun({ rule: "wrong-result", reason, origin }, kind === "type" ? ofType : runContextOf(trial, row));
  const detail = isOmission(finding)
    ? { atBest: "skipped" as const }
    : { repair: repairOfResult(result, actual, listing) };
  return judge({ sample: listing.sample, findings: [{ ...finding, ...detail }], depth });
}

/** Returns a repair that replaces the stated value with the actual one, if the comment contains it exactly once. */
function repairOfResult(
  { value, origin }: StatedResult,
  actual: string | undefined,
  { sample, pieces }: CppListing,
): Repair | undefined {
  const row = sample.lines.indexOf(origin);
  const comment = tokenize(sample.code).find(({ kind, line }) => kind === "comment" && line === row);
  const at = comment?.text.indexOf(value) ?? -1;
  if (!comment || !actual || at < 0 || at !== comment.text.lastIndexOf(value)) return undefined;
  const edits = [{ start: comment.start + at, end: comment.start + at + value.length, text: actual }];
  return { ...repairOf({ description: `write \`${actual}\` for \`${value}\``, edits }, pieces), kind: "result" };
}

function quoted(subject: string): string {
  return subject === "the statement" ? subject : `\`${subject}\``;
}

function compareTypes(
  { subject, value }: StatedResult,
  types: { actual: string; stated: string } | undefined,
): Comparison {
  if (!types) return "holds";
  // A library may give a class of its own that only acts like the stated one.
  const [actual, stated] = [types.actual, types.stated].map((type) => /^[\w:]+(?=<)/.exec(type)?.[0]);
  const isLoose = actual !== undefined && actual !== stated && !/^std::/.test(actual);
  return {
    difference: `\`${subject}\` is \`${brief(types.actual)}\`, not \`${value}\``,
    actual: types.actual,
    isLoose,
  };
}

/** A statement may run many times. The stated value has to match only one of them. */
function compareValue(result: StatedResult, execution: Execution): Comparison {
  const reports = valuesReported(result, execution);
  const [first] = reports;
  if (!first) return "unreached";
  if (reports.some(({ holds, value }) => holds || value === result.value.replace(/^["']|["']$/g, ""))) return "holds";
  const subject = result.subject === undefined ? "the statement gives" : `\`${result.subject}\` is`;
  const actual = result.value.startsWith('"')
    ? JSON.stringify(first.value)
    : result.value.startsWith("'")
      ? undefined
      : first.value;
  return { difference: `${subject} ${first.value}, not ${result.value}`, actual, isLoose: !first.isLike };
}

function compareOutput(result: StatedResult, execution: Execution): Comparison {
  const { value, statement } = result;
  const whole = allPrinted(execution);
  const parts = statement.length > 0 ? printedBy(result, execution) : [whole];
  if (parts.length === 0 || (execution.failure && statement.length === 0)) return "unreached";
  const own = parts.join("");
  const isShownIn = (printed: string) =>
    value.split(/\\n|\n/).every((line) => variantsOf(line).some((it) => shows(printed, it)));
  // The statement may print only a part of the line that's stated, or the comment may go on in prose.
  const isPart = squeezed(value).includes(squeezed(own));
  const leads = parts.some(
    (part) =>
      part.trim() !== "" && value.startsWith(part.trim()) && /^[,.;:]? \D|^\n/.test(value.slice(part.trim().length)),
  );
  if ([own, ...parts].some(isShownIn) || (isPart && isShownIn(whole)) || leads) return "holds";
  const printed = brief(own.trim().replace(/\s+/g, " "));
  const actual = own.trim().includes("\n") || value.includes("\n") ? undefined : own.trim();
  return { actual, difference: `it prints "${printed}", not "${value.replace(/\s+/g, " ")}"`, isLoose: printed === "" };
}

function variantsOf(line: string): string[] {
  const bare = line.replace(/ +\([a-z].*\)\W*$|[,;] +[a-z]{2,} [a-z].*|[.:]$/i, "");
  return [
    line,
    bare,
    bare.replace(/^true$/, "1").replace(/^false$/, "0"),
    bare.replace(/(?<=\d)\.0+$/, ""),
    bare.replaceAll(",", " "),
    bare.replace(/(?<=\d)e(-?)(\d+)\b/g, (_, sign, power) => `e${sign || "+"}${power.padStart(2, "0")}`),
  ];
}

function squeezed(text: string): string {
  return text.replace(/\s+/g, "");
}

/** Whether `printed` contains `stated`. Spacing is ignored, `...` matches any text, and a fraction may be longer. */
function shows(printed: string, stated: string): boolean {
  const letters = (part: string) =>
    [...squeezed(part)].map((letter) => letter.replace(/\W/, "\\$&")).join(String.raw`\s*`);
  const pattern = stated.split("...").map(letters).join("[^]*?");
  const start = /^\s*\d/.test(stated) ? String.raw`(?<!\d|\d\.)` : "";
  const end = /(?<![.\d])\d+\s*$/.test(stated) ? String.raw`(?!\.?\d)` : "";
  return new RegExp(start + pattern + end).test(printed.slice(0, 100_000));
}
