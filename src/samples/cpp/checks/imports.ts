import path from "node:path";
import type { Check, CheckTools, Sample, Verdict } from "../../../plugin/runner.js";
import type { SourceReader } from "../../../source/reader.js";
import { isNotToRun } from "../../instructions.js";
import { inverted, listed } from "../../verdicts.js";
import { isHeaderFile } from "../library/headers.js";
import type { Compiler } from "../toolchain/compiler.js";
import { brief } from "../toolchain/messages.js";
import type { Built } from "../toolchain/steps.js";
import { isUnavailable, unknownName } from "../verdicts/errors.js";
import { NO_STATEMENT, type Problem } from "../verdicts/evidence.js";
import { verdictOn } from "../verdicts/judge.js";
import { failureOf } from "./listings/running.js";

/** Checks the snippets that a page takes from one source file, by checking that file. */
export function checkOfImport(file: string, snippets: Sample[], compiler: Compiler, files: SourceReader): Check {
  const [sample] = snippets as [Sample];
  const source = files.peek(file)?.text ?? "";
  const isProgram = /\bint\s+main\s*\(/.test(source);
  const isWhole = /^\s*#\s*include/m.test(source) && !isHeaderFile(file);

  async function run({ mayRun }: CheckTools): Promise<Verdict> {
    const mayLink = isProgram && !snippets.some(isNotToRun);
    const goal = mayLink ? (mayRun ? "run" : "link") : "compile";
    const built = await compiler.build({ base: "", headers: [], source, goal, folder: path.dirname(file) });
    const problems = problemsOf(built, { file, source, snippets, isWhole });
    const evidence = { sample, isWhole, isStrict: isWhole, isAbridged: false, usesLibrary: false, problems };
    const verdict = verdictOn(evidence, built.execution ? "run" : "compiled");
    return snippets.some(({ instructions }) => instructions.includes("compile-fail")) ? inverted(verdict) : verdict;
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
  /** A header, or a file with no includes, may be a part of some other. */
  isWhole: boolean;
}

function problemsOf(
  { errors: [error], linkError, execution }: Built,
  { file, source, snippets, isWhole }: ImportedFile,
): Problem[] {
  const at = (line: number | undefined) => {
    const remarks = /\/\/(.*)/.exec(source.split("\n")[(line ?? 0) - 1] ?? "")?.slice(1) ?? [];
    return { origin: line ? { file, line, column: 1 } : undefined, statement: { ...NO_STATEMENT, remarks } };
  };
  if (error) {
    const name = isWhole ? undefined : unknownName(error);
    if (name)
      return [{ kind: "gap", message: `it uses ${listed([name])}, which its file never declares`, ...at(error.line) }];
    const place = isUnavailable(error) ? "included" : error.inHeader ? "template" : "listing";
    return [{ kind: "error", message: brief(error.message), detail: error.detail, place, ...at(error.line) }];
  }
  if (linkError) return [{ kind: "link", message: linkError, ...at(undefined) }];
  const failure = execution && failureOf(execution, snippets);
  // A program with a header of its own may have other source files too.
  const isStateUnsure = failure?.failure === "crash" && /^\s*#\s*include\s*"/m.test(source);
  return failure ? [{ kind: "run", code: source, isStateUnsure, ...at(failure.line), ...failure }] : [];
}
