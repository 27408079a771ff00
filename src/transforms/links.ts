import path from "node:path";
import type { CrossReference, Link, Root } from "../ast/nodes.js";
import { pagesOf, subsectionsOf } from "../ast/outline.js";
import { textOf } from "../ast/text.js";
import { isRelativeUrl, percentDecoded, splitUrl } from "../ast/urls.js";
import { rewrite } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";
import { documentsOf } from "./documents.js";

/**
 * Settles relative links. One to a document's source file becomes a cross-reference. The rest are made to start at
 * the site's root or, if they lead out of the site, at `boost.url.prefix`.
 */
export const links: Pass =
  ({ settings }) =>
  (tree) => {
    const sources = sourceFiles(tree);
    const addresses = new Set(pagesOf(tree).map(({ address }) => address));
    for (const [section, { folder, params }] of documentsOf(tree, settings)) {
      const prefix = params["boost.url.prefix"]?.replace(/\/$/, "");
      rewrite(section, (node) => {
        if (node.type !== "link" || !isRelativeUrl(node.url)) return undefined;
        const reference = toSource(node, sources);
        if (reference) return [reference];
        const { file, rest } = splitUrl(node.url);
        if (prefix && !addresses.has(path.posix.join(folder, file))) node.url = `${prefix}/${node.url}`;
        else if (folder) node.url = path.posix.join(folder, node.url.slice(0, node.url.length - rest.length)) + rest;
        return undefined;
      });
    }
  };

/** The files that are each a document, or a scope within one. */
function sourceFiles(tree: Root): Set<string> {
  const sections = [...tree.children];
  for (const section of sections) sections.push(...subsectionsOf(section));
  return new Set(sections.filter(({ scope }) => scope !== undefined).map(({ origin }) => origin.file));
}

function toSource({ url, ...link }: Link, sources: Set<string>): CrossReference | undefined {
  const { file, rest } = splitUrl(url);
  const source = path.resolve(path.dirname(link.origin.file), file);
  if (!sources.has(source)) return undefined;
  // A link that only shows its own address reads better with its target's title.
  const children = textOf(link.children) === url ? [] : link.children;
  return {
    ...link,
    type: "crossReference",
    children,
    target: `${source}#${percentDecoded(rest.replace(/^[^#]*#?/, ""))}`,
  };
}
