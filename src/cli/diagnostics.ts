import type { Project } from "../project/load.js";
import type { Diagnostic, Severity } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import type { SourceReader } from "../source/reader.js";
import { type Colour, counted, paint, printable, shownPath } from "./terminal.js";

const COLOURS: Record<Severity, Colour> = { error: "red", warning: "yellow", note: "cyan" };
const MAX_EXCERPT_WIDTH = 160;
const MAX_MESSAGE_LENGTH = 1000;
const MAX_TRAIL_LENGTH = 8;
const MAX_PER_CODE = 1000;

export function printDiagnostics({ report, files }: Pick<Project, "report" | "files">, msErrors = false): void {
  process.stderr.write(formatDiagnostics(report.diagnostics, files, msErrors));
}

/** Prints which project bdoc found, if the user did not name the documents. */
export function printFound({ found }: { found?: string }): void {
  if (found) process.stderr.write(`${paint("dim", `Found ${printable(found)}`)}\n`);
}

export function printRunning(command: string): void {
  process.stderr.write(`${paint("dim", `Running ${printable(command)}`)}\n`);
}

/** Formats each diagnostic with its source line and include chain. `msErrors` uses Visual Studio's location format. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], files: SourceReader, msErrors = false): string {
  const place = ({ file, line, column }: Origin): string =>
    msErrors ? `${shownPath(file)}(${line},${column})` : `${shownPath(file)}:${line}:${column}`;
  const lineAt = ({ file, line }: Origin): string | undefined => files.peek(file)?.line(line);
  const counts = new Map<string, number>();
  const shown = diagnostics.filter(({ severity, code }) => {
    const count = (counts.get(severity + code) ?? 0) + 1;
    counts.set(severity + code, count);
    return count <= MAX_PER_CODE;
  });
  const rest = diagnostics.length - shown.length;
  const ending = rest > 0 ? `... and ${counted(rest, "more message")} of the same kinds\n` : "";
  return shown.map((diagnostic) => format(diagnostic, place, lineAt(diagnostic.origin))).join("") + ending;
}

function format(
  { severity, code, message, origin, details }: Diagnostic,
  place: (origin: Origin) => string,
  line: string | undefined,
): string {
  const shownMessage = printable(
    message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message,
  );
  const steps: string[] = [];
  for (let trail = origin.via; trail; trail = trail.from.via) steps.push(`  ${trail.how} from ${place(trail.from)}`);
  if (steps.length > MAX_TRAIL_LENGTH) steps.splice(MAX_TRAIL_LENGTH - 2, steps.length - MAX_TRAIL_LENGTH + 1, "  ...");
  return [
    `${paint("bold", `${place(origin)}:`)} ${paint(COLOURS[severity], `${severity}:`)} ${shownMessage} [${code}]`,
    ...(line?.trim() ? excerpt(line, origin.column) : []),
    ...steps,
    ...(details?.trim() ? [printable(details.replaceAll("\r\n", "\n").trimEnd())] : []),
    "",
  ].join("\n");
}

/** The part of a line around a column, and a caret under that column. */
function excerpt(line: string, column: number): string[] {
  const start = line.length > MAX_EXCERPT_WIDTH ? Math.max(0, column - MAX_EXCERPT_WIDTH / 2) : 0;
  const shown = printable(line.slice(start, start + MAX_EXCERPT_WIDTH));
  const indent = shown.slice(0, Math.max(0, column - 1 - start)).replace(/[^\t]/g, " ");
  return [`    ${shown}`, `    ${indent}${paint("green", "^")}`];
}
