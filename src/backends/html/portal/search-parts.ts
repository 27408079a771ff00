/**
 * The search of a portal, whose text is too large to load whole. Shards of an inverted index name the likeliest
 * entries, and the browser loads the small chunks that hold those and ranks them as on any other site.
 * `themes/site/scripts/parts.js` reads both.
 */
import type { OutputFile } from "../../../plugin/types.js";
import { addTo } from "../../../source/groups.js";
import { ASSETS } from "../addresses.js";
import type { SearchEntry } from "../search.js";
import { type Term, TermTable, type Vocabulary, vocabulary } from "./search-terms.js";

/** One project's share of each shard, by the shard's number: JSON that maps a term to its postings. */
export type ShardShares = Record<number, string>;

/** An entry that stands without the others. */
interface Piece extends Omit<SearchEntry, "parent"> {
  /** The titles above it, from the project's name down. */
  trail: string[];
}

type Posting = [place: number, weight: number];

/** In characters of text, for a chunk and so for a piece. */
const CHUNK_SIZE = 12_000;
/** A word that a project uses everywhere leads only to its best places there. */
const MOST_POSTINGS = 150;

/** `key` names the project in the index, and `name` to the reader. */
export function searchPartsOf(entries: SearchEntry[], key: string, name: string): [OutputFile[], ShardShares] {
  const trailOf = ({ parent }: SearchEntry): string[] => {
    const above = parent === undefined ? undefined : entries[parent];
    return above?.parent === undefined ? [name] : [...trailOf(above), above.title];
  };
  const chunks = chunked(entries.flatMap((entry) => piecesOf(entry, trailOf(entry))));
  const files = chunks.map((chunk, number) => partFile(`text/${key}/${number}`, JSON.stringify(chunk)));
  return [files, sharesOf(chunks)];
}

/** All the shards, from each project's shares. */
export function shardFiles(projects: [key: string, shares: ShardShares][]): OutputFile[] {
  return Array.from({ length: vocabulary().SHARDS }, (_, number) => {
    const parts = projects.flatMap(([key, { [number]: share }]) => (share ? `[${JSON.stringify(key)},${share}]` : []));
    return partFile(`terms/${number}`, `[${parts.join(",\n")}]`);
  });
}

function partFile(name: string, json: string): OutputFile {
  return { path: `${ASSETS}/search/${name}.js`, content: () => `document.currentScript.searchPart = ${json};\n` };
}

/** A long section is cut between words, so that no result costs the reader a large file. */
function piecesOf({ url, title, text, anchors, keys }: SearchEntry, trail: string[]): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, end = 0; end < text.length || pieces.length === 0; start = end) {
    const limit = start + CHUNK_SIZE;
    const space = text.lastIndexOf(" ", limit);
    end = limit >= text.length ? Number.POSITIVE_INFINITY : space > start ? space : limit;
    const isInside = ([offset]: [number, ...unknown[]]): boolean => offset >= start && offset < end;
    const lastAnchor = anchors.findLast(([offset]) => offset > 0 && offset < start)?.[1];
    pieces.push({
      url: lastAnchor ? url.replace(/#.*|$/, () => lastAnchor) : url,
      title,
      trail,
      text: text.slice(start, end),
      anchors: anchors.filter(isInside).map(([offset, hash]) => [offset - start, hash]),
      keys: keys.filter(isInside).map(([offset, key, role]) => [offset - start, key, role]),
    });
  }
  return pieces;
}

function chunked(pieces: Piece[]): Piece[][] {
  const chunks: Piece[][] = [];
  let size = 0;
  for (const piece of pieces) {
    const last = chunks.at(-1);
    size += piece.text.length;
    if (last && size <= CHUNK_SIZE && last.length < vocabulary().CHUNK_PLACES) last.push(piece);
    else {
      chunks.push([piece]);
      size = piece.text.length;
    }
  }
  return chunks;
}

function sharesOf(chunks: Piece[][]): ShardShares {
  const words = vocabulary();
  const table = new TermTable();
  for (const [number, chunk] of chunks.entries())
    for (const [position, piece] of chunk.entries()) table.add(piece, number * words.CHUNK_PLACES + position);
  const shards = new Map<number, string[]>();
  for (const term of table.terms)
    addTo(shards, words.shardOf(term.name), `[${JSON.stringify(term.name)},"${encoded(term, words)}"]`);
  return Object.fromEntries([...shards].map(([number, terms]) => [number, `[${terms.join(",")}]`]));
}

/** Each posting is one number in base 36, made of its distance from the one before and its weight. */
function encoded({ places, weights }: Term, { WEIGHT_STEPS }: Vocabulary): string {
  const all = places.map((place, index): Posting => [place, weights[index] ?? 0]);
  const best = all.length > MOST_POSTINGS ? all.sort((a, b) => b[1] - a[1]).slice(0, MOST_POSTINGS) : all;
  let before = 0;
  const numbers = best
    .sort((a, b) => a[0] - b[0])
    .map(([place, weight]) => {
      const distance = place - before;
      before = place;
      return (distance * WEIGHT_STEPS + Math.min(Math.ceil(weight), WEIGHT_STEPS - 1)).toString(36);
    });
  return numbers.join(" ");
}
