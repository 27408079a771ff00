/** Text as an editor shows it, which is how authors line up tables and underlines. */
import { type Line, originIn } from "../lines.js";

/** The character in each column of a line. A wide character's second column is empty. */
type Columns = string | string[];

const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

/** Docutils ignores marks that have a combining class, which are those that normalisation would reorder. */
function isCombining(character: string): boolean {
  if (!/\p{M}/u.test(character)) return false;
  const [mark = ""] = character.normalize("NFD");
  return [`\u0345${mark}`, `${mark}\u0334`].some((pair) => pair.normalize("NFD") !== pair);
}

function columnsOf(text: string): Columns {
  if (!/[^ -\u02ff]/.test(text)) return text;
  const columns: string[] = [];
  for (const character of text) {
    if (columns.length > 0 && isCombining(character)) columns[columns.length - 1] += character;
    else if (WIDE.test(character)) columns.push(character, "");
    else columns.push(character);
  }
  return columns;
}

export function widthOf(text: string): number {
  return columnsOf(text).length;
}

/** A line of a table. */
export class Row {
  readonly columns: Columns;

  constructor(readonly line: Line) {
    this.columns = columnsOf(" ".repeat(line.indent) + line.text);
  }

  /** The part from column `start` up to `end`, as a line of a cell. */
  slice(start: number, end?: number): Line {
    const part = this.columns.slice(start, end);
    const spaced = (typeof part === "string" ? part : part.join("")).trimEnd();
    const indent = Math.max(spaced.search(/[^ ]/), 0);
    return { indent, text: spaced.slice(indent), origin: originIn(this.line, start + indent - this.line.indent) };
  }
}
