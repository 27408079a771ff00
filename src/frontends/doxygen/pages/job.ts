/** Builds Doxygen's job. Doxygen never sees the Doxyfile, only settings that neither write files nor run programs. */
import type { ApiJob } from "../../../plugin/settings.js";
import type { Reporter } from "../../../source/diagnostics.js";
import { foldersUpFrom, isInside } from "../../../util/paths.js";
import { DIAGRAM_FOLDERS } from "../inputs.js";
import { quoted } from "../run.js";
import type { Doxyfile } from "./doxyfile.js";
import type { Inputs } from "./inputs.js";
import { isPassedOn } from "./settings.js";

/** In these settings, text that looks like an unknown placeholder is more likely Doxygen's own markup. */
const MARKUP = new Set(["ALIASES", "PREDEFINED"]);
const PATHS = ["EXAMPLE_PATH", "IMAGE_PATH", "INCLUDE_PATH", "STRIP_FROM_INC_PATH", ...DIAGRAM_FOLDERS];
const FILTERS = ["INPUT_FILTER", "FILTER_PATTERNS"];

export function jobFor(doxyfile: Doxyfile, inputs: Inputs, runsFilters: boolean, report: Reporter): ApiJob {
  const { placeholders, settings, start } = doxyfile;
  const plain = [...settings].flatMap(([name, { value }]) => {
    if (!isPassedOn(name, doxyfile)) return [];
    const filled = placeholders.filledIn(value);
    return setting(name, MARKUP.has(name) ? filled : placeholders.withoutUnknown(filled));
  });
  const headers = inputs.sources();
  const paths: [string, string[]][] = [
    ...PATHS.map((name): [string, string[]] => [name, inputs.paths(name)]),
    ["STRIP_FROM_PATH", strippedFolders(doxyfile, inputs, headers)],
    ["USE_MDFILE_AS_MAINPAGE", mainPageOf(doxyfile, inputs, headers)],
    [
      "TAGFILES",
      doxyfile.words("TAGFILES").map((word) => word.replace(/^[^=]+/, (file) => inputs.resolve(file) ?? file)),
    ],
  ];
  const filters = FILTERS.filter((name) => doxyfile.text(name) !== "").flatMap((name) => {
    if (runsFilters) return setting(name, placeholders.filledIn(settings.get(name)?.value ?? ""));
    const message = `${name} names a command, which bdoc doesn't run unless the document's "run-filters" is set`;
    report.warning(doxyfile.originOf(name), "doxygen", message);
    return [];
  });
  return {
    origin: start,
    output: `${start.file}.xml`,
    headers,
    folder: inputs.existingFolder,
    doxygen: [...plain, ...paths.flatMap(([name, files]) => setting(name, files.map(quoted).join(" "))), ...filters],
    params: {},
    scheme: { name: "doxygen", ending: endingOf(doxyfile) },
  };
}

export function endingOf(doxyfile: Doxyfile): string {
  return doxyfile.text("HTML_FILE_EXTENSION") || ".html";
}

/** The folders to strip from paths. Pages are named after the rest, which must not reveal the checkout's location. */
function strippedFolders(doxyfile: Doxyfile, inputs: Inputs, sources: readonly string[]): string[] {
  const stated = inputs.paths("STRIP_FROM_PATH");
  const folders = stated.length > 0 ? stated : [inputs.workingFolder];
  const others = sources.filter((file) => !folders.some((folder) => isInside(folder, file)));
  if (others.length === 0) return folders;
  const above = [...foldersUpFrom(doxyfile.placeholders.root)];
  const common = above.find((folder) => others.every((file) => isInside(folder, file)));
  return common ? [...folders, common] : folders;
}

/** Formats a setting on one line, so that a placeholder's value can't inject another setting. */
function setting(name: string, value: string): string[] {
  const line = value.replace(/\p{Cc}/gu, " ").trim();
  return line === "" ? [] : [`${name}=${line.endsWith("\\") ? `${line} ""` : line}`];
}

/** Doxygen accepts a bare name for a file that is in any folder. */
function mainPageOf(doxyfile: Doxyfile, inputs: Inputs, sources: readonly string[]): string[] {
  const name = doxyfile.phrase("USE_MDFILE_AS_MAINPAGE");
  const exact = inputs.resolve(name);
  const found = sources.find((file) => file === exact) ?? sources.find((file) => name && file.endsWith(`/${name}`));
  return found === undefined ? [] : [found];
}
