/** The frame around a page's content. Its ids start with `bdoc-`, to avoid clashes with the author's. */
import type { Element } from "hast";
import type { Page } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { editUrlOf } from "../../source/edit-url.js";
import { ASSETS, publishedUrl, urlEncoded } from "./addresses.js";
import { handlers } from "./handlers/index.js";
import { type Attributes, type Content, documentOf, h } from "./hast.js";
import { ancestorsOf, breadcrumbs, headingLinks, nearbyPages, previousAndNext } from "./navigation.js";
import type { Site } from "./site.js";
import { PageState } from "./state.js";

const DESCRIPTION_LENGTH = 160;

/** With `base`, the page gets a `<base>` element, so its links work from any address. */
export function renderPage(page: Page, site: Site, base?: string): string | Promise<string> {
  const state = new PageState(site, page, handlers);
  return site.writer.write(documentOf(head(state, base), body(state), site.languageOf(page)), page);
}

export function pageTreePath({ settings: { portal } }: Site): string {
  return portal?.member ? `${ASSETS}/pages/${portal.member.key}.js` : `${ASSETS}/pages.js`;
}

function head(state: PageState, base: string | undefined): Element {
  const { site, page } = state;
  const { url } = site.settings.site;
  const { portal } = site.settings;
  const { stylesheets, logo } = site.theme;
  const title = site.titleOf(page.section);
  const description = descriptionOf(page);
  return h(
    "head",
    {},
    h("meta", { charset: "utf-8" }),
    base && h("base", { href: base }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "generator", content: "bdoc" }),
    h("title", {}, title === site.title ? title : `${title} – ${site.title}`),
    description && h("meta", { name: "description", content: description }),
    url && !base && h("link", { rel: "canonical", href: publishedUrl(url, page.address) }),
    // An empty icon keeps the browser from asking the host for one outside the site.
    h("link", { rel: "icon", href: logo ? state.href(logo) : "data:," }),
    stylesheets.map((stylesheet) => h("link", { rel: "stylesheet", href: state.href(stylesheet) })),
    h("script", {
      src: state.href(`${ASSETS}/site.js`),
      "data-project": portal?.member?.key,
      "data-project-name": portal?.member?.name,
    }),
  );
}

function descriptionOf({ section }: Page): string {
  const opening = section.children.find((block) => block.type === "paragraph");
  const words = plainText(opening ? [opening] : []);
  if (words.length <= DESCRIPTION_LENGTH) return words;
  return `${words.slice(0, DESCRIPTION_LENGTH).replace(/ \S*$/, "")}…`;
}

function body(state: PageState): Element {
  const { site, page } = state;
  const headings = headingLinks(state.outline, site);
  // A one-page site has no page tree, so the outline takes the left panel.
  const alone = site.pages.length === 1;
  const pages = alone ? undefined : panel("pages", "Pages", "left", nearbyPages(state));
  const outline = headings && panel("outline", "On this page", alone ? "left" : "right", headings);
  const brands = brandsOf(state);
  const openers = (pages ? [pages, outline] : [outline]).map((each) => each?.opener);
  return h(
    "body",
    {},
    site.writer.repeated("masthead", JSON.stringify([brands, openers]), () => masthead(brands, openers)),
    h(
      "div",
      { class: "frame" },
      pages && [
        pages.nav,
        h("script", { src: state.href(urlEncoded(pageTreePath(site))), "data-page": urlEncoded(page.address) }),
      ],
      outline?.nav,
      h(
        "div",
        { class: "sheet" },
        breadcrumbs(state),
        h("main", { id: "bdoc-content" }, state.one(page.section)),
        footer(state),
      ),
    ),
  );
}

function masthead(brands: Brand[], [first, last]: (Opener | undefined)[]): Element {
  const button = (opener: Opener | undefined): Content =>
    opener && tool(`open-${opener.side}`, opener.label, { popovertarget: opener.id });
  return h(
    "header",
    { class: "masthead" },
    h("a", { class: "skip", href: "#bdoc-content" }, "Skip to content"),
    button(first),
    brands.map(({ className, href, name, logo }) =>
      h("a", { class: className, href }, logo && h("img", { src: logo, alt: "" }), h("span", {}, name)),
    ),
    tool("search", "Search", { "aria-keyshortcuts": "/ Control+K" }),
    tool("scheme", "Dark theme"),
    button(last),
  );
}

/** Describes the button in the masthead that opens a panel. */
interface Opener {
  id: string;
  label: string;
  side: "left" | "right";
}

/** A column beside the content. On a narrow screen it is a popover, which opens without a script. */
function panel(name: string, label: string, side: Opener["side"], list: Element): { nav: Element; opener: Opener } {
  const id = `bdoc-${name}`;
  return {
    nav: h("nav", { id, class: `panel ${side} ${name}`, "aria-label": label, popover: true }, list),
    opener: { id, label, side },
  };
}

function tool(name: string, label: string, attributes: Attributes = {}): Element {
  return h("button", { type: "button", class: `tool ${name}`, title: label, ...attributes }, h("span", {}, label));
}

/** A link in the masthead to the front page of the site or of a project. */
interface Brand {
  className: string;
  href: string;
  name: string;
  logo?: string;
}

function brandsOf(state: PageState): Brand[] {
  const { title, theme, pages, settings } = state.site;
  const { portal } = settings;
  const logo = theme.logo && state.href(theme.logo);
  const first = state.hrefOfPage(pages[0] ?? state.page);
  if (!portal) return [{ className: "brand", href: first, name: title, logo }];
  const front = { href: state.href("index.html"), name: portal.title, logo };
  if (!portal.member) return [{ className: "brand", ...front }];
  return [
    { className: "brand portal", ...front },
    { className: "brand", href: first, name: portal.member.name },
  ];
}

function footer(state: PageState): Element {
  const copyrights = [
    state.site.documentOf(state.page),
    ...[...ancestorsOf(state.page), state.page].map(({ section }) => section),
  ]
    .flatMap((section) => section?.children.find((block) => block.type === "documentInfo") ?? [])
    .findLast((info) => info.copyrights.length > 0)?.copyrights;
  return h(
    "footer",
    {},
    previousAndNext(state),
    h("div", { class: "colophon" }, copyrights && h("p", {}, `© ${copyrights.join("; ")}`), editLink(state)),
  );
}

function editLink({ site, page }: PageState): Content {
  const { root, site: settings } = site.settings;
  if (settings.editUrl === undefined || !site.order.has(page)) return undefined;
  const href = editUrlOf(settings.editUrl, root, page.section.origin);
  return h("a", { class: "edit", href }, "Edit this page");
}
