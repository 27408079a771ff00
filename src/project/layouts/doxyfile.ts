/** A Doxygen project, detected by its Doxyfile, a Doxyfile template, or `poxy.toml`. */
import path from "node:path";
import type { DocumentSettings } from "../../plugin/settings.js";
import { DiagnosticLog } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import type { SourceReader } from "../../source/reader.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { DOXYFILE_NAME } from "../builtins.js";
import { defaultOutput } from "../output.js";
import { plainDocument } from "../plan.js";
import type { Layout } from "./layout.js";

const USUAL_FOLDERS = ["", "doc", "docs", "documentation"].flatMap((folder) => [folder, path.join(folder, "doxygen")]);
const IDENTIFYING_SETTING = /^[ \t]*(?:PROJECT_NAME|INPUT|USE_MDFILE_AS_MAINPAGE|EXTRACT_ALL)[ \t]*\+?=/m;
/** A Doxyfile that writes no HTML only feeds another tool, whose sources are the documents. */
const WRITES_NO_PAGES = /^[ \t]*GENERATE_HTML[ \t]*=[ \t]*"?NO\b/im;

export const find: Layout["find"] = async (folder, { files }) => {
  const poxy = files.find(
    "poxy.toml",
    USUAL_FOLDERS.map((name) => path.join(folder, name)),
  );
  const file = poxy ? files.peek(poxy) : doxyfileFor(folder, files);
  if (!file) return undefined;
  const { doxyfile, inputs } = await readSilently(file, files);
  const logo = inputs.paths("PROJECT_LOGO").find((image) => files.isFile(image));
  return {
    documents: [{ ...plainDocument(file.path), format: poxy ? "poxy" : "doxyfile" }],
    title: doxyfile.text("PROJECT_NAME") || undefined,
    site: { css: [], logo },
    output: defaultOutput(path.dirname(file.path)),
    found: `${portableRelative(folder, file.path)}, which has ${poxy ? "poxy's" : "Doxygen's"} settings`,
  };
};

/** The project's Doxyfile as an extra document, if its HTML output folder is inside the folder `pages`. */
export async function referenceInside(pages: string, root: string, files: SourceReader): Promise<DocumentSettings[]> {
  const file = doxyfileFor(root, files);
  const html = file && (await readSilently(file, files)).inputs.htmlFolder();
  if (!file || !html || html === pages || !isInside(pages, html)) return [];
  return [{ ...plainDocument(file.path), format: "doxyfile", folder: portableRelative(pages, html) }];
}

/** Reads a Doxyfile without diagnostics. The front end reads it again later, and reports them. */
async function readSilently(file: SourceFile, files: SourceReader) {
  const { Doxyfile } = await import("../../frontends/doxygen/pages/doxyfile.js");
  const { Inputs } = await import("../../frontends/doxygen/pages/inputs.js");
  const reading = { files, report: new DiagnosticLog(), environment: {} };
  const doxyfile = file.path.endsWith(".toml")
    ? (await import("../../frontends/doxygen/poxy/settings.js")).readPoxy(file, reading).doxyfile
    : new Doxyfile(file, {}, reading);
  return { doxyfile, inputs: new Inputs(doxyfile, reading) };
}

function doxyfileFor(root: string, files: SourceReader): SourceFile | undefined {
  return USUAL_FOLDERS.map((name) => doxyfileIn(path.join(root, name), files)).find(Boolean);
}

/** Of several Doxyfiles, prefers the shortest name. The others are for a translation or another format. */
function doxyfileIn(folder: string, files: SourceReader): SourceFile | undefined {
  const rankOf = (name: string): number => name.length + (/^doxyfile/i.test(name) ? 0 : 1000);
  return files
    .list(folder)
    .filter((name) => DOXYFILE_NAME.test(name))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap((name) => files.peek(path.join(folder, name)) ?? [])
    .find(({ text }) => IDENTIFYING_SETTING.test(text) && !WRITES_NO_PAGES.test(text));
}
