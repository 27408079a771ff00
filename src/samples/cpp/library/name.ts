import { BOOST, withoutBoostPrefix } from "../boost/names.js";
import { type Headers, isPublic, stemOf } from "./headers.js";

/**
 * Returns the library's name as its headers spell it, such as `json` for the project `nlohmann_json`. `known` holds the
 * project's names from its build file and its folder.
 */
export function libraryName(known: string[], headers: Headers): string {
  const names = known.map(withoutBoostPrefix);
  const paths = [...headers.keys()].filter(isPublic).map((header) => header.split("/"));
  const stemsWithin = (depth: number) =>
    paths.filter((steps) => steps.length <= depth).map((steps) => stemOf(steps.join("/")));
  const matchingName = (words: string[]) => names.flatMap((name) => words.filter((word) => isSameName(word, name)))[0];
  const tops = [...new Set(paths.flatMap((steps) => (steps.length > 1 ? steps.slice(0, 1) : [])))];
  const folder = matchingName(paths.flatMap((steps) => steps.slice(0, -1).slice(0, 3)));
  if (tops.includes(BOOST)) return matchingName(stemsWithin(3)) ?? folder ?? names[0] ?? "";

  const [project = ""] = names.map(plain);
  const partAmong = (words: string[]) =>
    words
      .filter((word) => word.length >= 3 && (project.startsWith(plain(word)) || project.endsWith(plain(word))))
      .sort((a, b) => b.length - a.length)[0];
  const [onlyName] = paths.length === 1 ? stemsWithin(2) : tops.length === 1 ? tops : [];
  const named = partAmong(stemsWithin(2)) ?? matchingName(stemsWithin(3)) ?? folder ?? partAmong(tops);
  return named ?? onlyName ?? names[0] ?? "";
}

export function isSameName(a: string, b: string): boolean {
  return plain(a) === plain(b);
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}
