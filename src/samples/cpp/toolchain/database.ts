/** Takes a project's flags from the `compile_commands.json` that its build system writes. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import * as z from "zod";
import { decode } from "../../../source/decode.js";
import { UsageError } from "../../../source/diagnostics.js";
import { foldersUpFrom } from "../../../util/paths.js";
import { type Flag, readFlags, splitWords } from "./flags.js";

const NAME = "compile_commands.json";
const BUILD_FOLDER = /^(?:[._]?(?:cmake-)?build.*|out|debug|release)$/i;
const PROJECT_MARKS = [NAME, ".git", "CMakeLists.txt", "meson.build", "Makefile", "build.jam"];
const CPP_FILE = /\.(?:cpp|cc|cxx|c\+\+|C)$/;
const OTHERS_CODE = /(?:^|[\\/])(?:_deps|third[-_]?party|3rdparty|vendor|extern(?:al)?|subprojects)[\\/]/i;
/** The library's own sources may have flags that its users don't. */
const USERS_CODE = /(?:^|[\\/])(?:docs?|examples?|samples?|tests?)[\\/]/i;
const FOLDER = /^-(?:I|isystem|iquote|idirafter)$/;
/** Flags that affect the meaning of code and work in both GCC and Clang. Warnings and optimization are excluded. */
const AFFECTS_MEANING =
  /^-(?:[DU]|std=|include|imacros|pthread|f(?:no-)?(?:char8_t|(?:un)?signed-char|ms-extensions)|m(?:arch=|sse.*|avx.*))$/;
/** Samples need assertions enabled. Export macros and CMake's precompiled header belong to one target. */
const NOT_FOR_SAMPLES = /^NDEBUG\b|_EXPORTS$|cmake_pch\./;

const entriesSchema = z.array(
  z.object({
    directory: z.string(),
    file: z.string(),
    arguments: z.array(z.string()).optional(),
    command: z.string().optional(),
  }),
);
type Entry = z.output<typeof entriesSchema>[number];

/** Returns the include folders of all the project's C++ files, and the other flags of the file most like a sample. */
export function flagsInDatabase(folder: string): Flag[] {
  const found = findDatabase(folder);
  if (!found) return [];
  const { file, project } = found;
  const folderOf = ({ directory }: Entry) => path.resolve(path.dirname(file), directory);
  const nameOf = (entry: Entry) => path.relative(project, path.resolve(folderOf(entry), entry.file));
  const flagsOf = (entry: Entry) => {
    const words = (entry.arguments ?? splitWords(entry.command ?? "")).slice(1);
    // A response file may not exist until the build has run.
    const isThere = (word: string) => !word.startsWith("@") || existsSync(path.resolve(folderOf(entry), word.slice(1)));
    return readFlags(words.filter(isThere), folderOf(entry));
  };
  const all = entriesIn(file).filter((entry) => CPP_FILE.test(entry.file));
  const own = all.filter((entry) => !OTHERS_CODE.test(nameOf(entry)));
  const model = own.find((entry) => USERS_CODE.test(nameOf(entry))) ?? own[0];
  if (!model) return [];
  const folders = [model, ...own].flatMap(flagsOf).filter(({ name }) => FOLDER.test(name));
  return [
    ...new Map(folders.map((flag) => [flag.value, flag])).values(),
    ...flagsOf(model).filter(({ name, value = "" }) => AFFECTS_MEANING.test(name) && !NOT_FOR_SAMPLES.test(value)),
  ];
}

/** Looks for the database in the folder, in project roots above it, and in their build folders. */
function findDatabase(start: string): { file: string; project: string } | undefined {
  for (const project of foldersUpFrom(start)) {
    const has = (name: string) => existsSync(path.join(project, name));
    if (project !== start && !PROJECT_MARKS.some(has)) continue;
    const builds = foldersIn(project).filter((folder) => BUILD_FOLDER.test(path.basename(folder)));
    const inner = builds.flatMap(foldersIn);
    const places = [project, ...builds, ...inner, ...inner.filter((it) => it.endsWith("build")).flatMap(foldersIn)];
    const file = places.map((place) => path.join(place, NAME)).find(existsSync);
    if (file) return { file, project };
    if (has(".git")) break;
  }
  return undefined;
}

function foldersIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder).map((name) => path.join(folder, name));
    return entries.filter((entry) => statSync(entry, { throwIfNoEntry: false })?.isDirectory()).sort();
  } catch {
    return [];
  }
}

function entriesIn(file: string): Entry[] {
  try {
    return entriesSchema.parse(JSON.parse(decode(readFileSync(file)).text));
  } catch (error) {
    const why = error instanceof z.ZodError ? 'it should list objects with "directory" and "file"' : error;
    throw new UsageError(`can't take flags from ${file}: ${why}`);
  }
}
