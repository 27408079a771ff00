import path from "node:path";
import { languageNamed } from "../../ast/languages.js";
import type { Block, Listing, Text } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { type Origin, startOf } from "../../source/origin.js";
import { unguarded } from "./cpp-text.js";
import { captionedFields, titledFields } from "./fields.js";
import { charactersOf } from "./markup.js";
import type { Passage, State } from "./state.js";
import type { AdocBlock } from "./tree.js";

/** The block styles and macros of Asciidoctor Diagram and Kroki. */
export const DIAGRAM_TOOLS = `a2s actdiag blockdiag bpmn bytefield c4plantuml d2 dbml ditaa dpic erd excalidraw gnuplot
  goat graphviz mermaid msc nomnoml nwdiag packetdiag pikchr plantuml rackdiag seqdiag shaape smcat structurizr svgbob
  symbolator syntrax tikz umlet vega vegalite wavedrom wireviz`.split(/\s+/);

export function isDiagram({ style, context }: AdocBlock): boolean {
  return DIAGRAM_TOOLS.includes(style ?? "") && ["diagram", "listing", "literal", "paragraph"].includes(context);
}

export async function listing(block: AdocBlock, passage: Passage, state: State): Promise<Block[]> {
  const { origin, origins } = passage;
  const { language, start } = block.attributes;
  const around = state.transcript.originOf(block.sourceLocation?.lineno ?? 1).file;
  const isImported = origin.file !== around && origins.every(({ file }) => file === origin.file);
  const isNumbered = "linenums-option" in block.attributes;
  // Blank lines at the start count, though they aren't shown.
  const blanks = Math.max(block.lines?.findIndex((line) => line.trim()) ?? 0, 0);
  const first = blanks + (isNumbered ? Math.max(Number.parseInt(start ?? "", 10) || 1, 1) : 1);
  const emphasized = passage.lines.flatMap((_, index) => (isHighlighted(first + index, block) ? [index + 1] : []));
  const node: Listing = {
    type: "listing",
    ...captionedFields(block, "", origin, state),
    lang: language && block.style === "source" ? languageNamed(language) : undefined,
    importedFrom: isImported ? origin.file : undefined,
    firstLineNumber: isNumbered ? first : undefined,
    emphasizedLines: emphasized.length > 0 ? emphasized : undefined,
    children: await state.inlines(block, passage),
  };
  return [node];
}

/** Whether `highlight` selects a line. In `2..5;!3;8-`, the last range that contains the line decides. */
function isHighlighted(line: number, { attributes: { highlight } }: AdocBlock): boolean {
  const range = highlight?.split(/[,;]/).findLast((each) => {
    const [first, last = first] = each.replace(/[! ]/g, "").split(/\.\.|(?<=\d)-/);
    return Boolean(first) && Number(first) <= line && (!(Number(last) > 0) || line <= Number(last));
  });
  return range !== undefined && !range.includes("!");
}

/** A block that holds a diagram's source, or a macro that names its file. */
export function diagram(block: AdocBlock, { lines, origin }: Passage, state: State): Block[] {
  const { context } = state;
  const source =
    block.context === "diagram" ? diagramFile(block, origin, state) : text(unguarded(lines.join("\n")), origin);
  context.report.warning(origin, "unsupported", `bdoc draws no ${block.style} diagram, so it shows the source`);
  return [{ type: "listing", ...titledFields(block, origin, state), lang: "text", children: [source] }];
}

function diagramFile({ attributes }: AdocBlock, origin: Origin, { context, antora }: State): Text {
  const { files, report } = context;
  const target = charactersOf(attributes.target ?? "");
  const found = antora?.included(target, origin) ?? files.find(target, [path.dirname(origin.file)]);
  if (!found) report.warning(origin, "missing-include", `can't find the diagram "${target}"`);
  const file = found && files.read(found, origin);
  return file ? text(file.text.trimEnd(), startOf(file.path)) : text(target, origin);
}
