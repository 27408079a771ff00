/** Resolves the links of a folder's pages. An address is a path relative to that folder. */
import path, { posix } from "node:path";
import { isRelativeUrl, percentDecoded, splitUrl, urlEncoded } from "../../../ast/urls.js";
import { portableRelative } from "../../../util/paths.js";
import { proseIn } from "../link-blocks.js";
import type { Page } from "../page.js";

export interface Place {
  address: string;
  fragment: string;
}

const MAX_REDIRECTS = 8;

export function urlOf({ address, fragment }: Place): string {
  return urlEncoded(address) + (fragment && `#${fragment}`);
}

export class Links {
  readonly #byLowerCase: Map<string, string>;
  /** Caches lookups, keyed by the linking page's folder and the path as written. */
  readonly #found = new Map<string, string | undefined>();
  readonly #contentFrames = new Map<string, string | undefined>();

  constructor(
    readonly folder: string,
    private readonly pages: ReadonlyMap<string, Page>,
  ) {
    this.#byLowerCase = new Map([...pages.keys()].map((address) => [address.toLowerCase(), address]));
    for (const [address, { frames }] of pages) {
      // In a frameset, the frame with the most text is the content.
      const prose = (url: string): number =>
        proseIn(pages.get(this.#placeOf(url, address)?.address ?? "")?.blocks ?? []);
      this.#contentFrames.set(address, frames.toSorted((one, other) => prose(one) - prose(other)).at(-1));
    }
  }

  /** The content page that a URL leads to, after following redirects and framesets. */
  destination(url: string, from: string, steps = MAX_REDIRECTS): Place | undefined {
    const place = this.#placeOf(url, from);
    const next = place && this.redirectFrom(place.address);
    if (!place || next === undefined) return place;
    const end = steps > 0 ? this.destination(next, place.address, steps - 1) : undefined;
    return end && { address: end.address, fragment: place.fragment || end.fragment };
  }

  /** The URL of a page's redirect or content frame, if it has one. */
  redirectFrom(address: string): string | undefined {
    return this.pages.get(address)?.redirect ?? this.#contentFrames.get(address);
  }

  /** The title and frame addresses of the frameset at an address, after following one redirect. */
  framesetAt(start: string): Pick<Page, "label" | "frames"> | undefined {
    const address = this.#placeOf(this.pages.get(start)?.redirect ?? "#", start)?.address ?? start;
    const { label = "", frames = [] } = this.pages.get(address) ?? {};
    if (frames.length === 0) return undefined;
    return { label, frames: frames.flatMap((url) => this.destination(url, address)?.address ?? []) };
  }

  /** Makes a URL on the page `from` relative to the folder. */
  rebased(url: string, from: string): string {
    if (!isRelativeUrl(url)) return url;
    const { file, rest } = splitUrl(url);
    return urlOf({ address: this.#addressOf(file, from), fragment: "" }) + rest;
  }

  #placeOf(url: string, from: string): Place | undefined {
    if (!isRelativeUrl(url) && !url.startsWith("#")) return undefined;
    const { file, rest } = splitUrl(url);
    const address = file === "" ? this.pages.has(from) && from : this.#pageAt(file, from);
    return address ? { address, fragment: percentDecoded(rest.replace(/^[^#]*#?/, "")) } : undefined;
  }

  #pageAt(file: string, from: string): string | undefined {
    const key = `${from.slice(0, from.lastIndexOf("/") + 1)}\0${file}`;
    if (this.#found.has(key)) return this.#found.get(key);
    const wanted = this.#addressOf(file, from);
    const address = [wanted, posix.join(wanted, "index.html"), posix.join(wanted, "index.htm")]
      // Pages that were written on Windows may have the case wrong.
      .map((name) => (this.pages.has(name) ? name : this.#byLowerCase.get(name.toLowerCase())))
      .find(Boolean);
    this.#found.set(key, address);
    return address;
  }

  /** A path may leave the folder and come back into it. */
  #addressOf(file: string, from: string): string {
    const address = posix.join(posix.dirname(from), file);
    if (!address.startsWith("../")) return address;
    return (portableRelative(this.folder, path.resolve(this.folder, address)) || ".") + (file.endsWith("/") ? "/" : "");
  }
}
