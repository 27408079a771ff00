/** Handles how Markdown files differ between Doxygen releases, and between Doxygen and GitHub. */
import Slugger from "github-slugger";
import type { Section } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { collect, walk } from "../../../ast/walk.js";
import type { SourceReader } from "../../../source/reader.js";
import { childElement, type XmlElement } from "../../../xml/nodes.js";
import { withTagsRead } from "./titles.js";

const MARKDOWN_FILE = /\.(md|markdown)$/i;
const LINK_WITHIN_PAGE = /\[([^[\]\n]+)\]\(#([^()\s]+)\)/g;
const MARKS = /[\s`*_\\]+/g;
const ESCAPES: Record<string, string> = { "/": "_2", _: "__", ".": "_8", " ": "_01", "+": "_09" };

/** A Markdown page's names in other Doxygen releases. The naming scheme changed in 1.9.7. */
export function otherNamesOf(page: XmlElement): string[] {
  const { id = "" } = page.attributes;
  const file = childElement(page, "location")?.attributes.file ?? "";
  if (!id.startsWith("md_") || !MARKDOWN_FILE.test(file)) return [];
  const stem = file.replace(MARKDOWN_FILE, "");
  const names = [stem.replace(/[^\w-]/g, "_"), stem.replace(/[^a-z\d-]/gi, (sign) => ESCAPES[sign] ?? "_")];
  const caseless = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return names.map((name) => `md_${/[A-Z]/.test(id) ? name : caseless(name)}`).filter((name) => name !== id);
}

/**
 * Restores links that use GitHub's heading anchors, of which Doxygen keeps only the text. A link is restored only if it
 * is a whole paragraph, as in a contents list. Returns the restored anchors, by file.
 */
export function relinkHeadings(top: Section, files: SourceReader): Map<string, Set<string>> {
  const pages = collect(top, "section").filter(({ paging, origin }) => paging && MARKDOWN_FILE.test(origin.file));
  return new Map(pages.map((page) => [page.origin.file, new Set(relinkPage(page, files))]));
}

function relinkPage(page: Section, files: SourceReader): string[] {
  const { file } = page.origin;
  const links = [...(files.peek(file)?.text ?? "").matchAll(LINK_WITHIN_PAGE)];
  if (links.length === 0) return [];
  const headings = headingsOf(page);
  const waiting = links.filter(([, , anchor = ""]) => headings.has(anchor));
  const found: string[] = [];
  walk(page, (node) => {
    if (node.origin.file !== file) return "skip";
    if (node.type !== "paragraph" || node.children.some(({ type }) => type === "crossReference")) return undefined;
    const words = plainText(node.children).replace(MARKS, "");
    const index = waiting.findIndex(([, written = ""]) => written.replace(MARKS, "") === words);
    const anchor = index < 0 ? undefined : waiting.splice(index, 1)[0]?.[2];
    if (anchor === undefined) return undefined;
    found.push(anchor);
    const { origin } = node;
    const children = withTagsRead(node.children);
    node.children = [{ type: "crossReference", target: headings.get(anchor) ?? "", children, origin }];
    return "skip";
  });
  return found;
}

/** The id of each heading, by the anchor that GitHub gives it. */
function headingsOf(page: Section): Map<string, string> {
  const slugger = new Slugger();
  const ids = new Map<string, string>();
  walk(page, (node) => {
    if (node.origin.file !== page.origin.file) return "skip";
    if (node.type === "section" && node.id) ids.set(slugger.slug(plainText(node.title)), node.id);
    return undefined;
  });
  return ids;
}
