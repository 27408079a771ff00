/** Publishes files of the portal's folder that no member builds. This runs in a worker. */
import { posix } from "node:path";
import { anchorsInHtml, urlsInCss, urlsInHtml } from "../../ast/markup-urls.js";
import { isRelativeUrl, urlEncoded } from "../../ast/urls.js";
import { relativeUrl } from "../../backends/html/addresses.js";
import { h } from "../../backends/html/hast.js";
import { type ShownSource, type SourcePlace, sourcePages } from "../../backends/html/portal/source-pages.js";
import { serialize } from "../../backends/html/serialize.js";
import { decode } from "../../source/decode.js";
import { DiagnosticLog } from "../../source/diagnostics.js";
import { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import { SourceReader } from "../../source/reader.js";
import { PublishedFiles } from "../gates/published.js";
import { fromRoot } from "../gates/references.js";
import { guarded } from "../guard.js";
import { type MadeFile, makeFiles } from "../output.js";
import type { JobContext, LinkedFile, LinkedFilesJob, LinkedFilesOutcome } from "./jobs.js";
import { pathLinkTo } from "./path-links.js";
import { FRONT_PAGE } from "./plan.js";
import { packed } from "./steps.js";
import { HTML_NAME, languageOfFile, pathFrom, TreeFiles } from "./tree-files.js";

const BODY_START = /<body\b[^>]*>/i;
/** Under `--safe`, only file types that can't hold scripts are copied. */
const HARMLESS = /\.(?:png|jpe?g|gif|webp|txt)$/i;
const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*([<"]))([^<>"\n]+)[>"]/gm;

export async function publishLinkedFiles(job: LinkedFilesJob): Promise<LinkedFilesOutcome> {
  const { settings, headerFolders } = job.jobContext;
  // A file that can't be read isn't published, and each link to it gets the warning.
  const report = new DiagnosticLog();
  const gate = new PublishedFiles();
  gate.admit(settings.root);
  const reader = new SourceReader(report, { gate });
  reader.isPublishing = true;
  const tree = new TreeFiles(settings.root, headerFolders, reader);
  const includable = new Set(job.publicPaths.split("\n"));
  const published: LinkedFile[] = [];
  const files: MadeFile[] = [];
  const drafts: MadeFile[] = [];
  const sources: ShownSource[] = [];
  for (const { file: known, isCopied, ...place } of job.wanted) {
    const { path } = place;
    const file = known ?? tree.fileAt(path);
    if (file === undefined) continue;
    const bytes = await guarded(report, startOf(file), () => reader.readBytes(file, startOf(file)));
    const lang = languageOfFile(path);
    if (lang) {
      // Other pages already link to this source, so it gets a page even if it can't be read.
      sources.push(shownSource(place, lang, bytes, includable));
      if (bytes && !isCopied) files.push({ path, bytes });
      published.push({ path });
    } else if (bytes) {
      const redirect = tree.redirectAt(path);
      const source = new SourceFile(file, /\.(?:html?|css)$/i.test(path) ? decode(bytes).text : "");
      if (redirect !== undefined && isRelativeUrl(redirect))
        published.push({ path, redirect: pathLinkTo(fromRoot(redirect, path), path, startOf(file), tree) });
      else if (!settings.safe || HARMLESS.test(path)) {
        published.push(withLinksAndAnchors(path, source, tree));
        if (HTML_NAME.test(path)) drafts.push({ path, bytes: withFrontPageLink(path, bytes, job.jobContext) });
        else files.push({ path, bytes });
      }
    }
  }
  files.push(...(await makeFiles(await sourcePages(sources, job.folders, { settings, report, files: reader }))));
  const read = { inputs: [...reader.dependencies], sources: [...reader.sources] };
  return { value: published, files, bulk: drafts.length > 0 ? { drafts: packed(drafts) } : {}, ...read };
}

function shownSource(
  place: SourcePlace,
  lang: string,
  bytes: Buffer | undefined,
  includable: Set<string>,
): ShownSource {
  const code = bytes && decode(bytes).text.trimEnd();
  const includes = [...(code ?? "").matchAll(INCLUDE)].flatMap(({ 1: lead = "", 2: quote, 3: name = "", index }) => {
    const candidates = [...(quote === '"' ? [pathFrom(place.path, urlEncoded(name))] : []), posix.normalize(name)];
    const path = candidates.find((each) => includable.has(each));
    const start = index + lead.length;
    return path === undefined ? [] : [{ start, end: start + name.length, path }];
  });
  return { ...place, lang, code, includes };
}

/** Collects the links of a copied page or style sheet, and a page's anchors. */
function withLinksAndAnchors(path: string, source: SourceFile, tree: TreeFiles): LinkedFile {
  const isPage = HTML_NAME.test(path);
  const links = (isPage ? urlsInHtml : urlsInCss)(source.text)
    .filter(({ url }) => isRelativeUrl(url) || (isPage && url.startsWith("#")))
    .map(({ url, start }) => pathLinkTo(fromRoot(url, path), path, source.originAt(start), tree));
  const anchors = isPage ? anchorsInHtml(source.text) : undefined;
  return { path, links, anchors };
}

function withFrontPageLink(path: string, original: Buffer, { title }: JobContext): Buffer {
  const nav = serialize(h("nav", {}, h("a", { href: relativeUrl(urlEncoded(path), FRONT_PAGE) }, title)));
  const inAscii = nav.replace(/[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`);
  // Latin-1 maps each byte to one character, so the page keeps its encoding.
  const page = original.toString("latin1").replace(BODY_START, (tag) => tag + inAscii);
  return Buffer.from(page, "latin1");
}
