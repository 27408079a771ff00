/** DocBook's synopses of commands and of C functions. */
import { joined } from "../../../ast/content.js";
import type { Block, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, type XmlElement } from "../../../xml/nodes.js";
import { forEachOf, type HandlerTable, type Lowering } from "./state.js";

const BRACKETS = new Map([
  ["opt", "[]"],
  ["req", "{}"],
]);

function command(element: XmlElement, state: Lowering): Block {
  const { attributes, origin } = element;
  const words = childElements(element).map((part) =>
    part.name === "command" ? state.phrase(part) : state.inlines([part]),
  );
  return { type: "listing", kind: "synopsis", children: joined(words, attributes.sepchar ?? " ", origin), origin };
}

function argument(element: XmlElement, state: Lowering): Inline[] {
  const { name, attributes, origin } = element;
  const isAlternative = state.ancestors.at(-2)?.name === "group" && attributes.choice === undefined;
  const [open = "", close = ""] = isAlternative ? "" : (BRACKETS.get(attributes.choice ?? "opt") ?? "");
  const alternatives = () => childElements(element).map((each) => state.inlines([each]));
  const words = name === "group" ? joined(alternatives(), " | ", origin) : state.inlines(element.children);
  return [text(open, origin), ...words, text((attributes.rep === "repeat" ? "..." : "") + close, origin)];
}

function prototype(element: XmlElement, state: Lowering): Block {
  const { origin } = element;
  const words = (part: XmlElement | undefined) => (part ? state.phrase(part) : []);
  const parameters = childElements(element, "paramdef", "void", "varargs").map((part) =>
    part.name === "paramdef" ? words(part) : [text(part.name === "void" ? "void" : "...", origin)],
  );
  const children = [
    ...words(childElement(element, "funcdef")),
    text("(", origin),
    ...joined(parameters, ", ", origin),
    text(");", origin),
  ];
  return { type: "listing", kind: "synopsis", lang: "cpp", children, origin };
}

export const synopses: HandlerTable = {
  ...forEachOf("arg group", argument),
  cmdsynopsis: command,
  funcsynopsis: (element, state) => state.blocks(element.children),
  funcprototype: prototype,
  funcparams: ({ children, origin }, state) => [text("(", origin), ...state.content(children), text(")", origin)],
};
