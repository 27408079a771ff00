import type { NodeBase, Titled } from "../../ast/nodes.js";
import type { Origin } from "../../source/origin.js";
import { charactersOf } from "./markup.js";
import type { State } from "./state.js";
import type { AdocBlock } from "./tree.js";

/** The fields that any block may have. */
export function identityOf(block: AdocBlock, origin: Origin, state: State): NodeBase {
  const { id, roles, reftext } = block;
  return {
    origin,
    id: id ?? undefined,
    roles: roles.length > 0 ? roles : undefined,
    referenceText: id ? state.phrase(reftext, origin) : undefined,
  };
}

/** The common fields, and the title. */
export function titledFields(block: AdocBlock, origin: Origin, state: State): Titled {
  return { ...identityOf(block, origin, state), title: state.phrase(block.title, origin) };
}

/** The common fields, the title and the caption. bdoc numbers the block as `word`, unless the document changed that. */
export function captionedFields(block: AdocBlock, word: string, origin: Origin, state: State): Titled {
  const fields = titledFields(block, origin, state);
  const label = labelIn(block);
  const isUsual = word === "" ? label === "" : new RegExp(`^${word} \\d+$`).test(label);
  if (fields.title && !isUsual) return { ...fields, label };
  // Keep Asciidoctor's number, since its cross-references already use it.
  return label ? { ...fields, number: label.slice(word.length + 1) } : fields;
}

/** A block's caption, such as `Table 2`, without its punctuation. */
export function labelIn({ caption }: AdocBlock): string {
  return charactersOf(caption ?? "")
    .trim()
    .replace(/[.:]$/, "");
}
