/** Links, cross-references, anchors and images. */
import path from "node:path";
import type { Alignment, Image, Inline } from "../../ast/nodes.js";
import { asLinkText, text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { portableRelative } from "../../util/paths.js";
import { fileBeside } from "./antora/resource-id.js";
import type { Builder } from "./inline-tree.js";
import { charactersOf } from "./markup.js";
import type { State } from "./state.js";
import type { AdocInline, AdocNode } from "./tree.js";

const ABSOLUTE_ADDRESS = /^(?:[a-z][a-z\d.+-]+:\/\/|data:|\/)/i;
/** Link text templates by `xrefstyle`, for a target in another file, which Asciidoctor can't see. */
const WORDINGS = new Map<string | undefined, string>([
  ["full", "{label}, “{title}”"],
  ["short", "{label}"],
]);

export async function anchor(node: AdocInline, state: State): Promise<string> {
  if (node.type === "link") return link(await unconverted(node.target, node), node.text ?? "", node, state);
  if (node.type !== "xref") return target(node, state);
  const { path: otherFile, refid } = node.attributes;
  if (otherFile === undefined && refid) return crossReference(await unconverted(refid, node), node, state);
  const { antora, markup } = state;
  if (!antora) return otherDocument(node, state);
  const name = otherFile === undefined ? antora.id.relative : await unconverted(otherFile, node);
  const fragment = await unconverted(node.attributes.fragment, node);
  const wording = WORDINGS.get(styleOf(node));
  const build: Builder = (words, origin) =>
    antora
      .crossReference(name, fragment, words, origin)
      .map((each) => (each.type === "crossReference" && words.length === 0 ? { ...each, wording } : each));
  return markup.wrap(node.text ?? "", build, { landmark: name });
}

function styleOf(node: AdocInline): string | undefined {
  return node.attributes.xrefstyle ?? node.document.attributes.xrefstyle;
}

/** The author's original text for an address or a name, with its passthroughs restored. */
async function unconverted(converted: string | null | undefined, node: AdocInline): Promise<string> {
  return charactersOf(await node.getParent().restorePassthroughs(converted ?? ""));
}

function link(url: string, words: string, { id }: AdocInline, state: State): string {
  const build: Builder = (children, origin) => [Object.assign(linkTo(url, children, origin, state), id ? { id } : {})];
  return state.markup.wrap(words, build, { landmark: url });
}

/** An address that's only a fragment names an id, which may end up on another page. */
function linkTo(url: string, children: Inline[], origin: Origin, { antora }: State): Inline {
  return /^#./.test(url)
    ? { type: "crossReference", target: url.slice(1), children, origin }
    : { type: "link", url, ...antora?.link(url), children, origin };
}

/** A link to another document's source file or, if that is not in the project, to the page that it would produce. */
function otherDocument(node: AdocInline, state: State): string {
  const { files, document, settings } = state.context;
  const { refid, fragment } = node.attributes;
  const stem = refid ? charactersOf(fragment ? refid.slice(0, -fragment.length - 1) : refid) : undefined;
  const name = stem === undefined ? document.source : stem.replace(/(?<!\.md|\.rst|\.qbk|\.xml)$/, ".adoc");
  const file = files.find(fileBeside(name, document.source, "page") ?? name, [path.dirname(document.source)]);
  if (!file) return link(charactersOf(node.target ?? ""), node.text ?? node.attributes.path ?? "", node, state);
  const isApart = file.endsWith(".adoc") && !settings.documents.some(({ source }) => source === file);
  return state.markup.wrap(node.text ?? "", (children, origin) => {
    const address = isApart
      ? portableRelative(path.dirname(document.source), file).replace(/adoc$/, "html")
      : portableRelative(path.dirname(origin.file), file);
    const url = fragment ? `${address}#${fragment}` : address;
    return [{ type: "link", url, children: children.length > 0 ? children : [text(url, origin)], origin }];
  });
}

/** Text goes between the tags even if a pass will replace it, since a section's id derives from its visible title. */
async function crossReference(target: string, node: AdocInline, { markup }: State): Promise<string> {
  const wrap = (words: string, keep: (words: Inline[]) => Inline[], wording?: string) => {
    const build: Builder = (inner, origin) => [
      { type: "crossReference", target, wording, children: keep(inner), origin },
    ];
    return markup.wrap(words, build, { landmark: target });
  };
  if (node.text) return wrap(node.text, (words) => words);
  const { refs } = node.document.catalog;
  const style = styleOf(node);
  const isKnown = Object.hasOwn(refs, target);
  const title = isKnown ? await refs[target]?.xreftext(style) : undefined;
  const words = title ?? `&#91;${target}&#93;`;
  const isLeftToPass = title ? style === undefined : !isKnown;
  return isLeftToPass ? wrap(words, () => [], WORDINGS.get(style)) : wrap(words, asLinkText);
}

/** `[[id]]`, or `[[[id]]]` in a bibliography, which shows its label too. */
function target({ type, id, text: given, document }: AdocInline, state: State): string {
  const label = type === "bibref" ? `&#91;${given ?? id}&#93;` : "";
  const words = label || (document.catalog.refs[id ?? ""]?.reftext ?? given);
  const build: Builder = (_, origin) => {
    const referenceText = state.phrase(words, origin);
    return [{ type: "anchor", id: id ?? "", referenceText: referenceText && asLinkText(referenceText), origin }];
  };
  return state.markup.wrap("", build) + label;
}

export async function image(node: AdocInline, state: State): Promise<string> {
  const alt = await unconverted(node.attributes.alt, node);
  if (node.type === "icon") return `&#91;${node.attributes.alt}&#93;`;
  const file = await unconverted(node.target, node);
  return state.markup.wrap("", (_, origin) => imageOf(node, file, alt, origin, state), { landmark: file });
}

/** An image, inside a link if it has one. */
export function imageOf(node: AdocNode, file: string, alt: string, origin: Origin, state: State): Inline[] {
  const { width, height, float, align = float, link: address, xref } = node.attributes;
  const media = mediaOf(node, file, state);
  const children: Inline[] = [{ type: "image", ...media, alt, width, height, align: alignmentNamed(align), origin }];
  if (address === "self") return [{ type: "link", ...media, children, origin }];
  if (address) return [linkTo(charactersOf(address), children, origin, state)];
  if (!xref || !state.antora) return children;
  const [name = "", fragment] = charactersOf(xref).split("#");
  if (name.includes(".")) return state.antora.crossReference(name, fragment, children, origin);
  return [{ type: "crossReference", target: fragment ?? name, children, origin }];
}

export function mediaOf(node: AdocNode, file: string, { context, antora }: State): Pick<Image, "url" | "file"> {
  if (ABSOLUTE_ADDRESS.test(file)) return { url: file };
  if (antora) return antora.image(file);
  const folder = node.attributes.imagesdir ?? node.document.attributes.imagesdir;
  if (folder) return { url: `${folder.replace(/\/$/, "")}/${file}` };
  const { source } = context.document;
  const resource = fileBeside(file, source, "image");
  return { url: resource && context.files.isFile(resource) ? portableRelative(path.dirname(source), resource) : file };
}

export function alignmentNamed(name: string | undefined): Alignment | undefined {
  return name === "center" || name === "right" ? name : undefined;
}
