/** A member's links by relative path. This module resolves them; `SiteMap` later checks that the targets exist. */
import path, { posix } from "node:path";
import type { Link, Root } from "../../ast/nodes.js";
import { pagesOf, walkPage } from "../../ast/outline.js";
import { fragmentIn, hashOf, isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { collect } from "../../ast/walk.js";
import { urlEncoded } from "../../backends/html/addresses.js";
import { sourcePageOf } from "../../backends/html/portal/source-pages.js";
import type { ProjectSettings } from "../../plugin/settings.js";
import type { Origin } from "../../source/origin.js";
import { documentsOf } from "../../transforms/documents.js";
import { isInside, portableRelative } from "../../util/paths.js";
import type { Reference } from "../gates/references.js";
import type { OwnFolders } from "./placement.js";
import { hasAnchor, type PageTargets } from "./targets.js";
import { languageOfFile, pathFrom, type TreeFiles } from "./tree-files.js";

export interface PathLink {
  /** Absent if the link has already been reported. */
  origin?: Origin;
  /** The path of the page that contains the link. */
  page: string;
  /** The URL, normalised by `normalUrl`. */
  url: string;
  /** The target's path: a page, or a file of the tree. */
  path: string;
}

export interface LinkSurroundings {
  settings: ProjectSettings;
  tree: TreeFiles;
  ownFolders: OwnFolders;
  /** Every member's input: a folder or a document. */
  neighbours: string[];
}

/** In these formats, authors link to a page by the name of its source. */
const PAGE_SOURCE = /\.(?:md|markdown|adoc|rst)$/i;

/** Rewrites each link whose target is outside the member's own pages as a path in the tree. */
export function settlePathLinks(root: Root, around: LinkSurroundings): void {
  const { settings, tree, ownFolders } = around;
  const addresses = new Set(pagesOf(root).map(({ address }) => address));
  for (const [section, document] of documentsOf(root, settings)) {
    for (const link of collect(section, "link")) {
      if (!isRelativeUrl(link.url) || (link.file !== undefined && !isShownSource(link.file, tree))) continue;
      const { file, rest } = splitUrl(link.url);
      const written = pathFrom("", link.url);
      if (addresses.has(written)) continue;
      // Authors write paths relative to the output folder of a standalone build, or to the source file.
      const relativePath = path.relative(path.join(tree.root, document.folder), path.join(tree.root, file));
      const folders = [ownFolders.get(document) ?? [], path.dirname(link.origin.file)].flat();
      const onDisk =
        link.file === undefined ? folders.map((folder) => path.resolve(folder, relativePath)) : [link.file];
      const fragment = fragmentIn(rest) || undefined;
      if (linkToOtherMember(link, onDisk, fragment, around)) continue;

      const others = onDisk.map((place) => portableRelative(tree.root, place));
      const names = (link.file === undefined ? [written, ...others] : others).map((name) => tree.pageFor(name));
      const found = names.find((name) => tree.fileAt(name));
      const target = found ?? posix.normalize(names[0] ?? written);
      link.url = found && languageOfFile(found) ? urlEncoded(sourcePageOf(found)) : urlEncoded(target) + rest;
      link.file = undefined;
    }
    for (const image of collect(section, "image"))
      if (image.file === undefined && isRelativeUrl(image.url)) image.url = posix.join(document.folder, image.url);
  }
}

/**
 * Resolves URLs that start with `/`, which were written for a standalone site. A URL that names none of the document's
 * pages is unchanged or, with `isWholeHost`, resolved from the root of the site.
 */
export function settleRootedLinks(references: Reference[], pages: PageTargets[], isWholeHost: boolean): void {
  const addresses = new Set(pages.map(({ address }) => address));
  for (const { url, document, redirect } of references) {
    if (!/^\/[^/]/.test(url)) continue;
    const inDocument = posix.join(urlEncoded(document.folder), url.slice(1));
    if (addresses.has(splitUrl(inDocument).file)) redirect?.(inDocument);
    else if (isWholeHost) redirect?.(url.slice(1));
  }
}

/**
 * Corrects menu links before rendering, since a menu is on every page. A missing anchor is dropped from the URL. An
 * entry is unlinked if `isMissing` is true of its path.
 */
export function correctMenus(
  references: Reference[],
  pages: PageTargets[],
  isMissing: (path: string) => boolean,
): void {
  const byAddress = new Map(pages.map((page) => [page.address, page]));
  for (const { url, redirect, unlink } of references) {
    if (!unlink || !isRelativeUrl(url)) continue;
    const { file } = splitUrl(url);
    const page = byAddress.get(file);
    if (page && !hasAnchor(page, fragmentIn(url))) redirect?.(urlEncoded(page.address));
    else if (!page && isMissing(file)) unlink();
  }
}

/** The references that don't resolve within the member. `copies` lists the other files that the member writes. */
export function unsettledLinks(
  references: Pick<Reference, "url" | "page" | "origin">[],
  pages: PageTargets[],
  copies: ReadonlySet<string>,
  tree: TreeFiles,
): PathLink[] {
  const byAddress = new Map(pages.map((page) => [page.address, page]));
  return references.flatMap(({ url, page, origin }) => {
    if (!isRelativeUrl(url) && !url.startsWith("#")) return [];
    const { file } = splitUrl(normalUrl(url, page));
    const own = byAddress.get(file);
    return (own ? hasAnchor(own, fragmentIn(url)) : copies.has(file)) ? [] : [pathLinkTo(url, page, origin, tree)];
  });
}

/** The images whose files weren't found. The tree may still have them. */
export function missingImages(root: Root): PathLink[] {
  return pagesOf(root).flatMap((page) => {
    const links: PathLink[] = [];
    walkPage(page, (node) => {
      if (node.type === "image" && node.file === undefined && isRelativeUrl(node.url))
        links.push({ page: page.address, url: normalUrl(node.url, page.address), path: pathFrom("", node.url) });
    });
    return links;
  });
}

/** `url` is relative to the site's root, or is only a fragment. */
export function pathLinkTo(url: string, page: string, origin: Origin, tree: TreeFiles): PathLink {
  const normal = normalUrl(url, page);
  const name = pathFrom("", normal);
  const source = name.replace(/\.html$/, "");
  return {
    origin,
    page,
    url: normal,
    path: languageOfFile(source) && tree.fileAt(source) ? source : tree.pageFor(name),
  };
}

/** Whether a link leads to the highlighted page of a source file. That page always exists. */
export function isToSourcePage({ url, path }: PathLink): boolean {
  return url === urlEncoded(sourcePageOf(path));
}

/** Normalises a URL on `page`, so that equivalent URLs are equal. */
export function normalUrl(url: string, page: string): string {
  const fragment = fragmentIn(url);
  return urlEncoded(url.startsWith("#") ? page : posix.normalize(splitUrl(url).file)) + (fragment && hashOf(fragment));
}

function isShownSource(file: string, tree: TreeFiles): boolean {
  const name = portableRelative(tree.root, file);
  return languageOfFile(name) !== undefined && tree.fileAt(name) !== undefined;
}

/** If the link names another member's source file, points it at the page built from that file and returns true. */
function linkToOtherMember(
  link: Link,
  onDisk: string[],
  fragment: string | undefined,
  { settings, tree, neighbours }: LinkSurroundings,
): boolean {
  const holds = (input: string, file: string): boolean => isInside(input, file) && !isInside(input, settings.root);
  const source = onDisk.find(
    (file) =>
      PAGE_SOURCE.test(file) &&
      neighbours.some((input) => holds(input, file)) &&
      tree.fileAt(portableRelative(tree.root, file)),
  );
  if (source === undefined) return false;
  const wanted = fragment === undefined ? "page" : `page with the anchor "${fragment}"`;
  const fault = { code: "dead-link", message: `no ${wanted} is made from "${portableRelative(tree.root, source)}"` };
  link.url = settings.portal?.linkLater?.({ origin: link.origin, target: `${source}#${fragment ?? ""}`, fault }) ?? "";
  return true;
}
