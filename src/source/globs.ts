import { createRequire } from "node:module";
import type picomatch from "picomatch";

/** A test of `/`-separated names against some globs. Few documents have one, so the library loads on first use. */
export function globMatcher(globs: string | string[], options?: picomatch.PicomatchOptions): (name: string) => boolean {
  const matches = (createRequire(import.meta.url)("picomatch") as typeof picomatch)(globs, options);
  return (name) => matches(name);
}
