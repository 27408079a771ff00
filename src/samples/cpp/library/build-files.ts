/** Reads what a project's CMake and Meson files and its Doxyfile say about its library. Nothing is run. */
import { existsSync } from "node:fs";
import path from "node:path";
import { type Command, commandsIn, Script } from "../../../data-files/cmake.js";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceReader } from "../../../source/reader.js";
import { isInside, namesIn } from "../../../util/paths.js";
import { yearOf } from "../toolchain/standards.js";
import { isOutsideLibrary } from "./folders.js";

export interface BuildFacts {
  name?: string;
  /** The include folders that the library's users get. */
  publicFolders: string[];
  /** Include folders that are set for a whole directory of targets. They may or may not be public. */
  otherFolders: string[];
  /** The year of the oldest standard that the library works with, or 0. */
  leastStandard: number;
}

const BLOCK_START = /^(?:if|function|macro|while)$/;
const BLOCK_END = /^end(?:if|function|macro|while)$/;
const SCOPE = /^(?:PUBLIC|INTERFACE|PRIVATE)$/;
const STANDARD_FLAG = /-std=(?:c|gnu)\+\+(\d\w)/;
const DOXYFILE = /^doxyfile|\.doxy(?:file)?(?:\.in)?$|^doxygen\.(?:cfg|conf)/i;
const DOXYGEN_INPUT = /^[ \t]*INPUT[ \t]*\+?=((?:.*\\[ \t]*\n)*.*)/gm;

export function readBuildFiles(root: string, files: SourceReader): BuildFacts {
  const [cmake, meson] = [new CMakeProject(root, files).read(), readMeson(root, files)];
  const existing = (folders: string[]) => [...new Set(folders)].filter((it) => isInside(root, it) && existsSync(it));
  return {
    name: cmake.name ?? meson.name,
    publicFolders: existing([...cmake.publicFolders, ...meson.publicFolders]),
    otherFolders: existing([...cmake.otherFolders, ...meson.otherFolders]),
    leastStandard: cmake.leastStandard || meson.leastStandard,
  };
}

/** The files and folders that the Doxyfiles in the root, or in a folder directly under it, give as `INPUT`. */
export function doxygenInputs(root: string, files: SourceReader): string[] {
  const folders = [root, ...namesIn(root).map((name) => path.join(root, name))];
  return folders.flatMap((folder) =>
    namesIn(folder)
      .filter((name) => DOXYFILE.test(name))
      .flatMap((name) => [...(files.peek(path.join(folder, name))?.text.matchAll(DOXYGEN_INPUT) ?? [])])
      .flatMap(([, value = ""]) => value.match(/"[^"]*"|[^\s"\\]+/g) ?? [])
      .map((word) => word.replaceAll('"', "").replace(/^(?:@\w+@|\$[{(]\w+[)}])/, "."))
      .flatMap((word) => [path.resolve(folder, word), path.resolve(root, word)].find(existsSync) ?? [])
      .filter((input) => isInside(root, input)),
  );
}

class CMakeProject {
  readonly #facts: BuildFacts = { publicFolders: [], otherFolders: [], leastStandard: 0 };
  readonly #script: Script;
  readonly #seen = new Set<string>();
  readonly #standards: { year: number; isConditional: boolean }[] = [];
  readonly #programs = new Set<string>();
  #openBlocks = 0;

  constructor(
    private readonly root: string,
    private readonly files: SourceReader,
  ) {
    this.#script = new Script(root, (command, folder) => this.#note(command, folder));
  }

  read(): BuildFacts {
    try {
      this.#run(path.join(this.root, "CMakeLists.txt"), this.root);
    } catch (error) {
      // If the script exceeds a limit, keep the facts collected so far.
      if (!(error instanceof Refusal)) throw error;
    }
    // A standard that is set under a condition is supported, but not required.
    const needed = this.#standards.filter(({ isConditional }) => !isConditional).map(({ year }) => year);
    const possible = this.#standards.map(({ year }) => year);
    const leastStandard = needed.length > 0 || possible.length === 0 ? Math.max(0, ...needed) : Math.min(...possible);
    return { ...this.#facts, leastStandard };
  }

  #run(name: string, folder: string): void {
    const file = isInside(this.root, name) && !this.#seen.has(name) && this.files.peek(name);
    if (!file) return;
    this.#seen.add(name);
    this.#script.enter(folder);
    this.#script.variables.set("CMAKE_CURRENT_LIST_DIR", [path.dirname(name)]);
    this.#script.run(commandsIn(file), 0);
  }

  #note({ name, words }: Command, folder: string): void {
    const [first = "", ...rest] = words;
    const facts = this.#facts;
    const foldersIn = (list: string[]) =>
      list
        .flatMap((word) => word.replace(/^\$<BUILD_INTERFACE:(.*)>$/, "$1").split(";"))
        .flatMap((it) => (it ? path.resolve(folder, it) : []));
    const exported = this.#programs.has(first) ? [] : exportedIn(rest);
    this.#openBlocks += Number(BLOCK_START.test(name)) - Number(BLOCK_END.test(name));
    if (name === "project" && !first.includes("$")) facts.name ??= first;
    else if (name === "add_executable") this.#programs.add(first);
    else if (name === "target_include_directories") facts.publicFolders.push(...foldersIn(exported));
    else if (name === "target_sources") facts.publicFolders.push(...foldersIn(headerSetBases(exported)));
    else if (name === "include_directories") facts.otherFolders.push(...foldersIn(words));
    else if (name === "add_subdirectory" || name === "include") this.#descend(name, first, folder);
    else {
      const short = standardIn(name, words, exported);
      if (short) this.#standards.push({ year: yearOf(short), isConditional: this.#openBlocks > 0 });
    }
  }

  #descend(command: string, name: string, folder: string): void {
    const target = path.resolve(folder, name);
    if (command === "include") {
      const modules = this.#script.variables.get("CMAKE_MODULE_PATH") ?? [];
      const places = [target, ...modules.map((it) => path.resolve(folder, it, `${name}.cmake`))];
      this.#run(places.find((it) => it.endsWith(".cmake") && existsSync(it)) ?? target, folder);
    } else if (!isOutsideLibrary(this.root, target)) this.#run(path.join(target, "CMakeLists.txt"), target);
    this.#script.enter(folder);
  }
}

/** The arguments of a `target_...` command that aren't `PRIVATE`. */
function exportedIn(words: string[]): string[] {
  let scope = "";
  return words.filter((word) => {
    if (SCOPE.test(word)) scope = word;
    return word !== scope && scope !== "PRIVATE";
  });
}

/** The `BASE_DIRS` of a `FILE_SET` of headers, which default to the script's own folder. */
function headerSetBases(words: string[]): string[] {
  if (!words.includes("HEADERS")) return [];
  const start = words.indexOf("BASE_DIRS") + 1;
  const end = words.indexOf("FILES", start);
  return start === 0 ? ["."] : words.slice(start, end < 0 ? undefined : end);
}

function standardIn(command: string, words: string[], exported: string[]): string | undefined {
  if (command === "target_compile_features") return /\bcxx_std_(\d\d)/.exec(exported.join(" "))?.[1];
  if (!/^(?:set|set_target_properties|add_compile_options)$/.test(command)) return undefined;
  const line = words.join(" ");
  return (/(?:^CMAKE_| )CXX_STANDARD (\d\d)\b/.exec(line) ?? STANDARD_FLAG.exec(line))?.[1];
}

function readMeson(root: string, files: SourceReader): BuildFacts {
  const textIn = (folder: string) => files.peek(path.join(folder, "meson.build"))?.text.replace(/^\s*#.*/gm, "") ?? "";
  const stringsAfter = (start: string, text: string) =>
    [...text.matchAll(new RegExp(String.raw`\b${start}\s*\[?((?:\s*'[^'\n]*'\s*,?)+)`, "g"))].flatMap(([, list = ""]) =>
      [...list.matchAll(/'([^']*)'/g)].map(([, value = ""]) => value),
    );
  const foldersFrom = (folder: string): string[] => {
    const text = textIn(folder);
    const resolved = (start: string) => stringsAfter(start, text).map((name) => path.resolve(folder, name));
    const inner = resolved(String.raw`subdir\s*\(`).filter(
      (it) => it !== folder && isInside(folder, it) && !isOutsideLibrary(root, it),
    );
    return [...resolved(String.raw`include_directories\s*[(:]`), ...inner.flatMap(foldersFrom)];
  };
  const text = textIn(root);
  const short = /\bcpp_std'?\s*[=:]\s*'?(?:c|gnu)\+\+(\d\w)/.exec(text)?.[1];
  return {
    name: stringsAfter(String.raw`project\s*\(`, text)[0],
    publicFolders: [],
    otherFolders: foldersFrom(root),
    leastStandard: short ? yearOf(short) : 0,
  };
}
