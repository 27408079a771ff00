/** Brings every member's own files up to date, on all cores. */
import { randomUUID } from "node:crypto";
import { ClaimRegister } from "./claims.js";
import { failure } from "./failure.js";
import type { JobContext, MemberSummary } from "./jobs.js";
import { largestFirst } from "./order.js";
import { type Member, sharedFolderOf } from "./plan.js";
import type { Pool } from "./pool.js";
import type { Steps } from "./steps.js";

export interface MemberState extends MemberSummary {
  member: Member;
  /** A new id for each build of the member. Steps that read the member's bulk data use it in their keys. */
  edition?: string;
}

export function stepOf({ key }: Member): string {
  return `member ${key}`;
}

export class MemberBuilder {
  readonly #states = new Map<Member, MemberState>();
  readonly #claims = new ClaimRegister();
  #chosen: Member[] = [];

  constructor(
    private readonly members: Member[],
    private readonly jobContext: JobContext,
    private readonly steps: Steps,
    private readonly pool: Pool,
  ) {}

  /**
   * Builds the `chosen` members that are out of date. The others stay as last built. One that is `present` in the
   * output folder but has no cache record is rebuilt, since the front page and the search need that record.
   */
  async update(
    chosen: Member[],
    present: Member[],
    onProgress: (done: number, total: number) => void,
  ): Promise<MemberState[]> {
    this.#chosen = chosen;
    for (const [rank, member] of this.members.entries()) {
      const state = this.steps.reuse<MemberState>(stepOf(member), member, !chosen.includes(member));
      if (state) this.#states.set(member, { ...state, member });
      this.#claims.set(rank, state?.built?.claims ?? []);
    }
    const stale = largestFirst([...new Set([...chosen, ...present])].filter((member) => !this.#states.has(member)));
    let done = 0;
    await Promise.all(stale.map((member) => this.#build(member).then(() => onProgress(++done, stale.length))));
    // Rebuild the members whose conflicts changed: when they were built, some claims were not known yet.
    await Promise.all(this.#misplaced().map((member) => this.#build(member)));
    return this.members.flatMap((member) => this.#states.get(member) ?? []);
  }

  async #build(member: Member): Promise<void> {
    const { jobContext } = this;
    const rank = this.members.indexOf(member);
    const job = () => ({ jobContext, member, rivals: this.#claims.rivalsOf(rank, sharedFolderOf(member)) });
    const outcome = await this.pool.run("member", job).catch((error: Error) => failure(member, error));
    const { summary, bulk, inputs, sources, isRepeatable } = outcome;
    if (!summary.built && !this.#chosen.includes(member)) return;
    this.#claims.set(rank, summary.built?.claims ?? []);
    const held = new Set(this.#claims.contested(rank));
    const files = outcome.files?.filter((file) => !held.has(file.path));
    const value = { ...summary, member, edition: summary.built && randomUUID() };
    this.steps.commit(stepOf(member), member, { value, files, inputs, sources, isRepeatable, bulk });
    this.#states.set(member, value);
  }

  #misplaced(): Member[] {
    return this.members.filter((member, rank) => {
      const built = this.#states.get(member)?.built;
      return built && this.#claims.contested(rank).join() !== built.yielded.join();
    });
  }
}
