/** Maps each path of a portal's site to its page, redirect or file, after the members are built. */
import { posix } from "node:path";
import { fragmentIn, hashOf, isAlwaysThere, isRelativeUrl, urlEncoded } from "../../ast/urls.js";
import { relativeUrl } from "../../backends/html/addresses.js";
import { sourcePageOf } from "../../backends/html/portal/source-pages.js";
import type { LinkedFile } from "./jobs.js";
import { pageWithSameName, pathsFurtherUp } from "./link-guesses.js";
import type { MemberState } from "./members.js";
import type { PathLink } from "./path-links.js";
import { FRONT_PAGE, type Member, type PortalPlan } from "./plan.js";
import { hasAnchor, type PageTargets } from "./targets.js";
import { GENERATED_FOLDER, HTML_NAME, languageOfFile, MAX_REDIRECTS, pathFrom, type TreeFiles } from "./tree-files.js";

/** The corrected target of a link: a URL from the site's root, or `null` to remove the link. */
export interface LinkVerdict {
  url: string | null;
  /** The warning, if the link is dead as written. */
  fault?: string;
}

export class SiteMap {
  /** The members that have no pages, each with the address of its "not built" page. */
  readonly unbuilt = new Map<Member, string>();
  /** Each redirect's path, with the URL and the title of its page. */
  readonly #redirects = new Map<string, [url: string, title: string]>();
  readonly #pages = new Map<string, PageTargets>();
  /** All other files. A copied page maps to its anchors. */
  readonly #others = new Map<string, string[] | undefined>();
  /** The folders and first pages of the members that aren't built. */
  readonly #unknown: [start: string, member: Member][];

  /** Maps each missing path that a link names to the path that was probably meant. */
  readonly #guesses = new Map<string, string | undefined>();

  /** `written` lists the files that the members have written. */
  constructor(
    portal: PortalPlan,
    private readonly states: MemberState[],
    written: string[],
    private readonly tree: TreeFiles,
  ) {
    for (const path of [...written, FRONT_PAGE, ...states.flatMap(({ built }) => built?.drafts ?? [])]) this.add(path);
    const built = new Set(states.flatMap((state) => (state.built ? state.member : [])));
    this.#unknown = portal.members
      .filter((member) => !built.has(member))
      .flatMap((member) => {
        const { home, address = home } = member;
        const starts = [home, address, address.replace(/(\/index)?\.html?$/, "")];
        return starts.map((start): [string, Member] => [start, member]);
      });
    for (const page of states.flatMap(({ built }) => built?.pages ?? [])) this.#pages.set(page.address, page);
    for (const state of states) this.#addEntrance(state);
    for (const alias of portal.frontAliases) this.#addRedirect(alias, FRONT_PAGE, "All libraries");
    for (const { redirects = [], forwards = {}, address, title } of this.#pages.values()) {
      for (const path of redirects) this.#addRedirect(path, urlEncoded(address), title);
      for (const [path, url] of Object.entries(forwards)) this.#addRedirect(path, url, url);
    }
  }

  has(path: string): boolean {
    return this.#pages.has(path) || this.#redirects.has(path) || this.#others.has(path);
  }

  add(path: string, anchors?: string[]): void {
    this.#others.set(path, anchors);
  }

  addLinked({ path, redirect, anchors }: LinkedFile): void {
    if (redirect) this.#addRedirect(path, withFragment(redirect.path, fragmentIn(redirect.url)), redirect.path);
    else this.add(path, anchors);
    if (languageOfFile(path)) this.add(sourcePageOf(path), []);
  }

  /** Whether the file at a path of the tree should be published, when something links to it. */
  lacks(path: string): boolean {
    if (languageOfFile(path)) return !this.has(sourcePageOf(path));
    return !this.has(path) && !(HTML_NAME.test(path) && GENERATED_FOLDER.test(path));
  }

  /** The path to publish for a link: `path` itself or, if nothing is there, the path that was probably meant. */
  meantBy(path: string): string {
    if (this.has(path) || this.#exists(path) || this.#unbuiltMemberAt(path)) return path;
    if (!this.#guesses.has(path)) this.#guesses.set(path, this.#guessFor(path));
    return this.#guesses.get(path) ?? path;
  }

  /** The target of a member's entry on the front page, after following redirects. */
  entranceOf({ member, built }: MemberState, url?: string): string {
    const path = url === undefined ? undefined : this.#endOf(this.tree.destinationOf(url));
    if (path !== undefined && this.has(path)) return path;
    return built?.front ?? this.unbuilt.get(member) ?? FRONT_PAGE;
  }

  /**
   * Checks a link and returns its corrected URL. A link into a member that wasn't built can't be checked: it leads to
   * the "not built" page if there is one, and is otherwise kept. A missing anchor is dropped from the URL.
   */
  verdictOn({ path, url, page }: Omit<PathLink, "origin">): LinkVerdict {
    const fragment = fragmentIn(url);
    const end = this.#endOf(path);
    if (!this.has(end)) {
      const member = this.#unbuiltMemberAt(end);
      if (!member) return this.#verdictOnMissing(end, url, page);
      const unbuiltPage = this.unbuilt.get(member);
      return { url: unbuiltPage === undefined ? url : urlEncoded(unbuiltPage) };
    }
    if (languageOfFile(path) && this.has(sourcePageOf(path))) return { url: urlEncoded(sourcePageOf(path)) };
    if (!this.#lacksAnchor(end, fragment)) return { url: withFragment(path, fragment) };
    return { url: path === page ? null : urlEncoded(path), fault: `the page "${end}" has no anchor "${fragment}"` };
  }

  /**
   * Each redirect, with a URL relative to its own path. One with a dead target is left out, so links to it are dead.
   */
  get redirects(): [path: string, url: string, title: string][] {
    return [...this.#redirects].flatMap(([page, [url, title]]): [string, string, string][] => {
      const to = isRelativeUrl(url) ? this.verdictOn({ page, url, path: pathFrom("", url) }).url : url;
      return to === null ? [] : [[page, relativeUrl(urlEncoded(page), to), title]];
    });
  }

  #verdictOnMissing(path: string, url: string, page: string): LinkVerdict {
    const fault = `the site has no page or file "${path}"`;
    const meant = this.#guesses.get(path);
    if (meant === undefined || !this.has(this.#endOf(meant))) return { url: null, fault };
    return { url: this.verdictOn({ path: meant, url, page }).url, fault: `${fault}, so this leads to "${meant}"` };
  }

  #guessFor(path: string): string | undefined {
    const owners = this.states.filter(({ member }) => path.startsWith(`${member.home}/`));
    const { member, built } = owners.sort((a, b) => b.member.home.length - a.member.home.length)[0] ?? {};
    if (built && path === `${member?.home}/doc/index.html`) return built.front;
    const further = pathsFurtherUp(path).find((each) => this.has(each) || this.#exists(each));
    return further ?? pageWithSameName(built?.pages.map(({ address }) => address) ?? [], path);
  }

  #exists(path: string): boolean {
    return this.lacks(path) && this.tree.fileAt(path) !== undefined;
  }

  #unbuiltMemberAt(path: string): Member | undefined {
    return this.#unknown.find(([start]) => `${path}/`.startsWith(`${start}/`))?.[1];
  }

  /** Follows redirects from `start`, and returns the last path inside the site. */
  #endOf(start: string): string {
    let path = start;
    for (let steps = 0; steps < MAX_REDIRECTS; steps++) {
      const [url = ""] = this.#redirects.get(path) ?? [];
      if (!isRelativeUrl(url)) break;
      path = pathFrom("", url);
    }
    return path;
  }

  #lacksAnchor(path: string, fragment: string): boolean {
    if (isAlwaysThere(fragment)) return false;
    const page = this.#pages.get(path);
    return page ? !hasAnchor(page, fragment) : this.#others.get(path)?.includes(fragment) === false;
  }

  /** Adds a redirect or a "not built" page at the member's published address, unless the tree has a page there. */
  #addEntrance({ member, built }: MemberState): void {
    const index = posix.join(member.home, "index.html");
    const address = member.address ?? index;
    if (this.lacks(address) && this.tree.fileAt(address) && member.inPlace) return;
    if (built) this.#addRedirect(address, urlEncoded(built.front), built.name);
    else if (!this.has(address)) {
      this.unbuilt.set(member, address);
      this.add(address, []);
    }
  }

  #addRedirect(path: string, url: string, title: string): void {
    if (!this.has(path)) this.#redirects.set(path, [url, title]);
  }
}

function withFragment(path: string, fragment: string): string {
  return urlEncoded(path) + (fragment && hashOf(fragment));
}
