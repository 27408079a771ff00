/** What stands at each path of a portal's site, once its members are built. */
import { posix } from "node:path";
import { relativeUrl, urlEncoded } from "../../backends/html/addresses.js";
import { redirectPage } from "../../backends/html/redirects.js";
import type { MadeFile } from "../output.js";
import type { MemberState } from "./members.js";
import type { PathLink } from "./path-links.js";
import { FRONT_PAGE, type Member, type PortalPlan } from "./plan.js";
import { hasAnchor, type PageTargets } from "./targets.js";
import { HTML_NAME, type TreeFiles } from "./tree-files.js";

/** Where tools put their output in a Boost tree. A page there that no member builds is stale, or a placeholder. */
const GENERATED = /(?:^|\/)doc\/html\//;

export class SiteMap {
  /** Each redirect's path, with the path and the title of its page. */
  readonly redirects = new Map<string, [address: string, title: string]>();
  /** The members that have no pages, with the page that says so. */
  readonly unbuilt = new Map<Member, string>();
  readonly #pages = new Map<string, PageTargets>();
  readonly #others: Set<string>;
  /** The folders and first pages of the members that aren't built. */
  readonly #unknown: string[];

  /** `written` lists the files that the members have written. */
  constructor(
    portal: PortalPlan,
    states: MemberState[],
    written: string[],
    private readonly tree: TreeFiles,
  ) {
    this.#others = new Set([...written, FRONT_PAGE]);
    const built = new Set(states.flatMap((state) => (state.built ? state.member : [])));
    this.#unknown = portal.members
      .filter((member) => !built.has(member))
      .flatMap(({ home, address = home }) => [home, address, address.replace(/(\/index)?\.html?$/, "")]);
    for (const page of states.flatMap(({ built }) => built?.pages ?? [])) this.#pages.set(page.address, page);
    for (const state of states) this.#addEntrance(state);
    for (const alias of portal.frontAliases) this.#addRedirect(alias, FRONT_PAGE, "All libraries");
    for (const { redirects = [], address, title } of this.#pages.values())
      for (const path of redirects) this.#addRedirect(path, address, title);
  }

  has(path: string): boolean {
    return this.#pages.has(path) || this.redirects.has(path) || this.#others.has(path);
  }

  add(path: string): void {
    this.#others.add(path);
  }

  /** Whether the file at a path of the tree should be published, when something links to it. */
  lacks(path: string): boolean {
    return !this.has(path) && !(HTML_NAME.test(path) && GENERATED.test(path));
  }

  /** Where a member's line on the front page leads, with no redirect on the way. */
  entranceOf({ member, built }: MemberState, url: string | undefined): string {
    const path = url === undefined ? undefined : this.tree.destinationOf(url);
    if (path !== undefined && this.has(path)) return this.redirects.get(path)?.[0] ?? path;
    return built?.front ?? this.unbuilt.get(member) ?? FRONT_PAGE;
  }

  /** Why a link is dead, if it is. Nothing is known of the pages that a member failed to build, or wasn't asked to. */
  faultOf({ path, fragment }: PathLink): string | undefined {
    if (!this.has(path)) return this.#isUnknown(path) ? undefined : `the site has no page or file "${path}"`;
    const page = this.#pages.get(path);
    if (!page || page.hasRaw || fragment === undefined || fragment === "top") return undefined;
    return hasAnchor(page, fragment) ? undefined : `the page "${path}" has no anchor "${fragment}"`;
  }

  redirectFiles(): MadeFile[] {
    return [...this.redirects].map(([path, [address, title]]) => ({
      path,
      bytes: Buffer.from(redirectPage(relativeUrl(urlEncoded(path), urlEncoded(address)), title)),
    }));
  }

  /** The member's published address leads somewhere, and so does its folder unless the tree has a page for that. */
  #addEntrance({ member, built }: MemberState): void {
    const index = posix.join(member.home, "index.html");
    const address = member.address ?? index;
    if (this.lacks(address) && this.tree.fileAt(address) && member.inPlace) return;
    if (built) this.#addRedirect(address, built.front, built.name);
    else if (!this.has(address)) {
      this.unbuilt.set(member, address);
      this.add(address);
    }
  }

  #addRedirect(path: string, address: string, title: string): void {
    if (!this.has(path)) this.redirects.set(path, [address, title]);
  }

  #isUnknown(path: string): boolean {
    return this.#unknown.some((start) => `${path}/`.startsWith(`${start}/`));
  }
}
