/** Reads `mkdocs.yml`, and warns of the settings, extensions and plugins that bdoc doesn't support. */
import path from "node:path";
import {
  type Key,
  keysIn,
  overlaid,
  readSettingsFile,
  type SettingsFile,
  valueAt,
} from "../../data-files/settings-file.js";
import { stringsIn, type Table, tableIn } from "../../data-files/tables.js";
import { SettingTable } from "../../plugin/setting-table.js";
import type { Context, Host, MarkdownExtension } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { mayInclude } from "../../source/includes.js";
import type { Origin } from "../../source/origin.js";

const SETTINGS = new SettingTable("the MkDocs setting", {
  read: `INHERIT copyright docs_dir draft_docs exclude_docs extra_css extra_javascript markdown_extensions nav pages
    plugins site_author site_name theme use_directory_urls`,
  harmless: `dev_addr edit_uri edit_uri_template extra google_analytics not_in_nav remote_branch remote_name repo_name
    repo_url site_description site_dir site_url strict validation watch`,
});
/** The extensions that change how ordinary text is parsed. The syntax of the others is always enabled. */
const SWITCHES: Record<string, MarkdownExtension> = {
  mdx_math: "maths",
  nl2br: "lineBreaks",
  "pymdownx.arithmatex": "maths",
  "pymdownx.caret": "carets",
  "pymdownx.keys": "keys",
  "pymdownx.mark": "marks",
  "pymdownx.smartsymbols": "symbols",
  "pymdownx.tilde": "tildes",
  smarty: "typography",
};
const EXTENSIONS = new SettingTable("the Markdown extension", {
  read: `${Object.keys(SWITCHES).join(" ")} admonition attr_list codehilite def_list extra fenced_code footnotes
    github-callouts md_in_html meta pymdownx.details pymdownx.emoji pymdownx.extra pymdownx.highlight
    pymdownx.inlinehilite pymdownx.magiclink pymdownx.snippets pymdownx.superfences pymdownx.tabbed pymdownx.tasklist
    tables toc`,
  harmless: `abbr legacy_em mdx_breakless_lists mdx_truly_sane_lists pymdownx.betterem pymdownx.escapeall
    pymdownx.saneheaders pymdownx.striphtml sane_lists`,
});
/** Only these extensions have options that change addresses or what is included. */
const OPTIONS = new SettingTable("the extension's option", {
  read: "pymdownx.snippets.auto_append pymdownx.snippets.base_path pymdownx.snippets.dedent_subsections",
  harmless: `pymdownx.snippets.check_paths pymdownx.snippets.encoding pymdownx.snippets.restrict_base_path toc.anchorlink*
    toc.baselevel toc.permalink* toc.title* toc.toc_*`,
});
const WITH_OPTIONS = ["pymdownx.snippets", "toc"];
const PLUGINS = new SettingTable("the MkDocs plugin", {
  read: "exclude literate-nav redirects section-index",
  harmless: `git-authors git-committers* git-revision-date* glightbox group htmlproofer info meta-descriptions mike minify*
    offline open-in-new-tab optimize privacy rss search social typeset`,
});
const MATHS_SCRIPT = /mathjax|katex/i;
/** Scripts that can be dropped: bdoc highlights code itself, and the others add no content. */
const HARMLESS_SCRIPT = /hljs|highlight|prism|polyfill|tablesort|analytics|gtag/i;

/** An extension or a plugin. */
interface Part {
  options: Table;
  key: Key;
}

interface Reading extends Pick<Context, "files" | "report"> {
  /** What `!ENV` reads. */
  environment: NodeJS.ProcessEnv;
}

/** Reads the settings, merged with those of the files that `INHERIT` names. */
export async function readMkDocsSettings(
  config: SourceFile,
  reading: Reading,
  via?: Origin["via"],
): Promise<SettingsFile> {
  const { files, report, environment } = reading;
  const own = await readSettingsFile(config, (tag, written) => {
    if (tag !== "!ENV") return undefined;
    const names = written.length > 1 ? written.slice(0, -1) : written;
    const value = names.map((name) => environment[String(name)]).find((each) => each !== undefined);
    if (value === undefined) return { value: written.length > 1 ? written.at(-1) : null };
    return { value: /^(?:true|false)$/i.test(value) ? /^t/i.test(value) : value };
  });
  const [name] = stringsIn(own.values.INHERIT);
  if (name === undefined) return own;
  const from = { ...own.placeOf(["INHERIT"]), via };
  const file = path.resolve(path.dirname(config.path), name);
  const parent = mayInclude(file, from, report) && files.read(file, from);
  return parent ? overlaid(await readMkDocsSettings(parent, reading, { how: "included", from }), own) : own;
}

export function checkMkDocsSettings({ values, placeOf }: SettingsFile, { report }: Context): void {
  for (const key of keysIn(values, [])) SETTINGS.check(key.join("."), placeOf(key), report);
  for (const [name, { key }] of partsIn(values, "plugins")) PLUGINS.check(name, placeOf(key), report);
  const exclude = partsIn(values, "plugins").get("exclude");
  if (exclude?.options.regex) OPTIONS.check("exclude.regex", placeOf([...exclude.key, "regex"]), report);
  for (const [name, { options, key }] of partsIn(values, "markdown_extensions")) {
    EXTENSIONS.check(name, placeOf(key), report);
    for (const [option, value] of WITH_OPTIONS.includes(name) ? Object.entries(options) : [])
      if (value !== false) OPTIONS.check(`${name}.${option}`, placeOf([...key, option]), report);
  }
}

/** Plugins and extensions are listed as names and one-key tables, or as one table. */
export function partsIn(values: Table, list: "plugins" | "markdown_extensions"): Map<string, Part> {
  const listed = values[list];
  const items: [unknown, Key][] = Array.isArray(listed)
    ? listed.map((item, index) => [item, [list, index]])
    : [[listed, [list]]];
  const parts = new Map<string, Part>();
  for (const [item, key] of items) {
    for (const [name, options] of Object.entries(typeof item === "string" ? { [item]: {} } : tableIn(item))) {
      const short = name.replace(/^markdown\.extensions\.|^material\/|:.*/g, "");
      if (tableIn(options).enabled !== false)
        parts.set(short, { options: tableIn(options), key: typeof item === "string" ? key : [...key, name] });
    }
  }
  return parts;
}

/** The options for parsing the pages. `home` is the folder of the settings, and `folder` holds the pages. */
export function mkDocsHost(settings: SettingsFile, home: string, folder: string, context: Context): Host {
  const { values, placeOf } = settings;
  const parts = partsIn(values, "markdown_extensions");
  const extensions = new Set([...parts.keys()].flatMap((name) => SWITCHES[name] ?? []));
  const { options: snippets = {}, key = [] } = parts.get("pymdownx.snippets") ?? {};
  if (snippets.dedent_subsections === true) extensions.add("dedentedSnippets");
  if (["pymdownx.highlight", "codehilite"].some((name) => parts.get(name)?.options.linenums === true))
    extensions.add("lineNumbers");
  if (stringsIn(valueAt(values, ["theme", "features"])).includes("content.code.annotate"))
    extensions.add("annotations");
  if (checkScripts(settings, folder, context)) extensions.add("maths");
  // `$config_dir` and `$docs_dir` may follow the `!relative` tag.
  const bases = stringsIn(snippets.base_path ?? ".").map((base) =>
    path.resolve(
      home,
      base.replace(/^\$config_dir/, ".").replace(/^\$docs_dir/, () => folder),
    ),
  );
  const includeFolders = [...bases, home, path.dirname(home)];
  const appended = stringsIn(snippets.auto_append).filter((name) => {
    const isThere = context.files.find(name, includeFolders) !== undefined;
    if (!isThere) context.report.warning(placeOf([...key, "auto_append"]), "missing-file", `can't find ${name}`);
    return isThere;
  });
  return { dialect: "mkdocs", includeFolders, extensions, appended };
}

/** Warns of each script that may add to a page. Returns whether one typesets maths. */
function checkScripts({ values, placeOf }: SettingsFile, folder: string, { files, report }: Context): boolean {
  let hasMaths = false;
  for (const [index, entry] of [values.extra_javascript ?? []].flat().entries()) {
    const [name = ""] = stringsIn(tableIn(entry).path ?? entry);
    const signs = name + (files.peek(path.join(folder, name))?.text ?? "");
    if (MATHS_SCRIPT.test(signs)) hasMaths = true;
    else if (!HARMLESS_SCRIPT.test(signs))
      report.warning(placeOf(["extra_javascript", index]), "unread-setting", `bdoc leaves out the script "${name}"`);
  }
  return hasMaths;
}
