/** Guesses the intended target of a dead link. In a large tree, most broke when a page or its target moved. */
import { posix } from "node:path";

/** Every project has folders with these names, so they identify nothing. */
const COMMON_FOLDER = /^(?:docs?|html|examples?|tests?|src|include|reference|libs|tools)$/;
const DEEPEST = 16;

/**
 * The paths that the link would name with more `../`, the most likely first. Each keeps a suffix of the path that
 * includes a distinctive folder name.
 */
export function pathsFurtherUp(path: string): string[] {
  const parts = path.split("/");
  const paths: string[] = [];
  for (let from = 1; from < parts.length - 1 && parts.length <= DEEPEST; from++) {
    const end = parts.slice(from);
    if (end.slice(0, -1).every((folder) => COMMON_FOLDER.test(folder))) break;
    for (let kept = from - 1; kept >= 0; kept--) paths.push([...parts.slice(0, kept), ...end].join("/"));
  }
  return paths;
}

/** The only address that has the same file name as `path`. Index pages never match. */
export function pageWithSameName(addresses: string[], path: string): string | undefined {
  const name = posix.basename(path);
  const namesakes = name.startsWith("index.") ? [] : addresses.filter((address) => address.endsWith(`/${name}`));
  return namesakes.length === 1 ? namesakes[0] : undefined;
}
