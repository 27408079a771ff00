/** A plain folder of pages, with no site generator's settings. */
import path, { posix } from "node:path";
import { optionsOf } from "../../plugin/options.js";
import type { ParseContext } from "../../plugin/types.js";
import { startOf } from "../../source/origin.js";
import { portableRelative } from "../../util/paths.js";
import { inclusionsOf, indexPageIn, PAGE_ENDING, pagesAmong, sourcesUnder } from "./files.js";
import type { Site } from "./site.js";

export function folderSite(folder: string, { files, document, settings, report }: ParseContext): Site {
  const others = new Set(settings.documents.map(({ source }) => source));
  const leftOut: string[] = [];
  const sources = sourcesUnder(folder, files, undefined, (entry) => leftOut.push(entry));
  const pages = pagesAmong(sources, files).filter((page) => !others.has(page));
  const parts = new Set(
    leftOut.length > 0 ? sources.flatMap((page) => (PAGE_ENDING.test(page) ? inclusionsOf(page, files) : [])) : [],
  );
  for (const entry of leftOut) {
    const inside = files.isFolder(entry) ? sourcesUnder(entry, files) : [entry];
    const page = inside.find((file) => PAGE_ENDING.test(file) && !parts.has(file) && !others.has(file));
    const message = `"${portableRelative(folder, entry)}" is left out for its name or its depth; to publish it, rename it or list it in bdoc.toml`;
    if (page) report.note(startOf(page), "not-published", message);
  }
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
