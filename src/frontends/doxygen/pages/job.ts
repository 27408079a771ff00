/** What Doxygen is told. It never sees the Doxyfile, and gets only settings that neither write files nor run programs. */
import type { ApiJob } from "../../../plugin/settings.js";
import type { Reporter } from "../../../source/diagnostics.js";
import { quoted } from "../run.js";
import type { Doxyfile } from "./doxyfile.js";
import type { Inputs } from "./inputs.js";

const HARMLESS = new Set(
  `ABBREVIATE_BRIEF ALLOW_UNICODE_NAMES AUTOLINK_IGNORE_WORDS AUTOLINK_SUPPORT BUILTIN_STL_SUPPORT CASE_SENSE_NAMES
  CREATE_SUBDIRS CREATE_SUBDIRS_LEVEL DISTRIBUTE_GROUP_DOC ENABLED_SECTIONS ENABLE_PREPROCESSING EXAMPLE_PATTERNS
  EXAMPLE_RECURSIVE EXCLUDE_SYMBOLS EXPAND_AS_DEFINED EXPAND_ONLY_PREDEF EXTENSION_MAPPING EXTRACT_ALL
  EXTRACT_ANON_NSPACES EXTRACT_LOCAL_CLASSES EXTRACT_PRIVATE EXTRACT_PRIV_VIRTUAL EXTRACT_STATIC FULL_PATH_NAMES
  GENERATE_BUGLIST GENERATE_DEPRECATEDLIST GENERATE_TESTLIST GENERATE_TODOLIST GROUP_NESTED_COMPOUNDS
  HIDE_FRIEND_COMPOUNDS HIDE_IN_BODY_DOCS HIDE_SCOPE_NAMES HIDE_UNDOC_CLASSES HIDE_UNDOC_MEMBERS INCLUDE_FILE_PATTERNS
  INHERIT_DOCS INLINE_INHERITED_MEMB INPUT_ENCODING INTERNAL_DOCS JAVADOC_AUTOBRIEF JAVADOC_BANNER MACRO_EXPANSION
  MARKDOWN_ID_STYLE MARKDOWN_SUPPORT MAX_INITIALIZER_LINES MULTILINE_CPP_IS_BRIEF OPTIMIZE_OUTPUT_FOR_C
  OUTPUT_LANGUAGE PROJECT_BRIEF PROJECT_NAME PROJECT_NUMBER QT_AUTOBRIEF SEARCH_INCLUDES SHORT_NAMES
  SKIP_FUNCTION_MACROS STRICT_PROTO_MATCHING STRIP_CODE_COMMENTS SUBGROUPING TAB_SIZE TOC_INCLUDE_HEADINGS
  TYPEDEF_HIDES_STRUCT WARNINGS WARN_IF_DOC_ERROR WARN_IF_INCOMPLETE_DOC`.split(/\s+/),
);
/** Harmless too, but what looks like an unknown placeholder in them is more likely Doxygen's own markup. */
const MARKUP = new Set(["ALIASES", "PREDEFINED"]);
/** An older Doxygen warns of these, and then does just what they ask. */
const NEWER_DEFAULTS = new Set(["CASE_SENSE_NAMES=SYSTEM", "MARKDOWN_ID_STYLE=DOXYGEN"]);
const PATHS = ["EXAMPLE_PATH", "IMAGE_PATH", "INCLUDE_PATH", "STRIP_FROM_INC_PATH"];
const FILTERS = ["INPUT_FILTER", "FILTER_PATTERNS"];

export function jobFor(doxyfile: Doxyfile, inputs: Inputs, runsFilters: boolean, report: Reporter): ApiJob {
  const { placeholders, settings, start } = doxyfile;
  const plain = [...settings].flatMap(([name, { value }]) => {
    const filled = placeholders.filledIn(value);
    if (NEWER_DEFAULTS.has(`${name}=${filled}`)) return [];
    if (MARKUP.has(name)) return setting(name, filled);
    return HARMLESS.has(name) ? setting(name, placeholders.withoutUnknown(filled)) : [];
  });
  const headers = inputs.sources();
  const stripped = inputs.paths("STRIP_FROM_PATH");
  const paths: [string, string[]][] = [
    ...PATHS.map((name): [string, string[]] => [name, inputs.paths(name)]),
    ["STRIP_FROM_PATH", stripped.length > 0 ? stripped : [inputs.workingFolder]],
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
    params: { "boost.doxygen.detailns": "" },
    scheme: { name: "doxygen", ending: endingOf(doxyfile) },
  };
}

export function endingOf(doxyfile: Doxyfile): string {
  return doxyfile.text("HTML_FILE_EXTENSION") || ".html";
}

/** On one line whatever a placeholder held, so that it can't bring another setting with it. */
function setting(name: string, value: string): string[] {
  const line = value.replace(/\p{Cc}/gu, " ").trim();
  return line === "" ? [] : [`${name}=${line.endsWith("\\") ? `${line} ""` : line}`];
}

/** Doxygen accepts a bare name for a file that is in any folder. */
function mainPageOf(doxyfile: Doxyfile, inputs: Inputs, sources: readonly string[]): string[] {
  const name = doxyfile.words("USE_MDFILE_AS_MAINPAGE").join(" ");
  const exact = inputs.resolve(name);
  const found = sources.find((file) => file === exact) ?? sources.find((file) => name && file.endsWith(`/${name}`));
  return found === undefined ? [] : [found];
}
