/** The reference that a component takes from MrDocs, as a job for Doxygen. */
import path from "node:path";
import type { Component } from "../../../frontends/asciidoc/antora/component.js";
import { inRepository } from "../../../frontends/asciidoc/antora/folders.js";
import { referenceFolder } from "../../../frontends/asciidoc/antora/reference.js";
import { Setting } from "../../../frontends/asciidoc/antora/yaml.js";
import type { ApiJob } from "../../../plugin/settings.js";
import type { Context } from "../../../plugin/types.js";
import { startOf } from "../../../source/origin.js";
import type { SourceReader } from "../../../source/reader.js";
import { globMatcher } from "../../../util/globs.js";
import { isInside, portableRelative } from "../../../util/paths.js";

const HEADERS = ["*.hpp", "*.h", "*.hh", "*.hxx"];
const DEEPEST_HEADER = 12;

/** Macros that a compiler and Boost.Config would define. Without them, Doxygen reads them as names and functions. */
const PREDEFINED = [
  ...["__MRDOCS__", "__cplusplus=202002L", "__attribute__(x)=", "__declspec(x)="],
  ...["concepts", "constexpr", "consteval", "deduction_guides", "impl_coroutine", "impl_three_way_comparison"].map(
    (feature) => `__cpp_${feature}=201907L`,
  ),
  ...["concepts", "coroutine", "ranges", "span", "string_view", "three_way_comparison"].map(
    (feature) => `__cpp_lib_${feature}=202002L`,
  ),
  ...["CONSTEXPR", "CONSTEXPR_OR_CONST", "CXX14_CONSTEXPR", "CXX17_CONSTEXPR", "CXX20_CONSTEXPR"].map(
    (name) => `BOOST_${name}=constexpr`,
  ),
  ...["SYMBOL_VISIBLE", "SYMBOL_EXPORT", "SYMBOL_IMPORT", "FORCEINLINE", "NOINLINE", "ATTRIBUTE_UNUSED"].map(
    (name) => `BOOST_${name}=`,
  ),
  ...["BOOST_NOEXCEPT=noexcept", "BOOST_NOEXCEPT_OR_NOTHROW=noexcept", "BOOST_NOEXCEPT_IF(x)=noexcept(x)"],
  ...[
    "BOOST_INLINE_CONSTEXPR=inline constexpr",
    "BOOST_INLINE_VARIABLE=inline",
    "BOOST_STATIC_CONSTEXPR=static constexpr",
  ],
  ...["BOOST_NORETURN=[[noreturn]]", "BOOST_ATTRIBUTE_NODISCARD=[[nodiscard]]", "BOOST_DEPRECATED(x)=[[deprecated]]"],
  ...["BOOST_OVERRIDE=override", "BOOST_FINAL=final"],
];

export function mrDocsJobs(component: Component, { files, report }: Pick<Context, "files" | "report">): ApiJob[] {
  const descriptor = component.descriptors[0].origin.file;
  const { text: name, origin } = component.setting("ext", "cpp-reference", "config");
  if (name === undefined) return [];
  const place = inRepository(name, path.dirname(descriptor), files);
  const file = files.isFile(place) ? files.read(place, origin) : undefined;
  const config = file && Setting.of(file);
  const folders = config ? inputFolders(config, files) : [];
  const headers = config ? headersOf(config, folders, files) : [];
  if (!config || headers.length === 0) {
    report.warning(
      origin,
      "antora",
      `"${name}" ${config ? "names no header" : "is missing"}, so there is no reference`,
    );
    return [];
  }
  const scheme = {
    name: "mrdocs" as const,
    include: config.get("include-symbols").texts,
    exclude: [...config.get("exclude-symbols").texts, ...config.get("implementation-defined").texts],
    seeBelow: config.get("see-below").texts,
  };
  const doxygen = doxygenSettings(config, folders);
  return [{ origin: startOf(place), output: referenceFolder(descriptor), headers, doxygen, params: {}, scheme }];
}

/** Resolves a path from the MrDocs configuration, which may start with `<source-root>` or `<config-dir>`. */
function resolved(written: string, config: Setting): string {
  const home = path.dirname(config.origin.file);
  const root = (config.get("source-root").text ?? ".").replace("<config-dir>", ".");
  return path.resolve(home, written.replace("<source-root>", root).replace("<config-dir>", "."));
}

/** MrDocs reads only what a build compiles. If no input is named, the public headers are the best approximation. */
function inputFolders(config: Setting, files: SourceReader): string[] {
  const named = config.get("input").texts.map((folder) => resolved(folder, config));
  if (named.length > 0) return named;
  const include = resolved("<source-root>/include", config);
  return [files.isFolder(include) ? include : resolved("<source-root>", config)];
}

function headersOf(config: Setting, folders: readonly string[], files: SourceReader): string[] {
  const patterns = config.get("file-patterns").texts;
  const isHeader = globMatcher(patterns.length > 0 ? patterns : HEADERS, { basename: true });
  const excluded = config.get("exclude").texts.map((folder) => resolved(folder, config));
  const portable = (file: string): string => portableRelative(path.parse(file).root, file);
  const isExcluded = globMatcher(
    config.get("exclude-patterns").texts.map((pattern) => portable(resolved(pattern, config))),
    { dot: true },
  );
  const depth = config.get("recursive").scalar === false ? 1 : DEEPEST_HEADER;
  return [...new Set(folders.flatMap((folder) => (files.isFile(folder) ? [folder] : files.under(folder, depth))))]
    .filter((file) => isHeader(path.basename(file)) && !isExcluded(portable(file)))
    .filter((file) => !excluded.some((folder) => isInside(folder, file)));
}

/** Settings that make Doxygen read comments and macros as MrDocs does. */
function doxygenSettings(config: Setting, folders: readonly string[]): string[] {
  const flag = (name: string, usual: boolean): string => ((config.get(name).scalar ?? usual) ? "YES" : "NO");
  const list = (values: readonly string[]): string => values.map((value) => JSON.stringify(value)).join(" ");
  const includes = config.get("includes").texts.map((folder) => resolved(folder, config));
  return [
    `JAVADOC_AUTOBRIEF=${flag("auto-brief", true)}`,
    `QT_AUTOBRIEF=${flag("auto-brief", true)}`,
    `EXTRACT_ALL=${flag("extract-all", true)}`,
    `EXTRACT_PRIVATE=${flag("extract-private", false)}`,
    `EXTRACT_STATIC=${flag("extract-static", false)}`,
    "MACRO_EXPANSION=YES",
    "AUTOLINK_SUPPORT=NO",
    // MrDocs lists a related function in its namespace too, and relates it to enumerations as well as classes.
    'ALIASES="relates=\\noop" "related=\\noop"',
    // The comments were written for another tool, whose rules are looser.
    ...["WARNINGS=NO", "WARN_IF_DOC_ERROR=NO", "WARN_IF_INCOMPLETE_DOC=NO"],
    `INCLUDE_PATH=${list([...folders, ...includes])}`,
    `STRIP_FROM_PATH=${list(folders)}`,
    `PREDEFINED=${list([...PREDEFINED, ...config.get("defines").texts])}`,
  ];
}
