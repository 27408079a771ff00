/** Processing instructions. Those meant for other tools have no effect. */
import path from "node:path";
import type { Inline } from "../../../ast/nodes.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { XmlInstruction } from "../../../xml/nodes.js";

export function lowerInstruction(instruction: XmlInstruction, context: ParseContext): Inline[] {
  const { target, value, origin } = instruction;
  if (target === "bdoc") return [{ type: "instruction", value: value.trimEnd(), origin }];
  return target === "dbhtml-include" ? includedHtml(instruction, context) : [];
}

/** A setting such as `dir` in `<?dbhtml dir="guide"?>`. */
export function pseudoAttribute({ value }: XmlInstruction, name: string): string | undefined {
  return new RegExp(String.raw`(?:^|\s)${name}\s*=\s*(["'])(.*?)\1`).exec(value)?.[2];
}

function includedHtml(instruction: XmlInstruction, { files, report, document }: ParseContext): Inline[] {
  const { origin } = instruction;
  const href = pseudoAttribute(instruction, "href") ?? "";
  const file = files.find(href, [path.dirname(origin.file), path.dirname(document.source)]);
  if (!file) report.warning(origin, "missing-file", `can't find "${href}" to include it in the page`);
  const html = file && files.read(file, origin)?.text.replace(/^<\?xml[^>]*>\s*/, "");
  return html ? [{ type: "raw", format: "html", value: html, origin }] : [];
}
