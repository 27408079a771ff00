/** Sphinx's directives for listings. */
import { languageNamed } from "../../../ast/languages.js";
import type { Listing } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { listingOf } from "../blocks/paragraphs.js";
import {
  type Call,
  COMMON_OPTIONS,
  type Directive,
  DirectiveFault,
  type Directives,
  inlinesOf,
  integerOption,
} from "../directives/call.js";
import { pathOf, readFile, tabWidthOf } from "../directives/files.js";
import { firstNumberOf, numbersIn } from "../directives/line-numbers.js";
import type { Document } from "../document.js";
import { dedent, hasText, type Line, linesOf, trimBlanks } from "../lines.js";

const CODE_OPTIONS = ["caption", "dedent", "emphasize-lines", "force", "lineno-start", "linenos", ...COMMON_OPTIONS];
const SELECTING_OPTIONS = ["pyobject", "start-after", "start-at", "end-before", "end-at", "lines"];

function languageOf(name: string | undefined, document: Document): string | undefined {
  if (!name) return document.literalLanguage;
  return name === "default" || name === "guess" ? undefined : languageNamed(name);
}

/** `added` gives the numbers of lines that will be prepended and appended. */
function listingFor(
  code: Line[],
  language: string | undefined,
  call: Call,
  document: Document,
  added = [0, 0],
): Listing {
  const { options, origin } = call;
  const columns = options.get("dedent") ? integerOption(call, "dedent") : undefined;
  const lines = trimBlanks(options.has("dedent") ? dedent(code, columns && Math.max(columns, 0)) : code);
  const [before = 0, after = 0] = added;
  // The author counts the blank lines at the start, which aren't shown.
  const dropped = Math.max(code.findIndex(hasText), 0);
  const emphasized = numbersIn(call, "emphasize-lines", before + code.length + after)
    .filter((number) => number <= before || number > before + dropped)
    .map((number) => (number > before ? number - dropped : number));
  if (options.has("emphasize-lines") && emphasized.length === 0)
    document.warn(origin, "invalid-directive", `"${call.name}" has no such line as :emphasize-lines: names`);
  const isNumbered = options.has("linenos") || lines.length >= document.lineNumberThreshold;
  const first = integerOption(call, "lineno-start") ?? firstNumberOf(call) ?? (isNumbered ? 1 : undefined);
  return {
    ...listingOf(lines, languageOf(language, document), origin),
    title: inlinesOf(options.get("caption"), origin, document),
    firstLineNumber: options.has("lineno-match")
      ? lines[0]?.origin.line
      : first === undefined
        ? first
        : first + dropped,
    emphasizedLines: emphasized.length > 0 ? emphasized.sort((a, b) => a - b) : undefined,
  };
}

const codeBlock: Directive = {
  argument: "optional",
  options: ["number-lines", ...CODE_OPTIONS],
  content: "required",
  run: (call, document) => [listingFor(call.content, call.argument, call, document)],
};

const highlight: Directive = {
  argument: "required",
  options: ["force", "linenothreshold"],
  run(call, document) {
    document.literalLanguage = languageOf(call.argument, document);
    document.lineNumberThreshold = integerOption(call, "linenothreshold") ?? Infinity;
    return [];
  },
};

const literalInclude: Directive = {
  argument: "required",
  options: [
    "language",
    "encoding",
    "tab-width",
    "lineno-match",
    "prepend",
    "append",
    ...SELECTING_OPTIONS,
    ...CODE_OPTIONS,
  ],
  run(call, document) {
    const { options, origin } = call;
    const file = pathOf(call.argument, call, document);
    if (!document.context.files.isFile(file)) throw new DirectiveFault(`can't find ${call.argument}`);
    const source = readFile(file, call, document);
    if (!source) return [];
    const all = linesOf(
      source.text.replace(/\n$/, ""),
      source.originAt(0, { how: "imported", from: origin }),
      options.has("tab-width") ? tabWidthOf(call) : 0,
    );
    const lines = selected(all, options);
    const listing = listingFor(
      options.has("dedent")
        ? withTabsAsIndent(lines, options.get("dedent") ? integerOption(call, "dedent") : undefined)
        : lines,
      options.get("language"),
      call,
      document,
      ["prepend", "append"].map((option) => options.get(option)?.split("\n").length ?? 0),
    );
    if (options.has("prepend")) listing.children.unshift(text(`${options.get("prepend")}\n`, origin));
    if (options.has("append")) listing.children.push(text(`\n${options.get("append")}`, origin));
    if (options.get("caption") === "") listing.title = [text(call.argument, origin)];
    return [{ ...listing, importedFrom: source.path }];
  },
};

/**
 * Counts leading tabs as one column each, as `:dedent:` does. With no `columns`, takes the tabs that all lines share.
 */
function withTabsAsIndent(lines: Line[], columns: number | undefined): Line[] {
  const tabsIn = ({ text }: Line): number => text.search(/[^\t]|$/);
  const most = columns ?? lines.reduce((least, line) => (line.text ? Math.min(least, tabsIn(line)) : least), Infinity);
  return lines.map((line) => {
    const tabs = Math.max(Math.min(tabsIn(line), most - line.indent), 0);
    return { ...line, indent: line.indent + tabs, text: line.text.slice(tabs) };
  });
}

/** Applies the selecting options in order, each to the result of the previous one. */
function selected(all: Line[], options: Call["options"]): Line[] {
  let lines = all;
  for (const option of SELECTING_OPTIONS) {
    const value = options.get(option);
    if (!value) continue;
    if (option === "lines") return numbered(lines, options);
    if (option === "pyobject") {
      lines = value.split(".").reduce(pythonObject, lines);
      continue;
    }
    const index = lines.findIndex((line, at) => line.text.includes(value) && !(option === "end-before" && at === 0));
    if (index < 0) throw new DirectiveFault(`doesn't find the text of :${option}: in the file`);
    const cut = option === "start-after" || option === "end-at" ? index + 1 : index;
    lines = option.startsWith("start") ? lines.slice(cut) : lines.slice(0, cut);
  }
  return lines;
}

function numbered(lines: Line[], options: Call["options"]): Line[] {
  const wanted = numbersIn({ options }, "lines", lines.length);
  if (wanted.length === 0) throw new DirectiveFault("selects no line with :lines:");
  return wanted.flatMap((number) => lines[number - 1] ?? []);
}

function pythonObject(lines: Line[], name: string): Line[] {
  const index = lines.findIndex((line) => /^(?:class|(?:async )?def) +(\w+)/.exec(line.text)?.[1] === name);
  const head = lines[index];
  if (!head) throw new DirectiveFault(`doesn't find "${name}" in the file`);
  const end = lines.findIndex((line, at) => at > index && line.indent <= head.indent && /^[^)]/.test(line.text));
  const start = lines.findLastIndex((line, at) => at < index && !line.text.startsWith("@")) + 1;
  return lines.slice(start, end < 0 ? undefined : end);
}

export const CODE_DIRECTIVES: Directives = {
  code: codeBlock,
  "code-block": codeBlock,
  highlight,
  highlightlang: highlight,
  literalinclude: literalInclude,
  sourcecode: codeBlock,
};
