/** Sphinx's directives for the running text. */
import type { Block, DefinitionItem, Inline } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { definitionItem } from "../blocks/definitions.js";
import { listingOf } from "../blocks/paragraphs.js";
import { admonition } from "../directives/admonitions.js";
import { classes, math } from "../directives/body.js";
import { COMMON_OPTIONS, type Directive, DirectiveFault, type Directives } from "../directives/call.js";
import { ignored } from "../directives/parts.js";
import { dedent, isFlush, LineReader, lineAfter } from "../lines.js";
import { keyOf } from "../references/names.js";
import { isTrue } from "./conditions.js";
import { equationReference } from "./numbering.js";
import type { Page } from "./page.js";

/** The argument is the version, optionally followed by the first paragraph. */
function versionNote(words: string): Directive {
  return {
    argument: "required",
    content: "optional",
    run({ argument, argumentLines, content, origin }, document) {
      const [version = ""] = argument.split(/\s/, 1);
      const opening = argumentLines.map((line, index) => (index === 0 ? lineAfter(line, version.length) : line));
      const blocks = document.blocks(opening).concat(document.blocks(content));
      const ending = blocks.length > 0 ? ":" : ".";
      const label: Inline = {
        type: "emphasis",
        children: [text(`${words} version ${version}${ending}`, origin)],
        origin,
      };
      if (blocks[0]?.type === "paragraph") blocks[0].children = [label, text(" ", origin), ...blocks[0].children];
      else blocks.unshift({ type: "paragraph", children: [label], origin });
      return blocks;
    },
  };
}

const centered: Directive = {
  argument: "required",
  run: ({ argumentLines, origin }, document) => [
    {
      type: "paragraph",
      roles: ["centered"],
      children: [{ type: "strong", children: document.inlines(argumentLines), origin }],
      origin,
    },
  ],
};

/** `hlist`, shown as an ordinary list in one column. */
const horizontalList: Directive = {
  options: ["columns"],
  content: "required",
  run: ({ content }, document) => document.blocks(content),
};

/** If the condition holds, the content replaces the directive, and may contain section titles. */
function only({ conf }: Page): Directive {
  return {
    argument: "required",
    content: "required",
    run({ argument, content, lines }, { context }) {
      const given = [...conf.tags, ...Object.keys(context.document.defines)];
      if (isTrue(argument, new Set(["html", "format_html", "builder_html", ...given]))) lines.insert(content);
      return [];
    },
  };
}

/** The condition may be a setting, or a comparison of a setting with strings. */
function ifConfig({ conf }: Page): Directive {
  return {
    argument: "required",
    content: "required",
    run({ argument, content, lines }) {
      const [, not, name = "", operator, values = ""] =
        /^(not +)?(\w+)(?: *(==|!=|in\b|not in\b)(.*))?$/.exec(argument) ?? [];
      if (!name) throw new DirectiveFault("has a test that only Python could work out");
      const isAmong = [...values.matchAll(/(["'])(.*?)\1/g)].some(([, , value]) => value === conf.string(name));
      const holds = operator
        ? isAmong === ["==", "in"].includes(operator)
        : (conf.flag(name) ?? Boolean(conf.string(name)));
      if (holds !== Boolean(not)) lines.insert(content);
      return [];
    },
  };
}

/** Each rule is `name: definition`, after a line that may name the grammar. */
const productionList: Directive = {
  argument: "required",
  run({ argumentLines, origin }) {
    const rules = argumentLines
      .filter((line) => line.text.includes(":"))
      .map((line) => ({
        ...line,
        indent: 0,
        text: line.text
          .replace(/^:/, "   ")
          .replace(/^([\w-]+):/, "$1 ::=")
          .replace(/`~?/g, ""),
      }));
    return [listingOf(rules, "text", origin)];
  },
};

/** Unlike a definition list, it lets several terms share a description. */
function glossary(page: Page): Directive {
  return {
    options: ["sorted"],
    content: "required",
    run({ content, options, origin }, document) {
      const lines = new LineReader(content);
      const children: DefinitionItem[] = [];
      for (let first = lines.skipBlanks(); first; first = lines.skipBlanks()) {
        const written = lines.takeWhile(isFlush).filter((line) => !line.text.startsWith(".. "));
        const description = dedent(lines.takeIndented());
        if (written.length === 0) continue;
        const terms = written.map((line) => document.inlines([{ ...line, text: line.text.split(" : ", 1).join("") }]));
        const item = definitionItem(terms, document.blocks(description), first.origin);
        for (const term of item.children.filter((child) => child.type === "term")) {
          const name = plainText(term.children);
          term.id = document.names.claim(`term-${name.replace(/[^\w.]+/g, "-").replace(/^-|-$/g, "")}`);
          term.objects = [{ role: "std:term", name }];
          term.children.push({ type: "indexTerm", terms: [name], origin: term.origin });
          page.inventory.add("term", keyOf(name), page.targetOf(term.id));
        }
        children.push(item);
      }
      const sortKey = (item: DefinitionItem) => keyOf(plainText(item.children.slice(0, 1)));
      if (options.has("sorted")) children.sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
      return [{ type: "definitionList", children, origin }];
    },
  };
}

/** With a label it's numbered, and the `eq` role links to it. */
function labelledMath(page: Page): Directive {
  return {
    ...math,
    options: ["label", "nowrap", "no-wrap", ...COMMON_OPTIONS],
    run(call, document): Block[] {
      const { origin } = call;
      const children = math.run(call, document);
      const label = call.options.get("label");
      if (!label && !page.conf.flag("math_number_all")) return children;
      const id = label ? document.names.defineHere(`equation-${label}`, "equation", origin) : undefined;
      const number = String(++page.equations);
      return [
        {
          type: "figure",
          kind: "equation",
          id,
          number,
          title: [],
          referenceText: [text(equationReference(number, page.conf), origin)],
          children,
          origin,
        },
      ];
    },
  };
}

function authorNote(page: Page, words: string): Directive {
  if (!page.conf.flag("show_authors")) return ignored;
  return {
    argument: "required",
    run: ({ argumentLines, origin }, document) => [
      {
        type: "paragraph",
        children: [
          { type: "emphasis", children: [text(`${words}: `, origin), ...document.inlines(argumentLines)], origin },
        ],
        origin,
      },
    ],
  };
}

export function sphinxDirectives(page: Page): Directives {
  return {
    acks: horizontalList,
    centered,
    codeauthor: authorNote(page, "Code author"),
    cssclass: classes,
    deprecated: versionNote("Deprecated since"),
    glossary: glossary(page),
    hlist: horizontalList,
    math: labelledMath(page),
    moduleauthor: authorNote(page, "Module author"),
    ifconfig: ifConfig(page),
    only: only(page),
    productionlist: productionList,
    "rst-class": classes,
    sectionauthor: authorNote(page, "Section author"),
    seealso: admonition("note", "See also"),
    tabularcolumns: ignored,
    todo: page.conf.flag("todo_include_todos") ? admonition("note", "Todo") : ignored,
    versionadded: versionNote("New in"),
    versionchanged: versionNote("Changed in"),
    versionremoved: versionNote("Removed in"),
    "version-added": versionNote("New in"),
    "version-changed": versionNote("Changed in"),
    "version-deprecated": versionNote("Deprecated since"),
    "version-removed": versionNote("Removed in"),
  };
}
