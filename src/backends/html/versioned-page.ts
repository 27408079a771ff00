/**
 * Adds version links, a banner and "Added in" marks to a built page. Each addition is between two HTML comments, so it
 * can be replaced, or the page copied for another ref, without a rebuild.
 */
import { ASSETS, hashOf, relativeUrl, urlEncoded } from "./addresses.js";
import { type Content, h } from "./hast.js";
import { serialize } from "./serialize.js";

export const LATEST = "latest";
export const VERSIONS_SCRIPT = `${ASSETS}/versions.js`;
export const VERSIONS_STYLES = `${ASSETS}/versions.css`;

export interface PageVersion {
  name: string;
  folder: string;
  /** Whether the page is the copy under `latest`. */
  isAlias: boolean;
  /** The version that added the name at each URL. */
  marks: ReadonlyMap<string, string>;
}

const [START, END] = ["<!--bdoc-version-->", "<!--/bdoc-version-->"];
const ADDED = new RegExp(`${START}.*?${END}`, "gs");
const GENERATOR = '<meta name="generator" content="bdoc">';
const SHEET = /<div class="sheet"[^>]*>/;
const TAG = /<(\/?)([a-z][a-z\d]*)\b((?:[^<>"]|"[^"]*")*)>/g;
/** A mark can be a paragraph at the start of these elements. */
const CONTAINERS = new Set(["div", "dd", "li", "td"]);

/** Does not change a page that bdoc's layout did not write, or one with a `<base>`, such as `404.html`. */
export function versionedPage(page: string, address: string, version: PageVersion): string {
  const headEnd = page.indexOf("</head>");
  const head = page.slice(0, Math.max(0, headEnd)).replace(ADDED, "");
  if (!head.includes(GENERATOR) || head.includes("<base ")) return page;
  const url = urlEncoded(address);
  const fromPage = (target: string): string => relativeUrl(`${version.folder}/${url}`, target);
  const links = added([
    !head.includes('rel="canonical"') && h("link", { rel: "canonical", href: fromPage(`${LATEST}/${url}`) }),
    h("link", { rel: "stylesheet", href: fromPage(VERSIONS_STYLES) }),
    h("script", { src: fromPage(VERSIONS_SCRIPT), defer: true, "data-version": version.folder, "data-page": url }),
  ]);
  // The shared style sheet hides the banner of whichever version is the latest, so a new release rewrites no page.
  const banner = h(
    "p",
    { class: "version-banner", "data-version": version.folder },
    `This is the documentation of ${version.name}. `,
    h("a", { href: fromPage(`${LATEST}/index.html`) }, "Go to the latest release"),
  );
  const body = withMarks(page.slice(headEnd).replace(ADDED, ""), url, version.marks);
  return head + links + (version.isAlias ? body : body.replace(SHEET, (tag) => tag + added(banner)));
}

/** Inserts "Added in" marks: after a name's heading, at the start of its block, or at its inline anchor. */
function withMarks(body: string, url: string, marks: ReadonlyMap<string, string>): string {
  if (marks.size === 0) return body;
  let afterHeading = marks.get(url);
  return body.replace(TAG, (tag, closes: string, name: string, attributes: string) => {
    if (closes) {
      const version = /^h\d$/.test(name) ? afterHeading : undefined;
      if (version === undefined) return tag;
      afterHeading = undefined;
      return tag + added(h("p", { class: "since" }, `Added in ${version}`));
    }
    const id = / id="([^"]*)"/.exec(attributes)?.[1];
    const version = id && marks.get(url + hashOf(unescaped(id)));
    if (!version) return tag;
    if (CONTAINERS.has(name)) return tag + added(h("p", { class: "since" }, `Added in ${version}`));
    // CSS generates the text, so that it is not copied with a listing.
    if (!/^(?:section|h\d)$/.test(name)) return tag + added(h("span", { class: "since", "data-since": version }));
    afterHeading = version;
    return tag;
  });
}

function added(content: Content): string {
  return START + h("div", {}, content).children.map(serialize).join("") + END;
}

function unescaped(value: string): string {
  return value.replaceAll("&#x27;", "'").replaceAll("&#x60;", "`").replaceAll("&quot;", '"').replaceAll("&amp;", "&");
}
