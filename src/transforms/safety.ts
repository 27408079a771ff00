import { text } from "../ast/text.js";
import { rewrite } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";

const HARMLESS_SCHEMES = new Set(["http", "https", "ftp", "ftps", "mailto", "news", "irc", "tel"]);

/** Under `--safe`, takes out what could run in a reader's browser: raw markup, and links that aren't plain addresses. */
export const safety: Pass =
  ({ settings, report }) =>
  (tree) => {
    if (!settings.safe) return;
    rewrite(tree, (node) => {
      if (node.type === "raw") {
        report.warning(node.origin, "unsafe", `--safe leaves out this raw ${node.format}`);
        return [];
      }
      const scheme = node.type === "link" || node.type === "image" ? schemeOf(node.url) : undefined;
      if (scheme === undefined || HARMLESS_SCHEMES.has(scheme)) return undefined;
      report.warning(node.origin, "unsafe", `--safe leaves out this "${scheme}:" address`);
      const { id, fragment, origin } = node;
      const children = node.type === "link" ? node.children : [text((node.type === "image" && node.alt) || "", origin)];
      return [{ type: "span", id, fragment, origin, children }];
    });
  };

/** Browsers pass over spaces and control characters in a scheme. */
function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/.exec(url.replace(/[\s\p{Cc}]/gu, "").toLowerCase())?.[1];
}
