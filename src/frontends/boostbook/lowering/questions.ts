/** Sets of questions and answers. */
import { asBlocks } from "../../../ast/content.js";
import type { Block, DefinitionItem, Inline, ListItem } from "../../../ast/nodes.js";
import { asLinkText, text } from "../../../ast/text.js";
import { childElement, childElements, type XmlElement } from "../../../xml/nodes.js";
import { childrenBut, forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

type Entry = DefinitionItem & { id: string };

/** The questions with their answers, after a list of links to them. */
function questionSet(element: XmlElement, state: Lowering): Block {
  const { origin } = element;
  const style = state.ancestors.findLast(({ attributes }) => attributes.defaultlabel)?.attributes.defaultlabel;
  const ordered = (style ?? "number") === "number";
  const children = state.blocks(remainder(element, "qandaentry"));
  const entries = childElements(element, "qandaentry").map((each, index) =>
    entry(each, state, ordered ? `${index + 1}.` : ""),
  );
  if (entries.length > 1) children.push({ type: "list", ordered, children: entries.map(linkTo), origin });
  if (entries.length > 0) children.push({ type: "definitionList", kind: "questions", children: entries, origin });
  return { type: "division", title: state.title(element), children, origin };
}

function entry(element: XmlElement, state: Lowering, number: string): Entry {
  const { attributes, origin } = element;
  const question = childElement(element, "question");
  const label = state.words(childElement(question, "label")) || number;
  // A question's blocks after its first paragraph go at the start of the answer.
  const blocks = state.blocks(question ? childrenBut(question, "label") : []);
  const opening = blocks.find((block) => block.type === "paragraph");
  const words = opening?.children ?? [];
  const anchors = [question?.attributes.id, opening?.id].flatMap((id): Inline[] =>
    id ? [{ type: "anchor", id, origin }] : [],
  );
  const answer = [...blocks.filter((block) => block !== opening), ...state.blocks(childrenBut(element, "question"))];
  return {
    type: "definitionItem",
    id: attributes.id ?? `question-${state.count("question", state.root)}`,
    referenceText: attributes.xreflabel ? [text(attributes.xreflabel, origin)] : asLinkText(words),
    children: [
      { type: "term", children: [...anchors, ...(label ? [text(`${label} `, origin)] : []), ...words], origin },
      { type: "description", children: answer, origin },
    ],
    origin,
  };
}

function linkTo({ id, origin }: Entry): ListItem {
  const link: Inline = { type: "crossReference", target: id, children: [], origin };
  return { type: "listItem", children: asBlocks([link]), origin };
}

export const questions: HandlerTable = {
  ...forEachOf("qandaset qandadiv", questionSet),
  answer: (element, state) => state.blocks(element.children),
};
