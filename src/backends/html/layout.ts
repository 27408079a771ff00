/** The frame around a page's content. Its ids start with `bdoc-`, to avoid clashes with the author's. */
import type { Element } from "hast";
import type { Page } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { editUrlOf } from "../../source/edit-url.js";
import { ASSETS, publishedUrl, urlEncoded } from "./addresses.js";
import { handlers } from "./handlers/index.js";
import { type Attributes, type Content, documentOf, type Html, h } from "./hast.js";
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
  const meta = (name: string, content: string): Html =>
    site.writer.repeated("meta", name, () => h("meta", { name, content }));
  return h(
    "head",
    {},
    h("meta", { charset: "utf-8" }),
    base && h("base", { href: base }),
    meta("viewport", "width=device-width, initial-scale=1"),
    meta("generator", "bdoc"),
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
  return h(
    "body",
    {},
    // The masthead's links are relative, so it is the same for all pages of one folder.
    site.writer.repeated(outline ? "masthead with outline" : "masthead", state.folder, () =>
      masthead(state, pages, outline),
    ),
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

function masthead(state: PageState, pages: Panel | undefined, outline: Panel | undefined): Element {
  const opener = (panel: Panel | undefined): Content =>
    panel && tool(`open-${panel.side}`, panel.label, { popovertarget: panel.id });
  return h(
    "header",
    { class: "masthead" },
    h("a", { class: "skip", href: "#bdoc-content" }, "Skip to content"),
    opener(pages ?? outline),
    brand(state),
    tool("search", "Search", { "aria-keyshortcuts": "/ Control+K" }),
    tool("scheme", "Dark theme"),
    pages && opener(outline),
  );
}

/** A column beside the content. On a narrow screen it is a popover, which opens without a script. */
interface Panel {
  id: string;
  label: string;
  side: "left" | "right";
  nav: Element;
}

function panel(name: string, label: string, side: Panel["side"], list: Element): Panel {
  const id = `bdoc-${name}`;
  const nav = h("nav", { id, class: `panel ${side} ${name}`, "aria-label": label, popover: true }, list);
  return { id, label, side, nav };
}

function tool(name: string, label: string, attributes: Attributes = {}): Element {
  return h("button", { type: "button", class: `tool ${name}`, title: label, ...attributes }, h("span", {}, label));
}

function brand(state: PageState): Content {
  const { title, theme, pages, settings } = state.site;
  const { portal } = settings;
  const logo = theme.logo && h("img", { src: state.href(theme.logo), alt: "" });
  const link = (className: string, href: string, words: string, picture?: Content): Element =>
    h("a", { class: className, href }, picture, h("span", {}, words));
  const first = state.hrefOfPage(pages[0] ?? state.page);
  if (!portal) return link("brand", first, title, logo);
  const front = state.href("index.html");
  if (!portal.member) return link("brand", front, portal.title, logo);
  return [link("brand portal", front, portal.title, logo), link("brand", first, portal.member.name)];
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
  if (settings.editUrl === undefined || !site.pages.includes(page)) return undefined;
  const href = editUrlOf(settings.editUrl, root, page.section.origin);
  return h("a", { class: "edit", href }, "Edit this page");
}
