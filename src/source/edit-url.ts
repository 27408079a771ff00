import { portableRelative } from "../util/paths.js";
import type { Origin } from "./origin.js";

/** Fills in `{path}` and `{line}` in an edit URL's pattern. The path is relative to `root`. */
export function editUrlOf(pattern: string, root: string, { file, line }: Origin): string {
  const path = portableRelative(root, file).replace(/[\s%?#:\\]/g, encodeURIComponent);
  return pattern.replace(/\{(path|line)\}/g, (_, name) => (name === "path" ? path : String(line)));
}
