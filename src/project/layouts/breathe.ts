/** Where the declarations for Breathe's directives come from: the headers that a Doxyfile names, or Doxygen's XML. */
import { existsSync } from "node:fs";
import path from "node:path";
import { Doxyfile } from "../../frontends/doxygen/pages/doxyfile.js";
import { Inputs } from "../../frontends/doxygen/pages/inputs.js";
import { jobFor } from "../../frontends/doxygen/pages/job.js";
import type { Conf } from "../../frontends/rst/sphinx/conf.js";
import { BREATHE_REFERENCE, type Survey } from "../../frontends/rst/sphinx/survey.js";
import type { ApiJob } from "../../plugin/settings.js";
import { DiagnosticLog } from "../../source/diagnostics.js";
import { SourceFile } from "../../source/file.js";
import type { SourceReader } from "../../source/reader.js";
import { DOXYFILE_NAME } from "../builtins.js";

/** Folders to search for a Doxyfile or `include`, relative to the folder of `conf.py`. */
const PLACES = [".", "..", "doxygen", "../doxygen", "../.."];

/** Returns `undefined` if neither Doxygen nor its XML is available, so that the rest of the project still builds. */
export function breatheJob(confFile: string, { conf }: Survey, files: SourceReader): ApiJob | undefined {
  const home = path.dirname(confFile);
  const origin = { file: confFile, line: conf.lineOf("extensions"), column: 1 };
  const common = { origin, output: path.join(home, BREATHE_REFERENCE) };
  const headers = isInstalled("doxygen") ? jobFromHeaders(confFile, conf, files) : undefined;
  if (headers) return { ...headers, ...common };
  const folders = Object.values(conf.table("breathe_projects")).map((folder) => path.resolve(home, folder));
  const xml = folders.find((folder) => files.isFile(path.join(folder, "index.xml")));
  const scheme = { name: "doxygen", ending: ".html" } as const;
  return xml
    ? { ...common, xml, headers: [], doxygen: [], params: { "boost.doxygen.detailns": "" }, scheme }
    : undefined;
}

/** With no Doxyfile, falls back to Exhale's or Breathe's settings, and then to the project's `include` folder. */
function jobFromHeaders(confFile: string, conf: Conf, files: SourceReader): ApiJob | undefined {
  const folders = PLACES.map((place) => path.resolve(path.dirname(confFile), place));
  const doxyfiles = folders.flatMap((folder) =>
    files.list(folder).flatMap((name) => (DOXYFILE_NAME.test(name) && files.peek(path.join(folder, name))) || []),
  );
  const include = folders.map((folder) => path.join(folder, "include")).find((folder) => files.isFolder(folder));
  const stated =
    conf.table("exhale_args").exhaleDoxygenStdin ?? breathesSettings(conf) ?? (include && `INPUT = "${include}"`);
  const file =
    doxyfiles.find(({ text }) => /^[ \t]*INPUT[ \t]*\+?=/m.test(text)) ??
    (stated ? new SourceFile(confFile, `RECURSIVE = YES\n${stated}`) : undefined);
  if (!file) return undefined;
  // Discard the Doxyfile's diagnostics. A mistake there is reported at the directive that finds nothing.
  const reading = { files, report: new DiagnosticLog(), environment: {} };
  const doxyfile = new Doxyfile(file, {}, reading);
  const job = jobFor(doxyfile, new Inputs(doxyfile, reading), false, reading.report);
  const headers = job.headers.filter((source) => !/\.(?:md|markdown)$/i.test(source));
  return headers.length > 0 ? { ...job, headers } : undefined;
}

/** The Doxyfile that Breathe would write for `breathe_projects_source`, whose entries are a folder and its files. */
function breathesSettings(conf: Conf): string | undefined {
  const headers = conf.entries("breathe_projects_source").flatMap(([, entry]) => {
    const [folder, names = []] = [entry].flat();
    return typeof folder === "string" ? [names].flat().map((name) => `"${folder}/${name}"`) : [];
  });
  if (headers.length === 0) return undefined;
  const aliases = { rst: "\\verbatim embed:rst", endrst: "\\endverbatim", inlinerst: "\\verbatim embed:rst:inline" };
  return [
    `INPUT = ${headers.join(" ")}`,
    ...Object.entries({ ...aliases, ...conf.table("breathe_doxygen_aliases") }).map(
      ([name, value]) => `ALIASES += ${name}="${value}"`,
    ),
    ...Object.entries(conf.table("breathe_doxygen_config_options")).map(([name, value]) => `${name} = ${value}`),
  ].join("\n");
}

function isInstalled(program: string): boolean {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.some((folder) => ["", ".exe"].some((ending) => existsSync(path.join(folder, program + ending))));
}
