/** Markdown pages whose order is given by the file of a site generator: MkDocs, mdBook, GitBook or Docsify. */
import path from "node:path";
import { portableRelative } from "../../source/paths.js";
import { plainDocument } from "../plan.js";
import type { Layout } from "./layout.js";
import { docFoldersIn, nearestFile } from "./places.js";

/** `folder` finds the setting that names the folder of pages, and `usual` is its default. */
const GENERATORS = [
  {
    what: "an MkDocs site",
    names: ["mkdocs.yml", "mkdocs.yaml"],
    folder: /^docs_dir: *["']?([^\s"']+)/m,
    usual: "docs",
  },
  { what: "an mdBook book", names: ["book.toml"], folder: /^src *= *["']([^"']+)/m, usual: "src" },
  { what: "a book of Markdown pages", names: ["SUMMARY.md", "_sidebar.md"], folder: undefined, usual: "." },
];

const TOOL_FOLDERS = ["support", "tools", "scripts", "config", ".config", ".github"];

export const find: Layout["find"] = (folder, { files }) => {
  // People name the folder of pages, and the settings stand above it, or in a folder of tools.
  const docs = [folder, ...docFoldersIn(folder, files)];
  const places = [path.dirname(folder), ...TOOL_FOLDERS.map((name) => path.join(folder, name))];
  for (const generator of GENERATORS) {
    const pagesOf = (file: string): string =>
      path.resolve(path.dirname(file), generator.folder?.exec(files.peek(file)?.text ?? "")?.[1] ?? generator.usual);
    const isFor = (file: string): boolean =>
      generator.folder !== undefined && files.peek(file) !== undefined && docs.includes(pagesOf(file));
    const aside = places.flatMap((place) => generator.names.map((name) => path.join(place, name)));
    const file = nearestFile(generator.names, folder, files) ?? aside.find(isFor);
    if (!file || (!generator.folder && !/\]\([^)]*\.md/i.test(files.peek(file)?.text ?? ""))) continue;
    return {
      documents: [{ ...plainDocument(file), format: "pages" }],
      found: `${generator.what}, by ${portableRelative(folder, file)}`,
    };
  }
  return undefined;
};
