/** Compares a project with its conversion, and reports each difference with its place in both. */
import type { Root } from "../../ast/nodes.js";
import { legalId } from "../../backends/asciidoc/syntax.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { Origin } from "../../source/origin.js";
import { addTo } from "../../util/groups.js";
import { portableRelative } from "../../util/paths.js";
import { type Contents, contentsOf, type Item } from "./contents.js";

export interface Outcome {
  differences: number;
  /** How many of them are text that the conversion lacks. */
  losses: number;
}

/** An item that the other side lacks. `other` is the position, on that side, of the last matched item before it. */
interface Unmatched extends Item {
  other: Origin;
}

const LONGEST_QUOTE = 70;
/** Text that the AsciiDoc writer adds around title page data and citation labels. */
const CONNECTIVES = /^(?:Version|,|\[[^\]]*\])*$/;

export function compare(
  before: Root,
  after: Root,
  { report, comparesPages }: { report: Reporter; comparesPages: boolean },
): Outcome {
  const [old, fresh] = [contentsOf(before, "original"), contentsOf(after, "conversion")];
  const outcome = { differences: 0, losses: 0 };
  const at = ({ file, line }: Origin): string => `${portableRelative(process.cwd(), file)}:${line}`;
  const differs = ({ origin }: Item, message: string): void => {
    outcome.differences += 1;
    report.warning(origin, "conversion-differs", message);
  };
  const sides = (kind: keyof Contents) => {
    const partners = paired(old[kind], fresh[kind]);
    const reversed = new Map([...partners].map(([item, partner]) => [partner, item]));
    return [
      unmatched(old[kind], partners, after.origin),
      unmatched(fresh[kind], reversed, before.origin),
      partners,
    ] as const;
  };

  const [lacking, extra, partners] = sides("text");
  const lost = withoutRegrouped(lacking, extra);
  for (const item of lost) {
    const near = extra.find(({ other, section }) => section === item.section && other.file === item.origin.file);
    outcome.losses += 1;
    const place = at(near?.origin ?? item.other);
    report.error(item.origin, "conversion-loses-text", `the conversion lacks ${quoted(item, near)}; see ${place}`);
  }
  outcome.differences += lost.length;
  for (const item of extra) {
    const isChanged = lost.some(({ section }) => section === item.section);
    if (!isChanged && !CONNECTIVES.test(item.key))
      differs(item, `the conversion adds ${quoted(item)}; see ${at(item.other)}`);
  }
  const moves = new Set<string>();
  for (const [item, { page, origin }] of comparesPages ? partners : []) {
    const move = `from ${item.page} to ${page}`;
    if (item.page !== page && !moves.has(move))
      differs(item, `the conversion moves ${quoted(item)} ${move}; see ${at(origin)}`);
    moves.add(move);
  }
  for (const kind of ["listing", "id", "link", "image", ...(comparesPages ? (["page"] as const) : [])] as const) {
    const [missing, added] = sides(kind);
    // An id that AsciiDoc doesn't allow was renamed with a warning, and links use the new id.
    const renamed = new Set(added.map(({ key }) => key));
    for (const item of missing) {
      if (kind === "link" && item.key.startsWith("#") && renamed.has(`#${legalId(item.key.slice(1))}`)) continue;
      if (kind === "listing" && lost.some(({ origin }) => origin === item.origin)) continue;
      const how = kind === "listing" ? "lays out this listing in another way" : `lacks the ${kind} ${quoted(item)}`;
      differs(item, `the conversion ${how}; see ${at(item.other)}`);
    }
    if (kind === "page" || (kind === "link" && missing.length === 0))
      for (const item of added) differs(item, `the conversion adds the ${kind} ${quoted(item)}; see ${at(item.other)}`);
  }
  return outcome;
}

/** Pairs equal items, first within a page or section, so that a lost common phrase is reported at the right place. */
function paired(items: Item[], others: Item[]): Map<Item, Item> {
  const partners = new Map<Item, Item>();
  const taken = new Set<Item>();
  const keys = [
    ({ page, key }: Item) => `${page}\n${key}`,
    ({ section, key }: Item) => `${section}\n${key}`,
    ({ key }: Item) => key,
  ];
  for (const keyOf of keys) {
    const waiting = new Map<string, Item[]>();
    for (const other of others.toReversed()) if (!taken.has(other)) addTo(waiting, keyOf(other), other);
    for (const item of items) {
      const partner = partners.has(item) ? undefined : waiting.get(keyOf(item))?.pop();
      if (!partner) continue;
      partners.set(item, partner);
      taken.add(partner);
    }
  }
  return partners;
}

function unmatched(items: Item[], partners: Map<Item, Item>, start: Origin): Unmatched[] {
  let other = start;
  return items.flatMap((item) => {
    other = partners.get(item)?.origin ?? other;
    return partners.has(item) ? [] : [{ ...item, other }];
  });
}

/**
 * Conversion may join or split paragraphs, as in a footnote. Returns the texts that are missing even after allowing for
 * that, and removes the matched text from `extra`.
 */
function withoutRegrouped(lacking: Unmatched[], extra: Unmatched[]): Unmatched[] {
  return lacking.filter(({ key, section }) => {
    const pool = extra.filter((item) => item.section === section);
    const start = pool
      .map((item) => item.key)
      .join("")
      .indexOf(key);
    if (start < 0) return true;
    let offset = 0;
    for (const item of pool) {
      const [from, to] = [Math.max(start - offset, 0), Math.max(start + key.length - offset, 0)];
      offset += item.key.length;
      item.key = item.key.slice(0, from) + item.key.slice(to);
    }
    return false;
  });
}

/** Quotes the start of an item, or the part where it first differs from `similar`. */
function quoted({ shown }: Item, similar?: Item): string {
  let same = 0;
  while (same < shown.length && shown[same] === similar?.shown[same]) same++;
  const start = Math.max(same - LONGEST_QUOTE / 2, 0);
  const end = start + LONGEST_QUOTE;
  return `"${start > 0 ? "…" : ""}${shown.slice(start, end)}${end < shown.length ? "…" : ""}"`;
}
