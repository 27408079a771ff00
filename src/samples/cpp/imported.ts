import path from "node:path";
import type { Check, CheckTools, Sample, Verdict } from "../../plugin/runner.js";
import type { SourceReader } from "../../source/reader.js";
import { isNotToRun } from "../instructions.js";
import { failed, inverted, listed, skipped } from "../verdicts.js";
import { verdictOnRun } from "./running.js";
import type { Compiler } from "./toolchain/compiler.js";
import { brief, type CompilerError, unknownName } from "./toolchain/messages.js";

/** Checks the snippets that a page takes from one source file, by checking that file. */
export function checkOfImport(file: string, snippets: Sample[], compiler: Compiler, files: SourceReader): Check {
  const [{ origin }] = snippets as [Sample];
  const source = files.peek(file)?.text ?? "";
  const isProgram = /\bint\s+main\s*\(/.test(source);
  const lineAt = (line: number | undefined) => (line ? { file, line, column: 1 } : undefined);

  function verdictOn(error: CompilerError): Verdict {
    const name = unknownName(error);
    const isExcerpt = name !== undefined && !/^\s*#\s*include/m.test(source);
    if (isExcerpt) return skipped(`it uses ${listed([name])}, which its file never declares`, lineAt(error.line));
    const isUnavailable = /No such file|file not found|^#error/.test(error.message);
    return (isUnavailable ? skipped : failed)(brief(error.message), lineAt(error.line));
  }

  async function run({ mayRun }: CheckTools): Promise<Verdict> {
    const mayLink = isProgram && !snippets.some(isNotToRun);
    const goal = mayLink ? (mayRun ? "run" : "link") : "compile";
    const built = await compiler.build({ base: "", headers: [], source, goal, folder: path.dirname(file) });
    const [error] = built.errors;
    const compiled: Verdict = error ? verdictOn(error) : { status: "passed" };
    if (snippets.some(({ instructions }) => instructions.includes("compile-fail"))) return inverted(compiled);
    return error ? compiled : verdictOnRun(built, { code: source, pieces: snippets, isComplete: true, lineAt });
  }

  const text = snippets.map(({ code }) => code).join("\n");
  return { kind: isProgram ? "program" : "fragment", origin, text, context: source, samples: snippets, run };
}
