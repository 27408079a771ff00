/** Reads a Boost repository's `meta/libraries.json`. */
import path from "node:path";
import type { Context } from "../../plugin/types.js";
import { startOf } from "../../source/origin.js";

export const METADATA = "meta/libraries.json";

export interface LibraryEntry {
  key: string;
  name: string;
  description?: string;
  categories: string[];
  standard?: string;
  /** A URL relative to the repository's folder or, if it starts with `/`, to the root of the tree. */
  documentation?: string;
  hidden?: boolean;
}

/** Returns the libraries that the file lists. Invalid JSON gets a warning, and one entry named after the folder. */
export function readMetadata(file: string, { files, report }: Pick<Context, "files" | "report">): LibraryEntry[] {
  const folderName = path.basename(path.resolve(file, "../.."));
  const source = files.read(file, startOf(file));
  let stated: unknown;
  try {
    stated = JSON.parse(source?.text ?? "{}");
  } catch (error) {
    const { message } = error as SyntaxError;
    const origin = source?.originAt(Number(/position (\d+)/.exec(message)?.[1] ?? 0)) ?? startOf(file);
    report.warning(origin, "library-metadata", `this is not JSON: ${message.replace(/ in JSON at .*/s, "")}`);
  }
  const entries = [stated].flat().map((entry) => entryOf(Object(entry), folderName));
  return entries.length > 0 ? entries : [entryOf({}, folderName)];
}

function entryOf(stated: Record<string, unknown>, folderName: string): LibraryEntry {
  const words = (value: unknown): string | undefined =>
    typeof value === "string" || typeof value === "number" ? String(value).trim() || undefined : undefined;
  const key = words(stated.key) ?? folderName;
  const standard = words(stated.cxxstd);
  return {
    key,
    name: words(stated.name) ?? key,
    description: words(stated.description),
    categories: [stated.category].flat().flatMap((category) => words(category)?.replaceAll("-", " ") ?? []),
    standard: standard && `C++${standard}`,
    documentation: words(stated.documentation),
    hidden: stated.status === "hidden",
  };
}
