// The search dialog.
const MOST_RESULTS = 30;
const EXCERPT_LEAD = 50;
const EXCERPT_LENGTH = 170;
/** Each query in a site of several projects loads files, so it waits for a pause in typing. */
const TYPING_PAUSE_MS = 80;

const { element } = bdoc;
/** Such a site names itself, and the project that this page is of. */
const { portal, project, projectName } = document.currentScript.dataset;
const input = element("input", {
  type: "text",
  role: "combobox",
  placeholder: "Search for a word or a C++ name",
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: "false",
  enterkeyhint: "go",
  "aria-label": "Search",
  "aria-controls": "bdoc-results",
  "aria-expanded": "false",
});
const list = element("div", { id: "bdoc-results", role: "listbox", "aria-label": "Results" });
const status = element("span", { role: "status" });
const narrowing = element("input", { type: "checkbox" });
const dialog = element(
  "dialog",
  { class: "finder", "aria-label": "Search" },
  element("div", { class: "query" }, input, element("button", { type: "button", class: "tool", title: "Close" })),
  ...(project ? [element("label", {}, narrowing, `Only in ${projectName}`)] : []),
  list,
  element("p", {}, status, element("span", { class: "hint" }, "↑ ↓ to choose, Enter to open, Esc to close")),
);
let selected = 0;
/** Enter was pressed while the results were still on their way. */
let impatient = false;
let isWaiting = false;
/** Counts the queries, so that a late answer to an earlier one is dropped. */
let asked = 0;
let wholeIndex;

function open() {
  if (!dialog.isConnected) {
    document.body.append(dialog);
    if (portal === undefined) showResults();
  }
  if (!dialog.open) dialog.showModal();
  input.select();
}

async function answer(query) {
  if (portal !== undefined) {
    await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
    return query === asked && bdoc.searchParts(input.value, project, narrowing.checked);
  }
  if (!bdoc.searchEntries) status.textContent = "Loading the index…";
  wholeIndex ??= bdoc.loadScript("search.js");
  await wholeIndex;
  return query === asked && bdoc.rank(bdoc.searchEntries, input.value);
}

async function showResults() {
  const query = ++asked;
  isWaiting = true;
  const found = await answer(query).catch(() => status.replaceChildren("The search index could not be loaded."));
  if (!found || query !== asked) return;
  const { results, terms, hasMore } = found;
  list.replaceChildren(...results.slice(0, MOST_RESULTS).map((result, index) => option(result, index, terms)));
  input.setAttribute("aria-expanded", results.length > 0);
  const count = `${results.length || "No"} result${results.length === 1 ? "" : "s"}`;
  status.textContent = input.value.trim() === "" ? "" : hasMore && results.length > 1 ? `The best ${count}` : count;
  select(0);
  if (impatient) list.firstChild?.click();
  impatient = false;
  isWaiting = false;
}

function option({ entry, url, offset, key }, index, terms) {
  return element(
    "a",
    { id: `bdoc-result-${index}`, role: "option", href: bdoc.url(url), tabindex: -1 },
    element("small", {}, [...trailTo(entry), ...(key && key !== entry.title ? [entry.title] : [])].join(" / ")),
    element("b", {}, ...marked(key ?? entry.title, terms)),
    ...marked(excerpt(textToShow(entry), offset, terms), terms),
  );
}

/** The titles above an entry, but for a lone document's, which all would share. */
function trailTo({ parent, trail }) {
  if (trail) return trail;
  const above = bdoc.searchEntries[parent];
  const isLone = parent === 0 && bdoc.searchEntries.slice(1).every((entry) => entry.parent !== undefined);
  return above && !isLone ? [...trailTo(above), above.title] : [];
}

/** A section with no text of its own is shown by its first subsection's. */
function textToShow(entry) {
  const entries = bdoc.searchEntries ?? [];
  return entry.text || (entries.find(({ parent, text }) => text && entries[parent] === entry)?.text ?? "");
}

/** Whole words around the first term at or after `offset`. */
function excerpt(text, offset, terms) {
  const found = offset + Math.max(text.slice(offset).search(terms), 0);
  const lead = text.slice(Math.max(found - EXCERPT_LEAD, 0), found);
  const rest = text.slice(found, found + EXCERPT_LENGTH - lead.length);
  return (
    (lead.length < found ? lead.replace(/^(?:\S* )?/, "…") : lead) +
    (found + rest.length < text.length ? rest.replace(/(?: \S*)?$/, "…") : rest)
  );
}

function marked(text, terms) {
  return text.split(terms).map((piece, index) => (index % 2 === 1 ? element("mark", {}, piece) : piece));
}

function select(index) {
  const options = [...list.children];
  selected = (index + options.length) % options.length;
  for (const each of options) each.setAttribute("aria-selected", each === options[selected]);
  options[selected]?.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", options[selected]?.id ?? "");
}

input.addEventListener("input", showResults);
narrowing.addEventListener("change", showResults);
input.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  if (event.key === "ArrowDown") select(selected + 1);
  else if (event.key === "ArrowUp") select(selected - 1);
  else if (event.key !== "Enter") return;
  else if (isWaiting) impatient = true;
  else list.children[selected]?.click();
  event.preventDefault();
});
dialog.addEventListener("click", ({ target }) => (target === dialog || target.closest("a, button")) && dialog.close());

addEventListener("keydown", (event) => {
  const typing = event.target.matches("input, textarea, select, [contenteditable]");
  const command = event.ctrlKey || event.metaKey;
  if (command ? event.key !== "k" : event.key !== "/" || typing) return;
  event.preventDefault();
  open();
});
addEventListener("DOMContentLoaded", () => document.querySelector(".tool.search").addEventListener("click", open));
