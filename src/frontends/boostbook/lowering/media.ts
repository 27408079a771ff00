/** Images and their alternatives: formulas, audio, video and the text of files. */
import path from "node:path";
import { asBlocks, type Content } from "../../../ast/content.js";
import type { Block, Image, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { optionsOf } from "../../../plugin/options.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { texOf } from "./blocks.js";
import { forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";
import { alignmentOf } from "./tables.js";

const PRINT_FORMAT = /\.(eps|ps|pdf|tiff?)$/i;

function image({ attributes, origin }: XmlElement, alt?: string): Image {
  const { fileref = "", align, width, depth, contentwidth, contentdepth } = attributes;
  return {
    type: "image",
    url: fileref,
    alt,
    width: contentwidth ?? width,
    height: contentdepth ?? depth,
    align: alignmentOf(align),
    origin,
  };
}

/** An image or, with `format="linespecific"`, the text of the file. */
function graphic(element: XmlElement, state: Lowering, alt?: string): Inline[] {
  return element.attributes.format === "linespecific" ? fileText(element, state) : [image(element, alt)];
}

function fileText({ attributes: { fileref = "", encoding }, origin }: XmlElement, { context }: Lowering): Inline[] {
  const { files, document } = context;
  const folders = [origin.file, document.source].map((file) => path.dirname(file));
  const file = files.find(fileref, folders) ?? path.resolve(path.dirname(origin.file), fileref);
  const source = files.read(file, origin, encoding);
  return source ? [text(source.text, source.originAt(0, { how: "included", from: origin }))] : [];
}

/** A link to a video or a sound. */
function recording({ attributes: { fileref = "" }, origin }: XmlElement): Inline {
  return { type: "link", url: fileref, children: [text(path.posix.basename(fileref), origin)], origin };
}

/** Picks the image for the web from a media object's alternatives. */
function chosenPicture(media: XmlElement): XmlElement | undefined {
  const offers = childElements(media, "imageobject", "imageobjectco", "imagedata").map(
    (offer) => childElement(offer, "imageobject") ?? offer,
  );
  const data = (offer: XmlElement | undefined) =>
    offer?.name === "imagedata" ? offer : childElement(offer, "imagedata");
  const isPrint = (offer: XmlElement) =>
    /^(fo|print)/.test(offer.attributes.role ?? "") || PRINT_FORMAT.test(data(offer)?.attributes.fileref ?? "");
  return data(
    offers.find(({ attributes }) => attributes.role === "html") ?? offers.find((offer) => !isPrint(offer)) ?? offers[0],
  );
}

/** The one alternative to show: TeX where `boost.mathjax` asks for it, else a picture, else the text. */
function inlineMedia(media: XmlElement, state: Lowering): Content[] {
  const texts = childElements(media, "textobject", "alt");
  const tex = texts.find(({ attributes }) => attributes.role === "tex");
  const words = texts.find((each) => each !== tex);
  const picture = chosenPicture(media);
  state.omit(...texts);
  if (tex && (!picture || optionsOf(state.context.document).preferTex))
    return [{ type: "inlineMath", value: texOf(tex), origin: tex.origin }];
  const recordings = childElements(media, "videoobject", "audioobject").flatMap((each) => [
    text(" ", each.origin),
    each,
  ]);
  if (picture)
    return [...graphic(picture, state, plainContent(words ?? tex) || undefined), ...state.content(recordings)];
  return state.content(words ? [...words.children, ...recordings] : remainder(media, "caption"));
}

function media(element: XmlElement, state: Lowering): Block[] {
  const callouts = childElements(element, "imageobjectco").flatMap((each) =>
    childElements(each, "areaspec", "calloutlist"),
  );
  return [
    ...asBlocks(inlineMedia(element, state)),
    ...state.blocks([...childElements(element, "caption"), ...callouts]),
  ];
}

function inlineEquation(element: XmlElement, state: Lowering): Inline[] {
  const tex = childElement(element, "alt");
  // The DTD allows no bare text here, but authors write it and the stylesheets print it.
  const shown = element.children.filter((child) =>
    child.type === "element" ? child !== tex : child.type === "text" && child.value.trim(),
  );
  state.omit(tex);
  if (shown.length === 0 && tex) return [{ type: "inlineMath", value: texOf(tex), origin: tex.origin }];
  return state.inlines(
    shown.map((child) =>
      child.type === "element" && child.name === "graphic" ? { ...child, name: "inlinegraphic" } : child,
    ),
  );
}

export const pictures: HandlerTable = {
  ...forEachOf("mediaobject mediaobjectco", media),
  inlinemediaobject: inlineMedia,
  inlineequation: inlineEquation,
  graphic: (element, state) => asBlocks(graphic(element, state)),
  ...forEachOf("inlinegraphic imagedata", graphic),
  ...forEachOf("videodata audiodata", recording),
  textdata: fileText,
  ...forEachOf("imageobject videoobject audioobject textobject", (element, state) => state.content(remainder(element))),
};
