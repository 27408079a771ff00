/** The reports of `bdoc check`. */
import { isBlocking, type Result, type ResultFault, shownFaults } from "../samples/results.js";
import type { Diagnostic } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import { annotation, repositoryPath } from "./annotations.js";
import { detailsOf, summary, TextReport } from "./check-text.js";
import { printable, shownPath } from "./terminal.js";

/** Each method returns what to print. */
export interface Report {
  /** Called for each result as soon as it is available. */
  add?(result: Result): string;
  /** Called at the end. `errors` holds the errors in the documents' markup and settings. */
  finish(results: Result[], errors: Diagnostic[]): string;
}

export const REPORTERS = {
  text: (): Report => new TextReport(),
  json: (): Report => ({ finish: json }),
  junit: (): Report => ({ finish: junit }),
  github,
};

function json(results: Result[]): string {
  const faultOf = ({ origin, reason, rule, proof, note, repair }: ResultFault) => ({
    file: shownPath(origin.file),
    line: origin.line,
    reason,
    rule,
    proof,
    note,
    repair: repair?.description,
  });
  const samples = results.map(({ origin, check, status, reason, isNew, rule, depth, doubtful, proof, ...rest }) => ({
    file: shownPath(origin.file),
    line: origin.line,
    language: check.language,
    kind: check.kind,
    status,
    reason: reason ?? "",
    new: isNew,
    rule,
    depth,
    doubtful: doubtful || undefined,
    proof,
    cause: rest.cause,
    faults: status === "failed" ? rest.faults.map(faultOf) : undefined,
  }));
  return `${JSON.stringify({ samples }, null, 2)}\n`;
}

/** A failure that is in the baseline counts as skipped, so that the report agrees with bdoc's exit status. */
function junit(results: Result[], errors: Diagnostic[]): string {
  const testCase = (name: string, origin: Origin, body: string) => {
    const file = xmlText(repositoryPath(origin.file));
    const opening = `  <testcase classname="${file}" name="${xmlText(name)}" file="${file}" line="${origin.line}"`;
    return body ? `${opening}>${body}</testcase>\n` : `${opening}/>\n`;
  };
  const cases = [
    ...errors.map(({ origin, code, message }) =>
      testCase(`${code} at line ${origin.line}`, origin, `<error message="${xmlText(message)}"/>`),
    ),
    ...results.map((result) => {
      const name = `${result.check.kind} at line ${result.check.origin.line}`;
      return testCase(name, result.origin, junitProperties(result) + junitOutcome(result));
    }),
  ];
  const failures = results.filter(isBlocking).length;
  const skips = results.filter((result) => result.status !== "passed" && !isBlocking(result)).length;
  const counts = `tests="${cases.length}" failures="${failures}" errors="${errors.length}" skipped="${skips}"`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="bdoc check" ${counts}>\n${cases.join("")}</testsuite>\n`;
}

function junitOutcome(result: Result): string {
  const { status, doubtful, reason = "" } = result;
  if (isBlocking(result)) {
    const lines = shownFaults(result).flatMap((fault) => [
      `${repositoryPlace(fault.origin)}: ${fault.reason}`,
      ...detailsOf(fault, repositoryPlace),
    ]);
    return `<failure message="${xmlText(reason)}">${xmlText(lines.join("\n"))}</failure>`;
  }
  const prefix = doubtful ? "doubtful: " : status === "failed" ? "known failure: " : "";
  return status === "passed" ? "" : `<skipped message="${xmlText(prefix + reason)}"/>`;
}

function junitProperties({ rule, depth, proof }: Result): string {
  const properties = Object.entries({ rule, depth, proof }).flatMap(([name, value]) =>
    value ? `<property name="${name}" value="${xmlText(value)}"/>` : [],
  );
  return properties.length > 0 ? `<properties>${properties.join("")}</properties>` : "";
}

function github(): Report {
  const reported = new Set<string>();
  const annotateOnce = (level: string, origin: Origin, kind: string, message: string) => {
    const key = `${repositoryPlace(origin)} ${message.split("\n")[0]}`;
    if (reported.has(key)) return "";
    reported.add(key);
    return annotation(level, `bdoc check (${kind})`, message, origin);
  };
  return {
    add: (result) =>
      shownFaults(result)
        .map((fault) => {
          const lines = [
            fault.rule ? `${fault.reason} [${fault.rule}]` : fault.reason,
            ...detailsOf(fault, repositoryPlace),
          ];
          return annotateOnce(
            isBlocking(result) ? "error" : "warning",
            fault.origin,
            result.check.kind,
            lines.join("\n"),
          );
        })
        .join(""),
    finish: (results, errors) =>
      errors.map(({ origin, code, message }) => annotateOnce("error", origin, code, message)).join("") +
      summary(results),
  };
}

function repositoryPlace({ file, line }: Pick<Origin, "file" | "line">): string {
  return `${repositoryPath(file)}:${line}`;
}

function xmlText(value: string): string {
  return printable(value)
    .replace(/[\uFFFE\uFFFF]|\p{Cs}/gu, "\uFFFD")
    .replace(/[<>&"\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}
