import { createHash } from "node:crypto";
import { homedir } from "node:os";
import path from "node:path";

/** A project's cache lies outside it, so that its sources can be read-only, and a pull request can't bring its own. */
export function cacheFolder(root: string): string {
  const { BDOC_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const base = BDOC_CACHE_DIR || path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(homedir(), ".cache"), "bdoc");
  return path.resolve(base, `${path.basename(root)}-${digest(root).slice(0, 12)}`);
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("hex");
}
