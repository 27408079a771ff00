/**
 * Finds the page-splitting options that keep most addresses, and an explicit page for each section that they misplace.
 */

import { posix } from "node:path";
import type { Root, Section } from "../../ast/nodes.js";
import { subsectionsOf } from "../../ast/outline.js";
import { Layout } from "../../backends/asciidoc/layout.js";
import { styleOf } from "../../backends/asciidoc/sections.js";
import { legalId } from "../../backends/asciidoc/syntax.js";
import { type DocumentOptions, optionsOf } from "../../plugin/options.js";
import type { DocumentSettings, ProjectSettings } from "../../plugin/settings.js";
import { documentsOf } from "../../transforms/documents.js";
import { pathOfId } from "../../transforms/pages.js";

type Splitting = Pick<DocumentOptions, "pageDepth" | "splitFirstSection">;

const DEPTHS = [0, 1, 2, 3, 4, 5, 6, 10];
/** A generated section can't be given an explicit page, so options that misplace one are a last resort. */
const COST_OF_GENERATED = 1e6;

export function pagingOf(tree: Root, settings: ProjectSettings, references: ReadonlyMap<Section, string>) {
  const layout = new Layout(tree, settings);
  const pages = new Map<Section, string>();
  const options = [...documentsOf(tree, settings)].map(([top, document]): Splitting => {
    const { pageDepth, splitFirstSection } = optionsOf(document);
    const others = DEPTHS.flatMap((depth) =>
      [true, false].map((first) => ({ pageDepth: depth, splitFirstSection: first })),
    );
    const trials = [{ pageDepth, splitFirstSection }, ...others].map((splitting) => ({
      splitting,
      ...exceptionsTo(splitting, top, document, { layout, references }),
    }));
    const best = trials.reduce((a, b) => (b.cost < a.cost ? b : a));
    for (const [section, page] of best.exceptions) pages.set(section, page);
    return best.splitting;
  });
  return { pages, options };
}

/** The sections that these options misplace. Mirrors the `pages` pass, with chapters as AsciiDoc's plain sections. */
function exceptionsTo(
  { pageDepth, splitFirstSection }: Splitting,
  top: Section,
  document: DocumentSettings,
  { layout, references }: { layout: Layout; references: ReadonlyMap<Section, string> },
) {
  const { frontPage, pageEnding } = optionsOf(document);
  const exceptions = new Map<Section, string>();
  let cost = 0;
  const pageOf = ({ address }: Section) =>
    address === undefined ? "none" : posix.relative(`/${document.folder}`, `/${address}`);
  const visit = (parent: Section, depth: number, isGenerated: boolean): void => {
    let position = 0;
    for (const section of subsectionsOf(parent).filter(({ derived }) => !derived)) {
      const isPlain = isGenerated ? section.kind === "section" : styleOf(section) === "";
      position += Number(isPlain);
      const starts = parent.address !== undefined && depth < pageDepth && (splitFirstSection || position > 1);
      if (isGenerated) {
        const follows = isPlain && section.paging?.ownPage === undefined;
        if (follows && starts !== (section.address !== undefined)) cost += COST_OF_GENERATED;
      } else if (
        !isPlain ||
        pageOf(section) !== (starts ? pathOfId(legalId(layout.idInDocument(section.id ?? ""))) + pageEnding : "none")
      ) {
        exceptions.set(section, pageOf(section));
        cost += 1;
      }
      const isFixed = isGenerated || references.has(section);
      if (!isFixed || !section.paging?.keepWhole) visit(section, depth + Number(isPlain), isFixed);
    }
  };
  if (pageOf(top) !== (frontPage || "index") + pageEnding) exceptions.set(top, pageOf(top));
  visit(top, 0, false);
  return { exceptions, cost };
}
