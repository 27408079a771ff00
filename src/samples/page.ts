/** Collects a page's samples: listings, their shown output, claims, and the types and headers named in prose. */
import type { Doctest, Heading, Listing, Node, Paragraph } from "../ast/nodes.js";
import { type Page, walkPage } from "../ast/outline.js";
import { plainText } from "../ast/text.js";
import { collect } from "../ast/walk.js";
import type { Sample, SamplePage, ShownOutput } from "../plugin/runner.js";
import type { Reporter } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import { applyInstruction, defaultOptions } from "./instructions.js";
import { plainSample, readListing } from "./listing.js";
import { isHedged, isOutputLabel, readsAsOutput } from "./output.js";
import { type Claim, claimsInParagraph, claimsInTable, type Phrasing } from "./phrasings.js";

const NAMED_HEADER = /#\s*include\s*[<"]([\w./+-]+)[>"]|<([\w/-]+\.h(?:pp)?)>/;
const TYPE_DEFINITION = /^(?:class|struct|union|enum|typedef|template)\b.*;$/;

export function readPage(page: Page, phrasings: Phrasing[], report: Reporter): SamplePage {
  const reader = new PageReader(page, phrasings, report);
  walkPage(page, (node, ancestors) => reader.visit(node, ancestors));
  reader.finish();
  return { ...page, samples: reader.samples };
}

/** Returns the sample's title that matches one of `titles`, ignoring case and a final `:` or `.`. */
export function matchingTitle(sample: Sample, titles: string[] = []): string | undefined {
  const bare = (title: string) => title.toLowerCase().replace(/[:.]$/, "");
  return sample.titles.find((title) => titles.some((wanted) => bare(wanted) === bare(title)));
}

class PageReader {
  readonly samples: Sample[] = [];
  readonly #outerTitles: string[] = [];
  /** The current headings inside each parent node, outermost first. */
  readonly #headings = new Map<Node | undefined, Pick<Heading, "depth" | "children">[]>();
  #options = defaultOptions();
  /** The paragraphs since the last listing. */
  #prose: Paragraph[] = [];
  /** The last heading since the last listing. */
  #heading = "";
  #lastListing: Sample | undefined;
  /** The last test of each Sphinx doctest group. */
  readonly #lastTests = new Map<string, Sample>();

  constructor(
    page: Page,
    private readonly phrasings: Phrasing[],
    private readonly report: Reporter,
  ) {
    for (let outer = page.parent; outer; outer = outer.parent) this.#outerTitles.push(plainText(outer.section.title));
  }

  visit(node: Node, ancestors: readonly Node[]): void {
    switch (node.type) {
      case "instruction":
        if (node.hidden) this.#listing(node.hidden, ancestors);
        else applyInstruction(node, this.#options, this.report);
        break;
      case "section":
        this.#heading = plainText(node.title);
        if (!isOutputLabel(this.#heading)) this.#lastListing = undefined;
        this.#prose = [];
        break;
      case "heading":
        this.#heading = plainText(node.children);
        this.#enter(node, ancestors);
        break;
      case "paragraph":
        this.#paragraph(node, ancestors);
        break;
      case "table":
        this.#claims(claimsInTable(node, this.phrasings), [...ancestors, node]);
        break;
      case "listing":
        this.#listing(node, [...ancestors, node]);
    }
  }

  finish(): void {
    const { origin } = this.#options;
    if (origin) this.report.warning(origin, "unused-instruction", "no sample follows this instruction on its page");
  }

  #enter(heading: Pick<Heading, "depth" | "children">, ancestors: readonly Node[]): void {
    const parent = ancestors.at(-1);
    const outer = (this.#headings.get(parent) ?? []).filter(({ depth }) => depth < heading.depth);
    this.#headings.set(parent, [...outer, heading]);
  }

  #titles(ancestors: readonly Node[]): string[] {
    const titles = ancestors.flatMap((node, index) => {
      const headings = ancestors[index + 1]?.type === "section" ? [] : (this.#headings.get(node) ?? []);
      return [...("title" in node && node.title ? [node.title] : []), ...headings.map(({ children }) => children)];
    });
    return [...titles.reverse().map(plainText), ...this.#outerTitles];
  }

  #paragraph(paragraph: Paragraph, ancestors: readonly Node[]): void {
    const { children } = paragraph;
    // A paragraph that is entirely bold counts as a heading of the lowest level.
    if (children.length === 1 && children[0]?.type === "strong") this.#enter({ depth: 99, children }, ancestors);
    if (this.#lastListing) this.#lastListing.prose.after ||= plainText(children);
    // Callouts belong to their listing, so they don't count as prose between the listing and its output.
    if (!ancestors.some(({ type }) => type === "calloutList")) this.#prose.push(paragraph);
    for (const span of collect(paragraph, "inlineCode")) {
      const code = plainText([span]);
      if (TYPE_DEFINITION.test(code)) this.#add("given", code, span.origin, ancestors);
    }
    // Use only the first header. A second one is usually a larger alternative.
    const header = NAMED_HEADER.exec(plainText(children))?.slice(1).find(Boolean);
    if (header) this.#add("given", `#include <${header}>`, paragraph.origin, ancestors);
    this.#claims(claimsInParagraph(paragraph, this.phrasings), ancestors);
  }

  #claims(claims: Claim[], ancestors: readonly Node[]): void {
    if (claims.length === 0) return;
    const { skip } = this.#takeOptions("cpp", ancestors);
    for (const { condition, subject, origin } of claims)
      Object.assign(this.#add("claim", condition, origin, ancestors), { skip, subject });
  }

  #listing(listing: Listing, ancestors: readonly Node[]): void {
    const { doctest, importedFrom, kind } = listing;
    const content = readListing(listing);
    const [origin] = content.lines;
    const introduction = plainText(this.#prose.slice(-1));
    const announcement = doctest ? undefined : this.#announcementOfOutput(listing, content);
    this.#heading = "";
    this.#prose = [];
    if (!origin || content.code.trim() === "") return;
    const { isOutput: whole = false } = this.#options;
    if (doctest?.role === "setup") {
      Object.assign(this.#add("setup", content.code, origin, ancestors), content, { doctest });
    } else if (doctest?.role === "output") {
      this.#testOutput(doctest, { text: content.code, origin, whole: true });
    } else if (whole || kind === "output" || (announcement !== undefined && this.#lastListing)) {
      const isMeant = whole || kind === "output" || !isHedged(announcement ?? "");
      if (this.#lastListing && isMeant) this.#lastListing.output ??= { text: content.code, origin, whole };
      if (whole) this.#options = defaultOptions();
      this.#lastListing = undefined;
    } else if (kind === undefined) {
      const options = this.#takeOptions(content.language, ancestors);
      const sample = this.#add("listing", content.code, origin, ancestors);
      const prose = { before: introduction, after: "" };
      this.#lastListing = Object.assign(sample, content, options, { prose, importedFrom, doctest });
      for (const group of doctest?.groups ?? []) this.#lastTests.set(group, sample);
    }
  }

  /** Returns the introduction and labels of a listing, if they say that it is the previous listing's output. */
  #announcementOfOutput(listing: Listing, content: Pick<Sample, "language" | "code">): string | undefined {
    const introduction = plainText(this.#prose.slice(-1));
    const heading = this.#prose.length === 0 ? this.#heading : "";
    const labels = [plainText(listing.title ?? []), heading].filter(isOutputLabel);
    const hints = this.#prose.length === 1 ? [...labels, introduction] : labels;
    // Under any other heading, a block of output may be unrelated to the previous listing.
    const isLabelled = isOutputLabel(content.language) && (this.#heading === "" || isOutputLabel(this.#heading));
    if (!isLabelled && !hints.some((hint) => readsAsOutput(hint, content))) return undefined;
    return [introduction, content.language, ...labels].join("\n");
  }

  /** A `testoutput` belongs to the last `testcode` of its group, however far back that is. */
  #testOutput({ groups, skipIf }: Doctest, output: ShownOutput): void {
    for (const group of groups) {
      const test = this.#lastTests.get(group);
      if (!test?.doctest || test.language !== "python" || test.output) continue;
      test.output = output;
      test.doctest = { ...test.doctest, skipIf: [...test.doctest.skipIf, ...skipIf] };
    }
    this.#lastListing = undefined;
  }

  #takeOptions(language: string, ancestors: readonly Node[]): Pick<Sample, "instructions" | "skip" | "output"> {
    const { setups, instructions, skip, output } = this.#options;
    this.#options = defaultOptions();
    for (const { code, lines } of setups)
      if (lines[0]) Object.assign(this.#add("setup", code, lines[0], ancestors), { language, lines });
    return { instructions, skip, output };
  }

  #add(role: Sample["role"], code: string, origin: Origin, ancestors: readonly Node[]): Sample {
    const sample = { ...plainSample(role, code, origin), titles: this.#titles(ancestors) };
    this.samples.push(sample);
    return sample;
  }
}
