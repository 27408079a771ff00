import { type FSWatcher, watch } from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "../source/paths.js";
import { stamp } from "../source/reader.js";

/** An editor saves in several steps. */
const SETTLING_MS = 20;
/** Network drives, containers' mounts and symbolic links may send no events. */
const POLLING_MS = 1000;

/**
 * Resolves once any path's stamp differs from the one given: at once, if one changed during the build.
 * Folders are watched, not files, since editors replace a file and a missing one may appear.
 */
export function nextChange(stamps: ReadonlyMap<string, string>): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if ([...stamps].every(([file, known]) => stamp(file) === known)) return;
      clearTimeout(settling);
      clearInterval(polling);
      for (const watcher of watchers) watcher.close();
      resolve();
    };
    const settling = setTimeout(check, SETTLING_MS);
    const polling = setInterval(check, POLLING_MS);
    const watchers = watchFolders(stamps, () => settling.refresh());
  });
}

function watchFolders(stamps: ReadonlyMap<string, string>, notify: () => void): FSWatcher[] {
  const parents = new Set([...stamps.keys()].map((file) => path.dirname(file)));
  const folders = new Set([...parents].flatMap((parent) => [...foldersUpFrom(parent)]));
  const matters = (file: string): boolean => stamps.has(file) || folders.has(file) || stamps.has(path.dirname(file));
  return [...folders].flatMap((folder) => {
    try {
      return watch(folder, (_, name) => matters(path.join(folder, name ?? "")) && notify()).on("error", notify);
    } catch {
      // The folder is missing, or the system has no more watchers: polling covers both.
      return [];
    }
  });
}
