/** Directives for blocks of the running text. */
import { languageNamed } from "../../../ast/languages.js";
import { listingOf, quotationsOf, verseOf } from "../blocks/paragraphs.js";
import { joinLines } from "../lines.js";
import { COMMON_OPTIONS, classNames, type Directive, type Directives, inlinesOf, titleOf } from "./call.js";
import { firstNumberOf } from "./line-numbers.js";

const topic: Directive = {
  argument: "required",
  options: COMMON_OPTIONS,
  content: "required",
  run(call, document) {
    const title = titleOf(call, document);
    return [
      { type: "division", roles: ["topic"], title, children: document.blocks(call.content), origin: call.origin },
    ];
  },
};

const sidebar: Directive = {
  argument: "optional",
  options: ["subtitle", ...COMMON_OPTIONS],
  content: "required",
  run(call, document) {
    const { origin } = call;
    const title = titleOf(call, document);
    const subtitle = inlinesOf(call.options.get("subtitle"), origin, document);
    const children = document.blocks(call.content);
    if (subtitle)
      children.unshift({ type: "paragraph", children: [{ type: "strong", children: subtitle, origin }], origin });
    return [{ type: "sidebar", title, children, origin }];
  },
};

const rubric: Directive = {
  argument: "required",
  options: ["heading-level", ...COMMON_OPTIONS],
  run: ({ argumentLines, origin }, document) => [document.outline.heading(document.inlines(argumentLines), origin)],
};

const lineBlock: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: ({ content, origin }, document) => [verseOf(content, origin, document)],
};

const parsedLiteral: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: ({ content, origin }, document) => [
    { type: "listing", lang: document.literalLanguage, children: document.inlines(content), origin },
  ],
};

const code: Directive = {
  argument: "optional",
  options: ["number-lines", ...COMMON_OPTIONS],
  content: "required",
  run(call, document) {
    const language = call.argument ? languageNamed(call.argument) : document.literalLanguage;
    return [{ ...listingOf(call.content, language, call.origin), firstLineNumber: firstNumberOf(call) }];
  },
};

/** Blank lines separate equations. */
export const math: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: ({ content, origin }) =>
    joinLines(content)
      .split(/\n{2,}/)
      .map((tex) => {
        const isAligned = /\\\\|(?<!\\)&/.test(tex) && !tex.includes("\\begin");
        return { type: "math", value: isAligned ? `\\begin{aligned}${tex}\\end{aligned}` : tex, origin };
      }),
};

const quotation: Directive = {
  content: "required",
  run: ({ name, content }, document) =>
    quotationsOf(content, document).map((quote) => ({ ...quote, roles: classNames(name) })),
};

const compound: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: ({ content, origin }, document) => [{ type: "division", children: document.blocks(content), origin }],
};

const container: Directive = {
  argument: "optional",
  options: ["name"],
  content: "required",
  run: ({ argument, content, origin }, document) => [
    {
      type: "division",
      roles: argument ? classNames(argument) : undefined,
      children: document.blocks(content),
      origin,
    },
  ],
};

/** Gives its classes to each block of its content or, with none, to the next block. */
export const classes: Directive = {
  argument: "required",
  content: "optional",
  run({ argument, content }, document) {
    const roles = classNames(argument);
    if (content.length === 0) for (const role of roles) document.labels.addRole(role);
    const blocks = document.blocks(content);
    for (const block of blocks) block.roles = (block.roles ?? []).concat(roles);
    return blocks;
  },
};

export const BODY_DIRECTIVES: Directives = {
  class: classes,
  code,
  "code-block": code,
  compound,
  container,
  epigraph: quotation,
  highlights: quotation,
  "line-block": lineBlock,
  math,
  "parsed-literal": parsedLiteral,
  "pull-quote": quotation,
  rubric,
  sidebar,
  sourcecode: code,
  topic,
};
