// The tree of pages and the page's outline.
const SCROLL_KEY = "bdoc-pages-scroll";
/** An outline with more headings than this is folded. */
const LONG_OUTLINE = 24;

/** Adds the button that folds the list after `link`. `fill` makes that list when it's first needed. */
function addFold(link, open, fill) {
  const button = bdoc.element("button", { type: "button", class: "tool fold", "aria-label": link.textContent });
  const set = (expanded) => {
    if (expanded && !button.nextElementSibling) button.after(fill());
    button.setAttribute("aria-expanded", expanded);
  };
  button.addEventListener("click", () => set(button.getAttribute("aria-expanded") === "false"));
  link.after(button);
  set(open);
}

/** Adds line-break opportunities to a C++ name or a path, after `_`, `::` and `/`. */
function breakable(title) {
  const pieces = title.split(/(?<=\w(?:_|::|\/))(?=\w)/);
  return pieces.flatMap((piece, index) => (index > 0 ? [bdoc.element("wbr", {}), piece] : piece));
}

/** A heading in the tree that has no page. A click on it folds its list, as the button beside it does. */
function label(title) {
  const words = bdoc.element("span", {}, ...breakable(title));
  words.addEventListener("click", () => words.nextElementSibling?.click());
  return words;
}

function keepInView(panel, link) {
  const view = panel.getBoundingClientRect();
  const { top, bottom } = link.getBoundingClientRect();
  if (top < view.top || bottom > view.bottom) panel.scrollTop += top - view.top - view.height / 3;
}

/** Called by `pages.js`, which comes right after the panel, so the static list is replaced before it is drawn. */
bdoc.showPages = (tree) => {
  const here = document.currentScript.dataset.page;
  const isHere = ([, url, , ...folded]) => url === here || folded.includes(here);
  const leadsHere = (page) => isHere(page) || page[2].some(leadsHere);
  const list = (pages) => {
    const items = bdoc.element("ul", {});
    for (const page of pages) {
      const [title, url, branches] = page;
      const link = url === null ? label(title) : bdoc.element("a", { href: bdoc.url(url) }, ...breakable(title));
      if (isHere(page)) link.setAttribute("aria-current", "page");
      items.append(bdoc.element("li", {}, link));
      if (branches.length > 0) addFold(link, leadsHere(page), () => list(branches));
    }
    return items;
  };

  const panel = document.getElementById("bdoc-pages");
  panel.replaceChildren(list(tree));
  const current = panel.querySelector("[aria-current]");
  if (!current) return;
  const reveal = () => keepInView(panel, current);
  panel.addEventListener("toggle", reveal);
  document.fonts.ready.then(reveal);

  // The link that the reader clicked stays under the pointer.
  panel.addEventListener("click", ({ target }) =>
    bdoc.remember("sessionStorage", SCROLL_KEY, target.href && target.getBoundingClientRect().top),
  );
  const clickedAt = bdoc.recall("sessionStorage", SCROLL_KEY);
  bdoc.remember("sessionStorage", SCROLL_KEY, undefined);
  if (clickedAt) panel.scrollTop = current.getBoundingClientRect().top - Number(clickedAt);
  reveal();
};

/** The index in `headings` of the heading at the current scroll position, or -1. */
function headingInView(headings) {
  const topOf = (heading) => (heading.offsetParent ? heading.getBoundingClientRect().top : Number.POSITIVE_INFINITY);
  const usual = Number.parseFloat(getComputedStyle(headings[0]).scrollMarginTop) + innerHeight / 20;
  const range = document.documentElement.scrollHeight - innerHeight;
  const left = range - scrollY;
  // The last headings cannot scroll to the top, so at the end of the page prefer the one in the URL's hash.
  const named = headings.indexOf(bdoc.targetOf(location.hash));
  const top = named < 0 ? -1 : topOf(headings[named]);
  if (top >= 0 && top < innerHeight && (left < 1 || top <= usual)) return named;
  // For the same reason, the threshold moves down during the last screen of scrolling.
  const progress = range > 0 ? Math.max(1 - left / Math.min(range, innerHeight), 0) : 0;
  return headings.findLastIndex((heading) => topOf(heading) <= usual + progress * (innerHeight - usual));
}

/** Highlights the current heading in the outline, and expands its ancestors. */
function trackCurrentHeading(panel) {
  const links = [...panel.querySelectorAll("a")];
  const headings = links.map((link) => bdoc.targetOf(link.hash));
  for (const link of links) link.replaceChildren(...breakable(link.textContent));
  if (links.length > LONG_OUTLINE) for (const link of links) if (link.nextElementSibling) addFold(link, false);

  let current;
  const update = () => {
    const link = links[headingInView(headings)];
    if (link === current) return;
    const before = current;
    current = link;
    before?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "location");
    for (const fold of panel.querySelectorAll(".fold")) {
      const item = fold.parentElement;
      if (item.contains(link) || item.contains(before)) fold.setAttribute("aria-expanded", item.contains(link));
    }
    if (link) keepInView(panel, link);
  };
  addEventListener("scroll", update, { passive: true });
  addEventListener("hashchange", update);
  update();
  panel.addEventListener("toggle", () => current && keepInView(panel, current));
  panel.addEventListener("click", ({ target }) => target.href && panel.hidePopover());
}

addEventListener("DOMContentLoaded", () => {
  const outline = document.getElementById("bdoc-outline");
  if (outline) trackCurrentHeading(outline);
});
