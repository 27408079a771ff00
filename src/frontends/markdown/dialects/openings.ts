/**
 * Blocks that site generators add to Markdown. Each is respelt, line for line, as the CommonMark block that has the
 * same extent: one with indented content as a list item, and one between colons as a fence.
 */
import type { Host } from "../../../plugin/types.js";

export interface Opening {
  kind: "admonition" | "tab" | "definition";
  /** Of an admonition: its type, such as `note`. */
  name?: string;
}

export interface Respelt {
  text: string;
  /** What the list items stand for, by their lines. */
  openings: Map<number, Opening>;
}

const FENCE = /^(\s*(?:>\s*)*(?:(?:[-*+]|\d+[.)])\s+)?)(`{3,}(?=[^`]*$)|~{3,}|:{3,})(.*)/;
const ADMONITION = /^(\s*)(?:!!!|\?\?\?\+?) *([\w-]+)(?: [\w -]*?)?(?: *"(.*)")? *$/;
const TAB = /^(\s*)===[!+]{0,2} +"(.*)" *$/;
const DEFINITION = /^(\s*):(?=[ \t]+\S)/;
const ABBREVIATION = /^\*\[[^\]]+\]:/;
/** They only keep Jekyll's templates off the text between them. */
const RAW_TAG = /\{%-? *(?:end)?raw *-?%\}/g;
const CODE_OR_MATHS = /(`+).*?\1|\\\\|\\\((.+?)\\\)|^(\s*)\\[[\]]\s*$/g;

export function respelt(source: string, dialect: Host["dialect"] | undefined): Respelt {
  const openings = new Map<number, Opening>();
  if (dialect === undefined || dialect === "mdbook") return { text: source, openings };
  let fence: string | undefined;
  const lines = source.split("\n").map((written, index) => {
    const line = dialect === "plain" ? written.replace(RAW_TAG, "") : written;
    const [, lead = "", marks, info = ""] = FENCE.exec(line) ?? [];
    const isColons = marks?.startsWith(":");
    if (fence) {
      if (!marks?.startsWith(fence) || info.trim()) return line;
      fence = undefined;
      return isColons ? lead + tildes(marks) : line;
    }
    if (marks && !isColons) fence = marks;
    else if (marks && dialect !== "mkdocs" && /^ *\{?[a-z]/i.test(info)) {
      fence = marks;
      return lead + tildes(marks) + info.replace(/^ *([\w-]+)(?:\[(.*)\])?/, "{$1} $2");
    }
    if (fence) return line;
    const [opening, text] = openingAt(line, dialect) ?? [];
    if (opening) openings.set(index + 1, opening);
    return text ?? (dialect === "mkdocs" ? withMkDocsInlines(line) : line);
  });
  return { text: lines.join("\n"), openings };
}

/** Longer than the fences of code that may stand inside. */
function tildes(colons: string): string {
  return "~".repeat(colons.length + 8);
}

/** A title becomes a heading, so that the content may follow with no blank line. */
function openingAt(line: string, dialect: Host["dialect"]): [Opening, string] | undefined {
  if (DEFINITION.test(line)) return [{ kind: "definition" }, line.replace(":", "+")];
  if (dialect !== "mkdocs") return undefined;
  const [, indent, name, title = ""] = ADMONITION.exec(line) ?? [];
  if (name) return [{ kind: "admonition", name }, `${indent}+   # ${title}`];
  const [, lead, label] = TAB.exec(line) ?? [];
  return label === undefined ? undefined : [{ kind: "tab" }, `${lead}+   # ${label}`];
}

/** Maths stands between `\(` and `\)`, or `\[` and `\]`. An abbreviation's meaning is only a tooltip. */
function withMkDocsInlines(line: string): string {
  if (ABBREVIATION.test(line)) return "";
  return line.replace(CODE_OR_MATHS, (all, _ticks, formula?: string, indent?: string) =>
    formula ? `$$${formula}$$` : indent === undefined ? all : `${indent}$$`,
  );
}
