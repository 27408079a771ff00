/** One-line summaries of entities, for tables and lists. */
import type { Entity } from "../../ast/api.js";
import { asInlines } from "../../ast/content.js";
import type { Inline, Paragraph } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { type Item, isClause, purposeOf } from "./catalog.js";
import { copyOf } from "./spelling.js";

/** The label of a paragraph in the style of the C++ standard, such as "Requires:". */
const LABEL = /^([A-Z][a-z]+(?: [a-z]+)?) ?:/;
const SUMMARY_LABELS = ["Effects", "Effect", "Returns"];
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|cf|vs))\.(?=\s+[A-Z]|\s*$)/;

/** A copy of the entity's purpose, or else the first sentence of its description or its effects. */
export function oneLinePurposeOf({ entity }: Item): Inline[] {
  const stated = purposeOf(entity).slice(0, 1);
  if (stated.length > 0) return copyOf(asInlines(stated), false);
  return firstSentence(copyOf(summaryParagraphOf(entity)?.children ?? [], false));
}

function summaryParagraphOf({ children }: Entity): Paragraph | undefined {
  const clauses = (["description", "effects"] as const).flatMap((kind) =>
    children.filter((child) => isClause(child, kind)),
  );
  const paragraphs = clauses.flatMap((clause) => clause.children).filter((block) => block.type === "paragraph");
  return paragraphs.find((paragraph) => {
    const label = LABEL.exec(plainText(paragraph.children))?.[1];
    return label === undefined || SUMMARY_LABELS.includes(label);
  });
}

function firstSentence(words: readonly Inline[]): Inline[] {
  const sentence: Inline[] = [];
  for (const node of withoutEffectsLabel(words)) {
    const end = node.type === "text" ? SENTENCE_END.exec(node.value) : null;
    if (node.type === "text" && end) return [...sentence, { ...node, value: node.value.slice(0, end.index + 1) }];
    sentence.push(node);
  }
  return sentence;
}

function withoutEffectsLabel(words: readonly Inline[]): readonly Inline[] {
  const [label, first, ...rest] = words;
  if (label?.type !== "strong" || !plainText([label]).startsWith("Effect") || first?.type !== "text") return words;
  return [{ ...first, value: first.value.replace(/^[:\s]+/, "") }, ...rest];
}
