import type { DefaultTreeAdapterTypes as Html } from "parse5";
import type { DocumentInfo } from "../../ast/nodes.js";
import type { Origin } from "../../source/origin.js";
import type { Site } from "./site.js";

/** A site's authors and copyright. The notice is HTML, and may start with its own "Copyright" or "©". */
export async function creditsOf({ authors = [], copyright }: Site, origin: Origin): Promise<DocumentInfo[]> {
  const notice = copyright ? textIn((await import("parse5")).parseFragment(copyright)) : "";
  const holder = notice.replace(/^(?:copyright|©|\(c\)|\s)+/i, "").trim();
  if (authors.length === 0 && !holder) return [];
  const copyrights = holder ? [holder] : [];
  return [{ type: "documentInfo", authors: authors.map((name) => ({ name })), copyrights, children: [], origin }];
}

function textIn(node: Html.Node): string {
  return "value" in node ? node.value : "childNodes" in node ? node.childNodes.map(textIn).join("") : "";
}
