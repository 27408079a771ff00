/** A Markdown page of a Sphinx project. Markdown's front end reads it, and hands its directives and roles back here. */
import path from "node:path";
import type { Block, Inline, Link, Node, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { plainText } from "../../../ast/text.js";
import { isRelativeUrl, percentDecoded, splitUrl } from "../../../ast/urls.js";
import { rewrite } from "../../../ast/walk.js";
import type { HostMarkup, NestedReader } from "../../../plugin/types.js";
import { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { directiveNamed, runDirective } from "../directives/call.js";
import type { Document } from "../document.js";
import { interpret } from "../inlines/roles.js";
import { markEscapes } from "../inlines/syntax.js";
import { joinLines, type Line, LineReader, linesOf } from "../lines.js";
import { keyOf } from "../references/names.js";
import { downloadLink } from "./downloads.js";
import { withFencedMaths } from "./myst-maths.js";
import { substitute } from "./myst-substitutions.js";
import type { Page } from "./page.js";

export const HEADER = /\.(?:h|hh|hpp|hxx|ipp)$/i;
const YAML_OPTIONS = /^---\n([\s\S]*?\n)---(?=\n|$)/;

export async function readMarkdown(source: SourceFile, document: Document, page: Page): Promise<Section | undefined> {
  const written = HEADER.test(source.path) ? commentsOf(source.text) : source.text;
  const top = await parseMarkdown(written, source.path, document);
  if (top && page.conf.strings("myst_enable_extensions").includes("substitution"))
    await substitute(top, source, page.conf, document, (value) => parseMarkdown(value, source.path, document));
  if (top) nameSections(top, document, page);
  return top;
}

function parseMarkdown(written: string, file: string, document: Document): Promise<Section | undefined> {
  const host = { format: "markdown", dialect: "myst", markup: markupOf(document) } as const;
  return document.context.parse(new SourceFile(file, withFencedMaths(written)), startOf(file), host);
}

/** Parses the Markdown that a reStructuredText file includes. Its headings open sections where sections are allowed. */
export async function readIncludedMarkdown(top: Section, document: Document, page: Page): Promise<void> {
  const read = new Map<Node, Block[] | undefined>();
  for (const [placeholder, lines] of page.includedMarkdown) {
    const { file, line } = placeholder.origin;
    // Pad with blank lines to keep the line numbers.
    const whole = await parseMarkdown("\n".repeat(line - 1) + joinLines(lines), file, document);
    read.set(placeholder, whole && (whole.id === undefined ? whole.children : [{ ...whole, kind: "section" }]));
  }
  if (read.size === 0) return;
  const asHeadings = (block: Block): Block[] =>
    block.type === "section"
      ? [
          { ...document.outline.heading(block.title, block.origin), id: block.id },
          ...block.children.flatMap(asHeadings),
        ]
      : [block];
  rewrite(top, (node, ancestors) => {
    const blocks = read.get(node);
    const parent = ancestors.at(-1);
    if (!blocks) return undefined;
    for (const block of blocks) if (block.type === "section") nameSections(block, document, page);
    const isLast = parent?.type === "section" && parent.children.findLast(({ type }) => type !== "section") === node;
    const anchor: Block[] = node.id === undefined ? [] : [{ type: "anchor", id: node.id, origin: node.origin }];
    return [...anchor, ...(isLast ? blocks : blocks.flatMap(asHeadings))];
  });
}

/** A header that's listed as a page has its Markdown in `///` comments. */
function commentsOf(code: string): string {
  return code.replace(/^(?:\/\/\/ ?(.*)|.*)$/gm, "$1");
}

function markupOf(document: Document): HostMarkup {
  const readingAs = (reader: NestedReader | undefined, read: () => Block[]): Block[] => {
    const outer = document.contentReader;
    document.contentReader = reader;
    const blocks = read();
    document.contentReader = outer;
    return blocks;
  };
  return {
    label: (name, origin) => document.names.defineHere(name, "target", origin),
    role: (name, content, origin) => interpret(name, markEscapes(content), origin, document),
    directive({ name, argument, body, origin }, reader) {
      const next = { ...origin, line: origin.line + 1 };
      if (name === "eval-rst") return readingAs(undefined, () => document.read(linesOf(body, next)).children);
      if (name === "figure-md")
        return markdownFigure(argument, reader.blocks(body.replace(/^:[\w-]+:.*$/gm, ""), next), document);
      const own = linesOf(body.replace(YAML_OPTIONS, asFields), next).filter((line) => line.text !== "\0");
      const end = own.findIndex((line) => line.indent === 0 && !/^:[\w-]+:(?: |$)/.test(line.text));
      const options = own.splice(0, end < 0 ? own.length : end).map(unquoted);
      // Where a directive takes no argument, its first line starts its content.
      const known = directiveNamed(name, document);
      const runsOn = options.length === 0 && argument !== "" && known !== undefined && !known.argument;
      const gap: Line[] = runsOn ? [] : [{ indent: 0, text: "", origin }];
      const head: Line = { indent: 0, text: argument, origin };
      const lines = new LineReader([]);
      const invocation = { name, origin, lines, body: [head, ...options, ...gap, ...own] };
      // Lines that a directive such as `include` inserts are parsed as Markdown too.
      return readingAs(reader, () => [
        ...runDirective(invocation, document),
        ...document.blocks(lines.takeWhile(() => true)),
      ]);
    },
  };
}

/** `figure-md`, whose content is an image and then a caption. */
function markdownFigure(name: string, [picture, caption, ...rest]: Block[], { names }: Document): Block[] {
  if (!picture || caption?.type !== "paragraph") return [picture ?? [], caption ?? [], rest].flat();
  const { origin } = picture;
  const id = name ? names.defineHere(name, "figure", origin) : undefined;
  return [{ type: "figure", kind: "figure", id, title: caption.children, children: [picture, ...rest], origin }];
}

/** Rewrites YAML options as fields. Each `---` becomes a NUL line that is dropped later, to keep line numbers. */
function asFields(_: string, yaml: string): string {
  return `\0\n${yaml.replace(/^([\w-]+): *(?:[|>]-?$)?/gm, ":$1: ")}\0`;
}

/** Removes the YAML quotes around an option's value. */
function unquoted(line: Line): Line {
  const [, name, single, double] = /^(:[\w-]+: +)(?:'((?:[^']|'')*)'|"((?:[^"\\]|\\.)*)")$/.exec(line.text) ?? [];
  return name ? { ...line, text: name + (single?.replaceAll("''", "'") ?? double?.replace(/\\(["\\])/g, "$1")) } : line;
}

/** Gives each section its docutils id and the labels before it. Links may still use the GitHub-style id. */
function nameSections(section: Section, document: Document, page: Page, before: Block[] = []): void {
  const { title, origin } = section;
  const labels: Inline[] = [];
  for (let last = before.at(-1); last?.type === "anchor"; last = before.at(-1)) {
    labels.unshift(last);
    before.pop();
  }
  if (section.id === undefined || !document.names.hasId(section.id) || origin.file.endsWith(".md")) {
    const id = document.names.defineImplicit(plainText(title), "section", origin);
    if (section.id !== undefined) page.inventory.add("heading", page.targetOf(section.id), page.targetOf(id));
    section.id = id;
  }
  section.title = [...labels, ...title];
  const own = section.children.filter((child) => child.type !== "section");
  const inner = subsectionsOf(section);
  let previous: Block[] = own;
  for (const child of inner) {
    nameSections(child, document, page, previous);
    previous = lastBlocksOf(child);
  }
  section.children = [...own, ...inner];
}

function lastBlocksOf(section: Section): Block[] {
  const last = section.children.at(-1);
  return last?.type === "section" ? lastBlocksOf(last) : section.children;
}

/** Resolves links. A URL may name a page (with or without its extension), a label, or a file to download. */
export function resolveMarkdownLinks(
  top: Section,
  document: Document,
  page: Page,
  names: ReadonlyMap<string, string>,
): void {
  const { inventory } = page;
  const idIn = (name: string, id: string): string =>
    inventory.find("heading", `${name}#${id}`) ??
    (id ? inventory.find("label", keyOf(id)) : undefined) ??
    `${name}#${id}`;
  const resolveLink = (link: Link): Inline | undefined => {
    const url = link.url.replace(/^(?:project|path):/, "");
    if (!isRelativeUrl(url) && !/^\/[^/]|^#/.test(url)) return undefined;
    const { file, rest } = splitUrl(url);
    const whole = file ? page.resolve(file) : (page.name ?? "");
    const name = [whole, whole.slice(0, whole.length - path.extname(whole).length)].find((each) => names.has(each));
    const target = name ? idIn(name, percentDecoded(rest.slice(1))) : inventory.find("label", keyOf(file));
    const children = plainText(link.children) === link.url ? [] : link.children;
    if (target) return { type: "crossReference", target, children, origin: link.origin };
    if (/^[\w:]+$/.test(url)) return { type: "crossReference", target: url, children, origin: link.origin };
    return downloadLink(file, link.children, link.origin, document);
  };
  rewrite(top, (node) => {
    if (node.type === "crossReference" && !node.target.includes("#"))
      node.target =
        inventory.find("heading", page.targetOf(node.target)) ??
        inventory.find("label", keyOf(node.target)) ??
        node.target;
    if (node.type === "image" && /^\/[^/]/.test(node.url) && document.dialect.rootFolder)
      node.file ??= document.context.files.find(node.url.slice(1), [document.dialect.rootFolder]);
    const replacement = node.type === "link" && !node.file ? resolveLink(node) : undefined;
    return replacement && [replacement];
  });
}
