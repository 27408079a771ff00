import path from "node:path";
import type { Image } from "../ast/nodes.js";
import { isRelativeUrl, splitUrl } from "../ast/urls.js";
import { optionsOf } from "../plugin/options.js";
import type { DocumentSettings } from "../plugin/settings.js";
import type { Context } from "../plugin/types.js";
import { cached } from "../util/once.js";
import { settingsByDocument } from "./documents.js";
import type { IndexedPass } from "./indexed-pass.js";
import { UniqueNames } from "./names.js";

/** Finds each image's file and gives it a place inside the site, so that the site works from any folder. */
export const images: IndexedPass = (context) => (tree, nodes) => {
  const places = new Map<string, string>();
  const names = new UniqueNames((name) => name.toLowerCase());
  const documents = settingsByDocument(tree, context.settings);
  for (const { node: image, ancestors } of nodes.ofType("image")) {
    const document = documents.get(ancestors[1]);
    if (!document || (!isRelativeUrl(image.url) && !isFilePath(image.url))) continue;
    const file = image.file ?? find(image, document, context);
    image.file = undefined;
    if (!file) continue;
    const place = cached(places, file, () => placeFor(image.url, file, document.folder, names));
    Object.assign(image, { file, url: place });
  }
};

function isFilePath(url: string): boolean {
  return path.isAbsolute(url) && !url.startsWith("//");
}

function find({ url, origin }: Image, document: DocumentSettings, { files, report }: Context): string | undefined {
  const home = path.dirname(document.source);
  // Boost's authors write paths relative to doc/html, the output folder. The source may be two folders below doc.
  const html = [`html/${document.folder}`, "html", "../html", "../../html"].map((folder) => path.resolve(home, folder));
  const configured = [document.imageLocation, optionsOf(document).imagePath].flatMap((folder) =>
    folder ? [path.resolve(home, "html", folder)] : [],
  );
  const folders = [path.dirname(origin.file), home, ...configured, ...html];
  const originals = folders.flatMap((folder) => document.installed?.[path.resolve(folder, splitUrl(url).file)] ?? []);
  const file =
    files.find(url, folders) ?? files.find(splitUrl(url).file, folders) ?? originals.find((each) => files.isFile(each));
  if (!file)
    report.warning(origin, "missing-image", `can't find the image "${url}" beside the source or in its html folder`);
  return file;
}

/** An image's path in the site: the path as written, or under `_images` if that would be outside the site. */
function placeFor(url: string, file: string, folder: string, names: UniqueNames): string {
  const written = path.posix.dirname(path.posix.normalize(splitUrl(url).file.replaceAll("\\", "/")));
  const inside = isFilePath(url) ? "_images" : written.replace(/^(\.\.(\/|$))+/, "_images/");
  const { name, ext } = path.parse(file);
  return names.claim(path.posix.join(folder, inside, name), ext);
}
