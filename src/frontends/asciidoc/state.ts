import type { CalloutMark, Inline } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { ExpansionBudget } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import type { AntoraPage } from "./antora/page.js";
import { guardedListing, guardedProse, withoutFalseCallouts } from "./cpp-text.js";
import { piecesOf, spendOnAttributes } from "./limits.js";
import { Markup } from "./markup.js";
import type { RecordingReader } from "./reader.js";
import { Transcript } from "./transcript.js";
import type { AdocBlock } from "./tree.js";

const MARKUP_SUBSTITUTIONS = ["quotes", "replacements", "macros"];
const FARTHEST_CALLOUT_LIST = 3;

/** Some lines of a block's source, with the place of each. */
export interface Passage {
  lines: string[];
  origins: Origin[];
  /** The place of the first line, or of the block if it has no text. */
  origin: Origin;
}

/** The state for reading one document. */
export class State {
  readonly included = new Set<SourceFile>();
  readonly transcript: Transcript;
  readonly markup: Markup;
  readonly budget = new ExpansionBudget();
  /** Set while Asciidoctor parses. */
  reader: RecordingReader | undefined;
  /** The callout marks since the last callout list. */
  calloutMarks: CalloutMark[] = [];
  calloutLists = 0;
  tabSets = 0;
  /** How many blocks enclose the current one. */
  depth = 0;

  constructor(
    file: string,
    readonly context: ParseContext,
    /** Present for a page of an Antora component. */
    readonly antora?: AntoraPage,
  ) {
    this.transcript = new Transcript(file);
    this.markup = new Markup(context.files);
  }

  /** The current position in the source. */
  get here(): Origin {
    return this.reader?.upcoming() ?? this.transcript.here;
  }

  /** Advances to a block, and returns its text without surrounding blank lines. Call it in reading order. */
  enter(block: AdocBlock, mostLines?: number): Passage {
    const all = block.text?.split("\n") ?? block.lines ?? [];
    const lines = all
      .slice(all.findIndex(isFilled), all.findLastIndex(isFilled) + 1)
      .slice(0, mostLines)
      .map(String);
    // Asciidoctor gives a callout list the line of its last item, so use the first item's.
    const start = block.context === "colist" ? block.blocks[0] : block;
    const origins = this.transcript.locate(start?.sourceLocation?.lineno, lines);
    return { lines, origins, origin: origins[0] ?? this.transcript.here };
  }

  /** Applies a block's substitutions to some of its text. */
  async substitute(block: AdocBlock, { lines, origin }: Passage): Promise<string> {
    const source = lines.join("\n");
    if (block.subs.includes("attributes")) spendOnAttributes(source, block.document, this.budget, origin);
    let converted = "";
    let isCut = false;
    const pieces = piecesOf(source, block.contentModel === "verbatim", () => {
      isCut = block.subs.includes("quotes") || block.subs.includes("macros");
    });
    const message = "this text is too long to read whole, so some of its markup may stay as written; split it";
    if (isCut) this.context.report.warning(origin, "limit", message);
    for (const piece of pieces) converted += await block.applySubs(guarded(piece, block), block.subs);
    return converted;
  }

  async inlines(block: AdocBlock, passage: Passage): Promise<Inline[]> {
    if (passage.lines.length === 0) return [];
    return this.markup.read(await this.substitute(block, passage), passage.origins, block.contentModel === "verbatim");
  }

  /** Reads a title or the like, to which Asciidoctor has applied its substitutions. */
  phrase(converted: string | null | undefined, origin: Origin): Inline[] | undefined {
    return converted ? this.markup.read(converted, [origin]) : undefined;
  }
}

function guarded(text: string, block: AdocBlock): string {
  const hasMarkup = block.subs.some((name) => MARKUP_SUBSTITUTIONS.includes(name));
  if (block.contentModel !== "verbatim") return hasMarkup ? guardedProse(text) : text;
  return withoutFalseCallouts(hasMarkup ? guardedListing(text) : text, () => calloutsAfter(block));
}

/** The length of the callout list after a listing. The list may be a few blocks away, if it serves several listings. */
function calloutsAfter(block: AdocBlock): number {
  const { blocks = [] } = block.getParent() as Partial<AdocBlock>;
  const index = blocks.indexOf(block);
  const following = blocks.slice(index + 1, index + 1 + FARTHEST_CALLOUT_LIST);
  return following.find(({ context }) => context === "colist")?.blocks.length ?? 0;
}

function isFilled(line: string): boolean {
  return line.trim() !== "";
}
