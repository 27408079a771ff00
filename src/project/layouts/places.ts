/** Where projects keep their docs. */
import path from "node:path";
import type { SourceReader } from "../../source/reader.js";

/** The most likely first. */
const DOC_FOLDERS = [/^docs?$/i, /^documentation$/i, /^(?:manual|guide|book|website|site)$|^docs?[-_]|[-_]docs?$/i];
const SOURCE_FOLDER = /^(?:source|src|sphinx|mkdocs|rst)$/i;
const NOT_SEARCHED = /^(?:[._].*|html|bdoc-html|build|node_modules|v?env|examples?|tests?|themes?)$/i;
const DEEPEST = 3;

export function isDocFolder(folder: string): boolean {
  return DOC_FOLDERS.some((name) => name.test(path.basename(folder)));
}

/** The subfolders of `root` whose names suggest docs, the most likely first. */
export function docFoldersIn(root: string, files: SourceReader): string[] {
  const folders = foldersIn(root, files);
  return [...new Set(DOC_FOLDERS.flatMap((name) => folders.filter((folder) => name.test(path.basename(folder)))))];
}

/** The nearest file with one of these names: in the folder itself, or else in or under its folders of docs. */
export function nearestFile(names: string[], folder: string, files: SourceReader): string | undefined {
  const inner = foldersIn(folder, files).filter(
    (each) => isDocFolder(folder) || SOURCE_FOLDER.test(path.basename(each)),
  );
  const levels = [[folder], [...docFoldersIn(folder, files), ...inner]];
  for (const [depth, level] of levels.entries()) {
    const found = level.flatMap((place) => names.map((name) => path.join(place, name))).find((f) => files.isFile(f));
    if (found) return found;
    // The `src` of a repository's root is searched no further, as it holds code.
    const searched = level.filter((place) => depth > 1 || isDocFolder(place) || isDocFolder(folder));
    if (depth > 0 && depth < DEEPEST) levels.push(searched.flatMap((place) => foldersIn(place, files)));
  }
  return undefined;
}

function foldersIn(folder: string, files: SourceReader): string[] {
  return files
    .list(folder)
    .filter((name) => !NOT_SEARCHED.test(name))
    .map((name) => path.join(folder, name))
    .filter((entry) => files.isFolder(entry));
}
