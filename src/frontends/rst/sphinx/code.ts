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
import { ignored } from "../directives/parts.js";
import type { Document } from "../document.js";
import { dedent, type Line, linesOf, trimBlanks } from "../lines.js";

const CODE_OPTIONS = ["caption", "dedent", "emphasize-lines", "force", "lineno-start", "linenos", ...COMMON_OPTIONS];
const SELECTING_OPTIONS = ["pyobject", "start-after", "start-at", "end-before", "end-at", "lines"];

function languageOf(name: string | undefined, document: Document): string | undefined {
  if (!name) return document.literalLanguage;
  return name === "default" || name === "guess" ? undefined : languageNamed(name);
}

function listingFor(code: Line[], language: string | undefined, call: Call, document: Document): Listing {
  const { options, origin } = call;
  const columns = options.get("dedent") ? integerOption(call, "dedent") : undefined;
  const lines = options.has("dedent") ? dedent(code, columns && Math.max(columns, 0)) : code;
  const title = inlinesOf(options.get("caption"), origin, document);
  return { ...listingOf(trimBlanks(lines), languageOf(language, document), origin), title };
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
  run({ argument }, document) {
    document.literalLanguage = languageOf(argument, document);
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
    );
    if (options.has("prepend")) listing.children.unshift(text(`${options.get("prepend")}\n`, origin));
    if (options.has("append")) listing.children.push(text(`\n${options.get("append")}`, origin));
    if (options.get("caption") === "") listing.title = [text(call.argument, origin)];
    return [{ ...listing, importedFrom: source.path }];
  },
};

/** To `:dedent:` a tab is one character like any other. With no number, it takes what all the lines start with. */
function withTabsAsIndent(lines: Line[], columns: number | undefined): Line[] {
  const tabsIn = ({ text }: Line): number => text.search(/[^\t]|$/);
  const most = columns ?? lines.reduce((least, line) => (line.text ? Math.min(least, tabsIn(line)) : least), Infinity);
  return lines.map((line) => {
    const tabs = Math.max(Math.min(tabsIn(line), most - line.indent), 0);
    return { ...line, indent: line.indent + tabs, text: line.text.slice(tabs) };
  });
}

/** Each option narrows what the one before it left. */
function selected(all: Line[], options: Call["options"]): Line[] {
  let lines = all;
  for (const option of SELECTING_OPTIONS) {
    const value = options.get(option);
    if (!value) continue;
    if (option === "lines") return numbered(lines, value);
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

/** The lines in ranges such as `1,3-5,9-`, each once. */
function numbered(lines: Line[], ranges: string): Line[] {
  const wanted = new Set<number>();
  for (const range of ranges.split(",")) {
    const [, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(range.trim()) ?? [];
    if (!first && !last) throw new DirectiveFault(`needs line numbers for :lines:, not "${range}"`);
    const end = Math.min(Number(dash ? last || Infinity : first), lines.length);
    for (let number = Math.max(Number(first), 1); number <= end; number++) wanted.add(number);
  }
  if (wanted.size === 0) throw new DirectiveFault("selects no line with :lines:");
  return [...wanted].flatMap((number) => lines[number - 1] ?? []);
}

function pythonObject(lines: Line[], name: string): Line[] {
  const index = lines.findIndex((line) => /^(?:class|(?:async )?def) +(\w+)/.exec(line.text)?.[1] === name);
  const head = lines[index];
  if (!head) throw new DirectiveFault(`doesn't find "${name}" in the file`);
  const end = lines.findIndex((line, at) => at > index && line.indent <= head.indent && /^[^)]/.test(line.text));
  const start = lines.findLastIndex((line, at) => at < index && !line.text.startsWith("@")) + 1;
  return lines.slice(start, end < 0 ? undefined : end);
}

/** A block of `sphinx.ext.doctest`. Its argument names a group of tests. */
function testBlock(lang: string, kind?: Listing["kind"]): Directive {
  return {
    argument: "optional",
    options: "any",
    content: "required",
    run: ({ content, options, origin }) => (options.has("hide") ? [] : [{ ...listingOf(content, lang, origin), kind }]),
  };
}

export const CODE_DIRECTIVES: Directives = {
  code: codeBlock,
  "code-block": codeBlock,
  doctest: testBlock("pycon"),
  highlight,
  highlightlang: highlight,
  literalinclude: literalInclude,
  sourcecode: codeBlock,
  testcleanup: ignored,
  testcode: testBlock("python"),
  testoutput: testBlock("text", "output"),
  testsetup: ignored,
};
