// Tabs. Without a script, and in print, the panels are stacked, each with its title.
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

function select(tab) {
  for (const other of tab.parentElement.children) {
    other.setAttribute("aria-selected", other === tab);
    other.tabIndex = other === tab ? 0 : -1;
    document.getElementById(other.getAttribute("aria-controls")).classList.toggle("unselected", other !== tab);
  }
}

/** Selects a tab, and its namesakes in `sync` sets. Scrolls so that the chosen tab does not move on screen. */
function choose(tab) {
  const { top } = tab.getBoundingClientRect();
  const synced = ".role-sync > [role=tablist] > *";
  const partners = tab.matches(synced) ? [...document.querySelectorAll(synced)] : [tab];
  for (const partner of partners) if (partner.textContent === tab.textContent) select(partner);
  scrollBy({ top: tab.getBoundingClientRect().top - top, behavior: "instant" });
  tab.focus();
}

function tabFor(panel, name) {
  panel.id ||= `${name}-panel`;
  panel.setAttribute("role", "tabpanel");
  panel.setAttribute("aria-labelledby", name);
  const words = panel.querySelector(":scope > .title")?.textContent ?? "";
  const tab = bdoc.element("button", { type: "button", role: "tab", id: name, "aria-controls": panel.id }, words);
  tab.addEventListener("click", () => choose(tab));
  tab.addEventListener("keydown", ({ key }) => {
    const tabs = [...tab.parentElement.children];
    if (key in STEPS) choose(tabs.at((tabs.indexOf(tab) + STEPS[key]) % tabs.length));
  });
  return tab;
}

/** A link may lead into a panel that isn't showing. */
function reveal(hash) {
  const target = bdoc.targetOf(hash);
  const hidden = target?.closest(".role-tab.unselected");
  for (let panel = hidden; panel; panel = panel.closest(".role-tab.unselected"))
    select(document.getElementById(panel.getAttribute("aria-labelledby")));
  if (hidden) target.scrollIntoView();
}

addEventListener("DOMContentLoaded", () => {
  for (const [number, set] of document.querySelectorAll("main .role-tabs").entries()) {
    const panels = [...set.querySelectorAll(":scope > .role-tab")];
    const tabs = panels.map((panel, index) => tabFor(panel, `bdoc-tab-${number}-${index}`));
    panels[0]?.before(bdoc.element("div", { role: "tablist" }, ...tabs));
    if (tabs[0]) select(tabs[0]);
  }
  reveal(location.hash);
});
addEventListener("hashchange", () => reveal(location.hash));
// A link to the current URL fires no `hashchange`.
addEventListener("click", ({ target }) => {
  if (target.closest("a")?.href === location.href) reveal(location.hash);
});
