/** Orders pages as a reader would find them: those in the front page's lists, then in its text, then the rest. */
import { posix } from "node:path";
import { linksIn } from "../link-blocks.js";
import type { Page } from "../page.js";
import { type Entry, entriesIn, flattened } from "./entries.js";
import type { Links, Place } from "./links.js";

export interface Branch {
  /** The author's label for this entry. If absent, the page's title is used. */
  words?: string;
  /** Absent if the branch is only a label. */
  place?: Place;
  /** This branch is the page's position in the reading order. Other branches only link to the page. */
  holdsPage?: boolean;
  children: Branch[];
}

type Holder = Branch & { place: Place };

const UNINFORMATIVE_LABEL = /^(?:here|this(?: page)?|link|more|\S+\.html?|\P{L}*|.)$/iu;
const LONGEST_WORDS = 60;
/** A page with this many one-letter labels is an alphabetical index, whose lists don't decide the order. */
const LETTERS_OF_AN_INDEX = 4;

export class Arranger {
  readonly #placed = new Map<string, Holder>();
  readonly #entries = new Map<string, Entry[]>();
  /** The pages that some list links to without a fragment. Links with a fragment don't place these pages. */
  readonly #listedWhole = new Set<string>();

  constructor(
    private readonly pages: ReadonlyMap<string, Page>,
    private readonly links: Links,
    private readonly front: string,
  ) {
    for (const [address, page] of pages) this.#survey(address, page);
  }

  /** `beside` holds the other frames, or the parent folder's index. The page with the most links is the menu. */
  arrange(beside: ReadonlyMap<string, Page>): Branch[] {
    const { front } = this;
    for (const [address, page] of beside) this.#survey(address, page);
    const count = (address: string): number => this.#placesListedBy(address).length;
    const [menu] = [...beside.keys()].filter((one) => count(one) > 1).sort((one, other) => count(other) - count(one));
    const frames = [...beside.keys()].filter((address) => this.pages.has(address)).map((frame) => this.#hold(frame));
    const listed = menu === undefined ? [] : this.#branchesOf(this.#entries.get(menu) ?? [], menu, true);
    const home = this.#placed.has(front) ? [] : [this.#hold(front)];
    const top: Branch[] = [...home, ...listed, ...(menu === undefined ? this.#listedBy(front) : [])];
    this.#spread(top);
    for (const [address, holder] of this.#placed) {
      const mentioned = beside.has(address) ? [] : this.#mentionedBy(address);
      for (const branch of mentioned) (address === front ? top : holder.children).push(branch);
      this.#spread(mentioned);
    }
    const rest = [...this.#unlisted(), ...frames];
    return rest.length > 0 && top.length > 1 ? [...top, { words: "Other pages", children: rest }] : [...top, ...rest];
  }

  #survey(address: string, { menus, blocks }: Page): void {
    this.#entries.set(address, [...entriesIn(menus), ...entriesIn(blocks)]);
    for (const place of this.#placesListedBy(address)) if (place.fragment === "") this.#listedWhole.add(place.address);
  }

  /** Adds the pages that each page lists as its children, breadth first. Longer lists go first, as likely contents. */
  #spread(start: Branch[]): void {
    const weightOf = ({ place: { address } }: Holder): number =>
      this.#placesListedBy(address).filter((place) => !this.#placed.has(place.address)).length;
    for (let level = holdersIn(start); level.length > 0; ) {
      const ranked = level
        .filter(({ place }) => !this.#isIndex(place.address))
        .map((holder) => ({ holder, weight: weightOf(holder) }))
        .sort((one, other) => other.weight - one.weight);
      level = ranked.flatMap(({ holder }) => {
        const children = this.#listedBy(holder.place.address);
        holder.children = [...holder.children, ...children];
        return holdersIn(children);
      });
    }
  }

  #isIndex(address: string): boolean {
    const letters = flattened(this.#entries.get(address) ?? []).filter(({ words }) => /^\p{L}$/u.test(words));
    return letters.length >= LETTERS_OF_AN_INDEX;
  }

  #listedBy(address: string): Branch[] {
    return this.#branchesOf(this.#entries.get(address) ?? [], address, false);
  }

  /** Converts entries to branches. A menu keeps every entry; any other page keeps only those for unplaced pages. */
  #branchesOf(entries: readonly Entry[], from: string, isMenu: boolean, under = from): Branch[] {
    const branches = entries.flatMap(({ words, url, children }): Branch[] => {
      const place = url === undefined ? undefined : this.links.destination(url, from);
      const fits = !UNINFORMATIVE_LABEL.test(words) && words.length <= LONGEST_WORDS;
      const isWhole = place && (place.fragment === "" || !this.#listedWhole.has(place.address));
      const isNew = isWhole && (isMenu ? !this.#placed.has(place.address) : this.#mayHold(under, place.address));
      const isRepeat = isMenu && place && words !== "";
      const own = isNew ? this.#hold(place.address) : isRepeat ? { place, children: [] } : undefined;
      const inner = this.#branchesOf(children, from, isMenu, isNew ? place.address : under);
      const isNamed = isMenu ? words !== "" : fits && place?.fragment === "";
      if (own) return [Object.assign(own, { words: isNamed ? words : undefined, children: inner })];
      const isLabel = inner.length > 0 && fits && url === undefined;
      return isLabel ? [{ words: words.replace(/:$/, ""), children: inner }] : inner;
    });
    // Drop a label such as "Contents" unless it has a sibling label.
    const isLone = branches.filter(({ place }) => !place).length === 1 && (!isMenu || branches.length === 1);
    const isIdle = ({ place, children }: Branch): boolean => !place && (isLone || (!isMenu && children.length === 1));
    return branches.flatMap((branch) => (isIdle(branch) ? branch.children : branch));
  }

  /**
   * Whether `parent` may hold the page. Pages in a folder with an index go under that index, its pages or the front.
   */
  #mayHold(parent: string, address: string): boolean {
    if (this.#placed.has(address)) return false;
    const owner = this.#ownerOf(address);
    return owner === undefined || [owner, this.front].includes(parent) || this.#ownerOf(parent) === owner;
  }

  /** The index page of a page's folder. For `guide/start.html`, that is `guide/index.html` or `guide.html`. */
  #ownerOf(address: string): string | undefined {
    const folder = posix.dirname(/\/index\.html?$/.test(address) ? posix.dirname(address) : address);
    if (folder === ".") return undefined;
    const names = ["/index.html", "/index.htm", ".html", ".htm"].map((ending) => folder + ending);
    return names.find((name) => this.pages.has(name) && name !== this.front);
  }

  #mentionedBy(from: string): Branch[] {
    return linksIn(this.pages.get(from)?.blocks ?? []).flatMap(({ url }) => {
      const address = this.links.destination(url, from)?.address;
      if (address === undefined || (from === this.front && this.#ownerOf(address) !== undefined)) return [];
      return this.#mayHold(from, address) ? this.#hold(address) : [];
    });
  }

  #unlisted(): Branch[] {
    const rank = (address: string): number => address.split("/").length * 2 - Number(/(?:^|\/)index\./.test(address));
    const outermostFirst = [...this.pages.keys()].sort((one, other) => rank(one) - rank(other));
    return outermostFirst.flatMap((address) => {
      if (this.#placed.has(address)) return [];
      const owner = this.#placed.get(this.#ownerOf(address) ?? "");
      const branch = this.#hold(address);
      this.#spread([branch]);
      owner?.children.push(branch);
      return owner ? [] : branch;
    });
  }

  #hold(address: string): Holder {
    const holder: Holder = { place: { address, fragment: "" }, holdsPage: true, children: [] };
    this.#placed.set(address, holder);
    return holder;
  }

  #placesListedBy(from: string): Place[] {
    return flattened(this.#entries.get(from) ?? []).flatMap(({ url }) => {
      const place = url === undefined ? undefined : this.links.destination(url, from);
      return place && place.address !== from ? place : [];
    });
  }
}

/** The branches that hold pages, in reading order. */
export function holdersIn(branches: readonly Branch[]): Holder[] {
  return branches.flatMap((branch) => [...(branch.holdsPage ? [branch as Holder] : []), ...holdersIn(branch.children)]);
}
