/**
 * A page that links into another member is rendered once and kept as a draft. In a draft, a link by id or by name has a
 * placeholder address, and a link by path is unchecked. When the other member is built or changes, only those links
 * need updating.
 */
import { urlsInHtml, withUrls } from "../../ast/markup-urls.js";
import { urlEncoded } from "../../ast/urls.js";
import { relativeUrl } from "../../backends/html/addresses.js";
import { serialize } from "../../backends/html/serialize.js";
import { fromRoot } from "../gates/references.js";
import type { MadeFile } from "../output.js";
import { normalUrl } from "./path-links.js";

/** A link's URL from the site's root, and the text to show if the link has none. */
export interface Destination {
  url: string;
  words?: string;
}

/** On `page`, the link whose `normalUrl` is `url` gets the corrected URL. `null` removes the link. */
export type Correction = [page: string, url: string, corrected: string | null];

const SCHEME = "bdoc-later:";
/** An attribute's value may hold a `>`. */
const IN_TAG = '(?:[^>"]|"[^"]*")';
const LATER_LINK = new RegExp(`<a (${IN_TAG}*?)href="${SCHEME}(\\d+)"(${IN_TAG}*)>(.*?)</a>`, "gs");
const LINK_OR_IMAGE = /<(?:a|area|img)\s(?:[^<>"]|"[^"]*")*>/gi;
const ADDRESS = /\s+href\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)/i;
const ALTERNATIVE = /\salt\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/i;

export function laterUrl(number: number): string {
  return SCHEME + number;
}

/** Separates the drafts from the finished files. `unsettled` lists the pages whose path links may need correcting. */
export function setAsideDrafts(made: MadeFile[], unsettled: Set<string>): { files: MadeFile[]; drafts: MadeFile[] } {
  const files: MadeFile[] = [];
  const drafts: MadeFile[] = [];
  for (const file of made) (unsettled.has(file.path) || hasLaterLinks(file) ? drafts : files).push(file);
  return { files, drafts };
}

/** Returns the draft with its links filled in and corrected. A dead link becomes unlinked text. */
export function completed(draft: MadeFile, destinations: (Destination | null)[], corrections: Correction[]): MadeFile {
  const { path } = draft;
  const own = new Map(corrections.flatMap(([page, url, to]) => (page === path ? [[url, to]] : [])));
  const file = own.size > 0 ? { path, bytes: corrected(draft, own) } : draft;
  if (!hasLaterLinks(file)) return file;
  const page = bufferOf(file)
    .toString()
    .replace(LATER_LINK, (_, before: string, number: string, after: string, content: string) => {
      const destination = destinations[Number(number)];
      if (!destination) return `<span${` ${before}`.trimEnd()}${after}>${content}</span>`;
      const href = escaped(relativeUrl(urlEncoded(path), destination.url)).replaceAll('"', "&quot;");
      return `<a ${before}href="${href}"${after}>${destination.words ? escaped(destination.words) : content}</a>`;
    });
  return { path, bytes: Buffer.from(page) };
}

/** Applies the corrections. Latin-1 maps each byte to one character, so a copied page keeps its encoding. */
function corrected(draft: MadeFile, corrections: Map<string, string | null>): Buffer {
  const page = bufferOf(draft)
    .toString("latin1")
    .replace(LINK_OR_IMAGE, (tag) => {
      const [written] = urlsInHtml(tag);
      const url = written && fromRoot(Buffer.from(written.url, "latin1").toString(), draft.path);
      const to = url && corrections.get(normalUrl(url, draft.path));
      if (!written || to === undefined) return tag;
      if (to !== null) return withUrls(tag, [[written, inAscii(relativeUrl(urlEncoded(draft.path), to))]]);
      return written.isEmbedded ? (ALTERNATIVE.exec(tag)?.slice(1).join("") ?? "") : tag.replace(ADDRESS, "");
    });
  return Buffer.from(page, "latin1");
}

function hasLaterLinks(file: MadeFile): boolean {
  return file.copyOf === undefined && bufferOf(file).includes(`href="${SCHEME}`);
}

function bufferOf({ bytes }: MadeFile): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function inAscii(url: string): string {
  return url.replace(/[^\0-\x7f]+/gu, encodeURIComponent);
}

function escaped(value: string): string {
  return serialize({ type: "text", value });
}
