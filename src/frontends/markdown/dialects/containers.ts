/** Admonitions, tabs and definitions, which `toCommonMark` has rewritten as list items. */
import type * as mdast from "mdast";
import type { Admonition, Block, DefinitionItem, Inline, Term } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import { blocksOf } from "../blocks.js";
import { inlinesIn } from "../inlines.js";
import type { State } from "../state.js";
import type { Opening } from "./openings.js";

const KINDS: [Admonition["kind"], RegExp][] = [
  ["tip", /^(?:tip|hint|success|check|done)$/],
  ["important", /^(?:important|attention)$/],
  ["caution", /^caution$/],
  ["warning", /^(?:warning|danger|error|fail(?:ure)?|missing|bug|deprecated)$/],
];

/** A type that the AST lacks maps to the closest kind, and its name becomes the default title. */
export function admonition(type: string, title: Inline[], children: Block[], origin: Origin): Admonition {
  const name = type.toLowerCase();
  const kind = KINDS.find(([, names]) => names.test(name))?.[0] ?? "note";
  const usual = name === kind ? undefined : [text(name.charAt(0).toUpperCase() + name.slice(1), origin)];
  return { type: "admonition", kind, title: title.length > 0 ? title : usual, children, origin };
}

/** Appends the block to `before`. A tab or a definition may join the last block there. */
export function addContainer(item: mdast.ListItem, { kind, name = "" }: Opening, before: Block[], state: State): void {
  const origin = state.originOf(item);
  if (kind === "definition") {
    addDefinition(blocksOf(item.children, state), before, origin);
    return;
  }
  const [heading, ...content] = item.children;
  const title = heading?.type === "heading" ? inlinesIn(heading, state) : [];
  const children = blocksOf(content, state);
  const last = before.at(-1);
  const tab: Block = { type: "division", roles: ["tab"], title, children, origin };
  if (kind === "admonition") before.push(admonition(name, title, children, origin));
  else if (last?.type === "division" && last.roles?.includes("tabs")) last.children.push(tab);
  else before.push({ type: "division", roles: ["tabs"], children: [tab], origin });
}

/** The paragraph before a definition has its terms, one on each line. */
function addDefinition(children: Block[], before: Block[], origin: Origin): void {
  const last = before.at(-1);
  const terms = last?.type === "paragraph" ? termsOf(last.children, last.origin) : [];
  if (terms.length > 0) before.pop();
  const list = before.at(-1);
  const item: DefinitionItem = {
    type: "definitionItem",
    children: [...terms, { type: "description", children, origin }],
    origin,
  };
  if (list?.type !== "definitionList") before.push({ type: "definitionList", children: [item], origin });
  else if (terms.length > 0) list.children.push(item);
  else list.children.at(-1)?.children.push(...item.children);
}

function termsOf(inlines: Inline[], origin: Origin): Term[] {
  const terms: Term[] = [{ type: "term", children: [], origin }];
  for (const node of inlines) {
    const [first, ...lines] = node.type === "text" ? node.value.split("\n").map((line) => text(line, origin)) : [node];
    if (first) terms.at(-1)?.children.push(first);
    for (const line of lines) terms.push({ type: "term", children: [line], origin });
  }
  return terms;
}
