/** Generates the text of a cross-reference that has none. */
import { labelOf, nounOf } from "../ast/labels.js";
import type { CrossReference, Inline, Node } from "../ast/nodes.js";
import { asLinkText, text } from "../ast/text.js";
import type { Origin } from "../source/origin.js";

/** Whether a node has a title or other words for a reference to show. */
export function isNamed(node: Node): boolean {
  return node.referenceText !== undefined || titleOf(node).length > 0;
}

/** `named` is the target, or else the nearest node around it that `isNamed`. */
export function wordsFor(reference: CrossReference, target: Node, named: Node): Inline[] {
  const { origin, formal, wording } = reference;
  if (reference.target !== target.id && target.defines)
    return [{ type: "inlineCode", origin, children: [text(reference.target, origin)] }];
  const filled = wording && fill(wording, labelOf(target) ? target : named, origin);
  if (filled) return filled;
  if (named.referenceText) return asLinkText(named.referenceText);
  const title = asLinkText(titleOf(named));
  if (title.length === 0) return [text(labelOf(target) ?? target.fragment ?? target.id ?? "", origin)];
  return formal ? formalWords(named, title, origin) : title;
}

function titleOf(node: Node): Inline[] {
  if (node.type === "heading" || node.type === "term") return node.children;
  if (node.type === "definitionItem") return node.children.find((child) => child.type === "term")?.children ?? [];
  return ("title" in node && node.title) || [];
}

function isPlainSection(node: Node): boolean {
  return node.type === "section" && node.kind === "section";
}

/** A plain section's heading shows only its number, and a reference puts "Section" before that. */
function fullLabelOf(node: Node): string | undefined {
  const label = labelOf(node);
  return label && isPlainSection(node) ? `Section\u00a0${label}` : label;
}

/** Returns `undefined` if the node lacks something that the pattern needs. */
function fill(pattern: string, node: Node, origin: Origin): Inline[] | undefined {
  const words = (value: string | undefined): Inline[] => (value ? [text(value, origin)] : []);
  const slots = new Map([
    ["{label}", words(fullLabelOf(node))],
    ["{noun}", words(isPlainSection(node) ? "Section" : nounOf(node))],
    ["{number}", words("number" in node ? node.number : undefined)],
    ["{title}", titleOf(node)],
  ]);
  const pieces = pattern.split(/(\{\w+\})/).filter(Boolean);
  const filled = pieces.map((piece) => asLinkText(slots.get(piece) ?? words(piece)));
  return filled.every((inlines) => inlines.length > 0) ? filled.flat() : undefined;
}

function formalWords(node: Node, title: Inline[], origin: Origin): Inline[] {
  const label = fullLabelOf(node);
  const quoted: Inline = { type: "quote", origin, children: title };
  const italic: Inline = { type: "emphasis", origin, children: title };
  if (node.type !== "section") return label ? [text(`${label}, `, origin), quoted] : title;
  if (node.kind === "section") return [text(label ? `${label}, ` : "the section called ", origin), quoted];
  if (label) return [text(`${label}, `, origin), node.kind === "part" ? quoted : italic];
  return node.kind === "entry" ? title : [italic];
}
