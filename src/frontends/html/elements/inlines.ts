import type { Content } from "../../../ast/content.js";
import type { Inline, Styled } from "../../../ast/nodes.js";
import { ancestorsOf, attribute, contains, type Element, isBlockElement, styleOf, wordsOf } from "../dom.js";
import type { Handler, State } from "../state.js";
import { headingOf } from "./blocks.js";
import { wrapped } from "./flow.js";
import { isMonospace } from "./typed-code.js";

/** Authors mark bad and good examples with these. Other colours are decoration, and might not show on a dark page. */
const COLOURS: [role: string, spelling: RegExp][] = [
  ["red", /^(?:red|#?[c-f][\da-f]0000|#f00)$/i],
  ["green", /^(?:green|#?00[6-9a-f][\da-f]00)$/i],
];
/** `<font size>` runs from 1 to 7. */
const [USUAL_SIZE, SMALLEST_HEADING, LARGEST_SIZE] = [3, 5, 7];
const LONGEST_HEADING = 120;

export function styled(type: Styled["type"] | "inlineCode"): Handler {
  return (element, state) => inStyle(type, state.all(element), element, state);
}

function inStyle(type: Styled["type"] | "inlineCode", content: Content[], element: Element, state: State): Content[] {
  if (type === "strong" && state.insideHeading) return content;
  const origin = state.originOf(element);
  return wrapped(content, (inner) => ({ type, children: without(type, inner), origin }));
}

/** Unwraps nested nodes of the same type, as in `<tt><code>`. */
function without(type: Inline["type"], nodes: Inline[]): Inline[] {
  if (type === "subscript" || type === "superscript" || type === "quote") return nodes;
  return nodes.flatMap((node) => {
    if (!("children" in node) || node.type === "footnote") return node;
    return node.type === type ? node.children : { ...node, children: without(type, node.children) };
  });
}

/** Handles `<font>` and `<span>`, whose meaning is inferred from their styling. */
export const fontOrSpan: Handler = (element, state) => {
  const depth = headingDepthOf(element, state);
  if (depth !== undefined) return headingOf(element, depth, state);
  let content = state.all(element);
  if (element.attrs.length === 0) return content;
  if (isMonospace(element)) content = inStyle("inlineCode", content, element, state);
  if (styleOf(element, "font-style") === "italic") content = inStyle("emphasis", content, element, state);
  if (/^(?:bold|[6-9]00)/.test(styleOf(element, "font-weight") ?? ""))
    content = inStyle("strong", content, element, state);
  const colour = attribute(element, "color") ?? styleOf(element, "color") ?? "";
  const role = COLOURS.find(([, spelling]) => spelling.test(colour))?.[0];
  if (role === undefined || state.insideHeading) return content;
  return wrapped(content, (children) => ({ type: "span", roles: [role], children, origin: state.originOf(element) }));
};

/** Treats short, large text that fills its block as a heading, and returns its depth. */
function headingDepthOf(element: Element, state: State): number | undefined {
  const written = element.tagName === "font" ? attribute(element, "size")?.trim() : undefined;
  if (written === undefined || state.insideHeading) return undefined;
  const size = Math.min(Number(written) + (/^[+-]/.test(written) ? USUAL_SIZE : 0), LARGEST_SIZE);
  if (!(size >= SMALLEST_HEADING) || contains(element, isBlockElement)) return undefined;
  const words = wordsOf(element);
  const block = ancestorsOf(element).find(isBlockElement);
  const isAlone = block && block.tagName !== "body" && words.length <= LONGEST_HEADING && wordsOf(block) === words;
  return isAlone && words !== "" ? Math.max(LARGEST_SIZE - size, 1) : undefined;
}

export const link: Handler = (element, state) => {
  const url = addressIn(element, "href");
  const content = state.all(element);
  if (!url) return content;
  const origin = state.originOf(element);
  return wrapped(content, (children) => ({ type: "link", url, children, origin }));
};

/** The URL in an attribute. As in browsers, tabs and newlines are removed, and backslashes become slashes. */
export function addressIn(element: Element, name: string): string | undefined {
  return attribute(element, name)
    ?.trim()
    .replace(/[\t\n]/g, "")
    .replace(/^[^?#]*/, (path) => path.replaceAll("\\", "/"));
}
