import picomatch from "picomatch";

/** Returns a function that tests a `/`-separated path against the globs. */
export function globMatcher(globs: string | string[], options?: picomatch.PicomatchOptions): (name: string) => boolean {
  const matches = picomatch(globs, options);
  return (name) => matches(name);
}
