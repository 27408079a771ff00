/** Checks claims as static assertions. Those that need the same context share a compilation. */
import type { Check, Sample, Verdict } from "../../../plugin/runner.js";
import { once } from "../../../util/once.js";
import { checkOf } from "../../verdicts.js";
import { type Chunk, chunksOf } from "../assemble/chunks.js";
import { borrow } from "../assemble/context.js";
import type { Diagnostic, Omission } from "../judge/evidence.js";
import { judge } from "../judge/index.js";
import type { CppPage } from "../page.js";
import { assertion, omissionOf, type ProbeFailure, type Surroundings, tryProbes, typeNames } from "../probes.js";
import { brief } from "../toolchain/messages.js";
import { dependsOnSurroundings, isFalseAssertion } from "../toolchain/wording.js";

interface Batch {
  claims: Sample[];
  verdicts(): Promise<Verdict[]>;
}

export class ClaimBatches {
  readonly #batches = new Map<string, Batch>();

  constructor(private readonly page: CppPage) {}

  add(claim: Sample, earlier: Chunk[]): Check {
    const context = borrow(chunksOf(claim, assertion(claim.code)), earlier, false);
    const key = context.map(({ text }) => text).join("\n");
    const claims: Sample[] = [];
    const batch = this.#batches.get(key) ?? { claims, verdicts: once(() => checkAll(claims, context, this.page)) };
    this.#batches.set(key, batch);
    const index = batch.claims.push(claim) - 1;
    return checkOf(claim, "claim", async () => (await batch.verdicts())[index] as Verdict, key);
  }
}

async function checkAll(claims: Sample[], context: Chunk[], page: CppPage): Promise<Verdict[]> {
  const surroundings = await page.surroundings(context, claims.map(({ code }) => assertion(code)).join("\n"));
  const probes = claims.map((claim) => ({ claim, test: testOf(claim) }));
  const failures = await tryProbes(probes, surroundings);
  return Promise.all(
    probes.map(async (probe) => {
      const failure = failures.get(probe);
      const findings = failure ? [await findingOn(probe.claim, failure, surroundings)] : [];
      return judge({ sample: probe.claim, findings, depth: "compiled" });
    }),
  );
}

function testOf({ code }: Sample): string {
  // For `int X::*`, GCC doesn't report that `X` is the unknown name, so name each class separately first.
  const classes = code.match(/(?<![:\w])\w+(?=::\*)/g) ?? [];
  return classes.map((name) => `{ typedef ${name} bdoc_class; } `).join("") + assertion(code);
}

async function findingOn(
  claim: Sample,
  failure: ProbeFailure,
  surroundings: Surroundings,
): Promise<Diagnostic | Omission> {
  const { subject = "", code } = claim;
  const message = brief(failure.error.message);
  const unchecked = omissionOf(failure, "it");
  if (unchecked) return unchecked;
  if (isFalseAssertion(failure.error))
    return {
      rule: "wrong-result",
      reason: `\`${code}\` is false${await describeActual(subject, surroundings)}`,
      proof: "run",
    };
  const reason = `\`${code}\` doesn't compile: ${message}`;
  // With no template arguments, the subject is likely a member or parameter that the prose is describing.
  if (!/<.*>/.test(subject) || code.includes("...")) return { rule: "hole", reason, atBest: "skipped" };
  return { rule: "compile-error", reason, proof: dependsOnSurroundings(failure.error) ? undefined : "isolation" };
}

async function describeActual(subject: string, surroundings: Surroundings): Promise<string> {
  const asValue = `std::integral_constant<long long, (${subject})>`;
  const [type, value] = await typeNames([{ test: subject }, { test: asValue }], surroundings);
  if (type) return /::\w+$/.test(subject) ? `: the type is \`${type}\`` : "";
  return value ? `: the value is ${/-?\d+/.exec(value)?.[0]}` : "";
}
