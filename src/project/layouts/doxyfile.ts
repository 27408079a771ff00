/** A project that Doxygen documents, known by its Doxyfile or by the template for one. */
import path from "node:path";
import { DiagnosticLog } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { portableRelative } from "../../source/paths.js";
import type { SourceReader } from "../../source/reader.js";
import { DOXYFILE_NAME } from "../builtins.js";
import { defaultOutput } from "../output.js";
import { plainDocument } from "../plan.js";
import type { Layout } from "./layout.js";

const USUAL_FOLDERS = ["", "doc", "docs", "documentation"].flatMap((folder) => [folder, path.join(folder, "doxygen")]);
const TELLING_SETTING = /^[ \t]*(?:PROJECT_NAME|INPUT|USE_MDFILE_AS_MAINPAGE|EXTRACT_ALL)[ \t]*\+?=/m;
/** Such a Doxyfile only feeds another tool, whose sources are the documents. */
const WRITES_NO_PAGES = /^[ \t]*GENERATE_HTML[ \t]*=[ \t]*"?NO\b/im;

export const find: Layout["find"] = async (folder, { files }) => {
  const file = USUAL_FOLDERS.map((name) => doxyfileIn(path.join(folder, name), files)).find(Boolean);
  if (!file) return undefined;
  const { Doxyfile } = await import("../../frontends/doxygen/pages/doxyfile.js");
  const { Inputs } = await import("../../frontends/doxygen/pages/inputs.js");
  // Its front end reads it again, and reports its faults.
  const reading = { files, report: new DiagnosticLog(), environment: {} };
  const doxyfile = new Doxyfile(file, {}, reading);
  const logo = new Inputs(doxyfile, reading).paths("PROJECT_LOGO").find((image) => files.isFile(image));
  return {
    documents: [{ ...plainDocument(file.path), format: "doxyfile" }],
    title: doxyfile.text("PROJECT_NAME") || undefined,
    site: { css: [], logo },
    output: defaultOutput(path.dirname(file.path)),
    found: `${portableRelative(folder, file.path)}, which has Doxygen's settings`,
  };
};

/** Of several, the one with the plainest name: the others are for a translation or another format. */
function doxyfileIn(folder: string, files: SourceReader): SourceFile | undefined {
  const rankOf = (name: string): number => name.length + (/^doxyfile/i.test(name) ? 0 : 1000);
  return files
    .list(folder)
    .filter((name) => DOXYFILE_NAME.test(name))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap((name) => files.peek(path.join(folder, name)) ?? [])
    .find(({ text }) => TELLING_SETTING.test(text) && !WRITES_NO_PAGES.test(text));
}
