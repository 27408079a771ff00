import type { Block, FootnoteDefinition, FootnoteReference, Inline } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import { piecesOf } from "./inlines.js";
import { markup, type Piece, type Setting } from "./pieces.js";
import { bracketed, inBrackets } from "./references.js";
import type { State } from "./state.js";

/** Writes a footnote at its reference, as AsciiDoc requires. A footnote with several references gets a name. */
export function footnoteReference(
  { target, label, origin }: FootnoteReference,
  setting: Setting,
  state: State,
): Piece[] {
  const { layout, footnotesWritten } = state;
  const definition = layout.footnotes.get(target);
  if (!definition || state.inFootnote) return piecesOf([text(`[${label}]`, origin)], setting, state);
  const name = (layout.footnoteUses.get(target) ?? 0) > 1 ? target.replace(/[^a-z\d]+/gi, "-").replace(/^-/, "") : "";
  // A table cell keeps footnotes of its own.
  if (state.tableDepth === 0) {
    if (footnotesWritten.has(target)) return [markup(`footnote:${name}[]`)];
    footnotesWritten.add(target);
  }
  const inside = inBrackets(setting);
  const words = piecesOf(flattenToInlines([...anchorOf(definition, state), ...definition.children], state), inside, {
    ...state,
    inFootnote: true,
  });
  return bracketed(`footnote:${name}[`, words, "]");
}

/** Asciidoctor generates footnote ids, so add an anchor for a footnote that is a link target or a citation. */
function anchorOf({ id = "", label = "", origin }: FootnoteDefinition, { layout }: State): Block[] {
  return layout.linked.has(id) || /\p{L}{2}/u.test(label) ? [{ type: "anchor", id, origin }] : [];
}

/** Flattens blocks to inlines, because an AsciiDoc footnote is one paragraph. */
function flattenToInlines(blocks: Block[], { report }: State): Inline[] {
  const inlines: Inline[] = [];
  for (const block of blocks) {
    if (block.type !== "paragraph" && "children" in block)
      report.warning(block.origin, "no-asciidoc-form", "an AsciiDoc footnote holds only text, so this is run into it");
    walk(block, (node) => {
      const { origin } = node;
      if (node.type === "listing") inlines.push({ type: "inlineCode", children: node.children, origin });
      else if (node.type === "math") inlines.push({ ...node, type: "inlineMath" });
      else if (node.type === "anchor" || node.type === "text") inlines.push(node);
      else if (["paragraph", "verse", "term", "heading"].includes(node.type))
        inlines.push({ type: "span", id: node.id, children: (node as { children: Inline[] }).children, origin });
      else return undefined;
      inlines.push(text(" ", origin));
      return "skip";
    });
  }
  return inlines.slice(0, -1);
}
