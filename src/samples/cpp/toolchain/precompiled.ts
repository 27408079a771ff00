import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import path from "node:path";
import { stamp } from "../../../source/reader.js";
import { digestOf, load, store } from "../../../util/cache.js";
import { writeAtomically } from "../../../util/stored.js";
import { hasChangedSince } from "../../cache.js";
import type { Lookups } from "./lookups.js";
import { headersIn } from "./messages.js";
import { runTool, type Toolchain } from "./toolchain.js";

/** The code before a sample: the project's common part, then the page's headers. */
export interface Prefix {
  base: string;
  headers: string[];
}

/** A header with its precompiled form beside it, which the compiler picks up automatically. */
export interface Precompiled {
  file: string;
  /** How many of the prefix's headers it contains. They mustn't be included again, as one may lack a guard. */
  headerCount: number;
  headers: string[];
  /** The paths where a new file would invalidate it. */
  places: string[];
}

interface Kept {
  precompiled?: Precompiled;
  stamps: string;
}

/** Precompiling costs about as much as this many plain compilations. */
const WORTHWHILE_DEMAND = 4;
/** The size limit of the folder. Each precompiled header takes tens to hundreds of megabytes. */
const MOST_BYTES_KEPT = 3 * 2 ** 30;
const DRAFT = ".draft";
const ABANDONED_MILLISECONDS = 15 * 60_000;

export function textOfPrefix({ base, headers }: Prefix): string {
  return [base, ...headers.map((header) => `#include <${header}>`), ""].join("\n");
}

/** Precompiles the prefixes that enough waiting compilations share. */
export class PrecompiledHeaders {
  readonly #demand = new Map<string, number>();
  readonly #found = new Map<string, Precompiled | undefined>();
  /** The builds in progress. Failed builds stay here, so that they aren't retried. */
  readonly #building = new Map<string, Promise<Precompiled | undefined>>();

  constructor(
    private readonly folder: string,
    private readonly lookups: Lookups,
  ) {}

  /** Counts a compilation as waiting for as long as `work` takes. */
  async expecting<Result>(toolchain: Toolchain, prefix: Prefix, work: () => Promise<Result>): Promise<Result> {
    const ids = new Set([idOf(toolchain, prefix), idOf(toolchain, baseOf(prefix))]);
    const count = (change: number) => {
      for (const id of ids) this.#demand.set(id, this.#demandFor(id) + change);
    };
    count(1);
    return work().finally(() => count(-1));
  }

  /** Returns the precompiled header that covers the most of a prefix, building it if that is worthwhile. */
  async best(toolchain: Toolchain, prefix: Prefix): Promise<Precompiled | undefined> {
    // A launcher caches or ships whole compilations, which a precompiled header would prevent.
    if (toolchain.launcher.length > 0) return undefined;
    // Yield, so that other samples that are starting can register their demand.
    await new Promise(setImmediate);
    const base = baseOf(prefix);
    const isShared = this.#demandFor(idOf(toolchain, base)) > this.#demandFor(idOf(toolchain, prefix));
    const ofBase =
      prefix.base === ""
        ? undefined
        : await this.#get(toolchain, base, isShared ? WORTHWHILE_DEMAND : Number.POSITIVE_INFINITY);
    const isRead = (header: string) => ofBase?.headers.some((file) => file.endsWith(path.normalize(`/${header}`)));
    if (ofBase && prefix.headers.every(isRead)) return { ...ofBase, headerCount: prefix.headers.length };
    // There's less to gain once the base is precompiled.
    return (await this.#get(toolchain, prefix, WORTHWHILE_DEMAND * (ofBase ? 2 : 1))) ?? ofBase;
  }

  #demandFor(id: string): number {
    return this.#demand.get(id) ?? 0;
  }

  async #get(toolchain: Toolchain, prefix: Prefix, leastDemand: number): Promise<Precompiled | undefined> {
    const id = idOf(toolchain, prefix);
    const file = path.join(this.folder, `${id}.hpp`);
    if (!this.#found.has(id)) this.#found.set(id, keptAt(file));
    const found = this.#found.get(id);
    // The file may have been evicted since it was found.
    if (found && markUsed(file)) return found;
    if (!this.#building.has(id) && this.#demandFor(id) >= leastDemand) {
      // If the cache is full or read-only, samples compile without a precompiled header.
      const building = this.#build(toolchain, prefix, file).catch(() => undefined);
      this.#building.set(id, building);
      this.#found.set(id, await building);
      if (this.#found.get(id)) this.#building.delete(id);
      return building;
    }
    return this.#building.get(id);
  }

  async #build(toolchain: Toolchain, prefix: Prefix, file: string): Promise<Precompiled | undefined> {
    writeAtomically(file, textOfPrefix(prefix));
    this.#makeRoom();
    const draft = `${file}.${randomUUID()}${DRAFT}`;
    // Without this flag, Clang repeats the headers' pending instantiations in each sample.
    const eager = /^clang\+\+ (?:1[1-9]|[2-9]\d)/.test(toolchain.name) ? ["-fpch-instantiate-templates"] : [];
    const command = [...toolchain.command, ...eager, "-H", "-x", "c++-header", file, "-o", draft];
    const started = Date.now();
    const { failure, stderr, stdout } = await runTool(command, this.folder, toolchain.build);
    const headers = headersIn(stderr + stdout, this.folder);
    if (failure || headers.length === 0 || hasChangedSince(started, headers)) {
      rmSync(draft, { force: true });
      return undefined;
    }
    renameSync(draft, `${file}.gch`);
    const places = [
      ...this.lookups.pathsAffecting(headers),
      ...this.lookups.pathsTestedIn(textOfPrefix(prefix), undefined),
    ];
    const precompiled = { file, headerCount: prefix.headers.length, headers, places };
    store(`${file}.json`, { precompiled, stamps: stampsOf(precompiled) } satisfies Kept);
    return precompiled;
  }

  /** Evicts the least recently used files. That is safe at any time: the compiler falls back to the plain header. */
  #makeRoom(): void {
    const ageOf = (file: string) => Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const endingIn = (suffix: string) =>
      readdirSync(this.folder)
        .filter((name) => name.endsWith(suffix))
        .map((name) => path.join(this.folder, name));
    const disuseOf = (file: string) => ageOf(file.replace(/\.gch$/, ".json"));
    let room = MOST_BYTES_KEPT;
    const surplus = endingIn(".gch")
      .sort((a, b) => disuseOf(a) - disuseOf(b))
      .filter((file) => {
        room -= statSync(file, { throwIfNoEntry: false })?.size ?? 0;
        return room < 0;
      });
    const abandoned = endingIn(DRAFT).filter((file) => ageOf(file) > ABANDONED_MILLISECONDS);
    for (const file of [...surplus, ...abandoned]) rmSync(file, { force: true });
  }
}

function baseOf({ base }: Prefix): Prefix {
  return { base, headers: [] };
}

function idOf({ command, build, searchPath }: Toolchain, prefix: Prefix): string {
  return digestOf([command, build, searchPath, prefix.base, prefix.headers]);
}

/** Clang rejects a precompiled header once any of its sources is touched, so times count here, not contents. */
function stampsOf({ file, headers, places }: Precompiled): string {
  return digestOf([file, `${file}.gch`, ...headers, ...places].map(stamp));
}

function keptAt(file: string): Precompiled | undefined {
  const { precompiled, stamps } = load<Kept>(`${file}.json`) ?? {};
  return precompiled?.file === file && stamps === stampsOf(precompiled) ? precompiled : undefined;
}

/** Updates the time of last use, and returns whether the precompiled header still exists. */
function markUsed(file: string): boolean {
  try {
    utimesSync(`${file}.json`, new Date(), new Date());
  } catch {
    // A read-only cache is still usable.
  }
  return existsSync(`${file}.gch`);
}
