/** Markdown pages whose order is given by the file of a site generator: MkDocs, mdBook or GitBook. */
import path from "node:path";
import { portableRelative } from "../../source/paths.js";
import { plainDocument } from "../plan.js";
import type { Layout } from "./layout.js";
import { nearestFile } from "./places.js";

/** `folder` finds the setting that names the folder of pages, and `usual` is its default. */
const GENERATORS = [
  {
    what: "an MkDocs site",
    names: ["mkdocs.yml", "mkdocs.yaml"],
    folder: /^docs_dir: *["']?([^\s"']+)/m,
    usual: "docs",
  },
  { what: "an mdBook book", names: ["book.toml"], folder: /^src *= *["']([^"']+)/m, usual: "src" },
  { what: "a book of Markdown pages", names: ["SUMMARY.md"], folder: undefined, usual: "." },
];

export const find: Layout["find"] = (folder, { files }) => {
  for (const generator of GENERATORS) {
    const pagesOf = (file: string): string =>
      path.resolve(path.dirname(file), generator.folder?.exec(files.peek(file)?.text ?? "")?.[1] ?? generator.usual);
    // The settings usually stand beside the folder of pages, and that's the one that people name.
    const above = generator.names.map((name) => path.join(folder, "..", name));
    const file =
      nearestFile(generator.names, folder, files) ?? above.find((each) => files.peek(each) && pagesOf(each) === folder);
    if (!file || (!generator.folder && !/\]\([^)]*\.md/i.test(files.peek(file)?.text ?? ""))) continue;
    return {
      documents: [{ ...plainDocument(file), format: "pages" }],
      found: `${generator.what}, by ${portableRelative(folder, file)}`,
    };
  }
  return undefined;
};
