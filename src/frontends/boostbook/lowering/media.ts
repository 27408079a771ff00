/** Pictures, and the formulas that come as pictures. */

import { asBlocks, type Content } from "../../../ast/content.js";
import type { Block, Image, Inline } from "../../../ast/nodes.js";
import { optionsOf } from "../../../plugin/options.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { texOf } from "./blocks.js";
import { childrenBut, forEachOf, type HandlerTable, type Lowering } from "./state.js";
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

/** Of the pictures offered, the one meant for the web. */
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
  if (tex && (!picture || optionsOf(state.context.document).preferTex))
    return [{ type: "inlineMath", value: texOf(tex), origin: tex.origin }];
  if (picture) return [image(picture, plainContent(words ?? tex) || undefined)];
  return state.content(words?.children ?? childrenBut(media, "caption"));
}

function media(element: XmlElement, state: Lowering): Block[] {
  const callouts = childElements(element, "imageobjectco").flatMap((each) => childElements(each, "calloutlist"));
  return [
    ...asBlocks(inlineMedia(element, state)),
    ...state.blocks([...childElements(element, "caption"), ...callouts]),
  ];
}

function inlineEquation(element: XmlElement, state: Lowering): Inline[] {
  const tex = childElement(element, "alt");
  const shown = childElements(element).filter((child) => child !== tex);
  if (shown.length === 0 && tex) return [{ type: "inlineMath", value: texOf(tex), origin: tex.origin }];
  return state.inlines(shown.map((child) => (child.name === "graphic" ? { ...child, name: "inlinegraphic" } : child)));
}

export const pictures: HandlerTable = {
  ...forEachOf("mediaobject mediaobjectco", media),
  inlinemediaobject: inlineMedia,
  inlineequation: inlineEquation,
  graphic: (element) => asBlocks([image(element)]),
  ...forEachOf("inlinegraphic imagedata", (element) => image(element)),
  imageobject: (element, state) => state.content(childElements(element, "imagedata")),
};
