/** Fills in a Doxyfile template's placeholders: `@NAME@`, `${NAME}`, `%NAME%`, and the environment's `$(NAME)`. */
import path from "node:path";
import type { Context } from "../../../plugin/types.js";
import { foldersUpFrom } from "../../../util/paths.js";
import { variablesOfCMake } from "./cmake.js";

export interface Reading extends Pick<Context, "files" | "report"> {
  environment: Record<string, string | undefined>;
}

const PLACEHOLDER = /@([A-Za-z_][\w.]*)@|\$\{([\w.]+)\}|%([A-Z_]{3,})%|\$\((\w+)\)/g;
const WORD = /"((?:\\.|[^"\\])*)"|[^\s"]+/g;
const ITEM = /"((?:\\.|[^"\\])*)"|[^\s",]+/g;
const ROOT_MARKERS = [".git", "include", "src", "configure.ac"];
const DEEPEST_DOXYFILE = 3;

/** Splits a value into unquoted words, as Doxygen does. In a list, commas are separators too. */
export function wordsIn(value: string, isList: boolean): string[] {
  return [...value.matchAll(isList ? ITEM : WORD)].map(([word, quoted]) => quoted?.replaceAll('\\"', '"') ?? word);
}

export class Placeholders {
  /** The folder of the project that the Doxyfile documents. */
  readonly root: string;
  readonly #variables: Map<string, string[]>;

  constructor(
    doxyfile: string,
    private readonly defines: Record<string, string>,
    private readonly reading: Reading,
  ) {
    const { files } = reading;
    const folder = path.dirname(doxyfile);
    const hasMarker = (place: string): boolean =>
      ROOT_MARKERS.some((name) => files.isFolder(path.join(place, name)) || files.isFile(path.join(place, name))) ||
      /^\s*project\s*\(/im.test(files.peek(path.join(place, "CMakeLists.txt"))?.text ?? "");
    this.root = [...foldersUpFrom(folder)].slice(0, DEEPEST_DOXYFILE).find(hasMarker) ?? folder;
    this.#variables = variablesOfCMake(doxyfile, this.root, files);
  }

  /** Fills in a word's placeholders. A word that is a placeholder for a list may become several words. */
  expand(word: string, isList: boolean): string[] {
    const [only] = word.matchAll(PLACEHOLDER);
    const list = only?.[0] === word ? this.#valueOf(only) : undefined;
    const { files } = this.reading;
    const isPath = (value: string): boolean => files.isFolder(value) || files.isFile(value);
    return list?.flatMap((value) => (isPath(value) ? value : wordsIn(value, isList))) ?? [this.filledIn(word)];
  }

  filledIn(text: string): string {
    return text.replace(PLACEHOLDER, (...match: string[]) => this.#valueOf(match)?.join(" ") ?? match[0] ?? "");
  }

  withoutUnknown(text: string): string {
    return text.replace(PLACEHOLDER, "");
  }

  /** The placeholder with which a word starts, if it does. */
  leading(word: string): string | undefined {
    const [first] = word.matchAll(PLACEHOLDER);
    return first?.index === 0 ? first[0] : undefined;
  }

  #valueOf([, configured, braced, percent, environmental]: readonly (string | undefined)[]): string[] | undefined {
    const name = configured ?? braced ?? percent ?? environmental ?? "";
    const stated = Object.hasOwn(this.defines, name) ? this.defines[name] : undefined;
    const value = stated ?? (environmental === undefined ? undefined : this.reading.environment[name]);
    return typeof value === "string" ? [value] : this.#variables.get(name);
  }
}
