/** Sorts a page's C++ samples by kind, and gives each its context. */

import { walkPage } from "../../ast/outline.js";
import { braceBalance, withoutComments } from "../../cpp/tokens.js";
import type { Check, Sample } from "../../plugin/runner.js";
import { addTo } from "../../source/groups.js";
import type { SourceReader } from "../../source/reader.js";
import { standsUnder } from "../page.js";
import { settled } from "../verdicts.js";
import { type Chunk, chunksOf, includedBy } from "./chunks.js";
import { ClaimBatches } from "./claims.js";
import { checksOfConcepts } from "./concepts.js";
import { checkOfImport } from "./imported.js";
import { definesMain } from "./layout.js";
import type { CppListing } from "./listing.js";
import { isPlaceholder, obstacleIn } from "./obstacles.js";
import type { CppPage } from "./page.js";
import { checksOfListing } from "./running.js";
import { statedResults } from "./stated.js";
import { Synopses } from "./synopsis.js";

export class CppPlan {
  readonly checks: Check[] = [];
  /** The listings that are to be compiled. */
  readonly listings: CppListing[] = [];

  readonly #claims: ClaimBatches;
  readonly #synopses: Synopses;
  readonly #imports = new Map<string, Sample[]>();
  #earlier: Chunk[] = [];
  #setup: Chunk[] = [];
  /** The last listing and its lead-in, for one that continues it. */
  #previous: Chunk[] = [];

  constructor(
    samples: Sample[],
    readonly page: CppPage,
    files: SourceReader,
  ) {
    this.#claims = new ClaimBatches(this.page);
    this.#synopses = new Synopses(this.page);
    const rest = [...samples];
    for (let sample = rest.shift(); sample; sample = rest.shift()) this.#add(sample, rest);
    for (const [file, snippets] of this.#imports) this.checks.push(checkOfImport(file, snippets, page.compiler, files));
    walkPage(page.page, (node) => {
      if (node.type === "entity" && node.kind === "header") this.checks.push(...this.#synopses.addHeader(node));
    });
    this.checks.push(...checksOfConcepts(this.page));
  }

  #add(sample: Sample, rest: Sample[]): void {
    const chunks = chunksOf(sample);
    if (sample.role === "claim") {
      this.checks.push(this.#claims.add(sample, this.#earlier));
      this.#setup = [];
    } else if (sample.role !== "listing") {
      if (sample.role === "setup") this.#setup.push(...chunks);
      this.#offer(chunks);
    } else if (sample.importedFrom) {
      addTo(this.#imports, sample.importedFrom, sample);
    } else if (this.#setup.length === 0 && this.#synopses.recognizes(sample, chunks)) {
      this.checks.push(this.#synopses.addListing(sample, chunks));
    } else {
      this.#addListing(takePieces(sample, rest));
    }
  }

  #addListing(pieces: Sample[]): void {
    const sample = joined(pieces);
    const own = chunksOf(sample);
    const leadIn = [...(sample.instructions.includes("continue") ? this.#previous : []), ...this.#setup];
    const earlier = this.#earlier;
    const includes = [...earlier, ...own].some((chunk) => chunk.sample.role !== "given" && includedBy(chunk));
    const isWhole = definesMain(own) && includes;
    const isSteered = leadIn.length > 0 || sample.instructions.length > 0 || sample.output?.whole === true;
    const { "strict-sections": strictTitles } = this.page.compiler.workshop.settings;
    const isStrict = isWhole || isSteered || standsUnder(sample, strictTitles) !== undefined;
    const obstacle = obstacleIn(sample, isStrict);
    if (obstacle) {
      this.checks.push({ ...settled(sample, "fragment", obstacle), samples: pieces });
    } else {
      const stated = statedResults(sample);
      const listing = { page: this.page, sample, own, leadIn, earlier, stated, isWhole, isStrict };
      this.listings.push(listing);
      this.checks.push(...checksOfListing(listing, pieces));
    }
    this.#setup = [];
    if (sample.instructions.includes("compile-fail")) return;
    this.#previous = [...leadIn, ...own];
    // A program's includes and `main` are its own affair.
    this.#offer(definesMain(own) ? own.filter((chunk) => !includedBy(chunk) && !definesMain([chunk])) : own);
  }

  /** Listings keep the array that they were given, so it's never changed. */
  #offer(chunks: Chunk[]): void {
    const isReal = ({ tokens, sample }: Chunk) => !tokens.some((token) => isPlaceholder(token, sample));
    this.#earlier = [...this.#earlier, ...chunks.filter(isReal)];
  }
}

/** A listing that leaves braces open, and those after it up to the one that closes them, which are taken from `rest`. */
function takePieces(first: Sample, rest: Sample[]): Sample[] {
  const openedBy = ({ code }: Sample) => braceBalance(withoutComments(code)).open;
  const pieces = [first];
  let open = openedBy(first);
  for (const next of rest) {
    if (open <= 0) break;
    if (next.role !== "listing" || next.importedFrom) continue;
    pieces.push(next);
    open += openedBy(next);
  }
  if (open !== 0) return [first];
  for (const piece of pieces.slice(1)) rest.splice(rest.indexOf(piece), 1);
  return pieces;
}

function joined(pieces: Sample[]): Sample {
  const whole: Sample = { ...(pieces[0] as Sample), code: "", lines: [], placeholders: [] };
  for (const piece of pieces) {
    const shift = whole.code.length;
    whole.code += piece === pieces.at(-1) ? piece.code : `${piece.code}\n`;
    whole.lines = whole.lines.concat(piece.lines);
    for (const [start, end] of piece.placeholders) whole.placeholders.push([start + shift, end + shift]);
  }
  return whole;
}
