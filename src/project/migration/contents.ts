/** Extracts what a reader sees in a tree, in a form that is the same for every source format. */
import path from "node:path";
import type { DocumentInfo, Node, Root, Section } from "../../ast/nodes.js";
import { pagesOf } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { isRelativeUrl, percentDecoded } from "../../ast/urls.js";
import { walk } from "../../ast/walk.js";
import { isGenerated, Layout } from "../../backends/asciidoc/layout.js";
import type { Origin } from "../../source/origin.js";

export interface Item {
  /** Equal for items that read the same. */
  key: string;
  shown: string;
  origin: Origin;
  /** The title of the section that it's in. */
  section: string;
  /** The address of its page. */
  page?: string;
}

export type Contents = Record<"text" | "listing" | "id" | "link" | "image" | "page", Item[]>;

const HAS_WORDS = ["paragraph", "verse", "listing", "term", "heading"];
/** Asciidoctor makes its own ids for these. */
const RENAMED = ["footnoteDefinition", "footnoteReference", "footnoteList", "callout", "calloutMark", "indexTerm"];

/** The writer retargets a link to an anchor in a title at the title itself, so the original's links are mapped too. */
export function contentsOf(tree: Root, side: "original" | "conversion"): Contents {
  const layout = new Layout(tree, { root: "" });
  const found: Contents = { text: [], listing: [], id: [], link: [], image: [], page: [] };
  const titles = new Map<Node | undefined, string>();
  // An Antora component is in a subfolder of its site.
  const front = path.posix.dirname(layout.pages[0]?.address ?? "");
  const fromFront = (url: string): string =>
    isRelativeUrl(url) ? path.posix.join(path.posix.relative(`/${front}`, "/"), url).replace(`../${front}/`, "") : url;
  const targetOf = (id: string | undefined): string | undefined => {
    const place = layout.places.get(id ?? "");
    return place && `#${place.node.fragment ?? place.id}`;
  };
  walk(tree, (node, ancestors) => {
    if (isGenerated(node) || node.type === "instruction") return "skip";
    const { origin } = node;
    if (node.type === "section") titles.set(node, letters(plainText(node.title)));
    const section = titles.get(node) ?? titles.get(ancestors.findLast(({ type }) => type === "section")) ?? "";
    const page = ([...ancestors, node].findLast((each) => each.type === "section" && each.address) as Section)?.address;
    const add = (kind: keyof Contents, shown: string, key = shown) =>
      key && found[kind].push({ key, shown, origin, section, page });
    const addText = (words: string) => add("text", words.replace(/\s+/g, " ").trim(), letters(words));
    // A document that only holds pages shows no title of its own.
    if ("title" in node && node.title && page !== undefined) addText(wordsOf(node.title));
    if ("attribution" in node && node.attribution) addText(wordsOf(node.attribution));
    if (HAS_WORDS.includes(node.type) && "children" in node) addText(wordsOf(node.children));
    if (node.type === "documentInfo") creditsOf(node).forEach(addText);
    if (node.type === "math") addText(node.value);
    if (node.type === "diagram") addText(node.description);
    if (node.type === "listing") add("listing", linesOf(wordsOf(node.children)));
    if (node.id !== undefined && !RENAMED.includes(node.type)) add("id", node.fragment ?? node.id);
    if (node.type === "image") add("image", path.basename(node.url), fileKey(node.file ?? node.url));
    // A link nested in a link to the same URL counts once.
    if (node.type === "link" && !ancestors.some((outer) => outer.type === "link" && outer.url === node.url))
      add(
        "link",
        node.url,
        node.file || layout.copyFor(node)
          ? fileKey(node.file ?? node.url)
          : (targetOf(layout.idAt(node.url)) ?? fromFront(percentDecoded(node.url))),
      );
    // QuickBook makes each title a link to itself.
    if (node.type === "crossReference" && targetOf(node.target) !== targetOf(titledBy(ancestors)?.id))
      add(
        "link",
        side === "original" || layout.places.get(node.target)?.node.defines
          ? (targetOf(node.target) ?? "")
          : `#${layout.fragments.get(node.target) ?? node.target}`,
      );
    return undefined;
  });
  for (const { address, section } of pagesOf(tree))
    found.page.push({ key: address, shown: address, origin: section.origin, section: "" });
  return found;
}

/** The section or heading whose title a node is in. */
function titledBy(ancestors: readonly Node[]): Node | undefined {
  const block = ancestors.findLast(({ type }) => type === "section" || HAS_WORDS.includes(type)) as
    | Section
    | Node
    | undefined;
  return block?.type === "section" || block?.type === "heading" ? block : undefined;
}

function wordsOf(nodes: readonly Node[]): string {
  const parts = nodes.map((node) => {
    if (isGenerated(node)) return "";
    if (node.type === "text" || node.type === "inlineMath") return node.value;
    if (node.type === "break") return "\n";
    return "children" in node ? wordsOf(node.children) : "";
  });
  return parts.join("");
}

function creditsOf({ subtitle = "", authors, copyrights, version, date = "" }: DocumentInfo): string[] {
  const notices = copyrights.map((holder) => `Copyright © ${holder}`);
  return [subtitle, ...authors.map(({ name }) => name), version ?? "", date, ...notices];
}

/** Removes white space and curly double quotes, and undoes Asciidoctor's typographic replacements. */
function letters(words: string): string {
  return words
    .replace(/[\s\u200b\u2060“”]+/g, "")
    .replaceAll("’", "'")
    .replaceAll("—", "--")
    .replaceAll("…", "...");
}

/** A listing's lines that aren't empty, without the indentation that they share. */
function linesOf(code: string): string {
  const lines = code.split("\n").flatMap((line) => line.trimEnd() || []);
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines.map((line) => line.slice(margin)).join("\n");
}

/** Normalises a file name, since a copy may have lost punctuation, or gained a number and an extension. */
function fileKey(file: string): string {
  return path
    .parse(percentDecoded(file))
    .name.replace(/(?:-\d+)+$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, "");
}
