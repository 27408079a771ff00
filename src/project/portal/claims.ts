/**
 * Members that share a folder may want the same path. The one that's listed first keeps it, so the outcome doesn't
 * depend on which was built first.
 */
import { posix } from "node:path";
import type { Root } from "../../ast/nodes.js";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { walk } from "../../ast/walk.js";
import { urlEncoded } from "../../backends/html/addresses.js";
import type { Reporter } from "../../source/diagnostics.js";

/** A path, and the file that's copied there; for a page, nothing. */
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

/** The paths that `earlier` members hold for something else. Two may well copy one file to one place. */
export function contested(claims: Claim[], earlier: ReadonlyMap<string, string>): string[] {
  return claims.flatMap(([path, copyOf]) => {
    const rival = earlier.get(path);
    return rival !== undefined && (rival !== copyOf || copyOf === "") ? [path] : [];
  });
}

/** Moves what stands at some paths to names that have the member's key in them. */
export function giveWay(tree: Root, paths: string[], key: string, report: Reporter): void {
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
