import path from "node:path";
import type { Alignment, Image, Paragraph } from "../../../ast/nodes.js";
import { portableRelative } from "../../../util/paths.js";
import type { Document } from "../document.js";
import { urlOf } from "../inlines/addresses.js";
import { markEscapes } from "../inlines/syntax.js";
import { referenceTo } from "../references/links.js";
import { destinationOf } from "../references/names.js";
import { type Call, COMMON_OPTIONS, classNames, type Directive, DirectiveFault, type Directives } from "./call.js";

const IMAGE_OPTIONS = ["alt", "height", "width", "scale", "align", "target", "loading", ...COMMON_OPTIONS];
const ALIGNMENTS: Alignment[] = ["left", "center", "right"];
/** In the order in which Sphinx tries them for `name.*`. */
const EXTENSIONS = [".svg", ".png", ".gif", ".jpg", ".jpeg"];

function imageParagraph(call: Call, document: Document): Paragraph {
  const { options, origin } = call;
  const image: Image = {
    type: "image",
    url: imageUrl(call, document),
    alt: options.get("alt") ?? call.substitution,
    width: lengthOption(call, "width"),
    height: lengthOption(call, "height"),
    align: ALIGNMENTS.find((alignment) => alignment === options.get("align")),
    origin,
  };
  const target = options.get("target");
  const child = target ? referenceTo(destinationOf(markEscapes(target)), [image], origin, document) : image;
  return { type: "paragraph", children: [child], origin };
}

function imageUrl({ argument, origin }: Call, { dialect, context }: Document): string {
  const folder = path.dirname(origin.file);
  // Here a backslash escapes only a space. Any other is more likely a Windows path separator.
  const address = urlOf(argument.replaceAll("\\ ", "\0 "));
  // `logo@2x.png` only looks like an e-mail address.
  const written = address.replace(/^mailto:/, "");
  const url =
    dialect.rootFolder && /^\/(?!\/)/.test(written)
      ? portableRelative(folder, path.join(dialect.rootFolder, written))
      : written;
  if (!url.endsWith(".*")) return url;
  const candidates = EXTENSIONS.map((extension) => url.slice(0, -2) + extension);
  return candidates.find((name) => context.files.find(name, [folder])) ?? url;
}

function lengthOption({ options }: Call, name: string): string | undefined {
  const written = options.get(name);
  if (written === undefined) return undefined;
  const [, amount, unit = ""] = /^(\d+(?:\.\d*)?|\.\d+) *(em|ex|px|in|cm|mm|pt|pc|%)?$/.exec(written) ?? [];
  if (!amount) throw new DirectiveFault(`needs a length for :${name}:`);
  const percent = Number.parseFloat(options.get("scale") ?? "") || 100;
  return `${(Number(amount) * percent) / 100}${unit}`;
}

export const image: Directive = {
  argument: "required",
  options: IMAGE_OPTIONS,
  run: (call, document) => [imageParagraph(call, document)],
};

/** Its first paragraph is the caption, and the rest a legend. */
const figure: Directive = {
  argument: "required",
  options: ["figwidth", "figclass", ...IMAGE_OPTIONS],
  content: "optional",
  run(call, document) {
    const picture = imageParagraph(call, document);
    const blocks = document.blocks(call.content);
    const caption = blocks[0]?.type === "paragraph" && call.content[0]?.text !== ".." ? blocks[0] : undefined;
    const children = [picture, ...blocks.slice(caption ? 1 : 0)];
    const roles = call.options.has("figclass") ? classNames(call.options.get("figclass")) : undefined;
    const { origin } = call;
    return [{ type: "figure", kind: "figure", id: caption?.id, title: caption?.children, roles, children, origin }];
  },
};

export const IMAGE_DIRECTIVES: Directives = { figure, image };
