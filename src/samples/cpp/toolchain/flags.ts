/** Reads the flags of GCC and Clang, however each is spelt. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../../source/diagnostics.js";

/** An option with its value. A file that stands alone has an empty name. */
export interface Flag {
  name: string;
  value?: string;
}

const LONG_NAMES: Record<string, string> = {
  "--include-directory-after": "-idirafter",
  "--include-directory": "-I",
  "--library-directory": "-L",
  "--define-macro": "-D",
  "--undefine-macro": "-U",
  "--include": "-include",
  "--imacros": "-imacros",
  "--output": "-o",
  "--std": "-std=",
  "--sysroot": "--sysroot=",
};
const FOLDER_OPTIONS = "-isystem -iquote -idirafter -isysroot -iframework -cxx-isystem -I -L -F -B".split(" ");
/** Options whose value is joined or is the next word. A name must come before any name that is a prefix of it. */
const VALUED = [...FOLDER_OPTIONS, ..."-include-pch -include -imacros -MF -MT -MQ -MJ -D -U -l -x -o".split(" ")];
const TAKES_NEXT =
  /^(?:-X\w+|-arch|-target|-framework|-mllvm|-rpath|--param|--config|--?serialize-diagnostics|-[Tuz])$/;
const NAMES_FILE =
  /^(?:--sysroot|--?specs|--gcc-\S+|--config|--ld-path|-fplugin|-fprofile-\S*use|-f\S+(?:list|file))=$/;
const PASSED_TO_PREPROCESSOR = /^-(?:[IDU]|i[a-z])/;
/** Flags that control output or messages. They are dropped, because bdoc sets these itself. */
const OUTPUT_FLAG = new RegExp(
  `^(?:-[cSEHvPox]|-M\\w*|-fsyntax-only|--?save-temps.*|--?serialize-diagnostics|-Wfatal-errors|-Wp,-M.*|${[
    "-f(?:no-)?(?:diagnostics-|(?:color|caret)-diagnostics|ansi-escape|show-(?:column|source-location))",
    "-f(?:message-length|max-errors|error-limit)",
  ].join(".*|")}.*)$`,
);
const LINKER_FLAG = /^(?:-[lLTuz]|-Xlinker|-rpath|-framework|-Wl,.*|-fuse-ld=|-static\S*|-rdynamic|)$/;
const DEEPEST_RESPONSE_FILE = 16;

/** Parses flags. Paths are resolved against `root`, because the compiler runs in a temporary folder. */
export function readFlags(words: string[], root: string): Flag[] {
  const rest = words.flatMap((word) => expanded(word, root, 0));
  const flags: Flag[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift())
    if (word !== "") flags.push(...anchored(flagIn(word, rest), root));
  return flags.filter(({ name }) => !OUTPUT_FLAG.test(name));
}

export function wordsOf(flags: Flag[]): string[] {
  return flags.flatMap(({ name, value }) => {
    if (value === undefined) return [name];
    return /^(?:-[ILDUlFB]|.*=|)$/.test(name) ? [name + value] : [name, value];
  });
}

export function valuesOf(flags: Flag[], ...names: string[]): string[] {
  return flags.flatMap(({ name, value }) => (names.includes(name) ? (value ?? []) : []));
}

export function isForLinker({ name }: Flag): boolean {
  return LINKER_FLAG.test(name);
}

/** Splits a command line as a shell does. */
export function splitWords(line: string): string[] {
  const escaped = process.platform === "win32" ? /\\(")/g : /\\([\s\S])/g;
  const unquoted = (part: string) => {
    if (part.startsWith("'")) return part.slice(1, -1);
    return part.startsWith('"') ? part.slice(1, -1).replace(/\\(["\\])/g, "$1") : part.replace(escaped, "$1");
  };
  const words = line.match(/(?:"(?:\\.|[^"\\])*"|'[^']*'|\\[\s\S]|[^\s\\])+/g) ?? [];
  return words.map((word) => word.replace(/"(?:\\.|[^"\\])*"|'[^']*'|\\[\s\S]/g, unquoted));
}

/** Opens response files, and unwraps what `-Wp,` passes on. */
function expanded(word: string, root: string, depth: number): string[] {
  if (word.startsWith("-Wp,") && PASSED_TO_PREPROCESSOR.test(word.slice(4))) return word.split(",").slice(1);
  if (!word.startsWith("@")) return [word];
  const file = path.resolve(root, word.slice(1));
  if (depth > DEEPEST_RESPONSE_FILE) throw new UsageError(`the response file ${file} names itself`);
  try {
    return splitWords(readFileSync(file, "utf8")).flatMap((inner) => expanded(inner, root, depth + 1));
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`can't read the response file ${file}`);
  }
}

/** Parses one flag. If its value is a separate word, that word is removed from `rest`. */
function flagIn(word: string, rest: string[]): Flag {
  if (!word.startsWith("-")) return { name: "", value: word };
  const [, head = word, tail] = /^([^=,]+)=(.*)$/s.exec(word) ?? [];
  const long = LONG_NAMES[head];
  if (long) return { name: long, value: tail ?? rest.shift() };
  if (TAKES_NEXT.test(word)) return { name: word, value: rest.shift() };
  const name = VALUED.find((option) => word.startsWith(option));
  if (name) return { name, value: word === name ? rest.shift() : word.slice(name.length).trimStart() };
  return tail === undefined ? { name: word } : { name: `${head}=`, value: tail };
}

function anchored({ name, value }: Flag, root: string): Flag[] {
  const ifPresent = (file: string) =>
    file !== "" && existsSync(path.resolve(root, file)) ? path.resolve(root, file) : file;
  if (name.startsWith("-Wl,")) {
    const inPart = (part: string) => part.replace(/^(-L|-[\w-]+=|(?!-))(.+)/, (_, key, file) => key + ifPresent(file));
    const parts = name.split(",").slice(1).map(inPart);
    // `-Wl,` would split a path at its commas.
    if (parts.some((part) => part.includes(","))) return parts.map((part) => ({ name: "-Xlinker", value: part }));
    return [{ name: ["-Wl", ...parts].join(",") }];
  }
  if (value === undefined) return [{ name }];
  // A leading `=` means the sysroot.
  if (FOLDER_OPTIONS.includes(name)) return [{ name, value: /^[=-]/.test(value) ? value : path.resolve(root, value) }];
  const mayBeFile = /^(?:-include\S*|-imacros|-Xlinker|-rpath|-T|--config|)$/.test(name) || NAMES_FILE.test(name);
  return [{ name, value: mayBeFile ? ifPresent(value) : value }];
}
