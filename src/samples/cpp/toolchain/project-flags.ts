/** Gathers the flags that a project states: in its settings and in its compilation database. */
import type { CheckSettings } from "../../settings.js";
import { flagsInDatabase } from "./database.js";
import { type Flag, readFlags, valuesOf } from "./flags.js";

export interface ProjectFlags {
  fromSettings: Flag[];
  /** The database's flags, except those that the settings override. */
  fromDatabase: Flag[];
}

export function projectFlags(settings: CheckSettings, root: string): ProjectFlags {
  const own = readFlags(settings.flags ?? [], root);
  const overruled = new Set(own.map(subjectOf));
  return {
    fromSettings: [...own, ...(settings.include ?? []).map((value) => ({ name: "-I", value }))],
    fromDatabase: flagsInDatabase(root).filter((flag) => !overruled.has(subjectOf(flag))),
  };
}

/** The folders that hold the project's own headers, as against those of the packages that it uses. */
export function includeFoldersIn(flags: Flag[]): string[] {
  const own = valuesOf(flags, "-I", "-iquote");
  return [...new Set(own.length > 0 ? own : valuesOf(flags, "-isystem"))];
}

/** Returns a key that is equal for two flags that conflict. */
function subjectOf({ name, value = "" }: Flag): string {
  if (name === "-D" || name === "-U") return value.replace(/[=(].*/s, "");
  return name.endsWith("=") ? name : name + value;
}
