/** The files of a multi-version site that all versions share. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { relativeUrl, urlEncoded } from "../../backends/html/addresses.js";
import { redirectPage } from "../../backends/html/redirects.js";
import { LATEST, VERSIONS_SCRIPT, VERSIONS_STYLES } from "../../backends/html/versioned-page.js";
import { shippedFile } from "../../util/paths.js";
import type { MadeFile } from "../output.js";
import { isRelease } from "./order.js";
import { PAGE_NAME, type VersionRecord } from "./version-folder.js";

export const VERSIONS_LIST = "versions.json";
const FRONT_PAGE = "index.html";
/** Web hosts look for these at the root. Their contents use the addresses under `latest`. */
export const HOST_FILES = ["sitemap.xml", "404.html"];

/** `versions` are in order, oldest first. */
export function sharedFiles(versions: VersionRecord[], latest: VersionRecord, output: string): MadeFile[] {
  const listed = versions
    .toReversed()
    .map((each) => ({ name: each.name, folder: each.folder, commit: each.commit, release: isRelease(each) }));
  const list = { formatVersion: 1, latest: latest.name, versions: listed };
  const theme = (name: string): string => readFileSync(shippedFile("themes", "versions", name), "utf8");
  const hideBanner = `.version-banner[data-version="${latest.folder}"] {\n  display: none;\n}\n`;
  const texts: [path: string, text: string][] = [
    [FRONT_PAGE, redirectPage(`${LATEST}/${FRONT_PAGE}`, latest.name)],
    [VERSIONS_LIST, `${JSON.stringify(list, null, 2)}\n`],
    [VERSIONS_SCRIPT, `"use strict";\n{\nconst site = ${JSON.stringify(list)};\n${theme("versions.js")}}\n`],
    [VERSIONS_STYLES, `${theme("versions.css")}\n${hideBanner}`],
    ...redirectsUnderLatest(versions, latest),
  ];
  return [
    ...texts.map(([name, text]) => ({ path: name, bytes: Buffer.from(text) })),
    ...HOST_FILES.filter((name) => latest.files.includes(name)).map((name) => ({
      path: name,
      bytes: readFileSync(path.join(output, latest.folder, name)),
    })),
  ];
}

/** Redirects each page that the latest release lacks to the newest version that has it, so old links keep working. */
function redirectsUnderLatest(versions: VersionRecord[], latest: VersionRecord): [path: string, page: string][] {
  const targets = new Map<string, [url: string, title: string]>();
  for (const { files, folder, name } of versions) {
    for (const page of files.filter((file) => PAGE_NAME.test(file)))
      targets.set(page, [urlEncoded(`${folder}/${page}`), name]);
  }
  for (const file of latest.files) targets.delete(file);
  return [...targets].map(([page, [url, title]]) => {
    const address = `${LATEST}/${page}`;
    return [address, redirectPage(relativeUrl(urlEncoded(address), url), title)];
  });
}
