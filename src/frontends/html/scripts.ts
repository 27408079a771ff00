/** Removes everything from a page that would run in a reader's browser. */
import { attribute, descendantsOf, type Element } from "./dom.js";
import type { State } from "./state.js";

const PROGRAMS = new Set(["script", "applet"]);
/** SVG's animations can give any attribute any value. */
const ANIMATIONS = new Set(["animate", "set"]);
const ADDRESSES = new Set(["href", "src", "data", "action", "formaction"]);
const SCRIPT_URL = /^(?:(?:java|vb|live)script:|data:(?!image\/(?!svg)))/i;

/** `warned` holds what has been reported, since the same script is often on every page. */
export function removeScripts(html: Element, state: State, warned: Set<string>): void {
  const warn = (element: Element, what: string, code: string): void => {
    if (warned.has(code)) return;
    warned.add(code);
    state.report.warning(state.originOf(element), "script", `${what} is left out, here and wherever it recurs`);
  };
  for (const element of [html, ...descendantsOf(html)]) {
    const { tagName, attrs, childNodes } = element;
    if (
      PROGRAMS.has(tagName) ||
      (ANIMATIONS.has(tagName) && /href|^on/i.test(attribute(element, "attributeName") ?? ""))
    ) {
      const code = childNodes.map((child) => ("value" in child ? child.value : "")).join("");
      warn(element, `this <${tagName}>`, attribute(element, "src")?.replace(/^[./]+/, "") ?? code);
      element.attrs = attrs.filter(({ name }) => name === "id");
      if (tagName === "script") element.childNodes = [];
    } else if (attrs.length > 0) {
      element.attrs = attrs.filter(({ name, value }) => {
        if (name.startsWith("on") || name === "srcdoc") warn(element, `the handler "${name}"`, `${tagName} ${name}`);
        else if (ADDRESSES.has(name) && isScriptUrl(value, tagName)) warn(element, "this address of a script", value);
        else return true;
        return false;
      });
    }
  }
}

/** Whether a URL can run code. Browsers ignore spaces and control characters in a scheme, and run nothing in `img`. */
export function isScriptUrl(url: string, tagName?: string): boolean {
  const bare = url.replace(/[\s\p{Cc}]/gu, "");
  return SCRIPT_URL.test(bare) && !(tagName === "img" && /^data:image\//i.test(bare));
}
