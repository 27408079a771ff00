/** Markdown pages whose order is given by the file of a site generator: MkDocs, mdBook, GitBook or Docsify. */
import path from "node:path";
import { portableRelative } from "../../util/paths.js";
import { plainDocument } from "../plan.js";
import { referenceInside } from "./doxyfile.js";
import type { Layout } from "./layout.js";
import { docFoldersIn, nearestFile } from "./places.js";

/** `folder` finds the setting that names the folder of pages, and `usual` is its default. */
const GENERATORS = [
  {
    what: "an MkDocs site",
    names: ["mkdocs.yml", "mkdocs.yaml"],
    folder: /^docs_dir: *["']?([^\s"']+)/m,
    usual: "docs",
    load: () => import("../../frontends/pages/mkdocs.js"),
  },
  {
    what: "an mdBook book",
    names: ["book.toml"],
    folder: /^src *= *["']([^"']+)/m,
    usual: "src",
    load: () => import("../../frontends/pages/mdbook.js"),
  },
  { what: "a book of Markdown pages", names: ["SUMMARY.md", "_sidebar.md"], folder: undefined, usual: "." },
];

const TOOL_FOLDERS = ["support", "tools", "scripts", "config", ".config", ".github"];

export const find: Layout["find"] = async (folder, { files, report }) => {
  // Users often name the folder of pages, while the settings file is above it or in a folder of tools.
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
    const config = files.peek(file);
    const outline = config && (await (await generator.load?.())?.outlineOf(config, { files, report }));
    const reference = outline ? await referenceInside(outline.folder, path.dirname(file), files) : [];
    return {
      documents: [{ ...plainDocument(file), format: "pages" }, ...reference],
      site: outline?.site,
      found: `${generator.what}, by ${portableRelative(folder, file)}`,
    };
  }
  return undefined;
};
