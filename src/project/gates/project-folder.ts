/** Finds the top folder of a project. Docs include headers and examples from outside the docs folder. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { foldersUpFrom, isInside } from "../../util/paths.js";
import { isDocFolder } from "../layouts/places.js";

const REPOSITORY_MARKS = [".git", ".hg", ".svn"];
const BOOST_TREE_MARKS = ["boost", "Jamroot", "boost-build.jam", "boostcpp.jam"];
/** The top of a project that was unpacked from an archive has one of these. */
const PROJECT_MARKS = ["CMakeLists.txt", "meson.build", "Jamroot", "build.jam", "meta/libraries.json", "antora.yml"];
const ANTORA_PAGES = /^(.*)[\\/]modules[\\/][^\\/]+[\\/]pages(?:[\\/]|$)/;
/** Without a repository, the search for the top folder goes up at most this many levels. */
const MAX_LEVELS_TO_TOP = 4;

/** Returns the repository or Boost tree that contains a docs folder, or else a guess at the project's top folder. */
export function projectFolderOf(folder: string): string {
  // The home folder is never the project, even if it is a repository or has a `docs` folder.
  const above = [...foldersUpFrom(folder)].filter((each, level) => level === 0 || !isInside(each, homedir()));
  const [nearest, ...outer] = above.filter((each) => hasOneOf(each, REPOSITORY_MARKS));
  const repository = outer.findLast((each) => hasOneOf(each, [".gitmodules"])) ?? nearest;
  const near = above.slice(0, MAX_LEVELS_TO_TOP + 1);
  const guesses = [
    near.find((_, level) => level > 0 && isDocFolder(near[level - 1] as string)),
    ANTORA_PAGES.exec(folder)?.[1],
    near.slice(1).find((each) => hasOneOf(each, PROJECT_MARKS)),
  ];
  const tops = [boostTreeOf(folder), ...(repository ? [repository] : guesses)];
  return above.findLast((each) => tops.includes(each)) ?? folder;
}

/** Returns the root of the Boost checkout or release that contains `folder`, if any. */
export function boostTreeOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)]
    .filter((each) => ["libs", "tools", "doc", "more"].includes(path.basename(each)))
    .map((each) => path.dirname(each))
    .find((root) => hasOneOf(root, ["libs"]) && hasOneOf(root, BOOST_TREE_MARKS));
}

function hasOneOf(folder: string, names: string[]): boolean {
  return names.some((name) => existsSync(path.join(folder, name)));
}
