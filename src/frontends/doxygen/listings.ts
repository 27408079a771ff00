/** Doxygen records no positions inside a comment, so each listing is searched for in its source file. */
import path from "node:path";
import type { Listing, Section } from "../../ast/nodes.js";
import { textOf } from "../../ast/text.js";
import { collect, walk } from "../../ast/walk.js";
import type { ApiJob } from "../../plugin/settings.js";
import type { SourceReader } from "../../source/reader.js";
import { examplesOf } from "./inputs.js";

const SPACE = /\s+/g;

/** Sets the source position of each listing's lines, and resolves `importedFrom` against `EXAMPLE_PATH`. */
export function locateListings(reference: Section, job: ApiJob, files: SourceReader): void {
  const examples = examplesOf(job, files);
  const linesByFile = new Map<string, string[]>();
  const linesOf = (file: string): string[] => {
    const lines = linesByFile.get(file) ?? (files.peek(file)?.text ?? "").split("\n").map(withoutSpace);
    linesByFile.set(file, lines);
    return lines;
  };
  const taken = new Set<string>();
  for (const listing of collect(reference, "listing")) {
    const { origin, importedFrom } = listing;
    const ending = importedFrom && path.normalize(`/${importedFrom}`);
    const sameName = ending ? examples.filter((file) => file.endsWith(ending)) : [];
    const code = textOf(listing.children).split("\n").map(withoutSpace);
    const places = [...sameName, origin.file].flatMap((file) =>
      startsOf(code, linesOf(file)).map((line) => ({ file, line })),
    );
    // A declaration's comment is just above it. A page has no line number, so its listings are matched in order.
    const above = places.findLast(({ file, line }) => file === origin.file && line < origin.line);
    const place = above ?? places.find(({ file, line }) => !taken.has(`${file}:${line}`)) ?? places[0];
    const file = place?.file ?? sameName[0];
    listing.importedFrom = file === origin.file ? undefined : file;
    if (!place) continue;
    taken.add(`${place.file}:${place.line}`);
    moveTo(listing, place);
  }
}

function withoutSpace(line: string): string {
  return line.replace(SPACE, "");
}

/** The line numbers at which `code` occurs in a file, ignoring comment markers around each line. */
function startsOf(code: readonly string[], lines: readonly string[]): number[] {
  const starts: number[] = [];
  if (code.every((line) => line === "")) return starts;
  for (let start = 0; start + code.length <= lines.length; start++) {
    if (code.every((line, index) => lines[start + index]?.includes(line))) starts.push(start + 1);
  }
  return starts;
}

function moveTo(listing: Listing, { file, line: first }: { file: string; line: number }): void {
  const via = file === listing.origin.file ? undefined : { how: "imported" as const, from: listing.origin };
  let line = first;
  walk(listing, (node) => {
    node.origin = { file, line, column: 1, via };
    if (node.type === "text") line += node.value.split("\n").length - 1;
  });
}
