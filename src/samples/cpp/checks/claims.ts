/** Checks claims as static assertions. Those that need the same context share a compilation. */
import type { Check, Sample, Verdict } from "../../../plugin/runner.js";
import { checkOf, failed, listed, once, skipped } from "../../verdicts.js";
import { type Chunk, chunksOf } from "../chunks.js";
import { borrow } from "../context.js";
import type { CppPage } from "../page.js";
import { assertion, FALSE_ASSERTION, type ProbeFailure, type Surroundings, tryProbes, typeNames } from "../probes.js";
import { brief } from "../toolchain/messages.js";
import { unknownName } from "../verdicts/errors.js";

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
    const batch = this.#batches.get(key) ?? { claims, verdicts: once(() => judgeAll(claims, context, this.page)) };
    this.#batches.set(key, batch);
    const index = batch.claims.push(claim) - 1;
    return checkOf(claim, "claim", async () => (await batch.verdicts())[index] as Verdict, key);
  }
}

async function judgeAll(claims: Sample[], context: Chunk[], page: CppPage): Promise<Verdict[]> {
  const surroundings = await page.surroundings(context, claims.map(({ code }) => assertion(code)).join("\n"));
  const probes = claims.map((claim) => ({ claim, test: testOf(claim) }));
  const failures = await tryProbes(probes, surroundings);
  return Promise.all(probes.map((probe) => judge(probe.claim, failures.get(probe), surroundings)));
}

function testOf({ code }: Sample): string {
  // In `int X::*`, GCC doesn't say that it's `X` which it doesn't know.
  const classes = code.match(/(?<![:\w])\w+(?=::\*)/g) ?? [];
  return classes.map((name) => `{ typedef ${name} bdoc_class; } `).join("") + assertion(code);
}

async function judge(claim: Sample, failure: ProbeFailure | undefined, surroundings: Surroundings): Promise<Verdict> {
  if (!failure) return { status: "passed", depth: "compiled" };
  const { subject = "" } = claim;
  const message = brief(failure.error.message);
  const name = unknownName(failure.error);
  if (failure.inSetup) return skipped(`its context doesn't compile: ${message}`);
  if (name) return skipped(`it's about ${listed([name])}, a placeholder or a name that the page never declares`);
  if (FALSE_ASSERTION.test(message))
    return failed(`\`${claim.code}\` is false${await truthAbout(subject, surroundings)}`);
  // With no template arguments, the subject is likely a member or parameter that the prose is describing.
  const isConcrete = /<.*>/.test(subject) && !/\.\.\.|incomplete/.test(claim.code + message);
  return (isConcrete ? failed : skipped)(`\`${claim.code}\` doesn't compile: ${message}`);
}

async function truthAbout(subject: string, surroundings: Surroundings): Promise<string> {
  const asValue = `std::integral_constant<long long, (${subject})>`;
  const [type, value] = await typeNames([{ test: subject }, { test: asValue }], surroundings);
  if (type) return /::\w+$/.test(subject) ? `: the type is \`${type}\`` : "";
  return value ? `: the value is ${/-?\d+/.exec(value)?.[0]}` : "";
}
