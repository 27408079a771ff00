/** The files that Doxygen reads besides a job's headers. Its output depends on them too. */
import { existsSync } from "node:fs";
import path from "node:path";
import type { ApiJob, Inventory } from "../../plugin/settings.js";
import type { SourceReader } from "../../source/reader.js";

const SETTING = /^\s*(@?\w+)\s*(\+?)=(.*)/s;
const WORD = /"((?:\\.|[^"\\])*)"|[^\s",]+/g;
const TAG_FILE = /^(.+?)\s*=\s*(.+)$/;
const EXAMPLE_DEPTH = 8;
export const DIAGRAM_FOLDERS = ["DOT", "MSC", "PLANTUML", "MERMAID"].map((tool) => `${tool}FILE_DIRS`);

/** The base folder for relative paths in Doxygen's settings and output. */
export function workingFolder(job: ApiJob): string {
  return job.folder ?? path.dirname(job.origin.file);
}

/** The words of one of a job's Doxygen settings. */
export function settingOf(job: ApiJob, name: string): string[] {
  let words: string[] = [];
  for (const setting of job.doxygen) {
    const [, given, adds, value = ""] = SETTING.exec(setting) ?? [];
    if (given !== name) continue;
    words = [...(adds ? words : []), ...[...value.matchAll(WORD)].map(([word, quoted]) => quoted ?? word)];
  }
  return words;
}

/** The other sites that a job's `TAGFILES` name, each as `FILE=URL`. */
export function tagFilesOf(job: ApiJob): Inventory[] {
  return settingOf(job, "TAGFILES").flatMap((word) => {
    const [, name, url] = TAG_FILE.exec(word) ?? [];
    const file = name && path.resolve(workingFolder(job), name);
    return file && url && existsSync(file) ? [{ file, url, origin: job.origin }] : [];
  });
}

export function pathsIn(job: ApiJob, setting: string): string[] {
  return settingOf(job, setting).map((word) => path.resolve(workingFolder(job), word.replace(/=.*/, "")));
}

/** The files from which `\snippet` and `\include` may quote. */
export function examplesOf(job: ApiJob, files: SourceReader): string[] {
  return filesIn(pathsIn(job, "EXAMPLE_PATH"), files);
}

/** The files from which `\dotfile` and similar commands may read diagrams. */
export function diagramsOf(job: ApiJob, files: SourceReader): string[] {
  return filesIn(
    DIAGRAM_FOLDERS.flatMap((setting) => pathsIn(job, setting)),
    files,
  );
}

function filesIn(places: readonly string[], files: SourceReader): string[] {
  return places.flatMap((place) => (files.isFolder(place) ? files.under(place, EXAMPLE_DEPTH) : place));
}
