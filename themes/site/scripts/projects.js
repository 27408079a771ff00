// The filter on the front page of a site of several projects.

/** A shorter list needs no filter. */
const FEWEST_FILTERED = 4;

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** `all` lists every project, and each of `others` a category. */
function addFilter(all, others) {
  const categories = others.map((list) => list.closest("section"));
  const keyOf = (item) => item.querySelector("dt").textContent;
  const filedUnder = new Map();
  for (const section of categories) {
    for (const item of section.querySelectorAll("dl > div"))
      filedUnder.set(keyOf(item), `${filedUnder.get(keyOf(item)) ?? ""} ${section.firstElementChild.textContent}`);
  }
  // "smart_ptr" and "smartptr" both find "Smart Ptr".
  const items = [...all.children].map((item) => {
    const text = `${item.textContent} ${keyOf(item).replace(/[\s_.]/g, "")} ${filedUnder.get(keyOf(item)) ?? ""}`;
    return { item, text: folded(text) };
  });

  const label = "Filter by name, subject or standard";
  const input = bdoc.element("input", { type: "search", placeholder: label, "aria-label": label, autocomplete: "off" });
  const count = bdoc.element("p", { role: "status" });
  const update = () => {
    const words = folded(input.value).match(/[^\s_.]+/g) ?? [];
    for (const { item, text } of items) item.hidden = !words.every((word) => text.includes(word));
    for (const section of categories) section.hidden = words.length > 0;
    const shown = items.filter(({ item }) => !item.hidden).length;
    count.textContent = words.length === 0 ? "" : shown === 0 ? "Nothing matches" : `${shown} of ${items.length}`;
  };
  input.addEventListener("input", update);
  // Clear the filter when the outline links to a category, since filtering hides the categories.
  document.getElementById("bdoc-outline")?.addEventListener("click", ({ target }) => {
    if (!target.hash) return;
    input.value = "";
    update();
  });
  document.querySelector("main h1").after(bdoc.element("div", { class: "project-filter" }, input, count));
}

addEventListener("DOMContentLoaded", () => {
  const [all, ...others] = document.querySelectorAll("dl.role-projects");
  if (all?.children.length >= FEWEST_FILTERED) addFilter(all, others);
});
