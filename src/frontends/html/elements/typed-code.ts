/** Detects code written without `<pre>`: in a monospace font, with `<br>` and `&nbsp;`. */
import { type Content, mapRuns } from "../../../ast/content.js";
import type { Block, Inline } from "../../../ast/nodes.js";
import { text, textOf } from "../../../ast/text.js";
import { attribute, classesOf, type Element, styleOf } from "../dom.js";
import { blocksOf, isEmpty } from "./flow.js";
import { dedented, lineEndsIn, listingOf } from "./listings.js";

const MONOSPACE = /courier|mono|consol|typewriter/i;
const CODE_CLASS = /^(?:code|codeblock|listing|programlisting|screen|sourcecode)$/;
const LINES_OF_CODE = /[;{}] *\n|\n.*[;{}]\s*$|^# *include.*\n/;
const STATEMENT = /[;}]\s*$/;

export function isMonospace(element: Element): boolean {
  return MONOSPACE.test(attribute(element, "face") ?? styleOf(element, "font-family") ?? "");
}

/** An element's content as blocks, with listings where its text is code. */
export function blocksWithCode(content: Content[], element: Element): Block[] {
  const isNamed = classesOf(element).some((name) => CODE_CLASS.test(name));
  const isTyped = isMonospace(element);
  // A single statement in a cell or a list item reads better inline.
  const standsAlone = !/^(?:t[dh]|li|dt)$/.test(element.tagName);
  const asListing = (run: Inline[]): Block[] | undefined => {
    const first = run.find((node) => !isEmpty(node));
    if (!first || !(isNamed || isTyped || run.every(isCode))) return undefined;
    const code = dedented(asLines(run, { fresh: true }));
    const written = textOf(code);
    const isListing = isNamed || LINES_OF_CODE.test(written) || (standsAlone && STATEMENT.test(written));
    return isListing && written !== "" ? listingOf(code, first.origin) : undefined;
  };
  const ofRun = (run: Inline[]): Block[] =>
    asListing(run) ??
    blocksOf(run).flatMap((block) => (block.type === "paragraph" && asListing(block.children)) || block);
  return mapRuns(content, ofRun);
}

function isCode(node: Inline): boolean {
  if (node.type === "inlineCode" || isEmpty(node)) return true;
  return "children" in node && node.type !== "footnote" && node.children.every(isCode);
}

/** Collapses white space as a browser does. `line.fresh` is true at the start of a line or after a space. */
function asLines(nodes: Inline[], line: { fresh: boolean }): Inline[] {
  return nodes.flatMap((node): Inline | Inline[] => {
    if (node.type === "break") {
      line.fresh = true;
      return text("\n", node.origin);
    }
    if (node.type === "inlineCode") return asLines(node.children, line);
    if ("children" in node && node.type !== "footnote") return { ...node, children: asLines(node.children, line) };
    if (node.type !== "text") return node;
    const skipped = line.fresh ? (/^[ \t\n]*/.exec(node.value)?.[0] ?? "") : "";
    const value = node.value.slice(skipped.length).replace(/[ \t\n]+/g, " ");
    if (value !== "") line.fresh = value.endsWith(" ");
    return text(value.replaceAll("\u00a0", " "), { ...node.origin, line: node.origin.line + lineEndsIn(skipped) });
  });
}
