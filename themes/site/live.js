// `bdoc serve` adds this to each page. It reloads after a build, keeps the scroll position, and shows diagnostics.
{
  const script = new URL(document.currentScript.src);
  const PLACE_KEY = "bdoc-preview-place";

  const tray = document.createElement("div");
  tray.style.cssText =
    "position: fixed; inset: auto 1rem 1rem; z-index: 9; display: grid; gap: 0.5rem; pointer-events: none";
  const box = (tag, border, background, color) => {
    const element = document.createElement(tag);
    element.style.cssText = `max-height: 40vh; margin: 0; padding: 0.6rem 1rem; overflow: auto; pointer-events: auto;
      border: 2px solid ${border}; border-radius: 0.5rem; background: ${background}; color: ${color};
      box-shadow: 0 0.5rem 2rem #0006; font: 0.85rem/1.4 ui-monospace, monospace; white-space: pre-wrap`;
    return element;
  };
  const banner = box("pre", "#e5484d", "#2a1215", "#ffe3e1");
  banner.setAttribute("role", "alert");
  const warnings = box("details", "#d9a514", "#2b2207", "#ffefc2");
  Object.assign(warnings.style, { justifySelf: "end", maxWidth: "50rem", maxHeight: "20vh" });
  warnings.setAttribute("aria-label", "Warnings");
  warnings.open = true;
  document.body.append(tray);

  const showAlert = (text) => {
    banner.textContent = text;
    if (text) tray.append(banner);
    else banner.remove();
  };
  const showWarnings = (list) => {
    const summary = document.createElement("summary");
    summary.textContent = `${list.length} warning${list.length === 1 ? "" : "s"} on this page`;
    warnings.replaceChildren(summary, list.join("").trimEnd());
    if (list.length > 0) tray.prepend(warnings);
    else warnings.remove();
  };

  // The reader's scroll position. It is kept while the page is temporarily shorter or missing.
  const place = { top: 0 };
  const sidebar = () => document.getElementById("bdoc-pages");
  const folds = () => [...(sidebar()?.querySelectorAll(".fold") ?? [])];
  const searchBox = () => document.querySelector("dialog[open] [role=combobox]");
  const isCutShort = () => scrollY < place.top && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  let isRestoring = false;
  const noteScroll = () => {
    if (!isRestoring && !isCutShort()) place.top = scrollY;
  };
  addEventListener("scroll", noteScroll, { passive: true });

  const savePlace = () => {
    noteScroll();
    place.showsWarnings = warnings.open;
    if (sidebar() && !isRestoring) {
      const unfolded = folds().filter((fold) => fold.getAttribute("aria-expanded") === "true");
      place.unfolded = unfolded.map((fold) => fold.getAttribute("aria-label"));
      place.sidebarTop = sidebar().scrollTop;
      place.query = searchBox()?.value;
    }
    sessionStorage.setItem(PLACE_KEY, JSON.stringify(place));
  };
  const restorePanels = () => {
    const unfolded = new Set(place.unfolded);
    // Expanding a branch creates the buttons of its children, so query the buttons again each time.
    for (let index = 0; index < folds().length; index++) {
      const fold = folds()[index];
      if (fold.getAttribute("aria-expanded") === "false" && unfolded.has(fold.getAttribute("aria-label"))) fold.click();
    }
    if (place.query === undefined) return;
    document.querySelector(".tool.search")?.click();
    const input = searchBox();
    if (!input) return;
    input.value = place.query;
    input.dispatchEvent(new Event("input"));
  };
  const restoreScroll = () => {
    scrollTo({ top: place.top, behavior: "instant" });
    sidebar()?.scrollTo({ top: place.sidebarTop, behavior: "instant" });
  };
  const saved = sessionStorage.getItem(PLACE_KEY);
  sessionStorage.removeItem(PLACE_KEY);
  if (saved) {
    Object.assign(place, JSON.parse(saved));
    warnings.open = place.showsWarnings;
    isRestoring = true;
    addEventListener("DOMContentLoaded", () =>
      setTimeout(() => {
        restorePanels();
        restoreScroll();
      }),
    );
    // Restore again once fonts and images load: they change the height, and until then the browser scrolls to the
    // anchor.
    addEventListener("load", async () => {
      await document.fonts.ready;
      setTimeout(() => {
        restoreScroll();
        isRestoring = false;
      });
    });
  }

  let isLeaving = false;
  const onStatus = ({ data }) => {
    const status = JSON.parse(data);
    if (status.build !== script.search.slice(1)) {
      savePlace();
      isLeaving = true;
      location.reload();
    }
    const { build, errors } = status;
    showAlert(
      errors && build ? `The last save did not build, so this is the site from before it.\n\n${errors}` : errors,
    );
    showWarnings(status.warnings);
  };

  // A draft is this page's content alone. The reload after the full build brings the rest up to date.
  const onDraft = ({ data }) => {
    const draft = new DOMParser().parseFromString(JSON.parse(data), "text/html");
    noteScroll();
    document.querySelector("main").replaceWith(draft.querySelector("main"));
    scrollTo({ top: place.top, behavior: "instant" });
  };

  // The browser reconnects automatically, so the page recovers when the server restarts.
  const onLost = () => {
    if (!isLeaving) showAlert("The preview server has stopped, so this page no longer updates. Run bdoc serve again.");
  };
  addEventListener("pagehide", () => {
    isLeaving = true;
  });
  addEventListener("pageshow", () => {
    isLeaving = false;
  });

  // A browser allows only six connections to a host, so a hidden tab closes its connection.
  let events;
  const listenWhileSeen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(new URL(`events?${location.pathname}`, script));
    events.addEventListener("message", onStatus);
    events.addEventListener("draft", onDraft);
    events.addEventListener("error", onLost);
  };
  document.addEventListener("visibilitychange", listenWhileSeen);
  listenWhileSeen();
}
