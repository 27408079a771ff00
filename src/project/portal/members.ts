/** Brings every member's own files up to date, on all cores. */
import { digestOf } from "../../source/cache.js";
import { startOf } from "../../source/origin.js";
import { stamp } from "../../source/reader.js";
import { contested } from "./claims.js";
import type { Commission, MemberOutcome, MemberSummary } from "./jobs.js";
import { FRONT_PAGE, type Member } from "./plan.js";
import type { Pool } from "./pool.js";
import type { Steps } from "./steps.js";

export interface MemberState extends MemberSummary {
  member: Member;
  /** They tell whether the large parts have changed. */
  digests: { drafts: string; shares: string };
}

export function stepOf({ key }: Member): string {
  return `member ${key}`;
}

export class MemberBuilder {
  readonly #states = new Map<Member, MemberState>();

  constructor(
    private readonly members: Member[],
    private readonly commission: Commission,
    private readonly steps: Steps,
    private readonly pool: Pool,
  ) {}

  /** The members that aren't `chosen` stay as they were last built, or else are left out. */
  async update(chosen: Member[], onProgress: (done: number, total: number) => void): Promise<MemberState[]> {
    for (const member of this.members) {
      const state = this.steps.reuse<MemberState>(stepOf(member), member, !chosen.includes(member));
      if (state) this.#states.set(member, { ...state, member });
    }
    const stale = chosen.filter((member) => !this.#states.has(member));
    let done = 0;
    await Promise.all(stale.map((member) => this.#build(member).then(() => onProgress(++done, stale.length))));
    // Two that ran side by side couldn't know each other's claims.
    await Promise.all(this.#misplaced().map((member) => this.#build(member)));
    return this.members.flatMap((member) => this.#states.get(member) ?? []);
  }

  async #build(member: Member): Promise<void> {
    const job = () => ({ commission: this.commission, member, earlier: this.#claimsBefore(member) });
    const outcome = await this.pool.run("member", job).catch((error: Error) => failure(member, error));
    const { summary, drafts = [], shares = {}, inputs, isRepeatable } = outcome;
    const held = new Set(contested(summary.built?.claims ?? [], this.#claimsBefore(member)));
    const files = outcome.files?.filter((file) => !held.has(file.path));
    const value = { ...summary, member, digests: { drafts: digestOf(drafts), shares: digestOf(shares) } };
    this.steps.commit(stepOf(member), member, { value, files, inputs, isRepeatable, bulk: { drafts, shares } });
    this.#states.set(member, value);
  }

  /** What the members before one are known to claim. */
  #claimsBefore(member: Member): Map<string, string> {
    const held = new Map([[FRONT_PAGE, ""]]);
    for (const other of this.members.slice(0, this.members.indexOf(member))) this.#addClaims(other, held);
    return held;
  }

  #misplaced(): Member[] {
    const held = new Map([[FRONT_PAGE, ""]]);
    return this.members.filter((member) => {
      const built = this.#states.get(member)?.built;
      const isMisplaced = built && contested(built.claims, held).join() !== built.yielded.join();
      this.#addClaims(member, held);
      return isMisplaced;
    });
  }

  #addClaims(member: Member, held: Map<string, string>): void {
    for (const [name, copyOf] of this.#states.get(member)?.built?.claims ?? [])
      if (!held.has(name)) held.set(name, copyOf);
  }
}

/** A member with no documents, a missing tool and a dead worker each stop only that member. */
function failure({ input, key }: Member, error: Error): MemberOutcome {
  if (process.env.BDOC_DEBUG) console.error(error);
  const fault = { code: "project", message: `can't build ${key}: ${error.message}` };
  return {
    summary: { diagnostics: [{ severity: "error", ...fault, origin: startOf(input) }] },
    inputs: [[input, stamp(input)]],
    isRepeatable: false,
  };
}
