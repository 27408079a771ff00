// `bdoc serve` adds this to each page. It reloads after a build, which keeps the scroll position, and shows errors.
{
  const script = new URL(document.currentScript.src);
  const banner = document.createElement("pre");
  banner.setAttribute("role", "alert");
  banner.style.cssText = `position: fixed; inset: auto 1rem 1rem; z-index: 9; max-height: 50vh; margin: 0;
    padding: 1rem 1.25rem; overflow: auto; border: 2px solid #e5484d; border-radius: 0.5rem; background: #2a1215;
    box-shadow: 0 0.5rem 2rem #0006; color: #ffe3e1; white-space: pre-wrap`;

  const onStatus = ({ data }) => {
    const { build, errors } = JSON.parse(data);
    if (build !== script.search.slice(1)) location.reload();
    banner.textContent = build
      ? `The last save did not build, so this is the site from before it.\n\n${errors}`
      : errors;
    if (errors) document.body.append(banner);
    else banner.remove();
  };

  // A draft is this page's content alone. The reload after the full build brings the rest up to date.
  const onDraft = ({ data }) => {
    const draft = new DOMParser().parseFromString(JSON.parse(data), "text/html");
    document.querySelector("main").replaceWith(draft.querySelector("main"));
  };

  // A browser opens only six connections to a host, so a hidden tab gives its own up.
  let events;
  const listenWhileSeen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(new URL(`events?${location.pathname}`, script));
    events.addEventListener("message", onStatus);
    events.addEventListener("draft", onDraft);
  };
  document.addEventListener("visibilitychange", listenWhileSeen);
  listenWhileSeen();
}
