/** Gives a member's documents their folders in the portal's site. */
import path, { posix } from "node:path";
import type { Root, Section } from "../../ast/nodes.js";
import { type Page, pagesOf, subsectionsOf } from "../../ast/outline.js";
import type { DocumentSettings, ProjectSettings } from "../../plugin/settings.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { type Member, sharedFolderOf } from "./plan.js";
import { HTML_NAME, type TreeFiles } from "./tree-files.js";

/** The folder on disk from which each document's relative links start when its project is built alone. */
export type OwnFolders = Map<DocumentSettings, string>;

export function placeDocuments(settings: ProjectSettings, member: Member, tree: TreeFiles): OwnFolders {
  // The default output is `bdoc-html` when another tool's site is in `html`, but links assume `html`.
  const output = settings.output.replace(/bdoc-html$/, "html");
  const ownFolderOf = ({ source, folder }: DocumentSettings): string =>
    HTML_NAME.test(source) ? path.dirname(source) : path.join(output, folder);
  const ownFolders: OwnFolders = new Map(settings.documents.map((document) => [document, ownFolderOf(document)]));
  for (const [document, own] of ownFolders) {
    if (member.inPlace) placeInTree(document, own, member, tree);
    else document.folder = posix.join(member.home, document.folder);
  }
  const [first] = settings.documents;
  if (!first || member.address === undefined) return ownFolders;
  if (sharedFolderOf(member)) moveToSharedBook(first, member.address);
  else if (startsAt(member.address, settings, tree)) setFolder(first, posix.dirname(member.address));
  return ownFolders;
}

/**
 * Whether the first document's front page belongs at `address`. Not every tool writes to `doc/html`. An index that is
 * already in the tree may be a separate page, so it is not replaced.
 */
function startsAt(address: string, { documents: [first, second] }: ProjectSettings, tree: TreeFiles): boolean {
  const { name } = posix.parse(address);
  if (name !== "index") return first?.options?.frontPage === name;
  return second === undefined && first?.format !== "antora" && !first?.options?.frontPage && !tree.fileAt(address);
}

function placeInTree(document: DocumentSettings, own: string, member: Member, tree: TreeFiles): void {
  const isAtHome = isInside(path.join(tree.root, member.home), own);
  setFolder(document, isAtHome ? portableRelative(tree.root, own) : posix.join(member.home, "doc/html"));
}

/** Many libraries share one output folder, where each has a front page named after the library. */
function moveToSharedBook(document: DocumentSettings, address: string): void {
  setFolder(document, posix.dirname(address));
  document.options = { ...document.options, frontPage: posix.parse(address).name };
}

/** Also makes links to the tree's root relative, overriding what the Jamfile sets for a standalone build. */
export function setFolder(document: DocumentSettings, folder: string): void {
  document.folder = folder;
  document.options = { ...document.options, boostRoot: posix.relative(`/${folder}`, "/") || ".", linkPrefix: "" };
}

/** Shortens the document's folder if its page names, such as Antora's, already include the address's last folder. */
export function alignWithAddress(parsed: Root, { documents: [document] }: ProjectSettings, { address }: Member): void {
  const [top] = parsed.children;
  if (!document || !top || address === undefined) return;
  const named = namedPagesIn(top).find((file) => file.includes("/") && address.endsWith(`/${file}`));
  if (named && `${document.folder}/`.startsWith(address.slice(0, -named.length)))
    document.folder = address.slice(0, -named.length - 1);
}

function namedPagesIn(section: Section): string[] {
  return [section.paging?.file ?? [], ...subsectionsOf(section).map(namedPagesIn)].flat();
}

/** Moves generated pages, such as the index of names, from a shared folder to a subfolder, to avoid clashes. */
export function gatherDerivedPages(tree: Root, member: Member): void {
  const folder = sharedFolderOf(member);
  const { name: chapter } = posix.parse(member.address ?? "");
  if (folder === undefined || chapter === "index") return;
  for (const { section, address } of pagesOf(tree))
    if (section.derived && posix.dirname(address) === folder)
      section.address = posix.join(folder, chapter, posix.basename(address));
}

/** The page at the published address, or else the first. */
export function frontOf(tree: Root, { address }: Member): Page | undefined {
  const pages = pagesOf(tree);
  return pages.find((page) => page.address === address) ?? pages[0];
}
