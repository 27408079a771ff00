import path from "node:path";
import type { CrossReference, Link, Section } from "../ast/nodes.js";
import { pagesOf, subsectionsOf } from "../ast/outline.js";
import { textOf } from "../ast/text.js";
import { fragmentIn, isRelativeUrl, splitUrl, urlEncoded } from "../ast/urls.js";
import { optionsOf } from "../plugin/options.js";
import { settingsByDocument } from "./documents.js";
import type { IndexedPass } from "./indexed-pass.js";

/**
 * Resolves relative links. A link to an id or a source file becomes a cross-reference. Other links become relative to
 * the site's root or, if they leave the site, to `boost.url.prefix`.
 */
export const links: IndexedPass =
  ({ settings }) =>
  (tree, nodes) => {
    const sources = new Set(tree.children.flatMap(sourcesIn));
    const addresses = new Set(pagesOf(tree).map(({ address }) => address));
    const documents = settingsByDocument(tree, settings);
    const prefixes = new Map(
      [...documents.values()].map((each) => [each, optionsOf(each).linkPrefix.replace(/\/$/, "")]),
    );
    nodes.rewrite(["link"], (node, ancestors) => {
      if (node.type !== "link") return undefined;
      const target = node.file ? undefined : targetOf(node, sources);
      if (target !== undefined) return [asCrossReference(node, target)];
      const document = documents.get(ancestors[1]);
      if (!document || !isRelativeUrl(node.url)) return undefined;
      const { folder } = document;
      const prefix = prefixes.get(document);
      const { file, rest } = splitUrl(node.url);
      if (prefix && !node.file && !addresses.has(path.posix.join(folder, file))) node.url = `${prefix}/${node.url}`;
      else if (folder)
        node.url = path.posix.join(urlEncoded(folder), node.url.slice(0, node.url.length - rest.length)) + rest;
      return undefined;
    });
  };

/** The source files of the sections that start a scope of ids. */
function sourcesIn(section: Section): string[] {
  return [...(section.scope === undefined ? [] : [section.origin.file]), ...subsectionsOf(section).flatMap(sourcesIn)];
}

function targetOf({ url, origin }: Link, sources: Set<string>): string | undefined {
  const { file } = splitUrl(url);
  const id = fragmentIn(url);
  if (url.startsWith("#")) return id || undefined;
  const source = path.resolve(path.dirname(origin.file), file);
  return isRelativeUrl(url) && sources.has(source) ? `${source}#${id}` : undefined;
}

function asCrossReference({ url, ...link }: Link, target: string): CrossReference {
  // A link that only shows its own address reads better with its target's title.
  return { ...link, type: "crossReference", target, children: textOf(link.children) === url ? [] : link.children };
}
