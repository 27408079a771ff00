/** The pages that show a portal's headers and examples, and the folders that hold them. */
import { posix } from "node:path";
import type { Block, Inline, ListItem, Section } from "../../../ast/nodes.js";
import type { Page } from "../../../ast/outline.js";
import { text } from "../../../ast/text.js";
import type { Context, OutputFile } from "../../../plugin/types.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { loadLexer } from "../../highlight/index.js";
import type { Lexer } from "../../highlight/tokens.js";
import { relativeUrl, urlEncoded } from "../addresses.js";
import { renderPage } from "../layout.js";
import { PageOrder } from "../page-order.js";
import type { SearchEntry } from "../search/entries.js";
import { projectSearchFiles, type SearchShare } from "../search/files.js";
import { loadOwnPages, ownPage } from "./own-pages.js";
import { sourceCode } from "./source-code.js";

/** The project that a source belongs to. */
export interface SourceOwner {
  key: string;
  name: string;
  /** The address of the project's front page. */
  address: string;
}

export interface SourcePlace {
  path: string;
  owner?: SourceOwner;
  /** The enclosing folders that have pages, outermost first. */
  folders: string[];
}

/** A header or an example, whose plain text is published at `path`. */
export interface ShownSource extends SourcePlace {
  lang: string;
  /** Absent if the file can't be read. */
  code: string | undefined;
  /** The ranges of the code that name another file of the site. */
  includes: { start: number; end: number; path: string }[];
}

export interface ShownFolder extends SourcePlace {
  /** A folder's name ends in `/`. */
  names: string[];
}

/** The page for a source file. It ends in `.html`, because a static host would serve a header as a download. */
export function sourcePageOf(path: string): string {
  return `${path}.html`;
}

export function folderPageOf(path: string): string {
  return posix.join(path, "index.html");
}

export async function sourcePages(
  sources: ShownSource[],
  folders: ShownFolder[],
  context: Context,
): Promise<OutputFile[]> {
  const sections = folders.map((folder) => folderSection(folder, context));
  const lexers = new Map<string, Lexer>();
  for (const source of sources) {
    const lexer = lexers.get(source.lang) ?? (await loadLexer(source.lang));
    lexers.set(source.lang, lexer);
    sections.push(sourceSection(source, lexer, context));
  }
  return pagesAt([...folders, ...sources], sections, context);
}

/** Indexes source files by path only. Indexing their text would crowd the manuals out of the results. */
export function sourceSearchFiles(sources: SourcePlace[]): [OutputFile[], SearchShare] {
  const entries = sources.map(({ path, owner }): SearchEntry => {
    const url = urlEncoded(sourcePageOf(path));
    return { url, title: path, parent: undefined, text: owner?.name ?? "", anchors: [], keys: [] };
  });
  return projectSearchFiles(entries, { key: "_sources", name: "Source files" });
}

function sourceSection({ path, owner, lang, code, includes }: ShownSource, lexer: Lexer, context: Context): Section {
  const origin = startOf(context.settings.root);
  const address = sourcePageOf(path);
  const ownership = owner
    ? [text("Part of ", origin), link(owner.address, owner.name, origin), text(" · ", origin)]
    : [];
  const plain = code === undefined ? text("This file could not be read.", origin) : link(path, "Plain text", origin);
  const blocks: Block[] = [{ type: "paragraph", children: [text(`${path} · `, origin), ...ownership, plain], origin }];
  const links = includes.map(({ start, end, path: target }) => {
    return { start, end, href: relativeUrl(urlEncoded(address), urlEncoded(sourcePageOf(target))) };
  });
  if (code) blocks.push({ type: "raw", format: "html", value: sourceCode(code, lang, lexer(code), links), origin });
  return ownPage(address, posix.basename(path), blocks, context);
}

function folderSection({ path, names }: ShownFolder, context: Context): Section {
  const origin = startOf(context.settings.root);
  const items = names.map((name): ListItem => {
    const target = (name.endsWith("/") ? folderPageOf : sourcePageOf)(posix.join(path, name));
    return {
      type: "listItem",
      children: [{ type: "paragraph", children: [link(target, name, origin)], origin }],
      origin,
    };
  });
  const list: Block = { type: "list", ordered: false, roles: ["source-folder"], children: items, origin };
  return ownPage(folderPageOf(path), `${path}/`, [list], context);
}

function link(path: string, words: string, origin: Origin): Inline {
  return { type: "link", url: urlEncoded(path), children: [text(words, origin)], origin };
}

/** Renders standalone pages, each with its project in the masthead and its folders as breadcrumbs. */
async function pagesAt(places: SourcePlace[], sections: Section[], context: Context): Promise<OutputFile[]> {
  const site = await loadOwnPages(sections, context);
  const { portal } = site.settings;
  const standIn = (address: string, title: string, parent?: Page): Page => {
    return { section: ownPage(address, title, [], context), address, parent, children: [] };
  };
  return site.pages.map((page, index) => {
    const { owner, folders = [] } = places[index] ?? {};
    const content = () => {
      const parent = folders.reduce<Page | undefined>(
        (above, folder) => standIn(folderPageOf(folder), posix.basename(folder), above),
        undefined,
      );
      const pages = [owner ? standIn(owner.address, owner.name) : page];
      const settings = { ...site.settings, portal: portal && { ...portal, member: owner } };
      return renderPage({ ...page, parent }, { ...site, settings, pages, order: new PageOrder([]) });
    };
    return { path: page.address, content };
  });
}
