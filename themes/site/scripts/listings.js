// Copy buttons, and keyboard access to what scrolls sideways.
const CONFIRMATION_MS = 1500;

/** What the reader would type: no callout marks, and of a session only the lines after prompts. */
function typedText(pre) {
  const copy = pre.cloneNode(true);
  for (const mark of copy.querySelectorAll(".conum, .note-mark")) mark.remove();
  const prompts = copy.querySelectorAll(".hl-prompt");
  if (prompts.length === 0 || !copy.textContent.startsWith(prompts[0].textContent)) return copy.textContent;
  for (const prompt of prompts) prompt.replaceWith("\0");
  return Array.from(copy.textContent.matchAll(/\0((?:.*\\\n)*.*)/g), ([, command]) => command).join("\n");
}

function copyButton(pre) {
  const button = bdoc.element("button", { type: "button", class: "tool copy", title: "Copy" });
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(typedText(pre));
    const confirm = (copied) => {
      button.title = copied ? "Copied" : "Copy";
      button.toggleAttribute("data-copied", copied);
    };
    confirm(true);
    setTimeout(confirm, CONFIRMATION_MS, false);
  });
  return button;
}

function letKeyboardScroll(entries) {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
}

addEventListener("DOMContentLoaded", () => {
  // Only a secure page may write to the clipboard.
  const samples = navigator.clipboard ? document.querySelectorAll(".listing > pre:not(.signature, td pre)") : [];
  for (const pre of samples) pre.before(copyButton(pre));
  document.fonts.ready.then(() => {
    const sizes = new ResizeObserver(letKeyboardScroll);
    for (const scroller of document.querySelectorAll("pre, .scroller")) sizes.observe(scroller);
  });
});
