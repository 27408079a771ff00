/** Copies a user's style sheet, with the fonts, images and other sheets that it refers to. */
import path, { posix } from "node:path";
import { urlsInCss, type WrittenUrl, withUrls } from "../../ast/markup-urls.js";
import { isRelativeUrl, splitUrl, urlEncoded } from "../../ast/urls.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";

/** The file types that a style sheet may refer to under `--safe`, because they cannot run scripts. */
const PASSIVE_FILE = /\.(?:css|png|jpe?g|gif|webp|avif|woff2?|[ot]tf)$/i;

/** Puts the sheet at `address`, and its files in a folder of the same name. Returns no files if it is unreadable. */
export function stylesheetFiles(sheet: string, address: string, from: Origin, context: Context): OutputFile[] {
  const { files, report, settings } = context;
  const folder = address.replace(/\.css$/, "");
  const addresses = new Map([[sheet, address]]);
  const output: OutputFile[] = [];
  const add = (file: string, own: string, origin: Origin): boolean => {
    const source = file === sheet || /\.css$/i.test(file) ? files.read(file, origin) : null;
    const bytes = source === null ? files.readBytes(file, origin) : source && Buffer.from(rewritten(source, own));
    if (bytes) output.push({ path: own, content: () => bytes });
    return bytes !== undefined;
  };
  const rewritten = (source: SourceFile, own: string): string => {
    const changes = urlsInCss(source.text).flatMap((written): [WrittenUrl, string][] => {
      if (!isRelativeUrl(written.url)) return [];
      const { file: name, rest } = splitUrl(written.url);
      const origin = source.originAt(written.start);
      const file = files.find(name, [path.dirname(source.path)]);
      if (!file) report.warning(origin, "dead-link", `there is no file "${name}" beside this style sheet`);
      else if (settings.safe && !PASSIVE_FILE.test(file)) report.warning(origin, "unsafe", `--safe leaves out ${file}`);
      else if (!addresses.has(file)) {
        const place = `${folder}/${addresses.size}/${path.basename(file)}`;
        addresses.set(file, place);
        add(file, place, origin);
      }
      const place = file && addresses.get(file);
      return place ? [[written, urlEncoded(posix.relative(posix.dirname(own), place)) + rest]] : [];
    });
    return withUrls(source.text, changes);
  };
  return add(sheet, address, from) ? output : [];
}
