/** Implements an include's `lines`, `tag` and `tags` attributes, which Asciidoctor leaves to the include processor. */
import type { Reporter } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";
import { didYouMean } from "../../util/suggest.js";

const TAG_MARK = /\b(tag|end)::(\S{1,200}?)\[\](?= |$)/;

export function allLineNumbers({ text }: SourceFile): number[] {
  const numbers = text.split("\n").map((_, index) => index + 1);
  return text === "" || text.endsWith("\n") ? numbers.slice(0, -1) : numbers;
}

/** The lines in ranges such as `1..5,8,20..-1`. */
export function linesInRanges(file: SourceFile, ranges: string): number[] {
  const bounds = itemsOf(ranges).map((range) => {
    const [first = "", last = first] = range.split("..");
    return { first: Number(first), last: last === "" || Number(last) < 0 ? Number.POSITIVE_INFINITY : Number(last) };
  });
  return allLineNumbers(file).filter((number) => bounds.some(({ first, last }) => first <= number && number <= last));
}

/** The lines in regions such as `intro;!note`. `*` selects every region, and `**` every line. */
export function linesInRegions(file: SourceFile, tags: string, from: Origin, report: Reporter): number[] {
  const { named, outside, others } = parseTags(tags);
  const open: { tag: string; line: number; wanted: boolean }[] = [];
  const seen = new Set<string>();
  const warn = (line: number, message: string) =>
    report.warning({ file: file.path, line, column: 1, via: { how: "included", from } }, "include-tag", message);

  const selected = allLineNumbers(file).filter((line) => {
    const text = file.line(line) ?? "";
    const [, kind, tag] = (text.includes("[]") && TAG_MARK.exec(text)) || [];
    const inner = open.at(-1);
    if (tag === undefined) return inner?.wanted ?? outside;
    if (kind === "tag") {
      seen.add(tag);
      const wanted = named.get(tag) ?? (others && (inner?.wanted ?? true));
      if (wanted !== undefined) open.push({ tag, line, wanted });
    } else if (tag === inner?.tag) {
      open.pop();
    } else if (named.has(tag)) {
      const index = open.findLastIndex((region) => region.tag === tag);
      if (index >= 0) open.splice(index, 1);
      warn(
        line,
        index < 0 ? `no region "${tag}" is open here` : `region "${tag}" ends before "${inner?.tag}" inside it`,
      );
    }
    return false;
  });

  for (const { tag, line } of open) warn(line, `region "${tag}" never ends`);
  for (const [tag, wanted] of named) {
    if (wanted && !seen.has(tag))
      report.warning(from, "include-tag", `no region "${tag}" in ${file.path}${didYouMean(tag, seen)}`);
  }
  return selected;
}

interface TagSelection {
  named: Map<string, boolean>;
  /** Whether lines in no region are wanted. */
  outside: boolean;
  /** Whether unlisted regions are wanted. If `undefined`, they follow the lines around them. */
  others: boolean | undefined;
}

function parseTags(tags: string): TagSelection {
  const all = itemsOf(tags).map((item) => [item.replace(/^!/, ""), !item.startsWith("!")] as const);
  const named = new Map(all.filter(([tag]) => !/^\**$/.test(tag)));
  const everyLine = all.find(([tag]) => tag === "**")?.[1];
  const others = all.find(([tag]) => tag === "*")?.[1];
  const choices = [...named.values()];
  if (everyLine !== undefined)
    return { named, outside: everyLine, others: others ?? (!everyLine && choices[0] === false ? true : undefined) };
  if (others !== undefined) return { named, outside: all[0]?.[0] === "*" && !others, others };
  return { named, outside: !choices.includes(true), others };
}

function itemsOf(list: string): string[] {
  return list.split(/[,;]/).map((item) => item.trim());
}
