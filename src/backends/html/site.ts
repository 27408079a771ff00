import { posix } from "node:path";
import { labelOf } from "../../ast/labels.js";
import type { Heading, Inline, Listing, Node, Root, Section } from "../../ast/nodes.js";
import { type Page, pagesOf, type Target } from "../../ast/outline.js";
import { plainText, text } from "../../ast/text.js";
import { splitUrl } from "../../ast/urls.js";
import { walk } from "../../ast/walk.js";
import type { ProjectSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { cached } from "../../util/once.js";
import { type Formula, typeset } from "../formulas.js";
import { type Highlighter, loadHighlighter } from "../highlight/index.js";
import { DocumentedNames } from "./code/documented-names.js";
import { formulaText } from "./formula-text.js";
import { PageOrder } from "./page-order.js";
import { loadPageWriter, type PageWriter } from "./page-writer.js";
import { Sidebar } from "./sidebar.js";
import { loadTheme, type Theme } from "./theme.js";

/** The data that all pages share. With it, any page can be rendered on its own. */
export interface Site {
  title: string;
  settings: ProjectSettings;
  theme: Theme;
  /** In reading order. */
  pages: Page[];
  order: PageOrder;
  sidebar: Sidebar;
  targets: ReadonlyMap<string, Target>;
  /** `undefined` if links on names in code are turned off. */
  names: DocumentedNames | undefined;
  /** Maps the site path of each image and linked file to its file on disk. */
  copies: ReadonlyMap<string, string>;
  /** In characters. */
  textLength: number;
  highlight: Highlighter;
  writer: PageWriter;
  mathml: ReadonlyMap<Formula, string>;
  /** The language of a page's prose, if the author gives one. */
  languageOf(page: Page): string | undefined;
  /** The document that a page is part of, which may have no page of its own. */
  documentOf(page: Page): Section | undefined;
  /** A title as plain text, never empty. */
  titleOf(node: Section | Heading): string;
}

export async function surveySite(tree: Root, context: Context): Promise<Site> {
  const listings: Listing[] = [];
  const formulas: Formula[] = [];
  const copies = new Map<string, string>();
  const languages = new Map<Node | undefined, string | undefined>();
  let textLength = 0;
  const owners = new Map<Node, Section | undefined>();
  const pages = pagesOf(tree);
  const pageOf = new Map<Node | undefined, Page>(pages.map((page) => [page.section, page]));
  const targets = new Map<string, Target>();
  walk(tree, (node, ancestors) => {
    if (node.id !== undefined) {
      const page = pageOf.get(node) ?? pageOf.get(ancestors.findLast((each) => pageOf.has(each)));
      if (page) targets.set(node.id, { node, page, fragment: node.fragment ?? node.id });
    }
    if (node.type === "text") textLength += node.value.length;
    else if (node.type === "section") {
      owners.set(
        node,
        ancestors.find((each) => each.type === "section"),
      );
      languages.set(node, node.language ?? languages.get(ancestors.at(-1)));
    } else if (node.type === "listing") listings.push(node);
    else if (node.type === "math" || node.type === "inlineMath") formulas.push(node);
    else if (node.type === "image" && node.file !== undefined) copies.set(node.url, node.file);
    else if (node.type === "link" && node.file !== undefined) copies.set(splitUrl(node.url).file, node.file);
  });
  const mathml = await typeset(formulas, tree, context.report);
  const titleOf = cachedTitles(mathml);
  const documents = tree.children.map((section, index) => ({
    section,
    folder: context.settings.documents[index]?.folder ?? "",
  }));
  for (const { section, folder } of documents) {
    for (const { path, file } of section.attachments ?? []) copies.set(posix.join(folder, path), file);
  }
  return {
    title: context.settings.title ?? (tree.children[0] ? titleOf(tree.children[0]) : UNTITLED),
    settings: context.settings,
    theme: loadTheme(context, tree.origin, formulas.length > 0),
    pages,
    order: new PageOrder(pages),
    sidebar: new Sidebar(documents, pages, titleOf),
    targets,
    names: context.settings.site.nameLinks === false ? undefined : new DocumentedNames(targets),
    copies,
    textLength,
    highlight: await loadHighlighter(listings),
    writer: await loadPageWriter(context),
    mathml,
    languageOf: (page) => languages.get(page.section),
    documentOf: (page) => owners.get(page.section),
    titleOf,
  };
}

const UNTITLED = "Untitled";

/** Caches titles, because many sidebars need each one. */
function cachedTitles(mathml: Site["mathml"]): Site["titleOf"] {
  const titles = new Map<Section | Heading, string>();
  const withoutTex = (nodes: Inline[]): Inline[] =>
    nodes.map((node) => {
      const formula = node.type === "inlineMath" && mathml.get(node);
      if (formula) return text(formulaText(formula), node.origin);
      return "children" in node && node.type !== "footnote" ? { ...node, children: withoutTex(node.children) } : node;
    });
  return (node) => {
    const words = node.type === "section" ? node.title : node.children;
    return cached(titles, node, () => plainText(withoutTex(words)) || (labelOf(node) ?? UNTITLED));
  };
}
