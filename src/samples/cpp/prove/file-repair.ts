/** Finds a repair for an error in an imported source file, which is compiled unchanged. */
import { withoutComments } from "../../../cpp/tokens.js";
import type { Repair, Sample } from "../../../plugin/runner.js";
import { complete } from "../assemble/completion.js";
import { type Correction, edited, inserting, lineStart } from "../assemble/edits.js";
import { isMisspellingOf } from "../library/misspellings.js";
import type { Compiler } from "../toolchain/compiler.js";
import type { CompilerError } from "../toolchain/messages.js";
import type { Unit } from "../toolchain/steps.js";

const MOST_CORRECTIONS = 6;

/** Returns a repair that leaves no error up to the line after this error. `snippet` is any sample from the file. */
export async function repairInFile(
  error: CompilerError,
  unit: Unit,
  snippet: Sample,
  compiler: Compiler,
): Promise<Repair | undefined> {
  const { source: code } = unit;
  const [file, line] = [snippet.importedFrom, error.line];
  if (file === undefined || !line) return undefined;
  const lines = code.split("\n").map((_, index) => ({ file, line: index + 1, column: 1 }));
  const sample = { ...snippet, code, lines, placeholders: [] };
  const slips = complete(sample).slips.filter(({ row }) => row < line);
  // A compiler may see that a semicolon is missing only on the next line.
  const above = withoutComments(code).findLast((token) => token.line < line - 1);
  const ending = above && /[\w)\]"]$/.test(above.text) && above.kind !== "directive" ? [inserting(";", above.end)] : [];
  const corrections = [...slips.flatMap((slip) => slip.corrections), ...suggestedBy(error, code), ...ending];
  for (const { description, edits } of corrections.slice(0, MOST_CORRECTIONS)) {
    const { errors } = await compiler.build({ ...unit, source: edited(code, edits), goal: "compile" });
    if (errors.every((left) => (left.line ?? 0) > line + 1))
      return { kind: "code", description, edits: edits.map((edit) => ({ ...edit, sample })) };
  }
  return undefined;
}

/** The compiler's own suggestions, where they add a semicolon or correct a spelling. */
function suggestedBy({ fixIts }: CompilerError, code: string): Correction[] {
  const lines = code.split("\n");
  return fixIts.flatMap(({ line, start, end, text }) => {
    // The compiler's columns count bytes.
    const offsetOf = (column: number) =>
      lineStart(code, line - 1) + Buffer.from(lines[line - 1] ?? "").toString("utf8", 0, column - 1).length;
    const edit = { start: offsetOf(start), end: offsetOf(end), text };
    const old = code.slice(edit.start, edit.end);
    if (old === "") return text === ";" ? { description: "insert `;`", edits: [edit] } : [];
    return isMisspellingOf(old, text) ? { description: `write \`${text}\` for \`${old}\``, edits: [edit] } : [];
  });
}
