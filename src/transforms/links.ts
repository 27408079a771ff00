import path from "node:path";
import type { CrossReference, Link, Raw, Section } from "../ast/nodes.js";
import { pagesOf, subsectionsOf } from "../ast/outline.js";
import { textOf } from "../ast/text.js";
import { isRelativeUrl, percentDecoded, splitUrl } from "../ast/urls.js";
import { collect, rewrite } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";
import { documentsOf } from "./documents.js";

interface Known {
  /** Raw markup may hold anchors that the tree doesn't know of. */
  isInRawMarkup(id: string): boolean;
  /** The files that are each a document, or a scope within one. */
  sources: Set<string>;
}

/**
 * Settles relative links. One to an id or a source file becomes a cross-reference. The rest are made to start at
 * the site's root or, if they lead out of the site, at `boost.url.prefix`.
 */
export const links: Pass =
  ({ settings }) =>
  (tree) => {
    let raw: Raw[] | undefined;
    const known: Known = {
      sources: new Set(tree.children.flatMap(sourcesIn)),
      isInRawMarkup(id) {
        raw ??= collect(tree, "raw");
        return raw.some(({ value }) => value.includes(`"${id}"`));
      },
    };
    const addresses = new Set(pagesOf(tree).map(({ address }) => address));
    for (const [section, { folder, params }] of documentsOf(tree, settings)) {
      const prefix = params["boost.url.prefix"]?.replace(/\/$/, "");
      rewrite(section, (node) => {
        if (node.type !== "link") return undefined;
        const target = targetOf(node, known);
        if (target !== undefined) return [asCrossReference(node, target)];
        if (!isRelativeUrl(node.url)) return undefined;
        const { file, rest } = splitUrl(node.url);
        if (prefix && !addresses.has(path.posix.join(folder, file))) node.url = `${prefix}/${node.url}`;
        else if (folder) node.url = path.posix.join(folder, node.url.slice(0, node.url.length - rest.length)) + rest;
        return undefined;
      });
    }
  };

function sourcesIn(section: Section): string[] {
  return [...(section.scope === undefined ? [] : [section.origin.file]), ...subsectionsOf(section).flatMap(sourcesIn)];
}

function targetOf({ url, origin }: Link, { isInRawMarkup, sources }: Known): string | undefined {
  const { file, rest } = splitUrl(url);
  const id = percentDecoded(rest.replace(/^[^#]*#?/, ""));
  if (url.startsWith("#")) return id === "" || id === "top" || isInRawMarkup(id) ? undefined : id;
  const source = path.resolve(path.dirname(origin.file), file);
  return isRelativeUrl(url) && sources.has(source) ? `${source}#${id}` : undefined;
}

function asCrossReference({ url, ...link }: Link, target: string): CrossReference {
  // A link that only shows its own address reads better with its target's title.
  return { ...link, type: "crossReference", target, children: textOf(link.children) === url ? [] : link.children };
}
