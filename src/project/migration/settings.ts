/** The `bdoc.toml` of a converted project. */

import path from "node:path";
import type { Root, Section } from "../../ast/nodes.js";
import { collect } from "../../ast/walk.js";
import type { Written } from "../../backends/asciidoc/index.js";
import { type DocumentOptions, OPTIONS } from "../../plugin/options.js";
import type { ApiJob, DocumentSettings, ProjectSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { SourceReader } from "../../source/reader.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { projectFolderOf } from "../gates/project-folder.js";
import { expandGlob } from "../glob.js";
import { configText } from "../init.js";
import { plainDocument } from "../plan.js";

/** Options that the conversion has already applied, or that the AsciiDoc sources express themselves. */
const ALREADY_APPLIED = [
  "encoding",
  "profile",
  "imagePath",
  "onePage",
  "namePagesById",
  "preferTex",
  "numberSections",
  "indexSections",
];

interface Conversion extends Pick<Written, "mains" | "examples"> {
  references: ReadonlyMap<Section, string>;
  /** For each document. */
  options: Partial<DocumentOptions>[];
}

/** The API references that `bdoc.toml` can keep generating, each with the name of its job's output file. */
export function liveReferences(tree: Root, { documents }: ProjectSettings, report: Reporter): Map<Section, string> {
  const references = new Map<Section, string>();
  const sections = collect(tree, "section");
  const shown = new Set(sections.map(({ origin }) => origin.file));
  for (const job of documents.flatMap(({ api }) => api)) {
    const section = sections.find(({ origin, apiScheme }) => apiScheme && origin === job.origin);
    if (section && !job.scheme) references.set(section, path.basename(job.output));
    else if (section || job.headers.some((header) => shown.has(header)))
      report.note(
        job.origin,
        "written-out",
        "this reference is written out, since bdoc.toml has no setting for its form",
      );
  }
  return references;
}

export function settingsText(tree: Root, { settings, files }: Context, conversion: Conversion): string {
  const { output, title } = settings;
  const { mains, examples, references } = conversion;
  const project = projectFolderOf(settings.root);
  // Doxygen's comments quote files too.
  const quoted = [...references.keys()]
    .flatMap((section) => collect(section, "listing"))
    .flatMap(({ importedFrom }) => importedFrom ?? []);
  const home = projectFolderOf(output);
  const outside = [...examples, ...quoted].filter((file) => !isInside(home, file));
  const documents = settings.documents.map((document, index): DocumentSettings => {
    const own = collect(tree.children[index] as Section, "section").filter((section) => references.has(section));
    const api = document.api.filter((job) => own.some(({ origin }) => origin === job.origin));
    const scheme = own[0]?.apiScheme;
    const referencePages = scheme?.name === "boostbook" ? scheme.pageNames : "";
    const all = Object.entries({ ...document.options, referencePages, ...conversion.options[index] });
    // AsciiDoc has a default of its own for `splitFirstSection`.
    const isUsual = (name: string, value: unknown) =>
      value === (name === "splitFirstSection" || OPTIONS[name as keyof DocumentOptions].usual);
    return {
      ...plainDocument(path.join(output, mains[index] ?? "")),
      folder: document.folder,
      includePaths: [...new Set(outside.map((file) => path.dirname(file)))],
      options: Object.fromEntries(
        all.filter(([name, value]) => !ALREADY_APPLIED.includes(name) && !isUsual(name, value)),
      ),
      api: api.map((job) => ({ ...movedTo(output, job, project), headers: withGlobs(job.headers, files) })),
    };
  });
  return configText({ title, documents }, output).replace(/^([\w-]+ = \[) (".{80,}") \]$/gm, (_, start, items) => {
    return `${start}\n  ${items.replace(/(?<!\\)", "/g, '",\n  "')},\n]`;
  });
}

/** Replaces a run of all the headers in a folder with a glob, so that headers added later are found too. */
function withGlobs(headers: string[], files: SourceReader): string[] {
  const named: string[] = [];
  for (let index = 0; index < headers.length; index++) {
    const header = headers[index] as string;
    const pattern = path.join(path.dirname(header), `*${path.extname(header)}`);
    const all = expandGlob(pattern, files);
    const isAll = all.length > 1 && all.every((file, offset) => file === headers[index + offset]);
    named.push(isAll ? pattern : header);
    if (isAll) index += all.length - 1;
  }
  return named;
}

/** Rewrites a job for the output folder. Doxygen keeps its working folder, and paths in settings become relative. */
function movedTo(output: string, job: ApiJob, project: string): ApiJob {
  const folder = job.folder ?? path.dirname(job.origin.file);
  const fromOutput = `${output}/${portableRelative(output, project)}`;
  return {
    ...job,
    output: path.join(output, path.basename(job.output)),
    folder,
    rewriter: undefined,
    doxygen: job.doxygen.map((line) => line.replaceAll(project, portableRelative(folder, project) || ".")),
    params: Object.fromEntries(
      Object.entries(job.params).map(([name, value]) => [name, value.replace(project, fromOutput)]),
    ),
  };
}
