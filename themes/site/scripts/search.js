// The search dialog. The engine is in src/backends/html/search/browser, and loads when the dialog opens.

/** A query loads files, so it waits for a pause in typing. */
const TYPING_PAUSE_MS = 60;

const { element } = bdoc;
/** In a site of several projects, the project of this page. */
const { project, projectName } = document.currentScript.dataset;
const input = element("input", {
  type: "text",
  role: "combobox",
  placeholder: "Search for words or a C++ name",
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: "false",
  enterkeyhint: "go",
  "aria-label": "Search",
  "aria-controls": "bdoc-results",
  "aria-expanded": "false",
});
const closer = element("button", { type: "button", class: "tool", title: "Close" });
const narrowing = element("input", { type: "checkbox" });
const list = element("div", { id: "bdoc-results", role: "listbox", "aria-label": "Results" });
const status = element("span", { role: "status" });
const more = element("button", { type: "button", hidden: "" });
const dialog = element(
  "dialog",
  { class: "finder", "aria-label": "Search" },
  element("div", { class: "query" }, input, closer),
  ...(project ? [element("label", {}, narrowing, `Only in ${projectName}`)] : []),
  list,
  element("p", {}, status, more, element("span", { class: "hint" }, "↑ ↓ to choose, Enter to open, Esc to close")),
);

let engine;
/** The results for the current query, once their first page has loaded. */
let results;
/** The latest request. Responses to earlier requests are dropped. */
let pending;
let selected = 0;

async function loadIndexFile(name) {
  const script = await bdoc.loadScript(`search/${name.split("/").map(encodeURIComponent).join("/")}.js`);
  // A host may serve an HTML page for a missing file, with no error.
  if (script.searchData === undefined) throw new Error(`${script.src} is no part of the search index`);
  return script.searchData;
}

function loadEngine() {
  engine ??= bdoc.loadScript("search.js").then(() => window.bdocSearch.openSearch(loadIndexFile));
  engine.catch(() => {
    engine = undefined;
  });
  return engine;
}

function open() {
  if (!dialog.isConnected) document.body.append(dialog);
  if (!dialog.open) dialog.showModal();
  input.select();
  loadEngine();
}

function search() {
  results = undefined;
  return showPage();
}

/** Adds the next page of results, or replaces the list with the first page of a new query. */
async function showPage() {
  const request = { opensFirst: false };
  const isFirst = !results;
  pending = request;
  list.setAttribute("aria-busy", true);
  if (input.value.trim() !== "") report("Loading…");
  try {
    if (isFirst) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
    if (pending !== request) return;
    const found = results ?? (await (await loadEngine()).find(input.value, project, narrowing.checked));
    const page = await found.nextPage();
    if (pending !== request) return;
    results = found;
    show(page, isFirst);
    report(summary(), results.hasMore && "Show more");
    if (request.opensFirst && dialog.open) list.firstChild?.click();
  } catch {
    if (pending !== request) return;
    show([], isFirst);
    report("The search index could not be loaded.", "Try again");
  }
}

function show(page, isFirst) {
  pending = undefined;
  if (isFirst) list.replaceChildren();
  const start = list.children.length;
  list.append(...page.map((result, index) => option(result, start + index)));
  list.removeAttribute("aria-busy");
  input.setAttribute("aria-expanded", list.children.length > 0);
  if (isFirst || page.length > 0) select(start);
}

/** The status line: the number of results so far. */
function summary() {
  if (input.value.trim() === "") return "";
  const { length } = list.children;
  const count = `${length || "No"} result${length === 1 ? "" : "s"}`;
  return `${count}${results.correction ? ` for “${results.correction}”` : ""}${results.hasMore ? " so far" : ""}`;
}

function report(words, action) {
  status.textContent = words;
  more.textContent = action || "";
  more.hidden = !action;
}

function option({ url, trail, title, excerpt }, index) {
  return element(
    "a",
    { id: `bdoc-result-${index}`, role: "option", href: bdoc.url(url), tabindex: -1 },
    element("small", {}, trail.join(" / ")),
    element("b", {}, ...marked(title)),
    ...marked(excerpt),
  );
}

function marked(pieces) {
  return pieces.map((piece, index) => (index % 2 === 1 ? element("mark", {}, piece) : piece));
}

function select(index) {
  const options = [...list.children];
  selected = (index + options.length) % options.length;
  for (const each of options) each.setAttribute("aria-selected", each === options[selected]);
  options[selected]?.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", options[selected]?.id ?? "");
}

const KEYS = {
  ArrowUp: () => select(selected - 1),
  ArrowDown() {
    if (selected < list.children.length - 1 || !results?.hasMore) select(selected + 1);
    else if (!pending) showPage();
  },
  Enter() {
    if (results) return list.children[selected]?.click();
    if (!pending) search();
    pending.opensFirst = true;
  },
};

input.addEventListener("input", search);
narrowing.addEventListener("change", search);
input.addEventListener("keydown", (event) => {
  if (event.isComposing || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]();
});
more.addEventListener("click", () => {
  input.focus();
  showPage();
});
dialog.addEventListener("click", ({ target }) => {
  if (target === dialog || target === closer || target.closest("a")) dialog.close();
});
dialog.addEventListener("close", () => {
  if (pending) pending.opensFirst = false;
});

addEventListener("keydown", (event) => {
  const typing = event.target.matches("input, textarea, select, [contenteditable]");
  const command = event.ctrlKey || event.metaKey;
  if (command ? event.key !== "k" : event.key !== "/" || typing) return;
  event.preventDefault();
  open();
});
addEventListener("DOMContentLoaded", () => document.querySelector(".tool.search").addEventListener("click", open));
