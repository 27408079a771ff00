/** Writes the search index, in the form that `format.ts` describes. */

import type { OutputFile } from "../../../plugin/types.js";
import { addTo } from "../../../util/groups.js";
import { once } from "../../../util/once.js";
import { ASSETS } from "../addresses.js";
import type { Site } from "../site.js";
import { type SearchEntry, searchEntries } from "./entries.js";
import { BUCKETS, bucketOf, type Catalog, encodePostings, type Passage, type ProjectInfo } from "./format.js";
import { TermTable } from "./postings.js";

export type SearchedProject = Omit<ProjectInfo, "chunks">;

/** One project's contribution to the index files that all projects of a site share. */
export interface SearchShare {
  info: ProjectInfo;
  /** Each bucket's lines, as JSON. */
  buckets: Record<number, string>;
  words: string;
}

/** In characters: the size of a chunk, which is also a passage's maximum, and the amount of text per shard. */
const CHUNK_SIZE = 16_000;
const TEXT_PER_SHARD = 32_000;
/** The estimated size of a passage's other fields. */
const PASSAGE_OVERHEAD = 200;

/** The index of a one-book site. File names depend only on the text's size, so a preview can index on first search. */
export function bookSearchFiles(site: Site): OutputFile[] {
  const project = { key: "book", name: site.title };
  const size = site.textLength + site.pages.length * PASSAGE_OVERHEAD;
  const count = Math.ceil(size / CHUNK_SIZE);
  const chunks = once(() => chunked(passagesOf(searchEntries(site)), count));
  const shares = once(() => [shareOf(project, chunks())]);
  return [...chunkFiles(project, count, chunks), ...sharedFiles(shares, Math.ceil(size / TEXT_PER_SHARD))];
}

/** One project's own files in a site of several, and its share for `sharedSearchFiles`. */
export function projectSearchFiles(entries: SearchEntry[], project: SearchedProject): [OutputFile[], SearchShare] {
  const passages = passagesOf(entries);
  const chunks = chunked(passages, Math.ceil(sizeOf(passages) / CHUNK_SIZE));
  return [chunkFiles(project, chunks.length, () => chunks), shareOf(project, chunks)];
}

export function sharedSearchFiles(shares: SearchShare[]): OutputFile[] {
  const chunks = shares.reduce((sum, { info }) => sum + info.chunks.length, 0);
  return sharedFiles(() => shares, Math.ceil((chunks * CHUNK_SIZE) / TEXT_PER_SHARD));
}

function chunkFiles({ key }: SearchedProject, count: number, chunks: () => Passage[][]): OutputFile[] {
  return range(count).map((number) => indexFile(`text/${key}/${number}`, () => JSON.stringify(chunks()[number])));
}

function sharedFiles(shares: () => SearchShare[], wantedShards: number): OutputFile[] {
  const shards = Math.max(Math.min(wantedShards, BUCKETS), 1);
  const catalog = (): Catalog => ({ shards, projects: shares().map(({ info }) => info) });
  const shard = (number: number): string => {
    const wanted = range(BUCKETS).filter((bucket) => bucket % shards === number);
    const parts = shares().flatMap(({ buckets }, project) =>
      wanted.flatMap((bucket) => (buckets[bucket] ? `[${project},${buckets[bucket]}]` : [])),
    );
    return `[${parts.join(",\n")}]`;
  };
  return [
    indexFile("projects", () => JSON.stringify(catalog())),
    indexFile("words", () => JSON.stringify(commonestFirst(shares()))),
    ...range(shards).map((number) => indexFile(`terms/${number}`, () => shard(number))),
  ];
}

/** A page from `file://` can load data only as a script. */
function indexFile(name: string, json: () => string): OutputFile {
  return { path: `${ASSETS}/search/${name}.js`, content: () => `document.currentScript.searchData = ${json()};\n` };
}

function commonestFirst(shares: SearchShare[]): string {
  const projects = new Map<string, number>();
  for (const { words } of shares)
    for (const word of words.split(" ")) projects.set(word, (projects.get(word) ?? 0) + 1);
  return [...projects]
    .sort((a, b) => b[1] - a[1])
    .map(([word]) => word)
    .join(" ");
}

function passagesOf(entries: SearchEntry[]): Passage[] {
  // Omit the first document's title (entry 0), which repeats the project's name.
  const trailOf = ({ parent }: SearchEntry): string[] => {
    const above = parent ? entries[parent] : undefined;
    return above ? [...trailOf(above), above.title] : [];
  };
  return entries.flatMap((entry) => cut(entry, trailOf(entry)));
}

/** Splits a long section into passages at spaces, so that no result needs a large download. */
function cut({ url, title, text, anchors, keys }: SearchEntry, trail: string[]): Passage[] {
  const passages: Passage[] = [];
  for (let start = 0, end = 0; end < text.length || passages.length === 0; start = end) {
    end = passageEnd(text, start);
    const isInside = ([offset]: [number, ...unknown[]]): boolean => offset >= start && offset < end;
    const lastAnchor = anchors.findLast(([offset]) => offset > 0 && offset < start)?.[1];
    passages.push({
      url: lastAnchor ? url.replace(/#.*|$/, () => lastAnchor) : url,
      title,
      trail,
      text: text.slice(start, end),
      anchors: anchors.filter(isInside).map(([offset, hash]) => [offset - start, hash]),
      keys: keys.filter(isInside).map(([offset, key, role]) => [offset - start, key, role]),
    });
  }
  return passages;
}

function passageEnd(text: string, start: number): number {
  const limit = start + CHUNK_SIZE;
  if (limit >= text.length) return Number.POSITIVE_INFINITY;
  const space = text.lastIndexOf(" ", limit);
  return space > start ? space : limit;
}

function sizeOf(passages: Passage[]): number {
  return passages.reduce((sum, { text }) => sum + text.length + PASSAGE_OVERHEAD, 0);
}

/** Splits passages, in order, into `count` chunks of about equal size. */
function chunked(passages: Passage[], count: number): Passage[][] {
  const chunks = range(count).map((): Passage[] => []);
  const total = sizeOf(passages);
  let before = 0;
  for (const passage of passages) {
    chunks[Math.floor((before / total) * count)]?.push(passage);
    before += sizeOf([passage]);
  }
  return chunks;
}

function shareOf(project: SearchedProject, chunks: Passage[][]): SearchShare {
  const table = new TermTable();
  for (const passage of chunks.flat()) table.add(passage);
  const lines = new Map<number, string[]>();
  for (const [term, postings] of table.entries()) addTo(lines, bucketOf(term), `${term} ${encodePostings(postings)}`);
  return {
    info: { ...project, chunks: chunks.map((chunk) => chunk.length) },
    buckets: Object.fromEntries([...lines].map(([bucket, own]) => [bucket, JSON.stringify(own.join("\n"))])),
    words: table.words().join(" "),
  };
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
