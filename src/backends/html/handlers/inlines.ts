import type { Element } from "hast";
import type { Image, Inline, Text } from "../../../ast/nodes.js";
import type { Formula } from "../../formulas.js";
import { tokenKindOf } from "../../highlight/index.js";
import { urlEncoded } from "../addresses.js";
import { type Html, h } from "../hast.js";
import type { PageState } from "../state.js";

/** In characters of TeX. A longer formula may not fit on a phone's line. */
const SHORT_FORMULA = 24;

export function text(node: Text, { site }: PageState): Html {
  const { value } = node;
  const kind = tokenKindOf(node);
  if (!kind) return { type: "text", value };
  const token = (): Element => h("span", { class: `hl-${kind}` }, value);
  return kind === "keyword" || kind === "type" ? site.writer.repeated(kind, value, token) : token();
}

export function hyperlink(href: string | undefined, words: readonly Inline[], state: PageState): Element {
  if (state.insideLink || href === undefined) return h("span", {}, state.all(words));
  state.insideLink = true;
  const content = state.all(words);
  state.insideLink = false;
  return h("a", { href }, content);
}

export function image(node: Image, state: PageState): Element {
  const style = [cssSize("width", node.width), cssSize("height", node.height)].filter(Boolean).join(";");
  return h("img", {
    src: state.href(node.file === undefined ? node.url : urlEncoded(node.url)),
    alt: node.alt ?? nameOf(node.url),
    class: node.align && `align-${node.align}`,
    style: style || undefined,
  });
}

/** The default alt text: the image's file name. */
function nameOf(url: string): string {
  return url.startsWith("data:") ? "" : url.slice(url.lastIndexOf("/") + 1).replace(/\.\w+$/, "");
}

/** Accepts only a length, to prevent CSS injection. */
function cssSize(property: string, length = ""): string | undefined {
  const [, number, unit] = /^\s*(\d[\d.]*|\.\d+)\s*([a-z]*|%)\s*$/i.exec(length) ?? [];
  return number && `${property}:${number}${unit || "px"}`;
}

export function formula(node: Formula, state: PageState): Html {
  const value = state.site.mathml.get(node);
  const html: Html = value === undefined ? h("code", {}, node.value) : { type: "raw", value };
  if (node.type === "math") return h("div", { class: "formula scroller" }, html);
  return value !== undefined && node.value.length > SHORT_FORMULA
    ? h("span", { class: "long-formula scroller" }, html)
    : html;
}
