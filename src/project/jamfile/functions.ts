/** The rules that Jamfiles call for a value, such as `[ glob *.hpp ]`. */
import path from "node:path";
import { globMatcher } from "../../source/globs.js";
import type { Origin } from "../../source/origin.js";
import type { Builtin } from "./interpreter.js";
import type { Layout } from "./layout.js";

type TextFunction = (lists: string[][], origin: Origin) => string[] | undefined;

export function functionsFor(layout: Layout): [string, Builtin][] {
  const matches = (folder: string, patterns: string[]) =>
    patterns.flatMap((pattern) => layout.filesAt(layout.resolve(path.join(folder, pattern))));
  const globIn = (roots: string[], patterns: string[], excluded: string[], origin: Origin) => {
    const found = roots.flatMap((root) => matches(root, patterns));
    if (found.length === 0) layout.explainAbsence(path.join(roots[0] ?? "", patterns[0] ?? ""), origin);
    const isExcluded = globMatcher(
      excluded
        .map((pattern) => pattern.replace(/^(?:\.\.?\/)+/, ""))
        .flatMap((name) => [`**/${name}`, `**/${name}/**`]),
      { dot: true },
    );
    return found.filter((file) => !isExcluded(file.split(path.sep).join("/")));
  };
  const glob: TextFunction = ([roots = [], patterns = [], excluded = []], origin) =>
    globIn(roots, patterns, excluded, origin);
  const globTree: TextFunction = ([roots = [], ...rest], origin) =>
    glob([roots.map((root) => path.join(root, "**")), ...rest], origin);
  // b2 is taken to run with no arguments, and in no particular environment.
  const setting = (name: string | undefined) => (name === "BOOST_ROOT" ? [layout.boostRoot] : []);

  const functions: Record<string, TextFunction> = {
    glob: (lists, origin) => glob([[""], ...lists], origin),
    "glob-ex": glob,
    "path.glob": glob,
    "glob-tree": (lists, origin) => globTree([[""], ...lists], origin),
    "glob-tree-ex": globTree,
    "path.glob-tree": globTree,
    "path.make": ([paths = []]) => paths.map((name) => name.replaceAll("\\", "/")),
    "path.native": ([paths = []]) => paths,
    "path.join": ([names = []]) => [path.posix.join(...names.slice(0, LONGEST_PATH))],
    "path.parent": ([paths = []]) => paths.map((name) => path.posix.join(name, "..")),
    "path.root": ([paths = [], [root = ""] = []]) => paths.map((name) => path.resolve(layout.folder, root, name)),
    "path.pwd": () => [layout.folder],
    "set.difference": ([all = [], unwanted = []]) => {
      const excluded = new Set(unwanted);
      return all.filter((text) => !excluded.has(text));
    },
    "regex.replace": replaceLiterally,
    MATCH: ([, subjects = []]) => (subjects.length === 0 ? [] : undefined),
    "modules.peek": ([, names]) => setting(names?.[0]),
    "os.environ": ([names]) => setting(names?.[0]),
    "os.name": () => [process.platform === "win32" ? "NT" : "LINUX"],
  };
  return Object.entries(functions).map(([name, call]) => [
    name,
    (lists, origin) =>
      call(
        lists.map((list) => list.map(({ text }) => text)),
        origin,
      )?.map((text) => ({ text, origin })),
  ]);
}

const LONGEST_PATH = 1000;

/** Only for a pattern that is plain text, which is how Jamfiles turn backslashes into slashes. */
function replaceLiterally([words = []]: string[][]): string[] | undefined {
  const [text, pattern, replacement] = words;
  if (text === undefined || !pattern || replacement === undefined || replacement.length > pattern.length)
    return undefined;
  if (/[.*+?()[\]|^$]/.test(pattern.replace(/\\./g, ""))) return undefined;
  return [text.split(pattern.replace(/\\(.)/g, "$1")).join(replacement)];
}
