/** Links, cross-references, anchors and images. */

import { posix } from "node:path";
import type { CrossReference, Image, Inline, Link, Node, NodeBase } from "../../ast/nodes.js";
import { plainText, textOf } from "../../ast/text.js";
import { isRelativeUrl } from "../../ast/urls.js";
import { piecesOf } from "./inlines.js";
import { markup, type Piece, type Setting, takeTrailingSpace } from "./pieces.js";
import type { State } from "./state.js";
import { definedId, quotedValue, writtenId } from "./syntax.js";

/** What Asciidoctor could take for markup in an address. */
const UNSAFE_IN_ADDRESS =
  /[\s*`^+[\]{<>"'\\]|[,;:]$|__|--|\.\.\.|\(\(|\$\$|~.*~|(?<![a-z\d])[_#]|[_#](?![a-z\d])|&#?\w+;/i;

export function anchor(node: NodeBase, setting: Setting, state: State): Piece {
  const id = inlineId(definedId(node, state), setting, state);
  return markup(/^\d/.test(id) ? `[#${id}]##{empty}##` : `[[${id}]]`);
}

/**
 * Escapes an inline id. Asciidoctor applies emphasis and dashes before it reads ids, and an id can't hold a literal.
 */
function inlineId(id: string, { marks, listing }: Setting, { attributes }: State): string {
  const underscores = marks.includes("_") ? /(?<![^_.:-])_|_(?![^_.:-])/g : /(?<=[_.:-])_|_(?=_)/g;
  const safe = id.replace(underscores, "{us}");
  if (safe !== id) attributes.set("us", "_");
  return listing ? safe : safe.replace(/(?<=[\p{L}\p{N}_}])--(?=[\p{L}\p{N}_{])|\.\.\./gu, "\\$&");
}

export function link(node: Link, setting: Setting, state: State): Piece[] {
  const { children, origin } = node;
  if (setting.linked) return piecesOf(children, setting, state);
  const copy = state.layout.copyFor(node);
  if (copy && state.antora) {
    const words = piecesOf(children, { ...inBrackets(setting), linked: true }, state);
    return bracketed(`xref:${copy.family}$${inlineId(copy.name, setting, state)}[`, words, "]");
  }
  const target = copy ? undefined : state.layout.idAt(node.url);
  if (target !== undefined) return crossReference({ type: "crossReference", target, children, origin }, setting, state);
  // A link is written from its document's folder in the site, or under Antora from its page's.
  const folder = state.antora && state.page ? posix.dirname(state.layout.fileOf(state.page)) : state.folder;
  const own = isRelativeUrl(node.url) ? posix.relative(`/${folder}`, "/") : "";
  const url = copy ? `${copy.family}s/${copy.name}` : own ? `${own}/${node.url}` : node.url;
  const isBare = /^(?:https?|ftp|irc):\/\/./.test(url);
  const literal = `++${url.replaceAll("++", "%2B%2B").replace(/\+$/, "%2B")}++`;
  const address = UNSAFE_IN_ADDRESS.test(url) ? `link:${literal}` : isBare ? url : `link:${url}`;
  const isOwnText = textOf(children) === url && !/\+\+|\+$/.test(url) && children.every(({ type }) => type === "text");
  const words = isOwnText ? [] : piecesOf(children, { ...inBrackets(setting), linked: true }, state);
  return bracketed(`${address}[`, words, "]");
}

export function crossReference({ target, children }: CrossReference, setting: Setting, state: State): Piece[] {
  const place = state.layout.places.get(target);
  if (!place || setting.linked) return piecesOf(children, setting, state);
  const name = state.layout.names.get(place.id);
  const id = inlineId(name ?? writtenId(place.id, state), setting, state);
  // Always write one-word text: it may be a name in code that the checker needs, even through a macro.
  const mayBeCode = setting.listing || !plainText(children).includes(" ");
  const isTitle = !mayBeCode && name === undefined && repeatsTitle(children, place.node);
  const isPage = place.node === place.page.section;
  const main = state.layout.mainFileOf(place.page);
  if (!state.antora && main !== state.main && name === undefined) {
    const words = piecesOf(children, { ...inBrackets(setting), linked: true }, state);
    const file = inlineId(posix.relative(posix.dirname(state.main), main), setting, state);
    return bracketed(`xref:${file}#${id}[`, words, "]");
  }
  if (!state.antora || (place.page === state.page && !isPage)) {
    const words = isTitle ? [] : piecesOf(children, { ...setting, breaks: false, linked: true }, state);
    return bracketed(words.length > 0 ? `<<${id},` : `<<${id}`, words, ">>");
  }
  // Antora finds the title only of a whole page.
  const words = isTitle && isPage ? [] : piecesOf(children, { ...inBrackets(setting), linked: true }, state);
  const file = inlineId(state.layout.fileOf(place.page).replace(/\.adoc$/, ""), setting, state);
  return bracketed(`xref:${file}.adoc${isPage ? "" : `#${id}`}[`, words, "]");
}

/** Whether a link's words are those that Asciidoctor would give it. */
function repeatsTitle(words: Inline[], target: Node): boolean {
  if (target.type !== "section" || plainText(target.title) !== plainText(words)) return false;
  return [...words, ...target.title].every(({ type }) => type === "text" || type === "anchor");
}

export function inBrackets(setting: Setting): Setting {
  return { ...setting, brackets: (setting.brackets ?? 0) + 1, breaks: false };
}

/** Wraps text in a macro's brackets, and moves white space at its ends outside them. */
export function bracketed(start: string, words: Piece[], end: string): Piece[] {
  const after = takeTrailingSpace(words) ?? [];
  const [first, ...rest] = words;
  if (first?.kind !== "text") return [markup(start), words, markup(end), after].flat();
  const value = first.value.replace(/^[ \n]+/, "");
  const before = { ...first, value: first.value.slice(0, first.value.length - value.length) };
  return [before, markup(start), { ...first, value }, rest, markup(end), after].flat();
}

/** Asciidoctor looks for other markup in an inline macro before it sees the image, but not in a block macro. */
export function imageMacro(node: Image, { layout }: State, kind: "block" | "inline"): string {
  const { url, file, alt = "", width, height, align } = node;
  const name = (file && layout.images.get(file)) ?? url;
  const named = Object.entries({ width, height, align: kind === "block" && align }).flatMap(([key, value]) =>
    value ? [`${key}=${quotedValue(value.replace(/px$/, ""))}`] : [],
  );
  const words = kind === "block" ? alt : alt.replace(/[*_`#^~{}+]+/g, " ").trim();
  const attributes = [...(words ? [quotedValue(words).replaceAll("]", "\\]")] : []), ...named].join(",");
  if (kind === "block") return `image::${name}[${attributes}]`;
  return `image:${UNSAFE_IN_ADDRESS.test(name) && !name.includes("+") ? `++${name}++` : name}[${attributes}]`;
}
