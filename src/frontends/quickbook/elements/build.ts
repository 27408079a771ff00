import type { Reporter } from "../../../source/diagnostics.js";
import type { XmlElement, XmlNode } from "../../../xml/nodes.js";
import { ElementBuilder } from "../../boostbook/elements/builder.js";
import type { Id } from "./ids.js";
import type { Element, Piece, Span } from "./pieces.js";
import { uniqueIds } from "./unique-ids.js";

interface IdUse {
  id: Id;
  attributes: XmlElement["attributes"];
  name: string;
}

/** Feeds a document's pieces to the element builder, and assigns their final ids. */
export function buildElements(pieces: readonly Piece[], report: Reporter): XmlNode[] {
  const builder = new ElementBuilder(report);
  const uses: IdUse[] = [];

  function open(element: Element): void {
    const attributes: XmlElement["attributes"] = {};
    for (const name in element.attributes) {
      const value = element.attributes[name] ?? "";
      attributes[name] = typeof value === "string" ? value : value.name;
      if (typeof value !== "string") uses.push({ id: value, attributes, name });
    }
    const built = builder.open(element.name, attributes, element.origin);
    if (element.language) built.language = element.language;
    if (element.importedFrom) built.importedFrom = element.importedFrom;
  }

  /** Splits text where the excerpt skips part of the file, so that a sample's lines map to consecutive source lines. */
  function addSpan({ input, start, end }: Span): void {
    let from = start;
    for (const gap of input.excerpt.gaps(start, end)) {
      builder.text(input.text.slice(from, gap), input.origin(from));
      from = gap;
    }
    builder.text(input.text.slice(from, end), input.origin(from));
  }

  function add(piece: Piece): void {
    if (piece.type === "span") addSpan(piece);
    else if (piece.type === "element") {
      open(piece);
      for (const child of piece.children) add(child);
      builder.close(piece.name, piece.origin);
    } else if (piece.type === "literal") builder.text(piece.value, piece.origin);
    else if (piece.type === "markup") builder.markup(piece.value, piece.origin);
    else if (piece.type === "comment") builder.append(piece);
    else if (piece.type === "start") open(piece.element);
    else builder.close(piece.element.name, piece.element.origin);
  }

  for (const piece of pieces) add(piece);
  const names = uniqueIds(uses.map(({ id }) => id));
  for (const { id, attributes, name } of uses) attributes[name] = names.get(id) ?? id.name;
  return builder.finish();
}
