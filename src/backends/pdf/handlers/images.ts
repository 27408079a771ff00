import path from "node:path";
import type { Image } from "../../../ast/nodes.js";
import { percentDecoded } from "../../../ast/urls.js";
import type { Context } from "../../../plugin/types.js";
import { METRICS } from "../fitting/geometry.js";
import type { State } from "../state.js";
import { type Compiler, type Size, TypesettingError } from "../typst/compiler.js";
import { call, content, type Markup, optionalString, points, string } from "../typst/markup.js";

interface Picture extends Size {
  /** The name under which the compiler has the file. */
  name: string;
}

/** Authors size images to suit a browser's 12-point text. */
const BROWSER_TEXT_SIZE = 12;
const POINTS_IN = { "": 0.75, px: 0.75, pt: 1, pc: 12, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, em: 12, rem: 12, ex: 6 };
/** The tallest image leaves room on its page for a heading and a caption. */
const MOST_OF_A_PAGE = 0.85;

/** The book's image files. Each is read, given to the compiler and measured only once. */
export class Pictures {
  readonly #known = new Map<string, Picture | TypesettingError | undefined>();

  constructor(
    private readonly compiler: Compiler,
    private readonly context: Context,
  ) {}

  /** Returns `undefined` if the image can't be shown. An earlier pass has already warned about a missing file. */
  of(image: Image): Picture | undefined {
    const { file, url, origin } = image;
    if (file === undefined && !url.startsWith("data:")) {
      if (/^([a-z][\w+.-]+:|\/\/)/i.test(url))
        this.context.report.warning(origin, "remote-image", `the PDF can't show ${url}: bdoc fetches nothing`);
      return undefined;
    }
    const key = file ?? url;
    if (!this.#known.has(key)) this.#known.set(key, this.#load(image));
    const picture = this.#known.get(key);
    if (!(picture instanceof TypesettingError)) return picture;
    this.context.report.warning(origin, "broken-image", `the PDF can't show ${nameIn(url)}: ${picture.message}`);
    return undefined;
  }

  #load({ file, url, origin }: Image): Picture | TypesettingError | undefined {
    const bytes = file === undefined ? bytesIn(url) : this.context.files.readBytes(file, origin);
    if (!bytes) return undefined;
    // With no extension, Typst detects the format from the bytes, as browsers do for all but SVG.
    const isSvg = /\.svgz?$|^data:image\/svg/i.test(file ?? url);
    const name = `image-${this.#known.size}${isSvg ? ".svg" : ""}`;
    this.compiler.provide(name, bytes);
    const size = this.compiler.measure(call("image", [string(name)]));
    if (size instanceof TypesettingError) return size;
    const scale = isSvg ? 1 : POINTS_IN.px;
    return { name, width: size.width * scale, height: size.height * scale };
  }
}

/** The size that the author asks for, in proportion to the text, before it's shrunk to fit. */
export function wantedSize(image: Image, picture: Size, state: State): Size {
  const scale = Math.min(state.font.size, METRICS.textSize) / BROWSER_TEXT_SIZE;
  const width = lengthOf(image.width, state.width / scale);
  const height = lengthOf(image.height, 0);
  const factors = [width && width / picture.width, height && height / picture.height].filter(Boolean);
  const factor = scale * (factors.length > 0 ? Math.min(...factors) : 1);
  return { width: picture.width * factor, height: picture.height * factor };
}

/** A CSS length in points; 0 when there's none. */
function lengthOf(length: string | undefined, whole: number): number {
  const [, amount, unit = ""] = /^\s*([\d.]+)\s*([a-z%]*)\s*$/.exec(length?.toLowerCase() ?? "") ?? [];
  return Number(amount) * (unit === "%" ? whole / 100 : POINTS_IN[unit as keyof typeof POINTS_IN]) || 0;
}

export function image(node: Image, state: State): Markup {
  const picture = state.book.pictures.of(node);
  if (!picture) return call("missing-image", [content(state.flow.text(node.alt || nameIn(node.url), state.font))]);
  state.flow.object();
  const { width, height } = wantedSize(node, picture, state);
  const fit = Math.min(1, state.width / width, (state.book.textHeight * MOST_OF_A_PAGE) / height);
  const source = call("image", [string(picture.name)], {
    width: points(Math.max(width * fit, 0.1)),
    alt: optionalString(node.alt),
  });
  return call("picture", [content(source)], { side: node.align });
}

function bytesIn(dataUrl: string): Buffer {
  const comma = dataUrl.indexOf(",");
  const encoding = dataUrl.slice(0, comma).endsWith(";base64") ? "base64" : "utf8";
  return Buffer.from(percentDecoded(dataUrl.slice(comma + 1)), encoding);
}

function nameIn(url: string): string {
  return url.startsWith("data:") ? "image" : path.posix.basename(url);
}
