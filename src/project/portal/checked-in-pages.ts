/** Handles a library whose published address is an HTML page that is checked in beside its sources. */
import { posix } from "node:path";
import type { Root, Section } from "../../ast/nodes.js";
import { pagesOf } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import { completed, type Project } from "../load.js";
import { plainDocument } from "../plan.js";
import { type OwnFolders, setFolder } from "./placement.js";
import type { Member } from "./plan.js";
import { GENERATED_FOLDER, HTML_NAME, type TreeFiles } from "./tree-files.js";

const GENERATOR = /<meta\s[^<>]*\bgenerator\b/i;
const TITLE = /<title>\s*([^<]*[^<\s])/i;
/** A source's title is looked for in this many leading characters. */
const OPENING = 2000;

/**
 * If the page at the member's address is an old build of its only document, the new build replaces that page. Otherwise
 * the checked-in pages become the member's first document, and get the theme and search. Returns whether that document
 * was added.
 */
export function adoptCheckedInPages(project: Project, member: Member, tree: TreeFiles, folders: OwnFolders): boolean {
  const { documents } = project.settings;
  const { address = "", home } = member;
  const isInTree = HTML_NAME.test(address) && address.startsWith(`${home}/`) && !GENERATED_FOLDER.test(address);
  const file = isInTree && tree.redirectAt(address) === undefined ? tree.fileAt(address) : undefined;
  const folder = posix.dirname(address);
  const isRebuilt = (document: DocumentSettings): boolean =>
    document.folder === folder || HTML_NAME.test(document.source);
  const [first, second] = documents;
  if (!file || !first || documents.some(isRebuilt)) return false;
  if (!second && posix.basename(address) === "index.html" && isBuildOf(file, first.source, project)) {
    setFolder(first, folder);
    return false;
  }
  const pages = completed({ ...plainDocument(file), format: "html-pages" }, { documents }, {}, project.registry);
  setFolder(pages, folder);
  folders.set(pages, posix.dirname(file));
  documents.unshift(pages);
  return true;
}

function isBuildOf(page: string, source: string, { files }: Project): boolean {
  const html = files.peek(page)?.text ?? "";
  const title = TITLE.exec(html)?.[1];
  return GENERATOR.test(html) && title !== undefined && !!files.peek(source)?.text.slice(0, OPENING).includes(title);
}

/** The first document's pages whose titles also occur in another document. Search leaves them out as duplicates. */
export function repeatedPages(tree: Root): Set<Section> {
  const sectionsOf = (children: Section[]): Section[] => pagesOf({ ...tree, children }).map(({ section }) => section);
  const titles = new Set(sectionsOf(tree.children.slice(1)).map(({ title }) => plainText(title)));
  return new Set(sectionsOf(tree.children.slice(0, 1)).filter(({ title }) => titles.has(plainText(title))));
}
