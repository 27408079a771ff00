/** Computes what `bdoc check --fix` would write, without changing any file. */
import { accessSync, constants, realpathSync } from "node:fs";
import { makeRepairs, type Repairable, type Repaired } from "../samples/fix/repairs.js";
import { workTreeAround } from "../samples/git/repository.js";
import { Overlay } from "../samples/git/staged.js";
import type { Result } from "../samples/results.js";
import { isInside } from "../util/paths.js";
import { type CheckListener, type CheckRequest, checkProjects } from "./check.js";
import { ProjectVersion } from "./check-version.js";

/** A repair can reveal another fault, so checking and repairing are repeated. */
const MAX_PASSES = 10;

export class Fixer {
  /** The new contents of each changed file, by real path. */
  readonly contents = new Overlay();
  /** The original contents of the same files. */
  readonly originals = new Map<string, Buffer>();
  readonly made: Repairable[] = [];
  readonly refused: Repaired["refused"] = [];
  /** Whether a sample still fails once the repairs are made. */
  leavesFailures = false;

  constructor(
    private readonly includesResults: boolean,
    private readonly listener: CheckListener,
  ) {}

  async fix(asked: CheckRequest): Promise<void> {
    for await (const { request, results } of checkProjects({ ...asked, overlay: this.contents }, this.listener)) {
      let latest = results;
      for (let pass = 0; pass < MAX_PASSES && (await this.#repair(latest, request)); pass++)
        for await (const again of checkProjects(request, this.listener)) latest = again.results;
      this.leavesFailures ||= latest.some(({ status }) => status === "failed");
    }
  }

  /** Returns whether it changed anything. */
  async #repair(results: Result[], request: CheckRequest): Promise<boolean> {
    const faults = results
      .flatMap(({ status, faults }) => (status === "failed" ? faults : []))
      .flatMap(({ origin, repair }) =>
        repair && (repair.kind === "code" || this.includesResults) ? { origin, repair } : [],
      );
    if (faults.length === 0) return false;
    const { contents, made, refused } = await repairsIn(faults, request);
    for (const [name, bytes] of contents) {
      const file = realpathSync(name);
      if (!this.originals.has(file)) this.originals.set(file, this.contents.read(file) as Buffer);
      this.contents.set(file, bytes);
    }
    this.made.push(...made);
    // Each pass refuses the same repairs again, so only the last pass records them.
    if (made.length === 0) this.refused.push(...refused);
    return made.length > 0;
  }
}

/** Returns the contents of the files after the repairs, starting from the request's overlay. */
export async function repairsIn(faults: Repairable[], request: CheckRequest): Promise<Repaired> {
  const { overlay: current = new Overlay() } = request;
  const read = (overlay: Overlay) => ProjectVersion.open({ ...request, overlay, generate: false });
  const { tree, project } = await read(current);
  if (!tree) return { contents: new Map(), made: [], refused: [] };
  return makeRepairs(faults, {
    tree,
    open: (file) => {
      const [source, bytes] = [project.files.peek(file), current.read(file)];
      return source && bytes && mayWrite(file, project.settings.root) ? { source, bytes } : undefined;
    },
    reread: async (changed) => {
      const real = [...changed].map(([file, bytes]) => [realpathSync(file), bytes] as const);
      const version = await read(new Overlay([...current, ...real]));
      const isWorse = version.project.report.diagnostics.length > project.report.diagnostics.length;
      return isWorse ? undefined : version.tree;
    },
  });
}

/** A document may import a file from another package, and `--fix` must not change that file. */
function mayWrite(file: string, root: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    const allowedFolders = [workTreeAround(root) ?? process.cwd(), root].map((folder) => realpathSync(folder));
    return allowedFolders.some((folder) => isInside(folder, realpathSync(file)));
  } catch {
    return false;
  }
}
