/** The bracketed blocks that hold other content: admonitions, quotations, `[pre]`, `[block]` and explicit lists. */
import type { Origin } from "../../../source/origin.js";
import { append } from "../elements/output.js";
import { type Element, element, type Piece } from "../elements/pieces.js";
import { readInnerPhrase } from "../phrases/phrases.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import { readInnerBlocks } from "./blocks.js";

export function readContainer(input: Scanner, state: State, origin: Origin, name: string): boolean {
  if (name === ":") input.skipBlanks();
  const content = readInnerBlocks(input, state);
  if (name === "blurb") return finishBlock(element("sidebar", origin, content, { role: "blurb" }), input, state);
  return finishBlock(element(name === ":" ? "blockquote" : name, origin, content), input, state);
}

export function readPreformatted(input: Scanner, state: State, origin: Origin): boolean {
  if (input.version < 6) input.skipSpace();
  else input.skipBlanks();
  input.skipLineEnd();
  const { preformatted } = state;
  state.preformatted = true;
  const content = readInnerPhrase(input, state);
  state.preformatted = preformatted;
  return finishBlock(element("programlisting", origin, content), input, state);
}

/** `[block ...]` writes its content at block level, with no paragraph around it. */
export function readBareBlock(input: Scanner, state: State): boolean {
  input.skipSpace();
  const content = readInnerPhrase(input, state);
  if (!input.close()) return false;
  const { output } = state;
  output.placeAnchors(output.blocks);
  append(output.blocks, content);
  return true;
}

export function readList(input: Scanner, state: State, origin: Origin, name: string): boolean {
  const items = readBracketedRun(input, (at) => element("listitem", at, readInnerBlocks(input, state, true)));
  return items !== undefined && finishBlock(element(name.replace("_", ""), origin, items), input, state);
}

/** Reads `[...] [...]`, calling `read` inside each pair. Returns `undefined` if any pair is malformed. */
export function readBracketedRun<Item extends Piece | Piece[]>(
  input: Scanner,
  read: (origin: Origin) => Item | undefined,
): Item[] | undefined {
  const items: Item[] = [];
  for (input.skipSpace(); input.eat("["); input.skipSpace()) {
    const item = read(input.origin(input.position - 1));
    if (!item || !input.eat("]")) return undefined;
    items.push(item);
  }
  return items;
}

/** Writes the construct's element, if its closing bracket follows. */
export function finishBlock(result: Element, input: Scanner, state: State): boolean {
  if (!input.close()) return false;
  state.output.block(result);
  return true;
}
