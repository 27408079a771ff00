// The search dialog. Its index is a script, since a page from `file://` can fetch nothing else.
const MOST_RESULTS = 30;
const EXCERPT_LEAD = 50;
const EXCERPT_LENGTH = 170;

const { element } = bdoc;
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
const dialog = element(
  "dialog",
  { class: "finder", "aria-label": "Search" },
  element("div", { class: "query" }, input, element("button", { type: "button", class: "tool", title: "Close" })),
  list,
  element("p", {}, status, element("span", { class: "hint" }, "↑ ↓ to choose, Enter to open, Esc to close")),
);
let selected = 0;
/** Enter was pressed while the index was still on its way. */
let impatient = false;

function open() {
  if (!dialog.isConnected) {
    document.body.append(dialog);
    loadIndex();
  }
  if (!dialog.open) dialog.showModal();
  input.select();
}

function loadIndex() {
  status.textContent = "Loading the index…";
  const script = element("script", { src: new URL("search.js", bdoc.assets) });
  script.addEventListener("load", showResults);
  script.addEventListener("error", () => status.replaceChildren("The search index could not be loaded."));
  document.head.append(script);
}

function showResults() {
  if (!bdoc.searchEntries) return;
  const { results, terms } = bdoc.rank(bdoc.searchEntries, input.value);
  list.replaceChildren(...results.slice(0, MOST_RESULTS).map((result, index) => option(result, index, terms)));
  input.setAttribute("aria-expanded", results.length > 0);
  const count = `${results.length || "No"} result${results.length === 1 ? "" : "s"}`;
  status.textContent = input.value.trim() === "" ? "" : count;
  select(0);
  if (impatient) list.firstChild?.click();
  impatient = false;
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
function trailTo({ parent }) {
  const above = bdoc.searchEntries[parent];
  const isLone = parent === 0 && bdoc.searchEntries.slice(1).every((entry) => entry.parent !== undefined);
  return above && !isLone ? [...trailTo(above), above.title] : [];
}

/** A section with no text of its own is shown by its first subsection's. */
function textToShow(entry) {
  const entries = bdoc.searchEntries;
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
input.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  if (event.key === "ArrowDown") select(selected + 1);
  else if (event.key === "ArrowUp") select(selected - 1);
  else if (event.key !== "Enter") return;
  else if (bdoc.searchEntries) list.children[selected]?.click();
  else impatient = true;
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
