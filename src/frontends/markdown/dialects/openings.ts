/**
 * Block syntax that site generators add to Markdown. Each block is rewritten as a CommonMark block with the same
 * extent: an indented block as a list item, and a block between colons as a fence.
 */
import type { Host } from "../../../plugin/types.js";
import { HtmlBlocks } from "./html-blocks.js";

export interface Opening {
  kind: "admonition" | "tab" | "definition";
  /** An admonition's type, such as `note`. */
  name?: string;
}

export interface RewrittenText {
  text: string;
  /** The original construct of each rewritten list item, by line number. */
  openings: Map<number, Opening>;
  /** For each output line, the index of its source line. Absent if they are the same. */
  sources?: number[];
}

const FENCE = /^(\s*(?:>\s*)*(?:(?:[-*+]|\d+[.)])\s+)?)(`{3,}(?=[^`]*$)|~{3,}|:{3,})(.*)/;
const ADMONITION = /^(\s*)(?:!!!|\?\?\?\+?) *([\w-]+)(?: [\w -]*?)?(?: *"(.*)")? *$/;
const TAB = /^(\s*)===[!+]{0,2} +"(.*)" *$/;
const DEFINITION = /^(\s*):(?=[ \t]+[^ \t])/;
const ABBREVIATION = /^\*\[[^\]]+\]:/;
const DISPLAYED_MATHS = /^ *\$\$[^$\n]+(?:\n[^$\n]+){1,40}\$\$ *$/gm;
const CODE_OR_MATHS = /(`+).*?\1|\\\\|\\\((.+?)\\\)|^\\\[(.+)\\\]$|^(\s*)\\[[\]]\s*$/g;
const CODE_OR_DOUBLED = /(`+).*?\1|\\(\\[()[\]])/g;

/** Rewrites dialect syntax as CommonMark. `expand` applies includes, and returns one string for each source line. */
export function toCommonMark(
  source: string,
  host: Host | undefined,
  expand: (lines: string[]) => string[],
): RewrittenText {
  const openings = new Map<number, Opening>();
  if (host === undefined) return { text: source, openings };
  const { dialect, extensions } = host;
  const html = dialect === "mkdocs" ? new HtmlBlocks() : undefined;
  const lines: string[] = [];
  const sources: number[] = [];
  let fence: string | undefined;
  const rewriteLine = (written: string): string[] => {
    const line = dialect === "plain" || dialect === "mdbook" ? withoutTemplateTags(written) : written;
    const [, lead = "", marks, info = ""] = FENCE.exec(line) ?? [];
    const isColons = marks?.startsWith(":");
    if (fence) {
      if (!marks?.startsWith(fence) || info.trim()) return [line];
      fence = undefined;
      return [isColons ? lead + tildes(marks) : line];
    }
    if (marks && !isColons) {
      fence = marks;
      return html?.atFence(line) ?? [line];
    }
    if (marks && dialect !== "mkdocs" && /^ *\{?[a-z]/i.test(info)) {
      fence = marks;
      return [lead + tildes(marks) + info.replace(/^ *([\w-]+)(?:\[(.*)\])?/, "{$1} $2")];
    }
    const [opening, text] = openingAt(line, dialect) ?? [];
    if (opening) openings.set(lines.length + 1, opening);
    if (text !== undefined) return [text];
    // An abbreviation's meaning is only a tooltip.
    if (dialect === "mkdocs" && ABBREVIATION.test(line)) return [""];
    const prose = extensions?.has("maths") && dialect !== "plain" ? withDollars(line, dialect) : line;
    return html?.at(prose) ?? [prose];
  };
  for (const [index, expanded] of expand(source.replace(DISPLAYED_MATHS, onOneLine).split("\n")).entries()) {
    for (const written of expanded.split("\n")) {
      for (const line of rewriteLine(written)) sources[lines.push(line) - 1] = index;
    }
  }
  return { text: lines.join("\n"), openings, sources };
}

/** Removes Jekyll's `raw` tags and mdBook's `#title`, which add no content. Rewrites GitBook hints as admonitions. */
function withoutTemplateTags(line: string): string {
  return line
    .replace(/\{%-? *(?:end)?raw *-?%\}|^\{\{ *#title .*\}\}$/g, "")
    .replace(/^\{% *(?:endhint|hint(?: +style=["'](\w+)["'])?) *%\}$/, (tag, style = "note") =>
      tag.includes("endhint") ? ":::" : `:::${style}`,
    );
}

/** Joins a formula's lines. Otherwise remark reads `$$x` as a fence that only a line of `$$` closes. */
function onOneLine(formula: string): string {
  return formula.replaceAll("\n", " ") + "\n".repeat(formula.split("\n").length - 1);
}

/** A fence that is longer than any code fence likely to be inside it. */
function tildes(colons: string): string {
  return "~".repeat(colons.length + 8);
}

/** Rewrites an opening line as a list item. A title becomes a heading, so the content needs no blank line first. */
function openingAt(line: string, dialect: Host["dialect"]): [Opening, string] | undefined {
  if (dialect !== "mdbook" && DEFINITION.test(line)) return [{ kind: "definition" }, line.replace(":", "+")];
  if (dialect !== "mkdocs") return undefined;
  const [, indent, name, title = ""] = ADMONITION.exec(line) ?? [];
  if (name) return [{ kind: "admonition", name }, `${indent}+   # ${title}`];
  const [, lead, label] = TAB.exec(line) ?? [];
  return label === undefined ? undefined : [{ kind: "tab" }, `${lead}+   # ${label}`];
}

/** Rewrites `\(…\)` and `\[…\]` with dollars. For mdBook, authors double those backslashes. */
function withDollars(written: string, dialect: Host["dialect"]): string {
  const isDoubled = dialect === "mdbook";
  if (isDoubled && !written.includes("\\\\")) return written;
  const line = isDoubled ? written.replace(CODE_OR_DOUBLED, (all, _ticks, single = all) => single) : written;
  return line.replace(CODE_OR_MATHS, (all, _ticks, inline?: string, displayed?: string, indent?: string) =>
    (inline ?? displayed) ? `$$${inline ?? displayed}$$` : indent === undefined ? all : `${indent}$$`,
  );
}
