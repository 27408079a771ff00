/** GitHub Actions' annotations, and the paths that CI servers expect. */
import { gitPath, workTreeAround } from "../samples/git/repository.js";
import type { Origin } from "../source/origin.js";
import { once } from "../util/once.js";
import { isInside, portableRelative } from "../util/paths.js";
import { printable } from "./terminal.js";

export function annotation(level: string, title: string, message: string, origin?: Origin): string {
  const place = origin ? `file=${escaped(repositoryPath(origin.file), /[%\r\n:,]/g)},line=${origin.line},` : "";
  return `::${level} ${place}title=${escaped(title, /[%\r\n:,]/g)}::${escaped(message, /[%\r\n]/g)}\n`;
}

const repositoryRoot = once(() => workTreeAround(process.cwd()) ?? process.env.GITHUB_WORKSPACE ?? process.cwd());

/** Returns the path relative to the repository's root, as CI servers expect, or unchanged if it is outside. */
export function repositoryPath(file: string): string {
  const inside = [file, gitPath(file)].find((each) => isInside(repositoryRoot(), each));
  return inside ? portableRelative(repositoryRoot(), inside) : file;
}

function escaped(value: string, special: RegExp): string {
  return printable(value.replace(special, encodeURIComponent));
}
