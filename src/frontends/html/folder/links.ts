/** Where the links of a folder's pages lead. An address is a path from that folder. */
import path, { posix } from "node:path";
import type { Image, Inline, Link, Section } from "../../../ast/nodes.js";
import { isRelativeUrl, percentDecoded, splitUrl } from "../../../ast/urls.js";
import { rewrite, walk } from "../../../ast/walk.js";
import { optionsOf } from "../../../plugin/options.js";
import type { ParseContext } from "../../../plugin/types.js";
import { portableRelative } from "../../../source/paths.js";
import { didYouMean } from "../../../source/suggest.js";
import { proseIn } from "../link-blocks.js";
import type { Page } from "../page.js";
import { PAGE_NAME } from "./files.js";

export interface Place {
  address: string;
  fragment: string;
}

const LONGEST_CHAIN = 8;
const MOST_SUGGESTIONS = 100;
/** The site's folder for files from outside the folder of pages. */
const OUTSIDE = "_files";

export function urlOf({ address, fragment }: Place): string {
  return address.replace(/[\s%?#:]/g, encodeURIComponent) + (fragment && `#${fragment}`);
}

export class Links {
  readonly #byLowerCase: Map<string, string>;
  readonly #anchors = new Map<string, Set<string>>();
  #suggestions = 0;

  constructor(
    private readonly folder: string,
    private readonly pages: ReadonlyMap<string, Page>,
    private readonly context: ParseContext,
  ) {
    this.#byLowerCase = new Map([...pages.keys()].map((address) => [address.toLowerCase(), address]));
  }

  /** The page of content that a reader ends at, past redirects and framesets. */
  destination(url: string, from: string, steps = LONGEST_CHAIN): Place | undefined {
    const place = this.placeOf(url, from);
    const page = place && this.pages.get(place.address);
    const next = page && this.onwardFrom(page, place.address);
    if (!place || next === undefined) return place;
    const end = steps > 0 ? this.destination(next, place.address, steps - 1) : undefined;
    return end && { address: end.address, fragment: place.fragment || end.fragment };
  }

  /** Where a page with no content of its own leads. Of frames, the one with most to say is the content. */
  onwardFrom({ redirect, frames }: Page, address: string): string | undefined {
    const prose = (url: string): number =>
      proseIn(this.pages.get(this.placeOf(url, address)?.address ?? "")?.blocks ?? []);
    return redirect ?? frames.toSorted((one, other) => prose(one) - prose(other)).at(-1);
  }

  placeOf(url: string, from: string): Place | undefined {
    if (!isRelativeUrl(url) && !url.startsWith("#")) return undefined;
    const { file, rest } = splitUrl(url);
    const wanted = file === "" ? from : this.#addressOf(file, from);
    const address = [wanted, posix.join(wanted, "index.html"), posix.join(wanted, "index.htm")]
      // Pages that were written on Windows may have the case wrong.
      .map((name) => (this.pages.has(name) ? name : this.#byLowerCase.get(name.toLowerCase())))
      .find(Boolean);
    return address === undefined ? undefined : { address, fragment: percentDecoded(rest.replace(/^[^#]*#?/, "")) };
  }

  hasAnchor({ address, fragment }: Place): boolean {
    return this.#anchors.get(address)?.has(fragment) ?? false;
  }

  /** A path may leave the folder and come back into it. */
  #addressOf(file: string, from: string): string {
    const address = posix.join(posix.dirname(from), file);
    if (!address.startsWith("../")) return address;
    return portableRelative(this.folder, path.resolve(this.folder, address)) + (file.endsWith("/") ? "/" : "");
  }

  /** A URL as seen from the folder. */
  rebased(url: string, from: string): string {
    if (!isRelativeUrl(url)) return url;
    const { file, rest } = splitUrl(url);
    return urlOf({ address: this.#addressOf(file, from), fragment: "" }) + rest;
  }

  /** Makes cross-references of the links between pages, and has the files that they name come along. */
  settle(sections: ReadonlyMap<string, Section>): void {
    for (const [address, section] of sections) {
      const ids = new Set<string>();
      walk(section, ({ id }) => id !== undefined && ids.add(id));
      this.#anchors.set(address, ids);
    }
    for (const [address, section] of sections)
      rewrite(section, (node) => {
        if (node.type === "image") this.#settleImage(node, address);
        if (node.type !== "link" || node.file !== undefined) return undefined;
        const place = this.destination(node.url, address);
        return [place ? this.#crossReference(node, place, address, sections) : this.#toFile(node, address)];
      });
  }

  #crossReference(link: Link, place: Place, from: string, sections: ReadonlyMap<string, Section>): Inline {
    const { url: _url, ...rest } = link;
    const id = this.#idAt(place, link);
    const isHere = place.address === from && id !== "";
    return {
      ...rest,
      type: "crossReference",
      target: isHere ? id : `${sections.get(place.address)?.origin.file}#${id}`,
    };
  }

  /** The page is still the best place to send a reader when the anchor isn't there. */
  #idAt({ address, fragment }: Place, { origin }: Link): string {
    const ids = this.#anchors.get(address) ?? new Set();
    if (ids.has(fragment) && !fragment.includes("#")) return fragment;
    if (/^(?:top)?$|#/i.test(fragment)) return "";
    const advice = this.#suggestions++ < MOST_SUGGESTIONS ? didYouMean(fragment, ids) : "";
    this.context.report.warning(
      origin,
      "unresolved-link",
      `the page "${address}" has no anchor "${fragment}"${advice}`,
    );
    return [...ids].find((id) => id.toLowerCase() === fragment.toLowerCase()) ?? "";
  }

  #toFile(link: Link, from: string): Link {
    if (!isRelativeUrl(link.url)) return link;
    const { files, report, settings, document } = this.context;
    const url = this.rebased(link.url, from);
    const { file: address } = splitUrl(url);
    const file = path.resolve(this.folder, address);
    const isOutside = /^\.\.(?:\/|$)/.test(address);
    if (!files.isFile(file)) {
      if (!isOutside && !files.isFolder(file) && !settings.portal)
        report.warning(link.origin, "unresolved-link", `there is no file "${address}"`);
      return { ...link, url };
    }
    const isHidden = /(?:^|\/)\.[^./]/.test(address);
    // A site of several projects, or the one at the prefix, has what lies outside at its own address.
    if (isHidden || PAGE_NAME.test(address) || (isOutside && (settings.portal || optionsOf(document).linkPrefix)))
      return { ...link, url };
    return { ...link, url: url.replace(/^(?:\.\.\/)+/, `${OUTSIDE}/`), file };
  }

  #settleImage(image: Image, from: string): void {
    if (!isRelativeUrl(image.url) || image.file !== undefined) return;
    const url = this.rebased(image.url, from);
    const file = this.context.files.find(splitUrl(url).file, [this.folder]);
    if (file) Object.assign(image, { url, file });
  }
}
