// Light or dark: the system's choice, until the reader makes another. This runs before the page is first drawn.
const KEY = "bdoc-scheme";
const root = document.documentElement;
const system = matchMedia("(prefers-color-scheme: dark)");
const systemScheme = () => (system.matches ? "dark" : "light");

function show(scheme) {
  root.dataset.scheme = scheme;
  document.querySelector(".tool.scheme")?.setAttribute("aria-pressed", scheme === "dark");
}

function showChosen() {
  show(bdoc.recall("localStorage", KEY) ?? systemScheme());
}

function toggle() {
  const scheme = root.dataset.scheme === "dark" ? "light" : "dark";
  bdoc.remember("localStorage", KEY, scheme === systemScheme() ? undefined : scheme);
  show(scheme);
}

showChosen();
system.addEventListener("change", showChosen);
addEventListener("pageshow", showChosen);
addEventListener("DOMContentLoaded", () => document.querySelector(".tool.scheme").addEventListener("click", toggle));
