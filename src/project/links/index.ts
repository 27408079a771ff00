/** `--check-links`. It reads the pages in the output folder, so it also works when the build was up to date. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { urlsInHtml } from "../../ast/markup-urls.js";
import { percentDecoded } from "../../ast/urls.js";
import { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";
import { load, store } from "../../util/cache.js";
import type { Built } from "../build.js";
import type { Project } from "../load.js";
import { Requests } from "./requests.js";

/** How long a live link is cached. Failures are never cached. */
const LIFETIME_MS = 24 * 60 * 60 * 1000;
const URL_CONTINUES = /^[.,;:!?]*[\w/%~=&+@-]/;

export async function checkOutsideLinks({ settings, report, files }: Project, built: Built): Promise<void> {
  const addresses = addressesIn(built.files.map((name) => path.join(settings.output, name)));
  const cache = settings.cache && path.join(settings.cache, "links.json");
  const stored = Object.entries((cache && load<Record<string, number>>(cache)) || {});
  const alive = new Map(stored.filter(([, time]) => Math.abs(Date.now() - time) < LIFETIME_MS));
  const requests = new Requests();
  const asked = [...addresses].filter(([url]) => !alive.has(url));
  const answers = await Promise.all(asked.map(async ([url, page]) => ({ url, page, ...(await requests.ask(url)) })));
  let sources: SourceFile[] | undefined;
  for (const { url, page, ...answer } of answers) {
    if (answer.state === "alive") {
      alive.set(url, Date.now());
      continue;
    }
    sources ??= built.sources.flatMap((file) => files.peek(file) ?? []);
    const places = placesOf(url, sources);
    for (const origin of places.length > 0 ? places : [page]) {
      if (answer.state === "dead") report.warning(origin, "dead-link", `${url} can't be reached: ${answer.reason}`);
      else report.note(origin, "unchecked-link", `${url} wasn't checked: ${answer.reason}`);
    }
  }
  if (cache) store(cache, Object.fromEntries(alive));
}

/** Each web address in the pages, without its fragment, and the position of its first use. */
function addressesIn(files: string[]): Map<string, Origin> {
  const addresses = new Map<string, Origin>();
  for (const file of files.filter((name) => /\.html?$/i.test(name))) {
    const page = new SourceFile(file, readFileSync(file, "utf8"));
    // A page's head names the page itself, which may not be published yet.
    const body = page.text.search(/<body\b/i);
    for (const { url, start } of urlsInHtml(page.text)) {
      const address = url.replace(/#.*/s, "");
      if (start > body && /^https?:\/\//i.test(url) && !addresses.has(address))
        addresses.set(address, page.originAt(start));
    }
  }
  return addresses;
}

/** The positions of a URL in the sources. For a URL in a macro, that is the definition, where it must be fixed. */
function placesOf(url: string, sources: SourceFile[]): Origin[] {
  const places: Origin[] = [];
  for (const spelling of new Set([url, url.replaceAll("&", "&amp;"), percentDecoded(url)]))
    for (const source of sources)
      for (let at = source.text.indexOf(spelling); at >= 0; at = source.text.indexOf(spelling, at + 1)) {
        const end = at + spelling.length;
        if (!URL_CONTINUES.test(source.text.slice(end, end + 4))) places.push(source.originAt(at));
      }
  return places;
}
