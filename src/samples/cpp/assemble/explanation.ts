/** Shows what was compiled for a listing, and why each addition is there. */
import type { CompiledProgram } from "../../../plugin/runner.js";
import { isUnexplained } from "../prove/holes.js";
import type { Compiler } from "../toolchain/compiler.js";
import { forWholeProgram } from "../toolchain/messages.js";
import { textOfPrefix } from "../toolchain/precompiled.js";
import type { Unit } from "../toolchain/steps.js";
import { assemble, type Program } from "./program.js";
import { HELPERS } from "./support.js";
import type { Trial } from "./trial.js";

/** Returns the program with the first relevant error or, if there is none, the last program without result checks. */
export async function explain(trial: Trial): Promise<CompiledProgram> {
  const { listing, last, errors } = trial;
  const reported = errors.flatMap((it) => (it.kind === "compile" ? it : it.kind === "name" ? (it.reported ?? []) : []));
  const failing = reported.find(
    (it) => isUnexplained(it, trial) || (it.statement.comments.length === 0 && !it.statement.dependent[0]),
  )?.attempt;
  const isPlain = !failing && !last.execution?.failure;
  const { choices } = last.program;
  const assertions = choices.assertions.filter(({ substitute }) => substitute);
  const program = isPlain
    ? await assemble(listing, { ...choices, results: [], assertions })
    : (failing ?? last).program;
  const messages =
    failing?.messages ??
    last.messages + (last.linkError ?? "") + (last.execution?.failure ? last.execution.stderr : "");
  return {
    ...(await compiledProgram(program.unit, listing.page.compiler, messages)),
    additions: additionsOf(program, trial),
  };
}

export async function compiledProgram(
  unit: Omit<Unit, "goal">,
  compiler: Compiler,
  messages: string,
): Promise<CompiledProgram> {
  const { command, forced, standard } = await compiler.toolchain();
  const prefix = forced.map((header) => `#include "${header}"\n`).join("") + textOfPrefix(unit);
  const text = `${unit.source.includes("::bdoc::") ? prefix : prefix.replace(HELPERS, "")}${unit.source}`.trimStart();
  // Name the compiler's default standard explicitly, so that the command also works with another version.
  const usual = command.some((word) => /^-(?:std=|ansi)/.test(word))
    ? []
    : [`-std=${standard.replace("c++", "gnu++")}`];
  const flags = [...(unit.standard ? [unit.standard] : usual), ...(unit.folder ? ["-iquote", unit.folder] : [])];
  const added = text.split("\n").length - unit.source.split("\n").length;
  return { text, additions: [], command: [...command, ...flags], messages: forWholeProgram(messages, added) };
}

function additionsOf(
  { unit, source, borrowed, standIns, choices }: Program,
  { listing }: Trial,
): CompiledProgram["additions"] {
  const { code } = listing.completion.sample;
  const includes = unit.base.match(/^#include <.*\..*>$/gm) ?? [];
  const added = unit.source.split("\n").flatMap((text, index) => {
    const { purpose } = source.at(index + 1);
    if (purpose === undefined) return [];
    const isStandIn = standIns.some(({ name }) => name === purpose);
    const reason = isStandIn
      ? `stands in for \`${purpose}\`, which nothing declares`
      : text.startsWith("#")
        ? "declares a name that the listing uses"
        : "says where an unqualified name comes from";
    return { code: text, reason };
  });
  return [
    ...(unit.base === ""
      ? []
      : [{ code: includes.join("\n"), reason: "stands before every fragment, with the common standard headers" }]),
    ...added,
    ...[...borrowed, ...listing.leadIn].map(({ text, lines }) => ({
      code: text,
      reason: `comes from line ${lines[0]?.line}, for a name that the listing uses`,
    })),
    ...listing.completion.slips.map(({ message, corrections }) => ({
      code: corrections[0]?.edits[0]?.text ?? "",
      reason: message,
    })),
    ...choices.omitted.map((tokens) => ({
      code: code.slice(tokens[0]?.start, tokens.at(-1)?.end),
      reason: "is taken out, so that its error hides no other",
    })),
  ];
}
