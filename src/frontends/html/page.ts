/** One HTML file, parsed without reference to other pages. */
import type { Block, Heading } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { rewrite } from "../../ast/walk.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { applyBase, baseOf, fromBase } from "./base.js";
import { chromeOf } from "./chrome.js";
import { attribute, childrenNamed, descendantsOf, type Element, parseHtml, wordsOf } from "./dom.js";
import { isIndentation } from "./elements/blocks.js";
import { blocksOf, isEmpty } from "./elements/flow.js";
import { handle } from "./elements/index.js";
import { addressIn } from "./elements/inlines.js";
import { anchorsIn, isLinkBar, isOnlyLinks } from "./link-blocks.js";
import { isScriptUrl, removeScripts } from "./scripts.js";
import { State } from "./state.js";

export interface Page {
  file: string;
  /** Its `<title>`. */
  label: string;
  language?: string;
  /** The lines beside its logo. */
  banner: Heading[];
  /** The navigation bars and lists that were removed from its content. */
  menus: Block[];
  /** The content, with flat headings and unresolved links. */
  blocks: Block[];
  /** The URL of its `<meta>` refresh. */
  redirect: string | undefined;
  /** The addresses of its frames. */
  frames: string[];
}

const REFRESH = /^\s*[\d.]*\s*[;,]\s*(?:url\s*=\s*)?["']?\s*([^"']*[^"'\s])/i;

export function readPage(file: SourceFile, report: Reporter, warned = new Set<string>()): Page {
  const html = parseHtml(file);
  const elements = descendantsOf(html);
  const state = new State(file, report, handle);
  const title = elements.find(({ tagName, namespaceURI }) => tagName === "title" && namespaceURI === html.namespaceURI);
  const base = baseOf(elements);
  if (base) applyBase(elements, base);
  const refresh = redirectIn(elements);
  const redirect = base && refresh ? fromBase(refresh, base) : refresh;
  removeScripts(html, state, warned);
  state.indentsWithQuotes = elements.some(isIndentation);
  const [body] = childrenNamed(html, "body");
  return {
    file: file.path,
    label: title ? wordsOf(title) : "",
    language: languageOf(html),
    redirect,
    frames: elements.flatMap((element) => (element.tagName === "frame" && addressIn(element, "src")) || []),
    ...(body ? contentOf(body, state) : { banner: [], menus: [], blocks: [] }),
  };
}

export function hasContent({ redirect, frames }: Page): boolean {
  return redirect === undefined && frames.length === 0;
}

/** Returns `undefined` for English, which is the default. */
function languageOf(html: Element): string | undefined {
  const tag = (attribute(html, "lang") ?? attribute(html, "xml:lang"))?.trim();
  return tag && tag.toLowerCase() !== "en" ? tag : undefined;
}

function redirectIn(elements: Element[]): string | undefined {
  const refresh = elements.find(
    (element) =>
      element.tagName === "meta" &&
      attribute(element, "http-equiv")?.toLowerCase() === "refresh" &&
      element.parentNode?.nodeName !== "noscript",
  );
  const url = refresh && REFRESH.exec(attribute(refresh, "content") ?? "")?.[1];
  return url && !isScriptUrl(url) ? url : undefined;
}

function contentOf(body: Element, state: State): Pick<Page, "banner" | "menus" | "blocks"> {
  const chrome = chromeOf(body);
  for (const element of chrome.ornaments) state.omitted.add(element);
  const anchors: Block[] = [];
  const setAside = (element: Element): Block[] => {
    const blocks = blocksOf(state.all(element));
    state.omitted.add(element);
    anchors.push(...anchorsIn(blocks));
    for (const block of blocks) rewrite(block, ({ type }) => (type === "anchor" ? [] : undefined));
    return blocks;
  };
  const menus = chrome.menus.flatMap(setAside);
  const inBanner = chrome.banner ? setAside(chrome.banner) : [];
  const banner: Heading[] = [];
  const rest: Block[] = [];
  for (const block of inBanner.filter((each) => !isEmpty(each))) {
    const isLine = (block.type === "heading" || block.type === "paragraph") && plainText(block.children) !== "";
    if (isOnlyLinks(block)) menus.push(block);
    else if (isLine)
      banner.push({
        ...block,
        type: "heading",
        depth: block.type === "heading" ? block.depth : Number.POSITIVE_INFINITY,
      });
    else if (plainText([block]) !== "") rest.push(block);
  }
  const blocks = [...anchors, ...rest, ...blocksOf(state.one(body))];
  const start = blocks.findIndex(
    (block) => !isEmpty(block) && !isLinkBar(block) && !/^(?:heading|thematicBreak)$/.test(block.type),
  );
  // If the page has no other content, its link bars are kept.
  const bars = blocks.slice(0, Math.max(start, 0)).filter(isLinkBar);
  return {
    banner,
    menus: [...menus, ...bars],
    blocks: bars.length > 0 ? blocks.flatMap((block) => (bars.includes(block) ? anchorsIn([block]) : block)) : blocks,
  };
}
