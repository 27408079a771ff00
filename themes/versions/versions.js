/* The version switcher. `site` is versions.json. It does not use the theme's scripts, which vary between versions. */
const { dataset, src } = document.currentScript;
const root = new URL("..", src);
const current = site.versions.find(({ folder }) => folder === dataset.version);
const latest = site.versions.find(({ name }) => name === site.latest);

/** Each version's script adds its pages and names here. A page from `file://` can load data in no other way. */
window.bdocVersionPlaces = new Map();
const loading = new Map();

/** Loads a version's pages and names. Resolves to undefined on failure, and the next call tries again. */
const placesOf = (folder) => {
  if (!loading.has(folder)) {
    const script = document.createElement("script");
    script.src = new URL(`${folder}/bdoc-assets/version.js`, root);
    const loaded = new Promise((resolve) => {
      script.addEventListener("load", () => resolve(window.bdocVersionPlaces.get(folder)));
      script.addEventListener("error", () => {
        loading.delete(folder);
        resolve(undefined);
      });
    });
    loading.set(folder, loaded);
    document.head.append(script);
  }
  return loading.get(folder);
};

const fullUrl = (folder, url) => new URL(`${folder}/${url}`, root).href;

/** The same page and anchor in another version; else the same C++ name, the nearest page above, or the front page. */
const counterpartIn = async ({ folder }, shownAs) => {
  const [here, there] = await Promise.all([placesOf(dataset.version), placesOf(folder)]);
  const samePage = dataset.page + location.hash;
  if (!there) return fullUrl(shownAs, samePage);
  // Doxygen's anchors and page names change with a signature, so a name may have moved.
  const movedName = (url) => {
    const name = here?.names.find(([, place]) => fullUrl(folder, place) === fullUrl(folder, url))?.[0];
    const places = there.names.filter(([each]) => each === name).map(([, place]) => place);
    return places.find((place) => fullUrl(folder, place) === fullUrl(folder, url)) ?? places[0];
  };
  const pages = new Set(there.pages.map((page) => fullUrl(folder, page)));
  const ifPresent = (url) => (pages.has(fullUrl(folder, url.split("#")[0])) ? url : undefined);
  const top = new URL("../".repeat(dataset.page.split("/").length - 1) || ".", location.href).href;
  const above = [...document.querySelectorAll(".breadcrumbs a")].map(({ href }) => href.slice(top.length));
  const url =
    (location.hash && movedName(samePage)) ||
    ifPresent(samePage) ||
    movedName(dataset.page) ||
    above.findLast(ifPresent) ||
    ifPresent("index.html") ||
    there.pages[0];
  return fullUrl(shownAs, url);
};

/** Sets the link's real URL on hover or focus, so that it can also be copied or opened in a new tab. */
const linkToVersion = (link, version, shownAs = version.folder) => {
  const updateHref = async () => {
    link.href = await counterpartIn(version, shownAs);
  };
  link.addEventListener("pointerenter", updateHref);
  link.addEventListener("focus", updateHref);
  link.addEventListener("click", async (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await updateHref();
    location.assign(link.href);
  });
};

const element = (tagName, properties) => Object.assign(document.createElement(tagName), properties);

const menu = element("nav", { id: "bdoc-versions", className: "version-menu", popover: "auto" });
menu.setAttribute("aria-label", "Versions");
for (const version of site.versions) {
  const link = element("a", { href: fullUrl(version.folder, "index.html"), textContent: version.name });
  if (version === latest) link.append(" ", element("small", { textContent: "latest" }));
  if (version === current) link.setAttribute("aria-current", "true");
  linkToVersion(link, version);
  menu.append(link);
}

const name = current?.name ?? dataset.version;
const button = element("button", { type: "button", className: "version-button", popoverTargetElement: menu });
button.append(element("span", { textContent: name }));
button.setAttribute("aria-label", `Version ${name}`);
menu.addEventListener("beforetoggle", () => {
  const { bottom, right } = button.getBoundingClientRect();
  menu.style.top = `${bottom + 4}px`;
  menu.style.right = `${Math.max(8, Math.min(innerWidth - right, innerWidth - 240))}px`;
});
[...document.querySelectorAll(".masthead .brand")].at(-1)?.after(button, menu);

const latestLink = document.querySelector(".version-banner a");
if (latestLink && latest) linkToVersion(latestLink, latest, "latest");
