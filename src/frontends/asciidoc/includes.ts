import path from "node:path";
import type { SourceFile } from "../../source/file.js";
import { mayInclude } from "../../source/includes.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import { fileBeside } from "./antora/resource-id.js";
import { type Excerpt, excerptOf } from "./reader.js";
import { allLineNumbers, linesInRanges, linesInRegions } from "./selection.js";
import { reportInclude } from "./settings.js";
import type { State } from "./state.js";

/** The style of a generated file's placeholder block. The block's text is the file's path. */
export const GENERATED_STYLE = "bdoc-generated";

type Attributes = Record<string, string | undefined>;

/** Resolves `include::` directives. Asciidoctor itself reads no files or URLs. */
export class Includes {
  constructor(private readonly state: State) {}

  follow(target: string, attributes: Attributes, from: Origin, depth: number): Excerpt | undefined {
    const { context, budget, antora, included } = this.state;
    const { files, report, document, generated } = context;
    reportInclude(attributes, from, this.state);
    if (/^[a-z][a-z\d.+-]+:\/\//i.test(target)) {
      report.warning(from, "remote-include", `bdoc reads nothing from the network, so it links to ${target}`);
      return replacementLines([`link:++${target}++[]`], from);
    }
    const folder = path.dirname(from.file);
    const meant =
      (antora ? antora.included(target, from) : fileBeside(target, from.file)) ??
      path.resolve(folder, target.replaceAll("\\", "/"));
    if (generated(meant)) {
      // A BoostBook reference is one section, so a placeholder title receives the level offset.
      const title = attributes.leveloffset && /\.xml$/i.test(meant) ? ["", `[${GENERATED_STYLE}]`, "= Reference"] : [];
      return replacementLines([...title, "", `[${GENERATED_STYLE}]`, meant, ""], from);
    }
    const found = files.find(meant, [folder]) ?? files.find(target, document.includePaths);
    if (!found && "optional-option" in attributes) return undefined;
    // Antora only warns here too. The missing file is often the output of a step that bdoc doesn't run.
    if (!found && antora) {
      report.warning(from, "missing-include", `can't find "${target}" to include`);
      return replacementLines([`Unresolved include: ${target}`], from);
    }
    const file = files.read(found ?? meant, from, attributes.encoding);
    if (!file) return undefined;

    enforceLimit("includeDepth", depth + 1, from);
    budget.spend(included.has(file) ? file.text.length : 0, from);
    included.add(file);
    const selected = this.#select(file, attributes, from);
    // A file may include a part of itself, so check for cycles only when it is included whole.
    if (!selected && !mayInclude(file.path, from, report)) return undefined;
    return excerptOf(file, selected ?? allLineNumbers(file), { how: "included", from });
  }

  #select(file: SourceFile, { lines, tag, tags = tag }: Attributes, from: Origin): number[] | undefined {
    if (lines) return linesInRanges(file, lines);
    return tags ? linesInRegions(file, tags, from, this.state.context.report) : undefined;
  }
}

/** An excerpt of synthetic lines that replace the directive at `from`. */
function replacementLines(lines: string[], { file, line, via }: Origin): Excerpt {
  return { file, lines, lineNumbers: lines.map(() => line), via };
}
