/**
 * Parses a long text in parts. micromark copies all that it has read at the end of each list and underlined heading,
 * which takes quadratic time on a whole file.
 */
import type { List, Nodes, Root, RootContent } from "mdast";

type Parse = (text: string) => Root;

const PART_LENGTH = 4000;
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?:.*?\n)??\1[ \t]*(?:\n|$)/s;
const LABEL = /\[((?:[^[\]\\]|\\.){1,1000})\]/gs;

/** Gives the tree that `parse` would give for the whole text. */
export function parseInParts(text: string, parse: Parse, length = PART_LENGTH): Root {
  if (text.length <= 4 * length) return parse(text);
  let children = blocksOf(text, parse, length, new Map());
  // A reference is a link only if its definition is known, and the definition may be in any part.
  const definitions = new Map(children.flatMap(definitionsIn));
  if (definitions.size > 0) children = blocksOf(text, parse, length, definitions);
  return { type: "root", children };
}

/** The last block of a part may be cut short, so the next part starts with it again. */
function blocksOf(text: string, parse: Parse, length: number, definitions: Map<string, string>): RootContent[] {
  const head = FRONT_MATTER.exec(text)?.[0] ?? "";
  const blocks = parse(head).children;
  let [start, line, size] = [head.length, lineCount(head), length];
  let openList: List | undefined;
  while (start < text.length) {
    const end = text.indexOf("\n", start + size) + 1 || text.length;
    const part = parsePart(text.slice(start, end), start, line, parse, definitions);
    const cut = end === text.length ? { whole: part, next: end } : lastCut(part, text, start);
    if (!cut) {
      size *= 2;
      continue;
    }
    for (const [index, block] of cut.whole.entries()) {
      if (index === 0 && openList && block.type === "list") continueList(openList, block);
      else blocks.push(block);
    }
    openList = "isInList" in cut ? (blocks.at(-1) as List) : undefined;
    line += lineCount(text.slice(start, cut.next));
    [start, size] = [cut.next, length];
  }
  return blocks;
}

function parsePart(part: string, offset: number, lines: number, parse: Parse, definitions: Map<string, string>) {
  const used = new Set([...part.matchAll(LABEL)].flatMap(([, label = ""]) => definitions.get(keyOf(label)) ?? []));
  // The `***` ends the definitions, and keeps the part's first lines from being parsed as front matter.
  const prefix = `${[...used].map((label) => `[${label}]: #\n\n`).join("")}***\n\n`;
  const blocks = parse(prefix + part).children.filter((block) => offsetOf(block) >= prefix.length);
  const [lineShift, offsetShift] = [lines - lineCount(prefix), offset - prefix.length];
  const move = (node: Nodes): void => {
    const { start, end } = node.position ?? {};
    for (const point of start && end ? [start, end] : [])
      Object.assign(point, { line: point.line + lineShift, offset: (point.offset ?? 0) + offsetShift });
    if ("children" in node) node.children.forEach(move);
  };
  blocks.forEach(move);
  return blocks;
}

/** The last point at which parsing can restart: an item of an outermost list, or a block after an empty line. */
function lastCut(part: RootContent[], text: string, start: number) {
  for (let index = part.length - 1; index >= 0; index--) {
    const block = part[index] as RootContent;
    const item = block.type === "list" && block.children.length > 1 ? block.children.pop() : undefined;
    if (item)
      return { whole: part.slice(0, index + 1), next: text.lastIndexOf("\n", offsetOf(item)) + 1, isInList: true };
    const next = offsetOf(block);
    const follows = index > 0 && next > start && /\n[ \t]*\n$/.test(text.slice(Math.max(start, next - 80), next));
    if (follows && /\S/.test(text.charAt(next))) return { whole: part.slice(0, index), next };
  }
  return undefined;
}

function continueList(list: List, rest: List): void {
  list.children.push(...rest.children);
  list.spread ||= rest.spread;
  if (list.position && rest.position) list.position.end = rest.position.end;
}

function definitionsIn(node: Nodes): [key: string, label: string][] {
  const inner = "children" in node ? node.children.flatMap(definitionsIn) : [];
  if (node.type !== "definition" && node.type !== "footnoteDefinition") return inner;
  const label = node.type === "definition" ? node.identifier : `^${node.identifier}`;
  return [[keyOf(label), label], ...inner];
}

/** Normalises a link label, which may span several lines of a quotation. */
function keyOf(label: string): string {
  return label
    .replace(/\n[\s>]*|\s+/g, " ")
    .replace(/ +/g, " ")
    .trim()
    .toLowerCase()
    .toUpperCase();
}

function offsetOf({ position }: Nodes): number {
  return position?.start.offset ?? 0;
}

function lineCount(text: string): number {
  return text.split("\n").length - 1;
}
