import { createHash } from "node:crypto";
import path from "node:path";
import type { Inline, Link } from "../../../ast/nodes.js";
import { urlEncoded } from "../../../ast/urls.js";
import type { Origin } from "../../../source/origin.js";
import { portableRelative } from "../../../util/paths.js";
import type { Document } from "../document.js";

/** A link to a copy of a file, at the address that Sphinx gives it. Returns `undefined` if the file is missing. */
export function downloadLink(name: string, children: Inline[], origin: Origin, document: Document): Link | undefined {
  const home = path.dirname(document.file.path);
  const root = document.dialect.rootFolder ?? home;
  const folders = name.startsWith("/") ? [root] : [home, path.dirname(origin.file)];
  const file = document.context.files.find(name.replace(/^\//, ""), folders);
  if (!file) return undefined;
  const folder = createHash("md5").update(portableRelative(root, file)).digest("hex");
  return {
    type: "link",
    url: `_downloads/${folder}/${urlEncoded(path.basename(file))}`,
    file,
    children,
    origin,
  };
}
