/** A portal's front page, and the other files that are written once for the whole site. */
import type { Block } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Context, OutputFile } from "../../../plugin/types.js";
import { startOf } from "../../../source/origin.js";
import { hostingFiles } from "../hosting.js";
import type { SearchEntry } from "../search/entries.js";
import { projectSearchFiles, type SearchShare } from "../search/files.js";
import { FRONT_KEY } from "../search/format.js";
import { loadOwnPages, ownPage, standalonePages } from "./own-pages.js";
import { type Listed, projectLists } from "./project-lists.js";

export interface Front {
  address: string;
  title: string;
  listed: Listed[];
  /** The projects that have no pages, each with the address that its front page would have. */
  unbuilt: { name: string; address: string }[];
  /** The addresses of all the projects' pages, for the sitemap. */
  addresses: string[];
}

export async function frontFiles(
  front: Front,
  context: Context,
): Promise<{ files: OutputFile[]; shares: SearchShare }> {
  const origin = startOf(context.settings.root);
  const listed = front.listed.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  const words = text("These pages could not be built. The build's messages say why.", origin);
  const notice: Block = { type: "paragraph", children: [words], origin };
  const pages = [
    ownPage(front.address, front.title, projectLists(listed, origin), context),
    ...front.unbuilt.map(({ name, address }) => ownPage(address, name, [notice], context)),
  ];
  const site = await loadOwnPages(pages, context);
  const [chunks, shares] = projectSearchFiles(listed.map(entryOf), { key: FRONT_KEY, name: front.title });
  const hosting = hostingFiles({ ...site, pages: site.pages.slice(0, 1) }, [front.address, ...front.addresses]);
  return { files: [...standalonePages(site), ...site.theme.files, ...chunks, ...hosting], shares };
}

/** A project's search entry. Its keys are its names and the opening words of its description. */
function entryOf({ name, alias, url, description = "" }: Listed): SearchEntry {
  const [gist = ""] = description.split(/[.,;:(]|\blibrary\b/i);
  const keys: SearchEntry["keys"] = [name, alias, gist].flatMap((key) => (key ? [[0, key, "project"]] : []));
  return { url, title: name, parent: undefined, text: description, anchors: [], keys };
}
