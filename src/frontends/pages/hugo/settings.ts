/** Reads Hugo's settings, and warns of those that bdoc doesn't support. */
import path from "node:path";
import { keysIn, overlaid, readSettingsFile, type SettingsFile } from "../../../data-files/settings-file.js";
import { isTable, type Table, tableIn } from "../../../data-files/tables.js";
import { SettingTable } from "../../../plugin/setting-table.js";
import type { Context } from "../../../plugin/types.js";
import type { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";

/** In lower case, as Hugo ignores case. */
const SETTINGS = new SettingTable("the Hugo setting", {
  read: `contentdir copyright defaultcontentlanguage defaultcontentlanguageinsubdir disablelanguages disablepathtolower
    enableemoji languagecode languages locale staticdir title uglyurls`,
  harmless: `archetypedir assetdir author baseurl build cachedir caches canonifyurls capitalizelisttitles
    cleandestinationdir datadir deployment disablehugogeneratorinject disablekinds disablelivereload enablegitinfo
    enablemissingtranslationplaceholders enablerobotstxt environment googleanalytics hascjklanguage httpcache i18ndir
    ignoreerrors ignorelogs imaging layoutdir markup mediatypes menu menus metadataformat minify module.hugoversion
    module.imports module.proxy outputformats outputs paginat* params pluralizelisttitles print* privacy publishdir
    pygments* reflinks* related relativeurls resourcedir sectionpagesmenu security server services sitemap summarylength
    taxonomies theme themesdir timeout timezone titlecasestyle`,
});
const NAME = /^(\w+)\.(?:toml|ya?ml|json)$/;

/** In `config/_default`, each file except the main one holds the table with that file's name. */
export async function readHugoSettings(config: SourceFile, { files, report }: Context): Promise<Table> {
  const folder = path.dirname(config.path);
  let settings = await readSettingsFile(config);
  for (const name of path.basename(folder) === "_default" ? files.list(folder) : []) {
    const [, table = "hugo"] = NAME.exec(name) ?? [];
    const file = !/^(?:hugo|config)$/.test(table) && files.read(path.join(folder, name), startOf(config.path));
    if (file) settings = overlaid(settings, asTable(table, await readSettingsFile(file)));
  }
  const { values, placeOf } = settings;
  for (const key of keysIn(values, ["module"]))
    if (values[key[0] ?? ""] !== false) SETTINGS.check(key.join(".").toLowerCase(), placeOf(key), report);
  return inLowerCase(values);
}

function asTable(name: string, { values, placeOf }: SettingsFile): SettingsFile {
  return { values: { [name]: values }, placeOf: (key) => placeOf(key.slice(1)) };
}

/** Lowercases a table's keys down to `depth`. bdoc reads no deeper setting. */
export function inLowerCase(table: unknown, depth = 4): Table {
  const entries = Object.entries(tableIn(table));
  return Object.fromEntries(
    entries.map(([name, value]) => [
      name.toLowerCase(),
      isTable(value) && depth > 0 ? inLowerCase(value, depth - 1) : value,
    ]),
  );
}
