/** Gathers a project's flags: from its settings, from where its documents stand, and from its build system. */
import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { ProjectSettings } from "../../../plugin/settings.js";
import { foldersUpFrom } from "../../../source/paths.js";
import type { CheckSettings } from "../../settings.js";
import { flagsInDatabase } from "./database.js";
import { type Flag, readFlags, valuesOf } from "./flags.js";

export function projectFlags(settings: CheckSettings, { root, documents }: ProjectSettings): Flag[] {
  const own = readFlags(settings.flags ?? [], root);
  const places = new Set(documents.map(({ source }) => path.dirname(source)));
  const folders = new Set([...(settings.include ?? []), ...[...places].flatMap(headerFoldersAbove)]);
  const overruled = new Set(own.map(subjectOf));
  const built = flagsInDatabase(root).filter((flag) => !overruled.has(subjectOf(flag)));
  return [...own, ...[...folders].map((value) => ({ name: "-I", value })), ...built];
}

/** The folders that hold the project's own headers, as against those of the packages that it uses. */
export function includeFoldersIn(flags: Flag[]): string[] {
  const own = valuesOf(flags, "-I", "-iquote");
  return [...new Set(own.length > 0 ? own : valuesOf(flags, "-isystem"))];
}

/** An `include` folder in a library's own root, as against one in a home folder or in `/usr`. */
export function hasOwnHeaders(folder: string): boolean {
  try {
    const isRoot = (name: string) => /^(?:docs?$|readme|CMakeLists\.txt$|\.git$)/i.test(name);
    return statSync(path.join(folder, "include")).isDirectory() && readdirSync(folder).some(isRoot);
  } catch {
    return false;
  }
}

/** What two flags that can't both hold have in common. */
function subjectOf({ name, value = "" }: Flag): string {
  if (name === "-D" || name === "-U") return value.replace(/[=(].*/s, "");
  return name.endsWith("=") ? name : name + value;
}

/** A library's own `include` folder, and the root of the Boost tree around it. */
function headerFoldersAbove(place: string): string[] {
  return [...foldersUpFrom(place)].flatMap((folder) => {
    if (existsSync(path.join(folder, "boost", "version.hpp"))) return [folder];
    return folder === place || hasOwnHeaders(folder) ? [path.join(folder, "include")].filter(existsSync) : [];
  });
}
