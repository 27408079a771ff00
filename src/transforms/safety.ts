import type { Image, Inline, Link, MenuEntry, Node, Section } from "../ast/nodes.js";
import { text } from "../ast/text.js";
import { rewrite } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";
import type { Reporter } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";

const HARMLESS_SCHEMES = new Set(["http", "https", "ftp", "ftps", "mailto", "news", "irc", "tel"]);

/** Under `--safe`, removes what could run in a browser: raw markup, and URLs with an unsafe scheme. */
export const safety: Pass =
  ({ report }) =>
  (tree) => {
    const clean = (node: Node): Node[] | undefined => {
      if (node.referenceText) {
        const words = { type: "span" as const, children: node.referenceText, origin: node.origin };
        rewrite(words, clean);
        node.referenceText = words.children;
      }
      if (node.type === "section") cleanAddresses(node, report);
      if (node.type === "raw") {
        report.warning(node.origin, "unsafe", `--safe leaves out this raw ${node.format}`);
        return [];
      }
      if (node.type !== "link" && node.type !== "image") return undefined;
      return isHarmless(node.url, node.origin, report) ? undefined : [unlinked(node)];
    };
    rewrite(tree, clean);
  };

/** Replaces a link with its text, or an image with its alt text. */
export function unlinked(node: Link | Image): Inline {
  const { id, fragment, origin } = node;
  const children = node.type === "link" ? node.children : [text(node.alt ?? "", origin)];
  return { type: "span", id, fragment, origin, children };
}

/** Removes unsafe URLs from a section's menu and redirects. */
function cleanAddresses(section: Section, report: Reporter): void {
  const { menu, forwards = {}, origin } = section;
  const cleanEntry = (entry: MenuEntry): void => {
    if (entry.url !== undefined && !isHarmless(entry.url, origin, report)) entry.url = undefined;
    entry.children?.forEach(cleanEntry);
  };
  menu?.forEach(cleanEntry);
  for (const [path, url] of Object.entries(forwards)) if (!isHarmless(url, origin, report)) delete forwards[path];
}

function isHarmless(url: string, origin: Origin, report: Reporter): boolean {
  // Browsers ignore spaces and control characters in a scheme.
  const scheme = /^([a-z][a-z\d+.-]*):/.exec(url.replace(/[\s\p{Cc}]/gu, "").toLowerCase())?.[1];
  if (scheme === undefined || HARMLESS_SCHEMES.has(scheme)) return true;
  report.warning(origin, "unsafe", `--safe leaves out this "${scheme}:" address`);
  return false;
}
