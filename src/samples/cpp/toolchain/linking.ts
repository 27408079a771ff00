/** Runs the linker in a folder that holds a unit's object file. */

import { statSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../../source/diagnostics.js";
import type { Computed } from "../../cache.js";
import { programsNamed, wasCutShort } from "../../process.js";
import { Unexplained } from "../../verdicts.js";
import { boostLibrariesFor } from "../boost/libraries.js";
import { packageMissedIn } from "../boost/python.js";
import { type Flag, valuesOf, wordsOf } from "./flags.js";
import { brief, headersIn } from "./messages.js";
import { OBJECT_NAME, PRODUCT_NAME, type Unit } from "./steps.js";
import { runTool, type Toolchain } from "./toolchain.js";

const UNDEFINED = /(?:undefined reference to|undefined symbol|Undefined symbols).*/;
const LINK_ERROR = new RegExp(`${UNDEFINED.source}|(?:multiple definition of|duplicate symbol).*`);
const NOT_FOUND = /(?:cannot find|unable to find library|library not found|no such file or directory:).*/;
const SOURCE_FILE = /\.(?:c|cc|cpp|cxx)$/;

/** Links a unit, and returns the linker's error, if any. `headers` show which Boost libraries may be needed. */
export async function link(
  toolchain: Toolchain,
  { goal }: Unit,
  headers: string[],
  folder: string,
): Promise<Computed<string | undefined>> {
  const own = [...(goal === "module" ? [{ name: "-shared" }] : []), ...toolchain.linkFlags];
  const plain = await linkWith(own, toolchain, folder);
  if (!UNDEFINED.test(plain.value ?? "")) return plain;
  const { choices, folders } = boostLibrariesFor(headers, valuesOf(own, "-L"));
  const attempts = [plain];
  for (const choice of choices)
    if (attempts.at(-1)?.value) attempts.push(await linkWith([...own, ...choice], toolchain, folder));
  const isKnown = attempts.every(({ reads }) => reads);
  // Report the error from the first choice of libraries: it names only symbols that no library defines.
  const value = attempts.at(-1)?.value && (attempts[1] ?? plain).value;
  return { value, reads: isKnown ? [...folders, ...attempts.flatMap(({ reads = [] }) => reads)] : undefined };
}

async function linkWith(flags: Flag[], toolchain: Toolchain, folder: string): Promise<Computed<string | undefined>> {
  const hasSources = valuesOf(flags, "").some((file) => SOURCE_FILE.test(file));
  // `-Wl,` would split a path at its commas.
  const folders = process.platform === "win32" ? [] : libraryFoldersIn(flags);
  const runPaths = folders.flatMap((each) => ["-Xlinker", "-rpath", "-Xlinker", each]);
  // Giving `-t` twice also lists the members of a thin archive.
  const tracing = ["-Wl,-t,-t", ...(hasSources ? ["-H"] : [])];
  const words = [OBJECT_NAME, "-o", PRODUCT_NAME, ...wordsOf(flags), "-pthread", ...runPaths, ...tracing];
  const execution = await runTool([...toolchain.command, ...words], folder, toolchain.build);
  const { failure, stdout, stderr } = execution;
  const [absent] = (failure && NOT_FOUND.exec(stderr)) || [];
  if (absent) throw missingLibrary(absent);
  const [error] = (failure && LINK_ERROR.exec(stderr + stdout)) || [];
  if (failure && !error) throw new Unexplained("the linker", failure, stderr);

  const traced = stdout.split("\n").flatMap((line) => line.split(/^-l\S+ |[()]/));
  const opened = [...new Set([...traced, ...headersIn(stderr, folder)])].filter(isFile);
  const loaded = !failure && flags.length > 0 ? await loadedBy(folder) : [];
  const reads = [...opened, ...loaded, ...filesNamedIn(flags, toolchain)];
  return { value: error && brief(error), reads: wasCutShort(execution) ? undefined : reads };
}

/** Returns the shared libraries that the program loads, including indirect ones that the linker doesn't list. */
async function loadedBy(folder: string): Promise<string[]> {
  const [ldd] = programsNamed("ldd");
  const { stdout = "" } = ldd ? await runTool([ldd, path.join(folder, PRODUCT_NAME)], folder) : {};
  return stdout.match(/(?<==> ).+(?= \()/g) ?? [];
}

/** Returns the files that the flags name, and every path where a `-l` library could appear. */
function filesNamedIn(flags: Flag[], { libraryPath }: Toolchain): string[] {
  const parts = linkerWordsOf(flags);
  const names = parts.flatMap((part) => {
    const [, exact, name] = /^-l(:?)(.+)/.exec(part) ?? [];
    return exact ? [name] : name ? [".a", ".so", ".dylib"].map((extension) => `lib${name}${extension}`) : [];
  });
  const folders = [...libraryFoldersIn(flags), ...libraryPath, ...(process.env.LD_LIBRARY_PATH?.split(":") ?? [])];
  return [
    ...parts.map((part) => part.replace(/^-[\w-]+=/, "")).filter(isFile),
    ...folders.filter(path.isAbsolute).flatMap((folder) => names.map((name) => `${folder}${path.sep}${name}`)),
  ];
}

function libraryFoldersIn(flags: Flag[]): string[] {
  const parts = linkerWordsOf(flags);
  const searched = parts.flatMap((part, index) => (part === "-L" ? parts[index + 1] : /^-L(.+)/.exec(part)?.[1]) ?? []);
  const holding = parts.filter((part) => /\.(?:so|dylib)\b/.test(part) && isFile(part)).map(path.dirname);
  return [...new Set([...searched, ...holding])];
}

function linkerWordsOf(flags: Flag[]): string[] {
  return wordsOf(flags).flatMap((word) =>
    word.startsWith("-Wl,") ? word.split(",").slice(1) : word === "-Xlinker" ? [] : word,
  );
}

function isFile(file: string): boolean {
  return path.isAbsolute(file) && statSync(file, { throwIfNoEntry: false })?.isFile() === true;
}

function missingLibrary(complaint: string): UsageError {
  const missed = packageMissedIn(complaint);
  const advice = missed ? `install it (apt-get install ${missed}), or name it in` : "see";
  return new UsageError(`the linker says "${brief(complaint)}"; ${advice} link-flags in [check]`);
}
