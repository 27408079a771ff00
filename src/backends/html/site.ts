import type { Image, Listing, Root } from "../../ast/nodes.js";
import { type Page, pagesOf, type Target, targetsOf } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import type { ProjectSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { type Highlighter, loadHighlighter } from "../highlight/index.js";
import { type Formula, typeset } from "./mathml.js";

/** What all pages share. With it in hand, any one page can be written alone. */
export interface Site {
  title: string;
  settings: ProjectSettings;
  /** In reading order. */
  pages: Page[];
  targets: ReadonlyMap<string, Target>;
  /** The file on disk for each image's path in the site. */
  images: ReadonlyMap<string, string>;
  highlight: Highlighter;
  mathml: ReadonlyMap<Formula, string>;
}

export async function surveySite(tree: Root, { settings, report }: Context): Promise<Site> {
  const listings: Listing[] = [];
  const formulas: Formula[] = [];
  const images = new Map<Image["url"], string>();
  walk(tree, (node) => {
    if (node.type === "listing") listings.push(node);
    else if (node.type === "math" || node.type === "inlineMath") formulas.push(node);
    else if (node.type === "image" && node.file !== undefined) images.set(node.url, node.file);
  });
  const pages = pagesOf(tree);
  return {
    title: settings.title ?? (plainText(tree.children[0]?.title ?? []) || "Documentation"),
    settings,
    pages,
    targets: targetsOf(pages),
    images,
    highlight: await loadHighlighter(listings),
    mathml: await typeset(formulas, report),
  };
}
