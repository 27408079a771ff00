/** Tries many small pieces of C++ in one compilation. */

import { listed } from "../verdicts.js";
import type { Chunk } from "./assemble/chunks.js";
import { asFragment } from "./assemble/layout.js";
import type { Omission } from "./judge/evidence.js";
import { unusableHeader } from "./prove/diagnostics.js";
import type { Compiler } from "./toolchain/compiler.js";
import { brief, type CompilerError } from "./toolchain/messages.js";
import type { Prefix } from "./toolchain/precompiled.js";
import { isFalseAssertion, isNotInScope, isSyntaxError, typeShownIn, unknownName } from "./toolchain/wording.js";

/** A test to compile. `setup` and `test` are statements, and each is put on one line. */
export interface Probe {
  /** The declarations that `test` needs. */
  setup?: string;
  test: string;
}

export interface ProbeFailure {
  error: CompilerError;
  /** The fault lies in the probe's setup or context, so it says nothing about the test. */
  inSetup: boolean;
}

export interface Surroundings extends Prefix {
  compiler: Compiler;
  context: Chunk[];
  /** Using-directives, in a scope around the context. */
  usings?: string;
}

export function assertion(condition: string): string {
  return `static_assert((${condition}), "bdoc-false");`;
}

/** Compiles the probes, and returns the failure of each one that doesn't compile. */
export async function tryProbes(probes: Probe[], surroundings: Surroundings): Promise<Map<Probe, ProbeFailure>> {
  const failures = new Map<Probe, ProbeFailure>();
  // An error may hide others, so a probe passes only when it compiles in a batch with no errors.
  for (let open = probes; open.length > 0; open = open.filter((probe) => !failures.has(probe))) {
    const found = await failuresIn(open, surroundings);
    if (found.size === 0) break;
    for (const [probe, failure] of found) failures.set(probe, failure);
  }
  return failures;
}

/** Returns an omission if the failure says nothing about the test itself. `subject` names what was tested. */
export function omissionOf({ error, inSetup }: ProbeFailure, subject: string): Omission | undefined {
  const name = unknownName(error);
  if (name) {
    const cause = { summary: "they're about a placeholder, or a name that the page never declares" };
    return {
      rule: "hole",
      reason: `${subject} needs ${listed([name])}, which the page never declares`,
      atBest: "skipped",
      cause,
    };
  }
  const reason = `the context of ${subject === "it" ? "the claim" : subject} doesn't compile: ${brief(error.message)}`;
  return unusableHeader(error) ?? (inSetup ? { rule: "hole", reason, atBest: "skipped" } : undefined);
}

/** Returns the compiler's name for each probe's `test`, or `undefined` where that isn't a type. */
export async function typeNames(types: Probe[], surroundings: Surroundings): Promise<(string | undefined)[]> {
  const probes = types.map(({ setup, test }) => ({ setup, test: `::bdoc::show< ${test} > bdoc_shown;` }));
  const failures = await tryProbes(probes, surroundings);
  return probes.map((probe) => {
    const failure = failures.get(probe);
    const name = failure && typeShownIn(failure.error);
    return name && brief(name);
  });
}

async function failuresIn(probes: Probe[], surroundings: Surroundings): Promise<Map<Probe, ProbeFailure>> {
  const { compiler, context, base, headers } = surroundings;
  let firstLine = 0;
  const source = asFragment(context, {
    context: (start) => start.add(surroundings.usings ?? ""),
    epilogue(body) {
      firstLine = body.lineCount + 1;
      for (const { setup = "", test } of probes) body.add(`{ ${oneLine(setup)}`).add(`${oneLine(test)} }`);
    },
  });
  const { errors } = await compiler.build({ base, headers, source: source.text, goal: "compile" });
  const failures = new Map<Probe, ProbeFailure>();
  for (const error of errors) {
    // Each probe has two lines: its setup, then its test.
    const offset = (error.line ?? 0) - firstLine;
    const probe = probes[Math.min(Math.floor(offset / 2), probes.length - 1)];
    if (!probe && failures.size === 0) return new Map(probes.map((each) => [each, { error, inSetup: true }]));
    const known = probe && failures.get(probe);
    const explainsMore =
      known && !known.inSetup && known.error.line === error.line && !unknownName(known.error) && unknownName(error);
    if (probe && (!known || explainsMore)) failures.set(probe, { error, inSetup: offset % 2 === 0 });
  }
  // Other errors may be caused by an earlier error, so their probes are tried again in the next batch.
  const isTrusted = ([, { error }]: [Probe, ProbeFailure], index: number) =>
    index === 0 ||
    unknownName(error) !== undefined ||
    isFalseAssertion(error) ||
    typeShownIn(error) !== undefined ||
    isNotInScope(error);
  const lost = [...failures.values()].findIndex(({ error }) => isSyntaxError(error));
  // Errors after a syntax error are unreliable.
  return new Map([...failures].slice(0, lost < 0 ? undefined : lost + 1).filter(isTrusted));
}

function oneLine(code: string): string {
  return code.replace(/\s+/g, " ");
}
