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
const DEFINITION = /^(\s*):(?=[ \t]+[^ \t])/;
const ABBREVIATION = /^\*\[[^\]]+\]:/;
const DISPLAYED_MATHS = /^ *\$\$[^$\n]+(?:\n[^$\n]+){1,40}\$\$ *$/gm;
const CODE_OR_MATHS = /(`+).*?\1|\\\\|\\\((.+?)\\\)|^\\\[(.+)\\\]$|^(\s*)\\[[\]]\s*$/g;

export function respelt(source: string, dialect: Host["dialect"] | undefined): Respelt {
  const openings = new Map<number, Opening>();
  if (dialect === undefined) return { text: source, openings };
  let fence: string | undefined;
  const lines = source
    .replace(DISPLAYED_MATHS, onOneLine)
    .split("\n")
    .map((written, index) => {
      const line = dialect === "plain" || dialect === "mdbook" ? withoutTemplateTags(written) : written;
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

/** Jekyll's `raw` only keeps templates off the text, and mdBook's title is for the browser. GitBook's hint is a note. */
function withoutTemplateTags(line: string): string {
  return line
    .replace(/\{%-? *(?:end)?raw *-?%\}|^\{\{ *#title .*\}\}$/g, "")
    .replace(/^\{% *(?:endhint|hint(?: +style=["'](\w+)["'])?) *%\}$/, (tag, style = "note") =>
      tag.includes("endhint") ? ":::" : `:::${style}`,
    );
}

/** Remark takes a `$$` with more on its line for a fence that only a line of `$$` closes. */
function onOneLine(formula: string): string {
  return formula.replaceAll("\n", " ") + "\n".repeat(formula.split("\n").length - 1);
}

/** Longer than the fences of code that may stand inside. */
function tildes(colons: string): string {
  return "~".repeat(colons.length + 8);
}

/** A title becomes a heading, so that the content may follow with no blank line. */
function openingAt(line: string, dialect: Host["dialect"]): [Opening, string] | undefined {
  if (dialect !== "mdbook" && DEFINITION.test(line)) return [{ kind: "definition" }, line.replace(":", "+")];
  if (dialect !== "mkdocs") return undefined;
  const [, indent, name, title = ""] = ADMONITION.exec(line) ?? [];
  if (name) return [{ kind: "admonition", name }, `${indent}+   # ${title}`];
  const [, lead, label] = TAB.exec(line) ?? [];
  return label === undefined ? undefined : [{ kind: "tab" }, `${lead}+   # ${label}`];
}

/** Maths stands between `\(` and `\)`, or `\[` and `\]`. An abbreviation's meaning is only a tooltip. */
function withMkDocsInlines(line: string): string {
  if (ABBREVIATION.test(line)) return "";
  return line.replace(CODE_OR_MATHS, (all, _ticks, inline?: string, displayed?: string, indent?: string) =>
    (inline ?? displayed) ? `$$${inline ?? displayed}$$` : indent === undefined ? all : `${indent}$$`,
  );
}
