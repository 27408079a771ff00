/** `bdoc check --explain`: one sample's verdict, with the program and the messages behind it. */
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { CompiledProgram } from "../plugin/runner.js";
import { type CheckListener, type CheckRequest, checkProjects } from "../project/check.js";
import { isBlocking, type Result } from "../samples/results.js";
import { MissingProject, UsageError } from "../source/diagnostics.js";
import { faultLines, heading, placeOf } from "./check-text.js";
import { formatDiagnostics } from "./diagnostics.js";
import { paint, printable } from "./terminal.js";

type Place = NonNullable<CheckRequest["at"]>;

const ONLY_ERRORS: CheckListener = {
  onProject({ files }, diagnostics) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    process.stderr.write(formatDiagnostics(errors, files));
  },
  onNote: (note) => process.stderr.write(`${printable(note)}\n`),
  onResult() {},
};

export async function explain(inputs: (string | undefined)[], request: CheckRequest, at: Place): Promise<void> {
  // If no project is named, try the project in the current folder, then the file's folder, then the file alone.
  const tried = inputs[0] === undefined ? [undefined, path.dirname(at.file), at.file] : inputs;
  const results: Result[] = [];
  for (const input of tried) {
    try {
      for await (const checked of checkProjects({ ...request, input, at, ignoresBaseline: true }, ONLY_ERRORS))
        results.push(...checked.results);
    } catch (error) {
      if (!(error instanceof MissingProject) || input === tried.at(-1) || inputs[0] !== undefined) throw error;
    }
    if (results.length > 0) break;
  }
  if (results.length === 0) throw new UsageError(`there's no sample at ${placeOf(at)}; name a line of its code`);
  process.stdout.write(results.map(explanation).join("\n"));
  if (!results.some(({ program }) => program)) process.stdout.write("\nNo program was compiled for this verdict.\n");
  if (results.some(isBlocking)) process.exitCode = 1;
}

function explanation(result: Result): string {
  const { faults, program, proof, status, depth, reason, cause, check } = result;
  const outcome = [depth, reason, cause?.cure].flatMap((part) => part || []).join(": ");
  const verdict =
    faults.length > 0
      ? faults.map((fault) => faultLines(fault, result)).join("")
      : heading(result.origin, `${status}:`, status === "passed" ? "green" : "cyan", `${outcome} [${check.kind}]`);
  const proofs = [...new Set([proof, ...faults.map((fault) => fault.proof)].filter(Boolean))];
  const basis = result.doubtful ? "Doubtful: nothing proves that the error is the sample's own.\n" : "";
  const proved = proofs.length > 0 ? `Proof: ${proofs.join(", ")}\n` : "";
  return verdict + basis + proved + (program ? describeProgram(program) : "");
}

function describeProgram({ text, additions, command, messages }: CompiledProgram): string {
  const file = path.join(mkdtempSync(path.join(tmpdir(), "bdoc-explain-")), "sample.cpp");
  writeFileSync(file, text);
  const lines = text.replace(/\n$/, "").split("\n");
  const numbered = lines.map((line, index) => `${String(index + 1).padStart(String(lines.length).length)} | ${line}`);
  const added = additions.map(({ code, reason }) => `${code.trim()}\n    ${reason}`);
  return [
    section("The program", numbered.join("\n")),
    section("What bdoc added, and why", added.join("\n") || "Nothing."),
    section("To compile it yourself", [...command, file].map(shellWord).join(" ")),
    section("The compiler's messages", messages.trimEnd() || "None."),
  ].join("");
}

function section(title: string, body: string): string {
  return `\n${paint("bold", `${title}:`, process.stdout)}\n${printable(body).replace(/^/gm, "  ")}\n`;
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
