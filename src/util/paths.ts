import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { once } from "./once.js";

/** Whether `file` is `folder` or is inside it. It compares the paths only, and does not resolve symbolic links. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** The relative path from a folder to a file, with `/` on every system. */
export function portableRelative(folder: string, file: string): string {
  const isPlainlyInside = file.startsWith(`${folder}/`) && !/\/[./]|\/$|\\/.test(file.slice(folder.length));
  if (isPlainlyInside && folder !== "") return file.slice(folder.length + 1);
  return path.relative(folder, file).split(path.sep).join("/");
}

/** A folder and each one above it, nearest first. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = path.resolve(folder); ; current = path.dirname(current)) {
    yield current;
    if (path.dirname(current) === current) return;
  }
}

const packageFolder = once(() => {
  // This module runs from src/ under test and from dist/ otherwise.
  for (const folder of foldersUpFrom(path.dirname(fileURLToPath(import.meta.url)))) {
    if (existsSync(path.join(folder, "package.json"))) return folder;
  }
  throw new Error("bdoc's package.json is missing");
});

/** A file that ships with bdoc, such as `shippedFile("themes", "site.css")`. */
export function shippedFile(...names: string[]): string {
  return path.join(packageFolder(), ...names);
}

/** The names in a folder, sorted; none if it can't be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
