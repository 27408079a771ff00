import type { Inline, NodeBase } from "../../ast/nodes.js";
import { oneLine } from "./inlines.js";
import type { State } from "./state.js";
import { definedId, quotedValue, roleShorthand } from "./syntax.js";

/** A style with its options, such as `source` or `%header`, and the attributes after it. */
export type Attributes = [style: string, ...others: (string | false | undefined)[]];

/** Returns a block's `body`, preceded by the lines for its id, title and attributes. */
export function headed(
  node: NodeBase & { title?: Inline[]; label?: string },
  body: string,
  state: State,
  [style, ...others]: Attributes = [""],
): string {
  const id = node.id !== undefined && definedId(node, state);
  const title = node.title && oneLine(node.title, state);
  const caption = title && node.label !== undefined && `caption=${quotedValue(node.label && `${node.label}. `)}`;
  const attributes = [style + roleShorthand(node.roles), ...others, caption].filter(Boolean).join(",");
  const lines = [
    id && (id.includes(".") ? `[[${id}]]` : `[#${id}]`),
    title && `.${title.replace(/^\./, "{empty}.")}`,
    attributes && `[${attributes}]`,
    body,
  ];
  return lines.filter(Boolean).join("\n");
}
