/** A Markdown page of a Sphinx project. Markdown's front end reads it, and hands its directives and roles back here. */
import path from "node:path";
import type { Block, Inline, Link, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { plainText } from "../../../ast/text.js";
import { isRelativeUrl, percentDecoded, splitUrl } from "../../../ast/urls.js";
import { rewrite } from "../../../ast/walk.js";
import type { HostMarkup, NestedReader } from "../../../plugin/types.js";
import { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { runDirective } from "../directives/call.js";
import type { Document } from "../document.js";
import { interpret } from "../inlines/roles.js";
import { markEscapes } from "../inlines/syntax.js";
import { type Line, LineReader, linesOf } from "../lines.js";
import { keyOf } from "../references/names.js";
import { downloadLink } from "./downloads.js";
import type { Page } from "./page.js";

export const HEADER = /\.(?:h|hh|hpp|hxx|ipp)$/i;
const YAML_OPTIONS = /^---\n([\s\S]*?\n)---(?=\n|$)/;

export async function readMarkdown(source: SourceFile, document: Document, page: Page): Promise<Section | undefined> {
  const host = { format: "markdown", dialect: "myst", markup: markupOf(document) } as const;
  const text = HEADER.test(source.path) ? new SourceFile(source.path, commentsOf(source.text)) : source;
  const top = await document.context.parse(text, startOf(source.path), host);
  if (top) nameSections(top, document, page);
  return top;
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
      const own = linesOf(body.replace(YAML_OPTIONS, asFields), next).filter((line) => line.text !== "\0");
      const end = own.findIndex((line) => line.indent === 0 && !/^:[\w-]+:(?: |$)/.test(line.text));
      const blank: Line = { indent: 0, text: "", origin };
      const head: Line = { indent: 0, text: argument, origin };
      const lines = new LineReader([]);
      const invocation = { name, origin, lines, body: [head, ...own.toSpliced(end < 0 ? own.length : end, 0, blank)] };
      // What a directive such as `include` puts back to be read is Markdown too.
      return readingAs(reader, () => [
        ...runDirective(invocation, document),
        ...document.blocks(lines.takeWhile(() => true)),
      ]);
    },
  };
}

/** The rules around the options become lines to drop, so that the others keep their numbers. */
function asFields(_: string, yaml: string): string {
  return `\0\n${yaml.replace(/^([\w-]+): *(?:[|>]-?$|(["'])(.*)\2$)?/gm, ":$1: $3")}\0`;
}

/** A section gets docutils' id, and the labels that stand before it. GitHub's id still serves in links. */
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

/** A link's address may name a page, with or without its ending, a label, or a file to download. */
export function settleMarkdownLinks(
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
  const settled = (link: Link): Inline | undefined => {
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
    const replacement = node.type === "link" && !node.file ? settled(node) : undefined;
    return replacement && [replacement];
  });
}
