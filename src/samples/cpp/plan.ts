/** Sorts a page's C++ samples by kind, and gives each its context. */

import { walkPage } from "../../ast/outline.js";
import { braceBalance, withoutComments } from "../../cpp/tokens.js";
import type { Check, Sample } from "../../plugin/runner.js";
import type { SourceReader } from "../../source/reader.js";
import { addTo } from "../../util/groups.js";
import { once } from "../../util/once.js";
import { matchingTitle } from "../page.js";
import { type Chunk, chunksOf, includedBy } from "./assemble/chunks.js";
import { statementsCalledWrong } from "./assemble/comments.js";
import { definesMain } from "./assemble/layout.js";
import { type CppListing, readListing } from "./assemble/listing.js";
import { ClaimBatches } from "./checks/claims.js";
import { checksOfConcepts } from "./checks/concepts/index.js";
import { checkOfImport } from "./checks/imports.js";
import { checksOfListing } from "./checks/listings.js";
import { Synopses } from "./checks/synopses/index.js";
import type { CppPage } from "./page.js";

export class CppPlan {
  readonly checks: Check[] = [];
  /** The listings that are to be compiled. */
  readonly listings: CppListing[] = [];

  readonly #claims: ClaimBatches;
  readonly #synopses: Synopses;
  readonly #imports = new Map<string, Sample[]>();
  /** The declarations from earlier pages. */
  readonly #exports: () => Chunk[];
  #earlier: Chunk[] = [];
  #setup: Chunk[] = [];
  /** The chunks of the last listing and its lead-in, for a listing that is marked `continue`. */
  #previous: Chunk[] = [];

  constructor(
    samples: Sample[],
    readonly page: CppPage,
    files: SourceReader,
  ) {
    this.#claims = new ClaimBatches(this.page);
    this.#synopses = new Synopses(this.page);
    const { exports, samples: all } = page.document;
    const count = exports.length;
    this.#exports = once(() => exports.slice(0, count));
    all.push(...samples);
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
      this.page.project.samples.push(chunks);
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
    const { page } = this;
    const sample = joined(pieces);
    const leadIn = [...(sample.instructions.includes("continue") ? this.#previous : []), ...this.#setup];
    const hasInstructions = leadIn.length > 0 || sample.instructions.length > 0 || sample.output?.whole === true;
    const isMarked =
      hasInstructions || matchingTitle(sample, page.compiler.workshop.settings["strict-sections"]) !== undefined;
    const listing = readListing(sample, {
      page,
      pieces,
      leadIn,
      earlier: this.#earlier,
      exports: this.#exports,
      isMarked,
    });
    const { own, completion } = listing;
    this.listings.push(listing);
    this.checks.push(...checksOfListing(listing));
    this.#setup = [];
    if (completion.notCode || sample.instructions.includes("compile-fail")) return;
    page.project.samples.push(own);
    this.#previous = [...leadIn, ...own];
    // Later listings don't borrow a program's includes or its `main`.
    const shared = definesMain(own) ? own.filter((chunk) => !includedBy(chunk) && !definesMain([chunk])) : own;
    const wrong = statementsCalledWrong(completion.sample.code);
    const offered = shared.filter(({ tokens }) => !wrong.includes(tokens[0]?.start ?? -1));
    this.#offer(offered);
    page.document.export(offered);
  }

  /** Makes chunks available to later listings. The array is copied because earlier listings hold the old one. */
  #offer(chunks: Chunk[]): void {
    this.#earlier = [...this.#earlier, ...chunks];
  }
}

/** If `first` leaves braces open, removes from `rest` the listings that complete it. Returns all the pieces. */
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
