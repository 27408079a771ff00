/** Arranges pages as a reader finds them: from the front page's lists, then from its text, and the rest at the end. */
import { posix } from "node:path";
import { linksIn } from "../link-blocks.js";
import type { Page } from "../page.js";
import { type Entry, entriesIn, flattened } from "./entries.js";
import type { Links, Place } from "./links.js";

export interface Branch {
  /** The author's words for it; else its page's title serves. */
  words?: string;
  /** Absent from a label. */
  place?: Place;
  /** Here is where the page stands in the reading order. Other branches only lead to it. */
  holdsPage?: boolean;
  children: Branch[];
}

const POOR_WORDS = /^(?:here|this(?: page)?|link|more|\S+\.html?|\P{L}*)$/iu;
const LONGEST_WORDS = 60;

export class Arranger {
  readonly #top: Branch[] = [];
  readonly #placed = new Map<string, Branch>();
  readonly #entries = new Map<string, Entry[]>();
  /** The pages that some list names as a whole. Links into their midst don't tell where they belong. */
  readonly #listedWhole = new Set<string>();

  constructor(
    private readonly pages: ReadonlyMap<string, Page>,
    private readonly links: Links,
  ) {
    for (const [address, { menus, blocks }] of pages) {
      const entries = [...entriesIn(menus), ...entriesIn(blocks)];
      this.#entries.set(address, entries);
      for (const place of this.#placesIn(entries, address))
        if (place.fragment === "") this.#listedWhole.add(place.address);
    }
  }

  /** `frames` stood beside the front page, and the one with most links was its menu. */
  arrange(front: string, frames: string[]): Branch[] {
    const count = (address: string): number => this.#placesIn(this.#entries.get(address) ?? [], address).length;
    const menu = frames.filter((address) => count(address) > 1).sort((one, other) => count(other) - count(one))[0];
    const aside = frames.map((address) => this.#hold(address));
    const listed = menu === undefined ? [] : this.#branchesOf(this.#entries.get(menu) ?? [], menu, true);
    const home = this.#placed.has(front) ? [] : [this.#hold(front)];
    this.#top.push(...home, ...listed, ...(menu === undefined ? this.#listedBy(front) : []));
    this.#spread(this.#top);
    for (const [address, branch] of this.#placed) {
      if (frames.includes(address)) continue;
      const mentioned = this.#mentionedBy(address);
      (address === front ? this.#top : branch.children).push(...mentioned);
      this.#spread(mentioned);
    }
    const rest = [...this.#strays(), ...aside];
    return rest.length > 0 && this.#top.length > 1
      ? [...this.#top, { words: "Other pages", children: rest }]
      : [...this.#top, ...rest];
  }

  /** Level by level, each page takes those that it lists. A long list is a table of contents, so it goes first. */
  #spread(start: Branch[]): void {
    for (let level = holdersIn(start); level.length > 0; ) {
      const unplaced = (address: string): number =>
        this.#placesIn(this.#entries.get(address) ?? [], address).filter((place) => !this.#placed.has(place.address))
          .length;
      const ranked = level
        .map((holder) => ({ holder, count: unplaced(holder.place.address) }))
        .sort((one, other) => other.count - one.count);
      level = ranked.flatMap(({ holder }) => {
        const children = this.#listedBy(holder.place.address);
        for (const child of children) holder.children.push(child);
        return holdersIn(children);
      });
    }
  }

  #listedBy(address: string): Branch[] {
    return this.#branchesOf(this.#entries.get(address) ?? [], address, false);
  }

  /** Of a menu, every entry is kept; of any other page, only those that bring a new page. */
  #branchesOf(entries: readonly Entry[], from: string, isMenu: boolean): Branch[] {
    const branches = entries.flatMap(({ words, url, children }): Branch[] => {
      const place = url === undefined ? undefined : this.links.destination(url, from);
      const isNew =
        place && !this.#placed.has(place.address) && (place.fragment === "" || !this.#listedWhole.has(place.address));
      const fits = !POOR_WORDS.test(words) && words.length <= LONGEST_WORDS;
      const own: Branch | undefined = isNew
        ? this.#hold(place.address)
        : isMenu && place && words
          ? { place, children: [] }
          : undefined;
      if (own && (isMenu ? words : fits && place?.fragment === "")) own.words = words;
      const inner = this.#branchesOf(children, from, isMenu);
      if (own) return [Object.assign(own, { children: inner })];
      return inner.length > 0 && fits && url === undefined
        ? [{ words: words.replace(/:$/, ""), children: inner }]
        : inner;
    });
    // A label such as "Contents" tells nothing unless there's another beside it.
    const labels = branches.filter(({ place }) => !place);
    const isLone = labels.length === 1 && (!isMenu || branches.length === 1);
    return branches.flatMap((branch) =>
      !branch.place && (isLone || (!isMenu && branch.children.length === 1)) ? branch.children : branch,
    );
  }

  #mentionedBy(from: string): Branch[] {
    return linksIn(this.pages.get(from)?.blocks ?? []).flatMap(({ url }) => {
      const place = this.links.destination(url, from);
      return place && !this.#placed.has(place.address) ? this.#hold(place.address) : [];
    });
  }

  /** A page that nothing leads to goes under its folder's index, if that isn't the front page. */
  #strays(): Branch[] {
    const rank = (address: string): number => address.split("/").length * 2 - Number(/(?:^|\/)index\./i.test(address));
    return [...this.pages.keys()]
      .sort((one, other) => rank(one) - rank(other))
      .flatMap((address) => {
        if (this.#placed.has(address)) return [];
        const index = address.includes("/") ? this.links.destination(".", address)?.address : undefined;
        const parent = index?.startsWith(`${posix.dirname(address)}/`) ? this.#placed.get(index) : undefined;
        const branch = this.#hold(address);
        this.#spread([branch]);
        parent?.children.push(branch);
        return parent ? [] : branch;
      });
  }

  #hold(address: string): Branch {
    const branch: Branch = { place: { address, fragment: "" }, holdsPage: true, children: [] };
    this.#placed.set(address, branch);
    return branch;
  }

  #placesIn(entries: readonly Entry[], from: string): Place[] {
    return flattened(entries).flatMap(({ url }) => {
      const place = url === undefined ? undefined : this.links.destination(url, from);
      return place && place.address !== from ? place : [];
    });
  }
}

function holdersIn(branches: readonly Branch[]): (Branch & { place: Place })[] {
  return branches.flatMap((branch) => [
    ...(branch.holdsPage ? [branch as Branch & { place: Place }] : []),
    ...holdersIn(branch.children),
  ]);
}
