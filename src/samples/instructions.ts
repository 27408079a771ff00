/** Reads the `bdoc:` comments, which control how the next sample is checked. */
import type { Instruction } from "../ast/nodes.js";
import type { Sample } from "../plugin/runner.js";
import type { Reporter } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import { didYouMean } from "../util/suggest.js";

const NAMES = ["skip", "compile-only", "compile-fail", "continue", "setup", "output"];

/** The options that the instructions read so far set for the next sample. */
interface SampleOptions extends Pick<Sample, "instructions" | "skip" | "output"> {
  setups: Pick<Sample, "code" | "lines">[];
  /** The next listing is the complete output of the previous listing. */
  isOutput?: boolean;
  /** The location of the last instruction. */
  origin?: Origin;
}

export function defaultOptions(): SampleOptions {
  return { instructions: [], setups: [] };
}

/** Whether the author has marked a sample to be compiled but not run. */
export function isNotToRun({ instructions }: Sample): boolean {
  return instructions.includes("compile-only") || instructions.includes("compile-fail");
}

export function applyInstruction({ value, origin }: Instruction, options: SampleOptions, report: Reporter): void {
  const [opening = "", name = ""] = /^\s*([^\s:]*):?[ \t]*\n?/.exec(value) ?? [];
  const body = dedented(value.slice(opening.length));
  const bodyLine = (index: number): Origin => ({
    ...origin,
    line: origin.line + opening.split("\n").length - 1 + index,
  });
  if (NAMES.includes(name)) options.origin = origin;
  switch (name) {
    case "skip":
      options.skip = `the author skips it${body && `: ${body.replace(/\s+/g, " ")}`}`;
      break;
    case "compile-only":
    case "compile-fail":
    case "continue":
      options.instructions.push(name);
      break;
    case "setup":
      options.setups.push({ code: body, lines: body.split("\n").map((_, index) => bodyLine(index)) });
      break;
    case "output":
      if (body === "") options.isOutput = true;
      else options.output = { text: body, origin: bodyLine(0), whole: true };
      break;
    default: {
      const advice = didYouMean(name, NAMES) || `; bdoc knows ${NAMES.join(", ")}`;
      report.warning(origin, "unknown-instruction", `unknown instruction "${name}"${advice}`);
    }
  }
}

function dedented(text: string): string {
  const indents = (text.match(/^[ \t]*(?=\S)/gm) ?? []).map((indent) => indent.length);
  const margin = indents.reduce((least, indent) => Math.min(least, indent), text.length);
  return text.replace(/^[ \t]+/gm, (indent) => indent.slice(margin));
}
