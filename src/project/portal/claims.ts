/**
 * Members that share a folder may claim the same output path. The member that is listed first gets the path, so the
 * result doesn't depend on the build order.
 */
import { posix } from "node:path";
import type { Root } from "../../ast/nodes.js";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { walk } from "../../ast/walk.js";
import { urlEncoded } from "../../backends/html/addresses.js";
import type { Reporter } from "../../source/diagnostics.js";
import { addTo } from "../../util/groups.js";
import { FRONT_PAGE } from "./plan.js";

/** An output path, and the file that is copied to it. For a page, `copyOf` is empty. */
export type Claim = [path: string, copyOf: string];

export function claimsOf(tree: Root): Claim[] {
  const claims = new Map<string, string>();
  walk(tree, (node) => {
    if (node.type === "section" && node.address !== undefined) claims.set(node.address, "");
    else if (node.type === "image" && node.file !== undefined) claims.set(node.url, node.file);
    else if (node.type === "link" && node.file !== undefined) claims.set(splitUrl(node.url).file, node.file);
  });
  return [...claims];
}

/** Whether two claims on one path conflict. Two copies of the same file don't. */
export function clashes(copyOf: string, rival: string | undefined): boolean {
  return rival !== undefined && (rival !== copyOf || copyOf === "");
}

/** The known claims of all members. A member is identified by its rank, which is its index in the list of members. */
export class ClaimRegister {
  readonly #byPath = new Map<string, { rank: number; copyOf: string }[]>([[FRONT_PAGE, [{ rank: -1, copyOf: "" }]]]);
  readonly #byRank = new Map<number, Claim[]>();

  set(rank: number, claims: Claim[]): void {
    for (const [path] of this.#byRank.get(rank) ?? [])
      this.#byPath.set(path, this.#byPath.get(path)?.filter((claim) => claim.rank !== rank) ?? []);
    this.#byRank.set(rank, claims);
    for (const [path, copyOf] of claims) addTo(this.#byPath, path, { rank, copyOf });
  }

  /** The member's claimed paths that conflict with an earlier member's claim. */
  contested(rank: number): string[] {
    const claims = this.#byRank.get(rank) ?? [];
    return claims.flatMap(([path, copyOf]) => (clashes(copyOf, this.#heldBefore(rank, path)) ? [path] : []));
  }

  /** Earlier members' claims on paths in the shared `folder`, and on the paths that this member claimed last time. */
  rivalsOf(rank: number, folder: string | undefined): Map<string, string> {
    const own = this.#byRank.get(rank)?.map(([path]) => path) ?? [];
    const shared = folder === undefined ? [] : [...this.#byPath.keys()].filter((path) => path.startsWith(`${folder}/`));
    const rivals = new Map<string, string>();
    for (const path of [...own, ...shared]) {
      const held = this.#heldBefore(rank, path);
      if (held !== undefined) rivals.set(path, held);
    }
    return rivals;
  }

  #heldBefore(rank: number, path: string): string | undefined {
    const first = this.#byPath.get(path)?.reduce((a, b) => (b.rank < a.rank ? b : a), { rank, copyOf: "" });
    return first && first.rank < rank ? first.copyOf : undefined;
  }
}

/** Renames the pages and files at `paths` by adding the member's key, and updates the links to them. */
export function renameContested(tree: Root, paths: string[], key: string, report: Reporter): void {
  const moves = new Map(paths.map((path) => [path, movedPath(path, key)]));
  if (moves.size === 0) return;
  walk(tree, (node) => {
    if (node.type === "section" && node.address !== undefined && moves.has(node.address)) {
      const [wanted, address] = [node.address, moves.get(node.address)];
      node.address = address;
      report.warning(node.origin, "duplicate-page", `another project has "${wanted}", so this page is at "${address}"`);
    } else if (node.type === "image" && node.file !== undefined) node.url = moves.get(node.url) ?? node.url;
    else if (node.type === "link" && isRelativeUrl(node.url)) {
      const { file, rest } = splitUrl(node.url);
      const moved = moves.get(file);
      if (moved) node.url = urlEncoded(moved) + rest;
    }
  });
}

function movedPath(path: string, key: string): string {
  const { dir, name, ext } = posix.parse(path);
  return posix.join(dir, `${name}-${key.replaceAll("/", "-")}${ext}`);
}
