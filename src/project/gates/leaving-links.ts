/** Handles relative links that point outside a single project's site, such as links to the rest of the Boost tree. */
import path, { posix } from "node:path";
import { isRelativeUrl, splitUrl, urlEncoded } from "../../ast/urls.js";
import { optionsOf } from "../../plugin/options.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { foldersUpFrom, isInside, portableRelative } from "../../util/paths.js";
import { publishedDocs } from "../layouts/published.js";
import { METADATA } from "../portal/boost-metadata.js";
import { leavesSite, pagesFolderOf } from "./named-files.js";
import { boostTreeOf } from "./project-folder.js";
import type { Reference } from "./references.js";

const PUBLISHED_TREE = "https://www.boost.org/doc/libs/release/";
/** `boost/` and `libs/` are at the tree's root, so a link to them starts at the root, whatever its number of `../`. */
const FROM_ROOT = /^(?:\.\.\/)+((?:boost|libs)\/.*)/s;
const MAX_LEVELS_TO_LIBRARY = 5;

interface BoostPlace {
  /** The library's own folder on disk. */
  library?: string;
  /** The URL of the folder in which the document's pages are published. */
  published: string;
  hasTree: boolean;
}

/** For a library outside a Boost tree, redirects links to the published tree. Returns the other outside links. */
export function pointAtPublishedTree(references: Reference[], context: Context): Reference[] {
  const places = new Map<DocumentSettings, BoostPlace | undefined>();
  const pointed: Reference[] = [];
  const others = references.filter((reference) => {
    const { url, document, redirect } = reference;
    if (!isRelativeUrl(url) || !leavesSite(posix.normalize(splitUrl(url).file))) return false;
    if (!places.has(document)) places.set(document, boostPlaceOf(document, context));
    const place = places.get(document);
    if (!place || place.hasTree || !redirect || isMissingFromLibrary(reference, place, context)) return true;
    const relative = urlFromDocument(reference);
    const fromRoot = FROM_ROOT.exec(relative)?.[1];
    redirect(fromRoot === undefined ? new URL(relative, place.published).href : PUBLISHED_TREE + fromRoot);
    return !pointed.push(reference);
  });
  if (pointed[0]) {
    const message = `${describeCount(pointed)} for the rest of Boost, so bdoc points to ${PUBLISHED_TREE} instead; to choose another address, pass --param boost.url.prefix=URL`;
    context.report.note(pointed[0].origin, "outside-link", message);
  }
  return others;
}

/** Warns about each dead outside link, and reports one note for the links that need the surrounding source tree. */
export function reportLeavingLinks(leaving: Reference[], context: Context): void {
  const { files, report, settings } = context;
  const places = new Map(
    [...new Set(leaving.map(({ document }) => document))].map((d) => [d, boostPlaceOf(d, context)]),
  );
  const alive = leaving.filter((reference) => {
    const { url, document, origin } = reference;
    const place = places.get(document);
    const relative = urlFromDocument(reference);
    const { boostRoot, headerRoot } = optionsOf(document);
    const stated = [headerRoot, ...(document.inventories ?? []).map((inventory) => inventory.url)];
    if (stated.some((start) => start !== "" && relative.startsWith(start))) return false;
    if (place ? !isMissingFromLibrary(reference, place, context) : isIntoTree(relative, boostRoot)) return true;
    const { file: name } = splitUrl(url);
    const beside = path.resolve(settings.output, name);
    if (!place && (files.isFile(beside) || files.isFile(path.join(beside, "index.html")))) return true;
    const fault = place ? "the library has no such file" : "make it a full URL, or set link-prefix";
    report.warning(origin, "dead-link", `"${name}" is outside the site; ${fault}`);
    return false;
  });
  const [first] = alive;
  if (!first) return;
  const published = places.get(first.document)?.published.replace(/\/$/, "");
  const cure = published ? `pass --param boost.url.prefix=${published}` : "set link-prefix to the site's address there";
  const message = `${describeCount(alive)}, and will work only where it stands among the sources; to use a published tree, ${cure}`;
  report.note(first.origin, "outside-link", message);
}

function isIntoTree(relative: string, boostRoot: string): boolean {
  return (
    FROM_ROOT.test(relative) || ["doc/html", "tools", "more"].some((top) => relative.startsWith(`${boostRoot}/${top}/`))
  );
}

/** Returns the reference's URL relative to its document's folder in the site. */
function urlFromDocument({ url, document }: Reference): string {
  return "../".repeat(document.folder.split("/").filter(Boolean).length) + url;
}

/** Whether a link names a missing file in the library. HTML files and `doc/` are exempt, as they may be generated. */
function isMissingFromLibrary(reference: Reference, { library }: BoostPlace, { files }: Context): boolean {
  const file = path.resolve(pagesFolderOf(reference.document), splitUrl(urlFromDocument(reference)).file);
  if (library === undefined || !isInside(library, file) || /\.html?$/i.test(file)) return false;
  const [top = "", inner] = portableRelative(library, file).split("/");
  const isOwnFolder = inner !== undefined && top !== "doc" && files.isFolder(path.join(library, top));
  return isOwnFolder && !files.isFile(file) && !files.isFolder(file);
}

function boostPlaceOf(document: DocumentSettings, { files }: Context): BoostPlace | undefined {
  const above = [...foldersUpFrom(document.source)].slice(0, MAX_LEVELS_TO_LIBRARY + 1);
  const library = above.find((folder) => files.isFile(path.join(folder, METADATA)));
  const tree = boostTreeOf(document.source);
  const pages = pagesFolderOf(document);
  const urlOf = (folder: string): string => `${PUBLISHED_TREE}${urlEncoded(folder)}/`;
  if (library === undefined)
    return tree === undefined ? undefined : { published: urlOf(portableRelative(tree, pages)), hasTree: true };
  const { key = path.basename(library), isInSharedBook } = publishedDocs(library, files);
  const own = posix.join("libs", key, portableRelative(library, pages));
  const isShared = isInSharedBook && optionsOf(document).boostRoot === "../..";
  return { library, published: urlOf(isShared ? "doc/html" : own), hasTree: tree !== undefined };
}

function describeCount({ length }: Reference[]): string {
  return length === 1 ? "1 link leaves the site" : `${length} links leave the site`;
}
