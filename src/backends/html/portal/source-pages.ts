import { posix } from "node:path";
import type { Block } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Context, OutputFile } from "../../../plugin/types.js";
import { startOf } from "../../../source/origin.js";
import { urlEncoded } from "../addresses.js";
import { lonePages, ownPage, surveyOwnPages } from "./own-pages.js";

/** A header or an example, whose plain text stands in the site at `path`. */
export interface ShownSource {
  path: string;
  address: string;
  lang: string;
  code: string;
}

export async function sourcePages(sources: ShownSource[], context: Context): Promise<OutputFile[]> {
  const origin = startOf(context.settings.root);
  const pages = sources.map(({ path, address, lang, code }) => {
    const plain = { type: "link" as const, url: urlEncoded(path), children: [text("Plain text", origin)], origin };
    const blocks: Block[] = [
      { type: "paragraph", children: [text(`${path} · `, origin), plain], origin },
      { type: "listing", lang, children: [text(code.trimEnd(), origin)], origin },
    ];
    return ownPage(address, posix.basename(path), blocks, context);
  });
  return lonePages(await surveyOwnPages(pages, context));
}
