import type { Inline, Listing } from "../ast/nodes.js";

export interface Line {
  /** Without the newline. */
  children: Inline[];
  number: number | undefined;
  emphasized: boolean;
}

/** Whether a listing has numbers or emphasis, and so must be written line by line. */
export function hasMarkedLines({ firstLineNumber, emphasizedLines }: Listing): boolean {
  return firstLineNumber !== undefined || Boolean(emphasizedLines?.length);
}

/** `code` is the listing's children, highlighted. */
export function markedLines({ firstLineNumber, emphasizedLines }: Listing, code: readonly Inline[]): Line[] {
  const emphasized = new Set(emphasizedLines);
  const lines = splitLines(code);
  if (lines.length > 1 && lines.at(-1)?.length === 0) lines.pop();
  return lines.map((children, index) => ({
    children,
    number: firstLineNumber === undefined ? undefined : firstLineNumber + index,
    emphasized: emphasized.has(index + 1),
  }));
}

/** Markup that runs over a line end is closed there, and opened again on the next line. */
function splitLines(nodes: readonly Inline[]): Inline[][] {
  let line: Inline[] = [];
  const lines = [line];
  for (const node of nodes) {
    for (const [index, piece] of piecesOf(node).entries()) {
      if (index > 0) {
        line = [];
        lines.push(line);
      }
      if (piece)
        line.push(index > 0 && piece.type !== "anchor" ? { ...piece, id: undefined, fragment: undefined } : piece);
    }
  }
  return lines;
}

/** Splits a node into one piece for each line that it spans. */
function piecesOf(node: Inline): (Inline | undefined)[] {
  if (node.type === "break") return [undefined, undefined];
  if (node.type === "text")
    return node.value.split("\n").map((value) => (value || node.id ? { ...node, value } : undefined));
  if (node.type === "footnote" || !("children" in node)) return [node];
  return splitLines(node.children).map((children) => ({ ...node, children }));
}
