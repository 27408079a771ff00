/** A folder of pages for which no generator has settings. */
import path, { posix } from "node:path";
import { optionsOf } from "../../plugin/options.js";
import type { ParseContext } from "../../plugin/types.js";
import { portableRelative } from "../../source/paths.js";
import { indexPageIn, PAGE_ENDING, pagesAmong, sourcesUnder } from "./files.js";
import type { Site } from "./site.js";

export function folderSite(folder: string, { files, document, settings }: ParseContext): Site {
  const others = new Set(settings.documents.map(({ source }) => source));
  const pages = pagesAmong(sourcesUnder(folder, files), files).filter((page) => !others.has(page));
  const stemOf = (name: string): string => name.replace(PAGE_ENDING, "");
  const wanted = optionsOf(document).frontPage;
  return {
    folder,
    pages,
    front: pages.find((page) => stemOf(portableRelative(folder, page)) === wanted) ?? indexPageIn(folder, pages),
    host: { dialect: "plain" },
    addressOf(name) {
      const file = path.join(folder, name);
      const isIndex = indexPageIn(path.dirname(file), pages) === file;
      return isIndex ? posix.join(posix.dirname(name), "index.html") : `${stemOf(name)}.html`;
    },
  };
}
