/** Maps the pages of a site to the source lines that they come from. */
import type { Root } from "../ast/nodes.js";
import { pagesOf, walkPage } from "../ast/outline.js";
import { plainText } from "../ast/text.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { type Origin, placeInText } from "../source/origin.js";
import { addTo } from "../util/groups.js";

export interface PageSource {
  address: string;
  title: string;
  file: string;
  line: number;
}

/** `tree` has been through the passes. */
export function sourcesOfPages(tree: Root): PageSource[] {
  return pagesOf(tree).map(({ address, section }) => {
    const { file, line } = placeInText(section.origin);
    return { address, title: plainText(section.title), file, line };
  });
}

/** Finds the new page that replaces a removed one: a page that starts in the same file, or has the same title. */
export function successorOf(old: PageSource, fresh: PageSource[]): PageSource | undefined {
  const distance = ({ line }: PageSource) => Math.abs(line - old.line);
  const inFile = fresh.filter(({ file }) => file === old.file).sort((a, b) => distance(a) - distance(b));
  const hasTitle = ({ title }: PageSource) => title === old.title;
  return inFile.find(hasTitle) ?? inFile[0] ?? fresh.find(hasTitle);
}

/** Each warning goes to the page of the last text before it in its file. One about the settings goes to the first page. */
export function warningsByPage(tree: Root, diagnostics: Diagnostic[]): Map<string, Diagnostic[]> {
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  const byPage = new Map<string, Diagnostic[]>();
  if (warnings.length === 0) return byPage;
  const pages = pagesOf(tree);
  const lines = new Map(warnings.flatMap(({ origin }) => trailOf(origin)).map(({ file }) => [file, [] as string[]]));
  for (const page of pages) {
    walkPage(page, (node) => {
      // A table of contents repeats the titles of other pages.
      if (node.type === "contents" || node.type === "index" || node.derived) return "skip";
      const { file, line } = placeInText(node.origin);
      const addresses = lines.get(file);
      if (addresses && (node.type === "section" || !addresses[line])) addresses[line] = page.address;
      return node.type === "crossReference" ? "skip" : undefined;
    });
  }
  for (const warning of warnings) {
    const [address = pages[0]?.address ?? ""] = trailOf(warning.origin).flatMap(
      ({ file, line }) => lines.get(file)?.findLast((each, index) => each && index <= line) ?? [],
    );
    addTo(byPage, address, warning);
  }
  return byPage;
}

/** A place, and then the includes that lead to it. */
function trailOf(origin: Origin): Origin[] {
  const place = placeInText(origin);
  return place.via ? [place, ...trailOf(place.via.from)] : [place];
}
