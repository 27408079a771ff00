import type { Context } from "../plugin/types.js";
import type { Origin } from "../source/origin.js";
import type { IndexedPass } from "./indexed-pass.js";
import { unlinked } from "./safety.js";

/** File types that can run scripts in a browser or, for the last few, on a server. */
const ACTIVE_FILE = /\.(?:[sx]?html?|xht|mht(?:ml)?|xml|xslt?|svgz?|[cm]?js|php\d?|aspx?|jsp|cgi)$/i;
const SVG_FILE = /\.svgz?$/i;

/** Checks each file to be copied into the site with `mayCopy`. A refused link or image is replaced by its text. */
export const publication: IndexedPass = (context) => (_tree, nodes) => {
  nodes.rewrite(["section", "link", "image"], (node) => {
    const { origin } = node;
    if (node.type === "section" && node.attachments)
      node.attachments = node.attachments.filter(({ file }) => mayCopy(file, origin, context));
    if ((node.type !== "link" && node.type !== "image") || node.file === undefined) return undefined;
    return mayCopy(node.file, origin, context) ? undefined : [unlinked(node)];
  });
};

/** Whether a file may be copied into the site unchanged. If not, reports the reason at `from`. */
export function mayCopy(file: string, from: Origin, { files, report, settings }: Context): boolean {
  if (!files.permits(file, from)) return false;
  if (!settings.safe || !ACTIVE_FILE.test(file) || (SVG_FILE.test(file) && isPlainSvg(files.peek(file)?.text)))
    return true;
  report.warning(from, "unsafe", `${file} could run a script, so --safe leaves it out`);
  return false;
}

/** Any of these could run a script, or hide one from this test. */
const ACTIVE_SVG =
  /[<:](?:script|foreignObject|handler|iframe|embed|object)\b|\son[a-z]+\s*=|<!(?:ENTITY|ATTLIST)|<\?xml-stylesheet|attributeName\s*=\s*["'][^"']*(?:href|&)|(?:href|src|base)\s*=\s*["'](?!https?:|data:image\/(?:png|jpeg|gif|webp)[;,])[^"'/#?]*[:&]/i;

function isPlainSvg(svg: string | undefined): boolean {
  return svg !== undefined && !ACTIVE_SVG.test(svg);
}
