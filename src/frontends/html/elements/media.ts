import { serializeOuter } from "parse5";
import { joined } from "../../../ast/content.js";
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { attribute, childrenNamed, descendantsOf, type Element, isElement, styleOf } from "../dom.js";
import type { Handler, State } from "../state.js";
import { blocksOf } from "./flow.js";
import { addressIn } from "./inlines.js";

const PICTURE = /\.(?:svg|png|gif|jpe?g|webp)(?:[?#]|$)/i;
/** Elements removed from SVG and MathML, since they could embed HTML, run scripts or restyle the page. */
const FOREIGN = new Set(["script", "style", "foreignObject", "annotation-xml"]);

export const image: Handler = (element, state) => {
  const isSpacer = ["width", "height"].some((name) => /^[01]$/.test(attribute(element, name) ?? ""));
  return isSpacer || styleOf(element, "display") === "none" ? [] : imageAt(addressIn(element, "src"), element, state);
};

function imageAt(url: string | undefined, element: Element, state: State): Inline[] {
  const alt = attribute(element, "alt");
  const origin = state.originOf(element);
  if (!url) return alt ? [text(alt, origin)] : [];
  const width = attribute(element, "width") ?? styleOf(element, "width");
  // With both a width and a height, an image that has to shrink would be distorted.
  const height = width === undefined ? (attribute(element, "height") ?? styleOf(element, "height")) : undefined;
  return [{ type: "image", url, alt, width, height, origin }];
}

/** Converts embedded content to an image or a link, which work in every output format. */
export const embedded: Handler = (element, state) => {
  const url = [element, ...childrenNamed(element, "source")]
    .map((each) => addressIn(each, "src") ?? addressIn(each, "data"))
    .find(Boolean);
  if (url && PICTURE.test(url)) return [...imageAt(url, element, state), ...state.anchorsWithin(element)];
  const origin = state.originOf(element);
  const fallback = element.tagName === "iframe" ? [] : state.all(element);
  if (!url) return fallback;
  state.report.warning(origin, "html-element", `<${element.tagName}> is shown as a link to what it embeds`);
  return [
    { type: "link", url, children: [text(attribute(element, "title") ?? url, origin)], origin },
    text(" ", origin),
    ...fallback,
  ];
};

export const imageMap: Handler = (element, state) => {
  const origin = state.originOf(element);
  const links = childrenNamed(element, "area").flatMap((area): Inline[][] => {
    const url = addressIn(area, "href");
    const words = attribute(area, "alt") || attribute(area, "title") || url;
    return url && words ? [[{ type: "link", url, children: [text(words, origin)], origin: state.originOf(area) }]] : [];
  });
  return blocksOf([...joined(links, ", ", origin), ...state.all(element)]);
};

/** Keeps SVG and MathML as raw HTML, since the AST has no nodes for them. */
export const foreign: Handler = (element, state) => {
  for (const each of [element, ...descendantsOf(element)])
    each.childNodes = each.childNodes.filter((child) =>
      isElement(child) ? !FOREIGN.has(child.tagName) && child.namespaceURI === element.namespaceURI : "value" in child,
    );
  element.attrs = element.attrs.filter(({ name }) => name !== "id");
  return [{ type: "raw", format: "html", value: serializeOuter(element), origin: state.originOf(element) }];
};

export const form: Handler = (element, state) => {
  state.report.warning(
    state.originOf(element),
    "html-element",
    "a form can't be filled in here, so only its text is kept",
  );
  return blocksOf(state.all(element));
};
