/** TeX's arrays, matrices and aligned equations. Temml gives their alignment and rules as classes and styles. */
import { attribute, type Element, elementsIn } from "./elements.js";
import { array, type Code, call, content, invoke, type Markup, wrap } from "./markup.js";

/** Typst aligns the cells of a column at this point, and centres those that have none. */
const POINT = "#align-point";

export function matrix(table: Element, convert: (elements: Element[]) => Markup): Markup {
  const isDisplay = attribute(table, "displaystyle") === "true";
  // Full-width equations have a margin cell on each side, and the right one holds their tags.
  const hasMargins = attribute(table, "style").includes("width:100%");
  const lines = elementsIn(table).map(elementsIn);
  const rows = hasMargins ? lines.map((cells) => cells.slice(1, -1)) : lines;
  const body = (cell: Element) => wrap(isDisplay ? "math.display" : "math.inline", convert(elementsIn(cell)));
  const written = rows.map((cells) => columnsOf(cells, isDisplay, body));
  const tags = hasMargins ? lines.map((cells) => tagIn(cells.at(-1), convert)) : [];
  if (tags.some(Boolean)) {
    const width = written.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    for (const [index, cells] of written.entries()) cells[width] = `#h(1em)${tags[index]}${POINT}`;
  }
  const matrixRows = written.map((cells) => array(Array.from(cells, (cell) => content(cell ?? ""))));
  return call(isDisplay ? "equations" : "math-array", matrixRows, { augment: rulesOf(rows) });
}

/** The two sides of an equation share a column, so that the sign between them keeps its spacing. */
function columnsOf(cells: Element[], pairsUp: boolean, body: (cell: Element) => Markup): Markup[] {
  const sides = cells.map((cell) => /tml-(left|right)/.exec(attribute(cell, "class"))?.[1]);
  const columns: Markup[] = [];
  for (const [index, cell] of cells.entries()) {
    if (pairsUp && sides[index] === "left" && sides[index - 1] === "right") columns.push(columns.pop() + body(cell));
    else columns.push((sides[index] === "left" ? POINT : "") + body(cell) + (sides[index] === "right" ? POINT : ""));
  }
  return columns;
}

function tagIn(margin: Element | undefined, convert: (elements: Element[]) => Markup): Markup {
  const parts = margin ? elementsIn(margin) : [];
  const isNumbered = parts.flatMap(elementsIn).some((part) => attribute(part, "class") === "tml-eqn");
  return isNumbered ? "#equation-number" : convert(parts);
}

/** Typst draws all the rules of a matrix alike, so a double or a dashed one is plain. */
function rulesOf(rows: Element[][]): Code | undefined {
  const ruled = (cells: (Element | undefined)[], before: string, after: string): Code[] => {
    const has = (cell: Element | undefined, side: string) => attribute(cell, "style").includes(`border-${side}:`);
    return cells.flatMap((cell, index) => [
      ...(has(cell, before) ? [String(index)] : []),
      ...(has(cell, after) ? [String(index + 1)] : []),
    ]);
  };
  const firstColumn = rows.map(([cell]) => cell);
  const longestRow = rows.reduce((longest, cells) => (cells.length > longest.length ? cells : longest), []);
  const [across, down] = [ruled(firstColumn, "top", "bottom"), ruled(longestRow, "left", "right")];
  return across.length + down.length > 0 ? invoke("", [], { hline: array(across), vline: array(down) }) : undefined;
}
