import path from "node:path";
import { globMatcher } from "../util/globs.js";

/** A Jamfile's action, which bdoc doesn't run. */
export interface Action {
  name: string;
  /** The text of a `[[generate]]` table that would replace the action, as far as the Jamfile determines it. */
  table: string;
}

/** A source that an action would write. */
export interface UnmadeSource {
  /** A file name without a folder, since the tool chooses the folder, or a glob for the end of a path. */
  file: string;
  action: Action;
}

/** Finds the action that writes a file. A Jamfile may name only one of many outputs, so similar names also match. */
export function actionFor(file: string, unmade: readonly UnmadeSource[]): Action | undefined {
  const written = path.posix.normalize(file.replaceAll("\\", "/")).replace(/^(?:\.*\/)+/, "");
  const name = path.posix.basename(written);
  const ending = sharedEndingOf(name);
  const found =
    unmade.find((each) => each.file === name) ??
    unmade.find((each) =>
      each.file.includes("*")
        ? globMatcher(`**/${each.file}`, { dot: true })(written)
        : ending && sharedEndingOf(each.file) === ending,
    );
  return found?.action;
}

/** The last two words of a name and its extension, such as `_code_snippet.xml`. */
function sharedEndingOf(name: string): string | undefined {
  return /(?:[-_][a-z]+){2}\.\w+$/i.exec(name)?.[0];
}
