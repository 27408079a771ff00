/** A Hugo site, detected by its settings file and the content folder beside it. */
import path from "node:path";
import { portableRelative } from "../../util/paths.js";
import { plainDocument } from "../plan.js";
import type { Layout } from "./layout.js";
import { nearestFile } from "./places.js";

const NAMES = ["hugo", "config"].flatMap((stem) =>
  ["toml", "yaml", "yml", "json"].map((ending) => `${stem}.${ending}`),
);
const DEFAULTS = path.join("config", "_default");
/** Settings that identify Hugo, since many tools have a `config.toml`. */
const IDENTIFYING_SETTING = /^\s*"?(?:baseURL|contentDir|languageCode|publishDir)"?\s*[=:]/im;
const PUBLISH_FOLDER = /^"?publishDir"?\s*[=:]\s*["']?([^\s"']+)/im;

export const find: Layout["find"] = async (folder, context) => {
  const { files } = context;
  const above = /^content\b/.test(path.basename(folder)) ? NAMES.map((name) => path.join(folder, "..", name)) : [];
  const file =
    nearestFile([...NAMES, ...NAMES.map((name) => path.join(DEFAULTS, name))], folder, files) ??
    above.find((each) => files.isFile(each));
  const text = file && files.peek(file)?.text;
  if (!file || !text || !(path.parse(file).name === "hugo" || IDENTIFYING_SETTING.test(text))) return undefined;
  const home = path.dirname(file).replace(path.sep + DEFAULTS, "");
  if (!/\bcontentDir\b/i.test(text) && !files.list(home).some((name) => name.startsWith("content"))) return undefined;
  // Only Hugo can run a site's own shortcodes, so its output is the better source, if it is there.
  const published = path.resolve(home, PUBLISH_FOLDER.exec(text)?.[1] ?? "public");
  const needsHugo = files.isFolder(path.join(home, "layouts", "shortcodes")) && files.isFolder(published);
  const made = needsHugo ? await (await import("./html-pages.js")).find(folder, context) : undefined;
  return (
    made ?? {
      documents: [{ ...plainDocument(file), format: "pages" }],
      found: `a Hugo site, by ${portableRelative(folder, file)}`,
    }
  );
};
