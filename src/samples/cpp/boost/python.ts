/** Boost.Python's compiled libraries, which are built for one version of Python. */
import type { Flag } from "../toolchain/flags.js";

export function includesBoostPython(code: string): boolean {
  return /^\s*#\s*include\s*[<"]boost\/python/m.test(code);
}

/** Returns the libraries that `code` needs, unless the `given` flags name one. `version` is like `3.11.2`. */
export function pythonLibrariesFor(code: string, version: string, given: Flag[]): string[] {
  if (given.some(({ value }) => value?.includes("boost_python"))) return [];
  const suffix = version.split(".").slice(0, 2).join("");
  return [
    ...(code.includes("boost/python/numpy") ? [`boost_numpy${suffix}`] : []),
    ...(code.includes("boost/python") ? [`boost_python${suffix}`] : []),
  ];
}

/** Returns the Debian package to install if the linker can't find Boost.Python or Boost.NumPy. */
export function packageMissedIn(linkerMessage: string): string | undefined {
  const library = /-lboost_(python|numpy)/.exec(linkerMessage)?.[1];
  return library && `libboost-${library}-dev`;
}
