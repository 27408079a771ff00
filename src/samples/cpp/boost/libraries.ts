/** Finds the compiled libraries of Boost that go with the headers which a program has read. */
import path from "node:path";
import { namesIn } from "../../../util/paths.js";
import type { Flag } from "../toolchain/flags.js";

export interface BoostLibraries {
  /** Alternative sets of linker flags, to be tried in order. */
  choices: Flag[][];
  /** The folders that were searched. */
  folders: string[];
}

const LIBRARY_FILE = /^libboost_([a-z\d_]+)(?:-[\w-]+)?\.(a|so|dylib)$/;
const BOOST_HEADER = /^(.*)[/\\]boost[/\\](\w+)/;
/** The libraries whose names differ from the folder of their headers. */
const BY_FOLDER: Record<string, string[]> = {
  archive: ["wserialization", "serialization"],
  log: ["log_setup", "log", "thread", "filesystem"],
  math: ["math_tr1", "math_c99"],
  stacktrace: ["stacktrace_basic"],
  test: ["unit_test_framework"],
};
/** These libraries define `main`, conflict with another library, or need their own runtime. */
const ONLY_ON_REQUEST = /exec_monitor|unit_test|stacktrace|python|numpy|mpi|graph_parallel/;

/** Searches the link path and the installation that the headers came from. Another version may link, then crash. */
export function boostLibrariesFor(headers: string[], libraryPath: string[]): BoostLibraries {
  const homes = new Map<string, string>();
  for (const header of headers) {
    const [, home, folder] = BOOST_HEADER.exec(header) ?? [];
    if (home && folder && !homes.has(folder)) homes.set(folder, path.resolve(home));
  }
  const root = homes.get("config") ?? homes.get("version");
  if (!root) return { choices: [], folders: [] };
  const prefix = path.dirname(root).replace(/[/\\]include$/, "");
  const architectures = namesIn(path.join(prefix, "lib")).filter((name) => /^\w+-linux-\w+$/.test(name));
  const installed = ["lib", "lib64", ...architectures.map((name) => path.join("lib", name))];
  const isInstalled = /[/\\]include(?:[/\\]boost-[\d_]+)?$/.test(root);
  const own = isInstalled ? installed.map((name) => path.join(prefix, name)) : [path.join(root, "stage", "lib")];
  const folders = [...libraryPath, ...own];

  const librariesOf = (folder: string) => BY_FOLDER[folder] ?? [folder];
  const wanted = new Set([...homes].flatMap(([folder, home]) => (home === root ? librariesOf(folder) : [])));
  const foreign = [...homes].flatMap(([folder, home]) => (home === root ? [] : librariesOf(folder).slice(0, 2)));
  const found = folders
    .flatMap((folder) => namesIn(folder).map((name) => ({ folder, name, parts: LIBRARY_FILE.exec(name) })))
    .flatMap(({ folder, name, parts }) =>
      parts?.[1] && !foreign.includes(parts[1]) ? { folder, name, library: parts[1], isStatic: parts[2] === "a" } : [],
    )
    .filter(
      (one, index, all) => index === all.findIndex((it) => it.library === one.library && it.isStatic === one.isStatic),
    );
  if (!found.some(({ library }) => wanted.has(library))) return { choices: [], folders };

  const flagsOf = (files: typeof found): Flag[] => [
    ...[...new Set(files.map(({ folder }) => folder))].map((value) => ({ name: "-L", value })),
    ...files.map(({ folder, name }) => ({ name: "", value: path.join(folder, name) })),
  ];
  const shared = found.filter(({ library, isStatic }) => !isStatic && wanted.has(library));
  // Unused archives cost nothing. They are listed three times below because they may depend on each other.
  const archives = found.filter((it) => it.isStatic && (wanted.has(it.library) || !ONLY_ON_REQUEST.test(it.library)));
  return {
    choices: [shared, [...archives, ...archives, ...archives]].filter(({ length }) => length).map(flagsOf),
    folders,
  };
}
