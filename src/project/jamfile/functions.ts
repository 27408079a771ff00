/** The rules that Jamfiles call for a value, such as `[ glob *.hpp ]`. */
import path from "node:path";
import type { Origin } from "../../source/origin.js";
import { globMatcher } from "../../util/globs.js";
import { portableRelative } from "../../util/paths.js";
import type { Builtin } from "./interpreter.js";
import type { Layout } from "./layout.js";

type TextFunction = (lists: string[][], origin: Origin) => string[] | undefined;

export function functionsFor(layout: Layout): [string, Builtin][] {
  /** Results are relative to `base`, unless the root or pattern is absolute. Exclusions apply only inside `root`. */
  const globIn = (base: string, root: string, tree: string, patterns: string[], excluded: string[]): string[] => {
    const start = path.resolve(layout.folder, base, root);
    const isExcluded = globMatcher(
      // Only a tree glob excludes by name at any depth. A plain glob treats each exclusion as a path.
      (tree ? excluded : [])
        .map((pattern) => pattern.replace(/^(?:\.\.?\/)+/, ""))
        .flatMap((name) => [`**/${name}`, `**/${name}/**`]),
      { dot: true },
    );
    return patterns.flatMap((pattern) => {
      const glob = layout.resolve(path.resolve(start, tree, pattern));
      const fixed = glob.replace(/[^/\\]*[*?[].*/s, "");
      const unwanted = new Set(excluded.flatMap((name) => layout.filesAt(layout.resolve(path.resolve(start, name)))));
      const inside = (file: string): string => portableRelative(fixed, file) || path.basename(file);
      return layout
        .filesAt(glob)
        .filter((file) => !unwanted.has(file) && !isExcluded(inside(file)))
        .map((file) =>
          path.isAbsolute(root) || path.isAbsolute(pattern)
            ? file
            : portableRelative(path.resolve(layout.folder, base), file),
        );
    });
  };
  const globbing =
    (tree: string, bases: () => readonly string[]): TextFunction =>
    ([roots = [], patterns = [], excluded = []], origin) => {
      const found = bases().flatMap((base) => roots.flatMap((root) => globIn(base, root, tree, patterns, excluded)));
      if (found.length === 0) layout.explainAbsence(path.join(roots[0] ?? "", tree, patterns[0] ?? ""), origin);
      return found;
    };
  const [glob, globTree] = ["", "**"].map((tree) => globbing(tree, () => layout.sourceFolders)) as [
    TextFunction,
    TextFunction,
  ];
  // Assume that b2 runs with no arguments, and with only `BOOST_ROOT` set.
  const setting = (name: string | undefined) => (name === "BOOST_ROOT" ? [layout.boostRoot] : []);

  const functions: Record<string, TextFunction> = {
    glob: (lists, origin) => glob([[""], ...lists], origin),
    "glob-ex": glob,
    "path.glob": globbing("", () => ["."]),
    "glob-tree": (lists, origin) => globTree([[""], ...lists], origin),
    "glob-tree-ex": globTree,
    "path.glob-tree": globbing("**", () => ["."]),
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
    "set.intersection": ([all = [], others = []]) => {
      const wanted = new Set(others);
      return all.filter((text) => wanted.has(text));
    },
    "sequence.unique": ([all = []]) => [...new Set(all)],
    "sequence.join": ([all = [], [joint = ""] = []]) => (joint.length > 1 ? undefined : [all.join(joint)]),
    SORT: ([all = []]) => all.toSorted(),
    "path.basename": ([paths = []]) => paths.map((name) => path.posix.basename(name)),
    "path.exists": ([paths = []]) => (paths.some((name) => layout.has(name)) ? ["true"] : []),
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

/** `regex.replace` for literal patterns only. Jamfiles use it to turn backslashes into slashes. */
function replaceLiterally([words = []]: string[][]): string[] | undefined {
  const [text, pattern, replacement] = words;
  if (text === undefined || !pattern || replacement === undefined || replacement.length > pattern.length)
    return undefined;
  if (/[.*+?()[\]|^$]/.test(pattern.replace(/\\./g, ""))) return undefined;
  return [text.split(pattern.replace(/\\(.)/g, "$1")).join(replacement)];
}
