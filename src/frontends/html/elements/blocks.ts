import { type Content, trimmed } from "../../../ast/content.js";
import type { Admonition, Block, Inline } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { attribute, childrenNamed, classesOf, contains, type Element, isHeading } from "../dom.js";
import type { Handler, State } from "../state.js";
import { blocksOf, isEmpty, phraseOf } from "./flow.js";
import { blocksWithCode } from "./typed-code.js";

const ADMONITIONS = new Set<string>(["note", "tip", "important", "caution", "warning"]);
const NEVER_QUOTED = /^(?:pre|table|blockquote|dl|h[1-6])$/;

/** Handles an element that only separates its content from the surrounding text, such as `div`. */
export const division: Handler = (element, state) => {
  const children = blocksWithCode(state.all(element), element);
  // Even an empty one ends a paragraph.
  if (children.every(isEmpty)) return [...children, ...gapAt(element, state)];
  return asAdmonition(element, children, state) ?? children;
};

function gapAt(element: Element, state: State): Inline[] {
  const gap: Inline = { type: "break", origin: state.originOf(element) };
  return [gap, gap];
}

function asAdmonition(element: Element, blocks: Block[], state: State): Block[] | undefined {
  const kind = classesOf(element).find((name): name is Admonition["kind"] => ADMONITIONS.has(name));
  if (!kind || blocks.slice(1).some(({ type }) => type === "heading")) return undefined;
  const [first] = blocks;
  const words = first?.type === "paragraph" || first?.type === "heading" ? first.children : [];
  const isTitled = first?.type === "heading" || plainText(words).toLowerCase().replace(/:$/, "") === kind;
  const origin = state.originOf(element);
  // The theme shows the kind as a heading, so remove a leading "Note:".
  const label = new RegExp(`^${kind}:`, "i");
  const [lead] = words;
  if (!isTitled && first?.type === "paragraph" && lead && label.test(plainText([lead]))) {
    const isOnlyLabel = plainText([lead]).length === kind.length + 1;
    first.children = isOnlyLabel ? trimmed(words.slice(1)) : trimmed(words, new RegExp(`${label.source}\\s*`, "i"));
  }
  return [
    {
      type: "admonition",
      kind,
      ...(isTitled ? { title: words } : {}),
      children: blocks.slice(Number(isTitled)),
      origin,
    },
  ];
}

export const heading: Handler = (element, state) => {
  // A heading with no end tag contains the blocks after it. A heading around a listing is only there for bold type.
  const end = element.childNodes.findIndex((child) => "tagName" in child && holdsBody(child));
  const depth = Number(element.tagName.charAt(1));
  if (end < 0) return headingOf(element, depth, state);
  const title = headingOf({ ...element, childNodes: element.childNodes.slice(0, end) }, depth, state);
  return [...title, ...blocksOf(state.all({ ...element, childNodes: element.childNodes.slice(end) }))];
};

function holdsBody(element: Element): boolean {
  return /^(?:pre|table|[dou]l|blockquote|hr)$/.test(element.tagName) || contains(element, holdsBody);
}

export function headingOf(element: Element, depth: number, state: State): Content[] {
  const outer = state.insideHeading;
  state.insideHeading = true;
  const words = phraseOf(state.all(element));
  state.insideHeading = outer;
  if (plainText(words) === "") return [...blocksOf(words), ...gapAt(element, state)];
  return [{ type: "heading", depth, children: words, origin: state.originOf(element) }];
}

export function isIndentation(element: Element): boolean {
  return element.tagName === "blockquote" && contains(element, ({ tagName }) => NEVER_QUOTED.test(tagName));
}

export const blockquote: Handler = (element, state) => {
  const content = division(element, state);
  if (content.every(isEmpty)) return content;
  const children = blocksOf(content);
  const opening = children.find((block) => block.type === "paragraph");
  const isMarked = attribute(element, "cite") !== undefined || /^["“‘«„]/.test(plainText(opening?.children ?? []));
  if (!opening || !(isMarked || !state.indentsWithQuotes) || contains(element, isHeading))
    return indented(children, element, state);
  return [{ type: "blockquote", children, origin: state.originOf(element) }];
};

/** Indents prose, to show what it belongs to. A listing or a table needs no indent. */
export function indented(children: Block[], element: Element, state: State): Block[] {
  const hasProse = children.some((block) => block.type === "paragraph" && plainText(block.children) !== "");
  if (!hasProse || children.some(({ type }) => type === "heading")) return children;
  return [{ type: "division", roles: ["indented"], children, origin: state.originOf(element) }];
}

/** `figure` and `details`: blocks under a title. */
export function titled(type: "figure" | "sidebar", captionName: string): Handler {
  return (element, state) => {
    const [caption] = childrenNamed(element, captionName);
    if (!caption) return division(element, state);
    const title = phraseOf(state.one(caption));
    const children = blocksOf(
      state.all({ ...element, childNodes: element.childNodes.filter((child) => child !== caption) }),
    );
    const origin = state.originOf(element);
    // The empty label stops bdoc from adding its own number to the author's.
    return [
      type === "figure"
        ? { type, kind: "figure", label: "", title, children, origin }
        : { type, title, children, origin },
    ];
  };
}
