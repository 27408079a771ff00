/** Turns links between pages into cross-references, and marks the other linked files for publishing. */
import path from "node:path";
import type { CrossReference, Image, Link, Section } from "../../../ast/nodes.js";
import { isRelativeUrl, splitUrl } from "../../../ast/urls.js";
import { rewrite, walk } from "../../../ast/walk.js";
import { optionsOf } from "../../../plugin/options.js";
import type { ParseContext } from "../../../plugin/types.js";
import { didYouMean } from "../../../util/suggest.js";
import { PAGE_NAME } from "./files.js";
import type { Links, Place } from "./links.js";

const MOST_SUGGESTIONS = 100;
/** The site's folder for files from outside the folder of pages. */
const OUTSIDE = "_files";

/** The ids on each page. */
export class Anchors {
  readonly #ids = new Map<string, Set<string>>();
  #suggestions = 0;

  constructor(sections: ReadonlyMap<string, Section>) {
    for (const [address, section] of sections) {
      const ids = new Set<string>();
      walk(section, ({ id }) => id !== undefined && ids.add(id));
      this.#ids.set(address, ids);
    }
  }

  /** The id that a fragment names. Case is ignored if need be, as some old browsers did. */
  nearest({ address, fragment }: Place): string | undefined {
    const ids = this.#ids.get(address) ?? new Set();
    if (fragment === "" || ids.has(fragment)) return fragment;
    return [...ids].find((id) => id.toLowerCase() === fragment.toLowerCase());
  }

  advice({ address, fragment }: Place): string {
    return this.#suggestions++ < MOST_SUGGESTIONS ? didYouMean(fragment, this.#ids.get(address) ?? []) : "";
  }
}

export function resolveLinks(sections: ReadonlyMap<string, Section>, links: Links, context: ParseContext): Anchors {
  const anchors = new Anchors(sections);
  const crossReference = ({ url: _url, ...link }: Link, place: Place, from: string): CrossReference => {
    const id = anchors.nearest(place);
    if (id === undefined && place.fragment.toLowerCase() !== "top") {
      const message = `the page "${place.address}" has no anchor "${place.fragment}"${anchors.advice(place)}`;
      context.report.warning(link.origin, "unresolved-link", message);
    }
    // If the anchor is missing, link to the top of the page.
    const inPage = `${sections.get(place.address)?.origin.file}#${id?.includes("#") ? "" : (id ?? "")}`;
    return { ...link, type: "crossReference", target: id && place.address === from ? id : inPage };
  };
  for (const [address, section] of sections)
    rewrite(section, (node) => {
      if (node.type === "image") findImage(node, address, links, context);
      if (node.type !== "link" || node.file !== undefined) return undefined;
      const place = links.destination(node.url, address);
      return [place ? crossReference(node, place, address) : linkToFile(node, address, links, context)];
    });
  return anchors;
}

function linkToFile(link: Link, from: string, links: Links, { files, settings, document }: ParseContext): Link {
  if (!isRelativeUrl(link.url)) return link;
  const url = links.rebased(link.url, from);
  const { file: address } = splitUrl(url);
  const file = path.resolve(links.folder, address);
  const isOutside = /^\.\.(?:\/|$)/.test(address);
  const isPublishedElsewhere = isOutside && (settings.portal !== undefined || optionsOf(document).linkPrefix !== "");
  if (!files.isFile(file) || isPublishedElsewhere || PAGE_NAME.test(address)) return { ...link, url };
  return { ...link, url: url.replace(/^(?:\.\.\/)+/, `${OUTSIDE}/`), file };
}

/** Resolves an image's file. A missing image is left unchanged, and a later pass reports it. */
function findImage(image: Image, from: string, links: Links, { files }: ParseContext): void {
  if (!isRelativeUrl(image.url) || image.file !== undefined) return;
  const url = links.rebased(image.url, from);
  const file = files.find(splitUrl(url).file, [links.folder]);
  if (file) Object.assign(image, { url, file });
}
