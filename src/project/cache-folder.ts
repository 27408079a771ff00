import { homedir } from "node:os";
import path from "node:path";
import { digestOf } from "../util/cache.js";

/** The cache is outside the project, so that the sources can be read-only and a pull request cannot supply a cache. */
export function cacheFolder(root: string): string {
  const { BDOC_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const base = BDOC_CACHE_DIR || path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(homedir(), ".cache"), "bdoc");
  return path.resolve(base, `${path.basename(root)}-${digestOf(root).slice(0, 12)}`);
}
