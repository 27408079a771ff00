/** Distinguishes a library's folders from the rest of a repository, by their conventional names. */
import path from "node:path";
import { namesIn, portableRelative } from "../../../util/paths.js";
import { isHeaderFile } from "./headers.js";

/** Code that uses the library, tools, and build output. */
const NOT_LIBRARY =
  /^(?:(?:\w+[-_])?(?:tests?|examples?|benchmarks?)|(?:tests?|examples?)[-_].*|unittests?|testing|testbed|bench|perf|fuzz(?:ers?|ing)?|samples?|demos?|tutorials?|sandbox|docs?|documentation|doxygen|tools?|extras?|contrib|scripts?|cmake|_?(?:cmake-)?build(?:[-_].*)?|out|node_modules)$/i;
const THIRD_PARTY =
  /^(?:(?:third|3rd)[-_]?party|vendor(?:ed)?|extern(?:als?)?|_?deps|dependencies|sub(?:projects|modules))$/i;
/** Deeper down, a name such as `benchmark` or `tools` may well be a part of the library. */
const TESTS = /^(?:(?:unit_?)?tests?|examples?)$/i;
const SINGLE_HEADER = /single[-_]?(?:include|header|file)|amalgam|all[-_]in[-_]one/i;
const MOST_LEVELS = 12;

export function isThirdParty(root: string, folder: string): boolean {
  return stepsTo(root, folder).some((name) => THIRD_PARTY.test(name));
}

/** Whether a folder is, or is in, one of tests, examples, docs, tools or other people's code. */
export function isOutsideLibrary(root: string, folder: string): boolean {
  return stepsTo(root, folder).some((name) => NOT_LIBRARY.test(name) || THIRD_PARTY.test(name));
}

export function isSingleHeaderFolder(root: string, folder: string): boolean {
  return SINGLE_HEADER.test(portableRelative(root, folder));
}

/** Lists the header files under a folder, skipping tests, examples, third-party code and the like. */
export function libraryFilesIn(folder: string, level = 1): string[] {
  const isLeftOut = (name: string) =>
    name.includes(".") || THIRD_PARTY.test(name) || (level === 1 ? NOT_LIBRARY : TESTS).test(name);
  return namesIn(folder).flatMap((name) => {
    if (isHeaderFile(name)) return path.join(folder, name);
    return level < MOST_LEVELS && !isLeftOut(name) ? libraryFilesIn(path.join(folder, name), level + 1) : [];
  });
}

function stepsTo(root: string, folder: string): string[] {
  return portableRelative(root, folder).split("/");
}
