/** Every URL that a finished tree puts into the site: those of links, images, menus, redirects and raw HTML. */

import { posix } from "node:path";
import { urlsInHtml, type WrittenUrl, withUrls } from "../../ast/markup-urls.js";
import { documentOf, NodeIndex } from "../../ast/node-index.js";
import type { Image, Link, MenuEntry, Raw, Root, Section } from "../../ast/nodes.js";
import { pageSectionOf } from "../../ast/outline.js";
import { isRelativeUrl, urlEncoded } from "../../ast/urls.js";
import { relativeUrl } from "../../backends/html/addresses.js";
import type { DocumentSettings, ProjectSettings } from "../../plugin/settings.js";
import type { Origin } from "../../source/origin.js";
import { settingsByDocument } from "../../transforms/documents.js";

export interface Reference {
  origin: Origin;
  /** A relative URL starts at the site's root. */
  url: string;
  /** The path of the page that contains the reference. */
  page: string;
  document: DocumentSettings;
  node?: Link | Image;
  /** For raw markup: the URL as written, with its offsets. */
  written?: WrittenUrl;
  /** Changes the URL. Absent for a reference in a copied file, which cannot be changed. */
  redirect?(url: string): void;
  /** For a menu entry: removes the link and keeps the label. */
  unlink?(): void;
}

export function referencesIn(tree: Root, settings: ProjectSettings, nodes = new NodeIndex(tree)): Reference[] {
  const references: Reference[] = [];
  const documents = settingsByDocument(tree, settings);
  for (const entry of nodes.ofType("link", "image", "raw", "section")) {
    const { node, ancestors } = entry;
    const { type, origin } = node;
    const document = documents.get(documentOf(entry));
    if (!document) continue;
    const place = { origin, document, page: pageSectionOf([...ancestors, node])?.address ?? "" };
    if (type === "section") for (const own of ofSection(node, place)) references.push(own);
    else if (type === "raw") for (const own of ofRaw(node, place)) references.push(own);
    // A pass has already found each local image, or warned about it.
    else if (type === "link" || (node.file === undefined && !isRelativeUrl(node.url)))
      references.push(redirectable({ node, url: node.url, ...place }, (url) => Object.assign(node, { url })));
  }
  return references;
}

/** Converts a URL that is relative to `page` into a URL that is relative to the site's root. */
export function fromRoot(url: string, page: string): string {
  const end = url.search(/[?#]|$/);
  return isRelativeUrl(url) ? posix.join(posix.dirname(urlEncoded(page)), url.slice(0, end)) + url.slice(end) : url;
}

type Place = Pick<Reference, "origin" | "document" | "page">;

function ofSection({ menu = [], forwards = {} }: Section, place: Place): Reference[] {
  const index = posix.join(place.document.folder, "index.html");
  const ofEntry = (entry: MenuEntry): Reference[] => {
    const inner = entry.children?.flatMap(ofEntry) ?? [];
    if (entry.url === undefined) return inner;
    const change = (url: string) => Object.assign(entry, { url: relativeUrl(urlEncoded(index), url) });
    const unlink = () => Object.assign(entry, { url: undefined });
    return [redirectable({ ...place, url: fromRoot(entry.url, index), unlink }, change), ...inner];
  };
  const onward = Object.entries(forwards).map(([path, url]) =>
    redirectable({ ...place, url }, (other) => Object.assign(forwards, { [path]: other })),
  );
  return [...menu.flatMap(ofEntry), ...onward];
}

function ofRaw(raw: Raw, place: Place): Reference[] {
  const { value, origin } = raw;
  const urls = raw.format === "html" ? urlsInHtml(value) : [];
  const changes = new Map<WrittenUrl, string>();
  const change = (written: WrittenUrl, url: string): void => {
    changes.set(written, relativeUrl(urlEncoded(place.page), url));
    raw.value = withUrls(
      value,
      [...changes].sort(([a], [b]) => a.start - b.start),
    );
  };
  let [line, counted] = [origin.line, 0];
  return urls.map((written) => {
    line += value.slice(counted, written.start).split("\n").length - 1;
    counted = written.start;
    const own = line === origin.line ? origin : { ...origin, line, column: 1 };
    const reference = { ...place, origin: own, written, url: fromRoot(written.url, place.page) };
    return redirectable(reference, (url) => change(written, url));
  });
}

function redirectable(reference: Reference, change: (url: string) => unknown): Reference {
  reference.redirect = (url) => {
    reference.url = url;
    change(url);
  };
  return reference;
}
