/** Paragraphs, and the blocks that hold other blocks. */
import type { Admonition, Block, Division, Figure } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, textContent, type XmlElement } from "../../../xml/nodes.js";
import { ownNumber, rolesOf } from "./attributes.js";
import { forEachOf, type Handler, type HandlerTable, type Lowering, remainder } from "./state.js";

/** A `para` may hold lists and listings, which end the paragraph. */
function paragraph(element: XmlElement, state: Lowering): Block[] {
  const blocks = state.body(element.children);
  const roles = rolesOf(element);
  if (roles) for (const block of blocks) if (block.type === "paragraph") block.roles = roles;
  return blocks;
}

/** The fields that all titled containers share. `apart` names the children that the caller handles. */
function container(element: XmlElement, state: Lowering, ...apart: string[]): Omit<Division, "type"> {
  const title = state.title(element);
  return {
    title,
    roles: rolesOf(element),
    children: state.blocks(remainder(element, ...apart)),
    origin: element.origin,
  };
}

function division(element: XmlElement, state: Lowering): Division {
  return { type: "division", ...container(element, state) };
}

function blockquote(element: XmlElement, state: Lowering): Block {
  const source = childElement(element, "attribution");
  return {
    type: "blockquote",
    ...container(element, state, "attribution"),
    attribution: source && state.phrase(source),
  };
}

function figure(element: XmlElement, state: Lowering): Block {
  const kind = element.name.replace("informal", "") as Figure["kind"];
  const parts = container(element, state, "alt");
  // An equation's `alt` is TeX, used when there is no image.
  const tex = childElement(element, "alt");
  state.omit(tex);
  if (tex && parts.children.length === 0) parts.children.push({ type: "math", value: texOf(tex), origin: tex.origin });
  return parts.title ? { type: "figure", kind, ...parts, ...ownNumber(element) } : { type: "division", ...parts };
}

function labelled(label: string): Handler {
  return ({ children, origin }, state) => state.blocks([text(`${label}: `, origin), ...children]);
}

/** An element's TeX, without the `$`, `\[` or `\(` delimiters. */
export function texOf(element: XmlElement): string {
  return textContent(element)
    .trim()
    .replace(/^(?:\$\$?|\\[[(])(.*?)(?:\$\$?|\\[\])])$/s, "$1")
    .trim();
}

export const blocks: HandlerTable = {
  ...forEachOf(
    "para simpara indexentry ackno description primaryie secondaryie tertiaryie seeie seealsoie screeninfo",
    paragraph,
  ),
  ...forEachOf("note tip important caution warning", (element, state) => ({
    type: "admonition",
    kind: element.name as Admonition["kind"],
    ...container(element, state),
  })),
  ...forEachOf("blockquote epigraph", blockquote),
  ...forEachOf("figure example equation informalfigure informalexample informalequation", figure),
  ...forEachOf("formalpara legalnotice highlights authorblurb personblurb caption screenshot task", division),
  ...forEachOf("tasksummary taskprerequisites taskrelated revdescription printhistory cover annotation", division),
  ...forEachOf("msgset msgentry simplemsgentry msg msgmain msgsub msgrel msgexplan msginfo", division),
  msglevel: labelled("Level"),
  msgorig: labelled("Origin"),
  msgaud: labelled("Audience"),
  abstract: (element, state) => {
    const abstract = division(element, state);
    return { ...abstract, title: abstract.title ?? [text("Abstract", element.origin)] };
  },
  sidebar: (element, state) => ({ type: "sidebar", ...container(element, state) }),
};
