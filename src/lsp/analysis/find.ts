/** Finds the project that a file is in, by trying the folders that a user might give to `bdoc build`. */
import { existsSync } from "node:fs";
import path from "node:path";
import { projectFolderOf } from "../../project/gates/project-folder.js";
import { isDocFolder } from "../../project/layouts/places.js";
import { CONFIG_NAME } from "../../project/plan.js";
import { UsageError } from "../../source/diagnostics.js";
import { foldersUpFrom } from "../../util/paths.js";
import { forget, type Job, type Reading, read } from "./reading.js";

export async function find({ file, ...job }: Omit<Job, "input"> & { file: string }): Promise<Reading | undefined> {
  let broken: Reading | undefined;
  for (const input of [...candidatesFor(file, job.folders), file]) {
    // An error may have stopped a project from being read as far as the file.
    if (input === file && broken) return broken;
    try {
      const reading = await read({ ...job, input, generate: true });
      if (reading.files.has(file)) return reading;
      if (!reading.parts) broken ??= reading;
      forget(input);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return undefined;
}

/** Lists folders with settings, nearest first, then the others top down, as a subfolder can look like a project. */
function candidatesFor(file: string, workspace: string[]): string[] {
  const folder = path.dirname(file);
  const above = [...foldersUpFrom(folder)];
  const outermost = projectFolderOf(folder);
  const own = above.slice(0, above.findLastIndex((each) => each === outermost || workspace.includes(each)) + 1);
  const configured = own.filter((each) => existsSync(path.join(each, CONFIG_NAME)));
  // Above the folder that holds the docs there are only other projects.
  const docs = own.findLastIndex(isDocFolder);
  return [...new Set([...configured, ...(docs < 0 ? own : own.slice(0, docs + 2)).reverse()])];
}
