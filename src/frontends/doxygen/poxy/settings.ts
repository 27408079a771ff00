/** Translates `poxy.toml` into the Doxygen settings that poxy would write for it. */
import path from "node:path";
import { stringsIn, tableIn } from "../../../data-files/tables.js";
import { parseToml, settingPlaces } from "../../../data-files/toml.js";
import { SettingTable } from "../../../plugin/setting-table.js";
import type { SourceFile } from "../../../source/file.js";
import { Doxyfile, type Setting } from "../pages/doxyfile.js";
import type { Reading } from "../pages/placeholders.js";
import { ALIASES } from "./aliases.js";
import { standardMacros } from "./standards.js";

const TABLE = new SettingTable("the poxy setting", {
  read: `name description logo cpp changelog main_page internal_docs excluded_symbols extra_files aliases macros defines
    tagfiles sources.paths sources.recursive_paths sources.patterns sources.strip_paths sources.strip_includes
    sources.extract_all examples.paths examples.recursive_paths examples.patterns images.paths images.recursive_paths`,
  harmless: `author badges code_blocks dot favicon generate_tagfile github gitlab html_header inline_namespaces jquery
    license meta_tags navbar private_repo robots scripts show_includes sponsor stylesheets theme twitter warnings`,
});
const INPUT_TABLES = ["sources", "examples", "images"];

/** Where poxy differs from Doxygen's defaults. */
const FIXED = `
  CASE_SENSE_NAMES=NO EXTRACT_LOCAL_CLASSES=NO EXTRACT_PRIV_VIRTUAL=YES GENERATE_BUGLIST=NO GENERATE_DEPRECATEDLIST=NO
  GENERATE_TESTLIST=NO GENERATE_TODOLIST=NO HIDE_UNDOC_CLASSES=YES HIDE_UNDOC_MEMBERS=YES INLINE_INHERITED_MEMB=YES
  MACRO_EXPANSION=YES SEARCH_INCLUDES=NO SKIP_FUNCTION_MACROS=NO SORT_GROUP_NAMES=YES`;
const MACROS = [
  ...["NDEBUG", "DOXYGEN", "__DOXYGEN__", "__doxygen__", "__POXY__", "__poxy__"].map((name) => `${name}=1`),
  ...["include", "attribute", "builtin", "feature"].map((name) => `__has_${name}(...)=0`),
  ...["__has_cpp_attribute(...)=999999", "POXY_IGNORE(...)=", "POXY_IMPLEMENTATION_DETAIL(...)=unspecified"],
];
const DEFAULT_STANDARD = 20;
const PATTERNS = "h hh hxx hpp h++ ixx inc markdown md dox".split(" ").map((ending) => `*.${ending}`);
const DEEPEST_FOLDER = 24;

export function readPoxy(file: SourceFile, reading: Reading): { doxyfile: Doxyfile; changelog?: string } {
  const { files, report } = reading;
  const config = parseToml(file, "site-settings");
  const placeOf = settingPlaces(file);
  for (const [name, value] of Object.entries(config)) {
    const keys = INPUT_TABLES.includes(name) ? Object.keys(tableIn(value)).map((key) => [name, key]) : [[name]];
    for (const key of keys) TABLE.check(key.join("."), placeOf(key), report);
  }

  const home = path.dirname(file.path);
  const paths = (value: unknown): string[] => stringsIn(value).map((name) => path.resolve(home, name));
  const withInner = (folder: string): string[] => [
    folder,
    ...new Set(files.under(folder, DEEPEST_FOLDER).map((inner) => path.dirname(inner))),
  ];
  const folders = (table: unknown): string[] => [
    ...new Set([...paths(tableIn(table).paths), ...paths(tableIn(table).recursive_paths).flatMap(withInner)]),
  ];
  // `true` means the file with the usual name, in this folder or above it.
  const page = (value: unknown, usual: string): string | undefined =>
    value === true ? files.find(usual, [home, path.dirname(home), path.resolve(home, "../..")]) : paths(value)[0];
  const [mainPage, changelog] = [page(config.main_page, "README.md"), page(config.changelog, "CHANGELOG.md")];
  const sources = tableIn(config.sources);
  const macros = {
    ...standardMacros(Number(config.cpp) || DEFAULT_STANDARD),
    ...tableIn(config.macros ?? config.defines),
  };
  const translated: [name: string, key: string, values: (string | undefined)[]][] = [
    ["PROJECT_NAME", "name", stringsIn(config.name)],
    ["PROJECT_BRIEF", "description", stringsIn(config.description)],
    ["PROJECT_LOGO", "logo", paths(config.logo)],
    ["INPUT", "sources", [...folders(sources), mainPage, changelog]],
    ["FILE_PATTERNS", "sources", sources.patterns ? stringsIn(sources.patterns) : PATTERNS],
    ["STRIP_FROM_PATH", "sources", paths(sources.strip_paths)],
    ["STRIP_FROM_INC_PATH", "sources", paths(sources.strip_paths).flatMap((folder) => withPrefixes(folder, sources))],
    ["EXTRACT_ALL", "sources", [sources.extract_all ? "YES" : "NO"]],
    ["USE_MDFILE_AS_MAINPAGE", "main_page", [mainPage]],
    ["EXAMPLE_PATH", "examples", folders(config.examples)],
    ["EXAMPLE_PATTERNS", "examples", stringsIn(tableIn(config.examples).patterns)],
    ["IMAGE_PATH", "images", folders(config.images)],
    ["HTML_EXTRA_FILES", "extra_files", paths(config.extra_files)],
    ["EXCLUDE_SYMBOLS", "excluded_symbols", stringsIn(config.excluded_symbols)],
    ["INTERNAL_DOCS", "internal_docs", [config.internal_docs ? "YES" : "NO"]],
    ["ENABLED_SECTIONS", "internal_docs", config.internal_docs ? ["private", "internal"] : ["public", "external"]],
    // A tag file may be named by a URL, and bdoc downloads nothing.
    ["TAGFILES", "tagfiles", pairsIn(config.tagfiles).filter((pair) => !/^\w+:\/\//.test(pair))],
    ["ALIASES", "aliases", pairsIn({ ...ALIASES, ...tableIn(config.aliases) })],
    ["PREDEFINED", "macros", [...MACROS, ...pairsIn(macros)]],
  ];
  const settings = new Map<string, Setting>();
  for (const [, name = "", value = ""] of FIXED.matchAll(/(\w+)=(\w+)/g))
    settings.set(name, { value, origin: file.originAt(0) });
  for (const [name, key, values] of translated) {
    const value = values.flatMap((each) => (each ? `"${each.replaceAll('"', '\\"')}"` : [])).join(" ");
    settings.set(name, { value, origin: placeOf([key]) });
  }
  return { doxyfile: new Doxyfile(file, {}, reading, settings), changelog };
}

/** The prefixes to strip from a header's name: a `strip_paths` folder, alone and with each `strip_includes` entry. */
function withPrefixes(folder: string, sources: Record<string, unknown>): string[] {
  return [folder, ...stringsIn(sources.strip_includes).map((prefix) => path.resolve(folder, prefix))];
}

function pairsIn(table: unknown): string[] {
  return Object.entries(tableIn(table)).map(([name, value]) => `${name}=${value}`);
}
