import path from "node:path";
import type { DocumentSettings } from "../../plugin/settings.js";
import { DiagnosticLog } from "../../source/diagnostics.js";
import type { SourceReader } from "../../source/reader.js";
import { foldersUpFrom, isInside, portableRelative } from "../../util/paths.js";
import type { JamBook } from "../jamfile/books.js";
import { jamfileIn, readJamfile } from "../jamfile/index.js";
import { defaultOutput } from "../output.js";
import { defaultFolder, type Plan } from "../plan.js";
import { TreeFiles } from "../portal/tree-files.js";
import type { Layout } from "./layout.js";

/** The books that a folder's Jamfile builds. For a library's root, looks in `doc` and `docs` first. */
export const find: Layout["find"] = async (root, context) => {
  const { files, report, format } = context;
  for (const folder of [path.join(root, "doc"), path.join(root, "docs"), root]) {
    const jamfile = jamfileIn(folder, files);
    if (!jamfile) continue;
    // Hold the diagnostics back: they don't matter if the Jamfile builds no book.
    const log = new DiagnosticLog();
    const plan = planOf(readJamfile(jamfile, format === "pdf" ? "pdf" : "html", { files, report: log }), folder);
    if (!plan && !log.failed) continue;
    if (plan && onlyGathers(plan, folder, root, files)) continue;
    // The book may be only a part of docs that are written by hand, such as their reference.
    const pages = plan && hasFrontPage(folder, files) && (await (await import("./html-pages.js")).find(root, context));
    if (pages) return pages;
    for (const { severity, origin, code, message } of log.diagnostics) report[severity](origin, code, message);
    if (!plan) return undefined;
    const sources = plan.documents.map(({ source }) => portableRelative(root, source));
    const output = plan.output ?? (folder === root ? undefined : defaultOutput(folder));
    const documents = [...plan.documents, ...(await referenceBesideSphinx(plan, folder, files))];
    return {
      ...plan,
      documents,
      output,
      found: `${sources.join(", ")}, which ${portableRelative(root, jamfile)} builds`,
    };
  }
  return undefined;
};

/** A Jamfile that runs Sphinx may also run Doxygen, which writes its pages inside Sphinx's output. */
async function referenceBesideSphinx(plan: Plan, folder: string, files: SourceReader): Promise<DocumentSettings[]> {
  const [only, other] = plan.documents;
  if (other || only?.source !== path.join(folder, "index.rst")) return [];
  return (await import("./doxyfile.js")).referenceInside(plan.output ?? path.join(folder, "html"), folder, files);
}

/** Whether the Jamfile only lists the books of sublibraries, while the library's own docs are HTML in its root. */
function onlyGathers({ documents }: Plan, folder: string, root: string, files: SourceReader): boolean {
  return !documents.some(({ source }) => isInside(folder, source)) && hasFrontPage(root, files);
}

function hasFrontPage(folder: string, files: SourceReader): boolean {
  const tree = new TreeFiles(folder, [], files);
  const index = tree.pageFor("");
  return tree.fileAt(index) !== undefined && tree.redirectAt(index) === undefined;
}

function planOf(books: JamBook[], folder: string): Plan | undefined {
  const outputs = books.map(({ output }) => output ?? path.join(folder, "html"));
  const [first] = outputs;
  if (first === undefined) return undefined;
  const shared = [...foldersUpFrom(first)].find((candidate) => outputs.every((output) => isInside(candidate, output)));
  const site = shared && shared !== folder && isInside(folder, shared) ? shared : undefined;
  const taken = new Set<string>();
  const documents = books.map(({ document }, index) => {
    const wanted = site ? portableRelative(site, outputs[index] ?? site) : "";
    // Books may share a folder as long as their front pages differ.
    const frontPage = path.posix.join(wanted, document.params["root.filename"] ?? "index");
    const own = taken.has(frontPage) ? defaultFolder(document.source, index) : wanted;
    taken.add(frontPage);
    return { ...document, folder: own };
  });
  return { documents, output: site === path.join(folder, "html") ? undefined : site };
}
