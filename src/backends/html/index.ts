import type { Root } from "../../ast/nodes.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import { handlers } from "./handlers/index.js";
import { h, serialize } from "./hast.js";
import { surveySite } from "./site.js";
import { PageState } from "./state.js";

export async function write(tree: Root, context: Context): Promise<OutputFile[]> {
  const site = await surveySite(tree, context);
  return [
    ...site.pages.map((page) => ({
      path: page.address,
      content() {
        const main = h("main", {}, new PageState(site, page, handlers).one(page.section));
        const head = h("head", {}, h("meta", { charset: "utf-8" }), h("title", {}, site.title));
        return `<!doctype html>\n${serialize(h("html", { lang: "en" }, head, h("body", {}, main)))}`;
      },
    })),
    ...[...site.images].map(([path, copyOf]) => ({ path, copyOf })),
  ];
}
