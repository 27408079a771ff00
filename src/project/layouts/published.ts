/** What a Boost library says of its published docs, in its `meta/libraries.json` and its `index.html`. */
import path from "node:path";
import { DiagnosticLog } from "../../source/diagnostics.js";
import type { SourceReader } from "../../source/reader.js";
import { portableRelative } from "../../util/paths.js";
import { METADATA, readMetadata } from "../portal/boost-metadata.js";
import { pathFrom, TreeFiles } from "../portal/tree-files.js";
import { isDocFolder } from "./places.js";

export interface Published {
  name?: string;
  /** The library's folder under `libs`. */
  key?: string;
  /** Its pages are in the tree's `doc/html`, with those of other libraries. */
  isInSharedBook?: boolean;
  /** The front page. It may not have been built yet. */
  front?: string;
  /** The file that names the front page. */
  frontNamedIn?: string;
}

/** `folder` is the library's root, or its folder of docs. */
export function publishedDocs(folder: string, files: SourceReader): Published {
  const root = isDocFolder(folder) ? path.dirname(folder) : folder;
  const metadata = path.join(root, METADATA);
  // The docs build without the metadata, so only the site that lists the library reports its errors.
  const entries = files.isFile(metadata) && files.peek(metadata) ? readMetadata(metadata, silently(files)) : [];
  const { name, key, documentation } = entries.find(({ key }) => key === path.basename(root)) ?? entries[0] ?? {};
  const tree = new TreeFiles(root, [], files);
  const isStated = documentation !== undefined && !documentation.startsWith("/");
  const starts = isStated ? [pathFrom("index.html", documentation)] : ["", portableRelative(root, folder)];
  const start = starts.map((each) => tree.pageFor(each)).find((page) => isStated || tree.redirectAt(page));
  if (start === undefined) return { name, key };
  const isInSharedBook = /^(?:\/|(?:\.\.\/)+)doc\/html\//.test(tree.redirectAt(start) ?? documentation ?? "");
  return {
    name,
    key,
    isInSharedBook,
    front: path.join(root, tree.destinationOf(start)),
    frontNamedIn: isStated ? METADATA : start,
  };
}

function silently(files: SourceReader): Parameters<typeof readMetadata>[1] {
  return { files, report: new DiagnosticLog() };
}
