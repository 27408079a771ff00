/** An imported listing becomes an include of its file, so that the page follows the code that is tested. */
import { isUtf8 } from "node:buffer";
import path, { posix } from "node:path";
import type { Listing } from "../../ast/nodes.js";
import type { SourceReader } from "../../source/reader.js";
import { addTo } from "../../util/groups.js";
import { portableRelative } from "../../util/paths.js";
import { plainName } from "./attributes.js";
import { publishable, unused } from "./files.js";
import type { State } from "./state.js";
import { stepsTo } from "./steps.js";
import { marginOf } from "./syntax.js";

/** The first and the last line, counted from 1. */
type Range = [first: number, last: number];

interface Region {
  tag: string;
  ranges: Range[];
}

const COMMENT_MARKS: [ending: RegExp, mark: string][] = [
  [/\.(?:[chit](?:pp|xx)?|cc|hh|inl|cppm|cu)$/i, "//"],
  [/\.(?:py|jam|sh|cmake)$/i, "#"],
];

export class Examples {
  /** Each included file's name in Antora's family of examples. */
  readonly names = new Map<string, string>();
  readonly #regions = new Map<string, Region[]>();

  constructor(
    private readonly files: SourceReader,
    private readonly addsTags: boolean,
  ) {}

  /** Returns the `include::` line and the indentation for a listing, if its `code` is whole lines of its file. */
  includeFor(listing: Listing, code: string, state: State): { line: string; indent?: number } | undefined {
    const file = listing.importedFrom as string;
    const lines = this.files.peek(file)?.text.split("\n");
    const bytes = lines && this.files.consult(file, listing.origin);
    const numbers = lines && bytes && isUtf8(bytes) ? lineNumbersOf(listing, lines) : undefined;
    if (!lines || !numbers?.length) return undefined;
    const excerpt = numbers.map((number) => (lines[number - 1] ?? "").trimEnd());
    const wanted = code.split("\n").map((line) => line.trimEnd());
    if (withoutBlanks(unindented(excerpt)) !== withoutBlanks(unindented(wanted))) return undefined;
    const isWhole = withoutBlanks(excerpt) === withoutBlanks(lines.map((line) => line.trimEnd()));
    const ranges = rangesOf(numbers);
    const tag = this.#tagFor(listing, ranges, lines);
    const selection = tag ? `tag=${tag}` : isWhole ? "" : `lines=${ranges.map(rangeText).join(";")}`;
    const indent = marginOf(excerpt) === marginOf(wanted) ? undefined : marginOf(wanted);
    return { line: `include::${this.#targetOf(file, state)}[${selection}]`, indent };
  }

  /** Returns the new bytes of the files that get tags. Everything else in them is kept, including line endings. */
  tagged(): Map<string, Buffer> {
    const edited = new Map<string, Buffer>();
    for (const [file, regions] of this.#regions) {
      const lines = String(this.files.consult(file, { file, line: 1, column: 1 })).split(/(?<=\n|\r(?!\n))/);
      const end = /\r\n?|\n/.exec(lines[0] ?? "")?.[0] ?? "\n";
      const [before, after] = [new Map<number, string[]>(), new Map<number, string[]>()];
      for (const { tag, ranges } of regions)
        for (const [first, last] of ranges) {
          const start = `${/^[ \t]*/.exec(lines[first - 1] ?? "")?.[0]}${commentMarkOf(file)}`;
          addTo(before, first, `${start} tag::${tag}[]${end}`);
          addTo(after, last, `${start} end::${tag}[]${end}`);
        }
      const text = lines.map((line, index) => {
        const ends = after.get(index + 1)?.toReversed() ?? [];
        const starts = before.get(index + 1) ?? [];
        // A byte-order mark and `#!` work only at the very start.
        const head = index === 0 && starts.length > 0 ? (/^\ufeff|^#!.*/s.exec(line)?.[0] ?? "") : "";
        return [
          head,
          ...starts,
          line.slice(head.length),
          ends.length > 0 && !/[\r\n]$/.test(line) ? end : "",
          ...ends,
        ].join("");
      });
      edited.set(file, Buffer.from(text.join("")));
    }
    return edited;
  }

  #tagFor(listing: Listing, ranges: Range[], lines: string[]): string | undefined {
    const file = listing.importedFrom as string;
    if (!this.addsTags || !commentMarkOf(file) || lines.some((line) => /\btag::\S+\[\]/.test(line))) return undefined;
    const regions = this.#regions.get(file) ?? [];
    const same = regions.find((region) => String(region.ranges) === String(ranges));
    if (same) return same.tag;
    const wanted = plainName(
      stepsTo(listing.origin).findLast(({ kind }) => kind === "snippet")?.use?.name ?? "example",
    );
    const tag = unused(wanted, (name) => regions.some((region) => region.tag === name));
    addTo(this.#regions, file, { tag, ranges });
    return tag;
  }

  #targetOf(file: string, { antora, file: from, sources }: State): string {
    const taken = new Set(this.names.values());
    const name = this.names.get(file) ?? unused(publishable(path.basename(file)), (each) => taken.has(each));
    this.names.set(file, name);
    return antora ? `example$${name}` : portableRelative(path.join(sources.plan.output, posix.dirname(from)), file);
  }
}

/** Returns the file's line numbers for a listing. A blank line is included if the file has one in the same gap. */
function lineNumbersOf({ children, importedFrom }: Listing, lines: string[]): number[] | undefined {
  const found: (number | undefined)[] = [undefined];
  for (const node of children) {
    if (node.type !== "text" || node.origin.file !== importedFrom) return undefined;
    for (const [index, part] of node.value.split("\n").entries()) {
      if (index > 0) found.push(undefined);
      if (part.trim()) found[found.length - 1] ??= node.origin.line + index;
    }
  }
  const numbers: number[] = [];
  let blanks = 0;
  for (const number of found) {
    const last = numbers.at(-1);
    if (number === undefined) {
      blanks += 1;
      continue;
    }
    if (last !== undefined && number <= last) return undefined;
    for (let between = (last ?? number) + 1; blanks > 0 && between < number; between++)
      if (!lines[between - 1]?.trim() && blanks--) numbers.push(between);
    numbers.push(number);
    blanks = 0;
  }
  return numbers;
}

function rangesOf(numbers: number[]): Range[] {
  const ranges: Range[] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges;
}

function rangeText([first, last]: Range): string {
  return first === last ? `${first}` : `${first}..${last}`;
}

function unindented(lines: string[]): string[] {
  const margin = marginOf(lines);
  return lines.map((line) => line.slice(margin));
}

function withoutBlanks(lines: string[]): string {
  return lines.filter(Boolean).join("\n");
}

function commentMarkOf(file: string): string | undefined {
  return COMMENT_MARKS.find(([ending]) => ending.test(file))?.[1];
}
