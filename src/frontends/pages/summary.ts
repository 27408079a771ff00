/** A book for mdBook, GitBook or Docsify: `SUMMARY.md` lists its pages. */
import path from "node:path";
import type { Block, Link, ListItem } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { collect } from "../../ast/walk.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import type { Entry, Site } from "./site.js";

export async function summarySite(summary: SourceFile, context: ParseContext): Promise<Site> {
  const folder = path.dirname(summary.path);
  const navigation = await summaryIn(summary, context);
  // GitBook opens with the README, whether it's listed or not.
  const readme = context.files.find("README.md", [folder]);
  return {
    folder,
    pages: readme ? [readme] : [],
    navigation,
    front: readme,
    host: { dialect: "mdbook" },
    addressOf: (name) => name.replace(/(^|\/)readme\.md$/i, "$1index.md").replace(/(?:\.\w+)?$/, ".html"),
  };
}

/** Reads the navigation. Each link is a page, nested like its list. Each heading after the first starts a part. */
export async function summaryIn(summary: SourceFile, context: ParseContext): Promise<Entry[]> {
  const top = await context.parse(summary, startOf(summary.path), { format: "markdown", dialect: "plain" });
  const entriesIn = (blocks: Block[]): Entry[] =>
    blocks.flatMap((block): Entry[] => {
      if (block.type === "list") return block.children.map(itemEntry);
      if (block.type === "paragraph") return collect(block, "link").map(linkEntry);
      if (block.type !== "section") return [];
      return [{ title: plainText(block.title), children: entriesIn(block.children), origin: block.origin }];
    });
  const itemEntry = ({ children: [first, ...rest], origin }: ListItem): Entry => {
    const [link] = first ? collect(first, "link") : [];
    const own = link ? linkEntry(link) : { title: plainText(first ? [first] : []), origin };
    return { ...own, children: entriesIn(rest) };
  };
  const linkEntry = ({ url, children, origin }: Link): Entry => ({
    title: plainText(children),
    ...placeOf(url, summary.path),
    children: [],
    origin,
  });
  return entriesIn(top?.children ?? []);
}

/** The file or URL that a summary link names. A draft has an empty URL, and a folder means its README. */
function placeOf(url: string, summary: string): Pick<Entry, "file" | "url"> {
  if (!url) return {};
  if (!isRelativeUrl(url) && !/^\/(?!\/)/.test(url)) return { url };
  const name = splitUrl(url).file.replace(/\/$/, "/README.md");
  return { file: path.join(path.dirname(summary), path.extname(name) ? name : `${name}.md`) };
}
