import path from "node:path";
import { tokenize } from "../../../cpp/tokens.js";
import type { Check, CheckTools, Repair, Sample, Verdict } from "../../../plugin/runner.js";
import type { SourceReader } from "../../../source/reader.js";
import { isNotToRun } from "../../instructions.js";
import { listed } from "../../verdicts.js";
import { compiledProgram } from "../assemble/explanation.js";
import type { Diagnostic, Omission } from "../judge/evidence.js";
import { judge, judgeCompileFail } from "../judge/index.js";
import { commentSaysWrong } from "../judge/intent.js";
import { isHeaderFile } from "../library/headers.js";
import { unusableHeader } from "../prove/diagnostics.js";
import { repairInFile } from "../prove/file-repair.js";
import { linkOmission, proveByRun, runErrorOf } from "../prove/run.js";
import type { Compiler } from "../toolchain/compiler.js";
import { brief } from "../toolchain/messages.js";
import type { Built, Unit } from "../toolchain/steps.js";
import { causeIn, isUnavailable, unknownName } from "../toolchain/wording.js";

/** Checks the snippets that a page takes from one source file, by checking that file. */
export function checkOfImport(file: string, snippets: Sample[], compiler: Compiler, files: SourceReader): Check {
  const [sample] = snippets as [Sample];
  const source = files.peek(file)?.text ?? "";
  const isProgram = /\bint\s+main\s*\(/.test(source);
  const isWhole = /^\s*#\s*include/m.test(source) && !isHeaderFile(file);

  async function run({ mayRun }: CheckTools): Promise<Verdict> {
    const mayLink = isProgram && !snippets.some(isNotToRun);
    const goal = mayLink ? (mayRun ? "run" : "link") : "compile";
    const { unit, built } = await buildInAnyStandard(
      { base: "", headers: [], source, goal, folder: path.dirname(file) },
      compiler,
    );
    const [error] = built.errors;
    const repair =
      error && isWhole && !isUnavailable(error) ? await repairInFile(error, unit, sample, compiler) : undefined;
    const findings = findingsOf(built, { file, source, snippets, isWhole }, repair);
    const program = await compiledProgram(unit, compiler, built.messages);
    const evidence = {
      sample,
      findings,
      depth: built.execution ? "run" : "compiled",
      isTrivial: true,
      program,
    } as const;
    return (snippets.some(({ instructions }) => instructions.includes("compile-fail")) ? judgeCompileFail : judge)(
      evidence,
    );
  }

  const text = snippets.map(({ code }) => code).join("\n");
  return {
    kind: isProgram ? "program" : "fragment",
    origin: sample.origin,
    text,
    context: source,
    samples: snippets,
    run,
  };
}

interface ImportedFile {
  file: string;
  source: string;
  snippets: Sample[];
  /** False for a header or a file with no includes, which may be only a part of another file. */
  isWhole: boolean;
}

/** Builds with the project's standard, then the fallback ones. Returns the first success, or else the first build. */
async function buildInAnyStandard(unit: Unit, compiler: Compiler): Promise<{ unit: Unit; built: Built }> {
  const built = await compiler.build(unit);
  if (!built.errors[0] || isUnavailable(built.errors[0])) return { unit, built };
  const { latest, earlier } = await compiler.fallbackStandards();
  for (const standard of [latest[0], earlier]) {
    const other = standard === undefined ? built : await compiler.build({ ...unit, standard });
    if (other.errors.length === 0) return { unit: { ...unit, standard }, built: other };
  }
  return { unit, built };
}

function findingsOf(
  { errors: [error], linkError, execution }: Built,
  { file, source, snippets, isWhole }: ImportedFile,
  repair: Repair | undefined,
): (Diagnostic | Omission)[] {
  const originAt = (line: number | undefined) => (line ? { file, line, column: 1 } : undefined);
  const commentsAt = (line: number | undefined) =>
    tokenize(source).flatMap((token) =>
      token.kind === "comment" && token.line + 1 === line ? token.text.slice(2) : [],
    );
  if (error) {
    const [reason, origin, name] = [brief(error.message), originAt(error.line), unknownName(error)];
    const setAside = (rule: Omission["rule"], words: string): Omission[] => [
      { rule, reason: words, origin, atBest: "skipped" },
    ];
    if (name && !isWhole) return setAside("hole", `it uses ${listed([name])}, which its file never declares`);
    if (commentsAt(error.line).some(commentSaysWrong))
      return setAside("foretold-error", `its file says that it doesn't compile: ${reason}`);
    return [
      unusableHeader(error) ?? {
        rule: "compile-error",
        reason,
        origin,
        note: causeIn(error),
        repair,
        proof: isWhole ? "as-written" : undefined,
      },
    ];
  }
  if (linkError) return [linkOmission(linkError)];
  const failure = execution && runErrorOf(execution, snippets);
  if (!failure) return [];
  // A program with a header of its own may have other source files too.
  const state = failure.rule === "crash" && /^\s*#\s*include\s*"/m.test(source) ? "partial" : "known";
  const context = {
    code: source,
    comments: commentsAt(failure.line),
    state,
    shownOutput: snippets.map(({ output }) => output?.text).join(),
  } as const;
  return [proveByRun({ origin: originAt(failure.line), ...failure }, context)];
}
