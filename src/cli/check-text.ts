/** The text report of `bdoc check`: each fault when it's found, and then what was skipped and why. */
import type { Proof } from "../plugin/runner.js";
import { isBlocking, type Result, type ResultFault, shownFaults } from "../samples/results.js";
import { type Origin, placeInText } from "../source/origin.js";
import { groupedBy } from "../util/groups.js";
import { type Colour, counted, paint, printable, shownPath } from "./terminal.js";

/** A longer list of skipped samples would make the failures hard to find. */
const MAX_SKIPS_SHOWN = 12;
const MAX_SIMILAR_SHOWN = 3;
const MAX_PLACES_SHOWN = 40;
const MAX_LINE_WIDTH = 160;
const DEPTHS = { run: "run", compiled: "compiled", parsed: "only parsed, with stand-ins" };

/** Faults with the same cause. Only the first few are printed in full. */
interface Group {
  first: ResultFault;
  shown: number;
  /** The locations of the faults that were not printed, or of the code that uses them. */
  places: Origin[];
}

export class TextReport {
  readonly #groups = new Map<string, Group>();

  /** Returns the lines for a result's faults, except for faults that repeat an earlier fault. */
  add(result: Result): string {
    return shownFaults(result)
      .map((fault) => (this.#isRepeat(fault, result) ? "" : faultLines(fault, result)))
      .join("");
  }

  finish(results: Result[]): string {
    const repeats = [...new Set(this.#groups.values())].map(({ first, places }) => {
      if (places.length === 0) return "";
      const names = [...new Set(places.map(placeOf))];
      const rest = names.length > MAX_PLACES_SHOWN ? [`and ${names.length - MAX_PLACES_SHOWN} more`] : [];
      const list = [...names.slice(0, MAX_PLACES_SHOWN), ...rest].map((name) => `    ${printable(name)}\n`);
      return (
        heading(first.origin, "note:", "cyan", `the same fault shows at ${counted(names.length, "more place")}:`) +
        list.join("")
      );
    });
    return [...repeats, ...skipLines(results), summary(results)].join("");
  }

  #isRepeat(fault: ResultFault, { cause, check }: Result): boolean {
    const { origin, related, reason } = fault;
    const inTemplate = related !== undefined || origin.via?.how === "expanded";
    // `most` is how many faults with this key are printed in full. For later faults, only `place` is listed.
    const keys: [key: string, most: number, place: Origin][] = [
      [
        `at ${placeOf(origin)} ${related ? "" : reason}`,
        1,
        related ?? (inTemplate ? placeInText(origin) : check.origin),
      ],
      ...(related ? [[`from ${placeOf(related)}`, 1, origin] satisfies [string, number, Origin]] : []),
      cause
        ? [`cause ${cause.summary}`, 1, origin]
        : [`reason ${reason}`, fault.repair ? Infinity : MAX_SIMILAR_SHOWN, origin],
    ];
    for (const [key, most, place] of keys) {
      const group = this.#groups.get(key);
      if (group && group.shown >= most) return group.places.push(place) > 0;
    }
    for (const [key] of keys) {
      const group = this.#groups.get(key) ?? { first: fault, shown: 0, places: [] };
      group.shown++;
      this.#groups.set(key, group);
    }
    return false;
  }
}

/** Returns one line for each detail of a fault other than its reason. `name` formats a location. */
export function detailsOf({ origin, note, related, repair }: ResultFault, name = placeOf): string[] {
  return [
    note && `note: ${note}`,
    related && `see also ${name(related)}`,
    origin.via?.how === "expanded" && `expanded from ${name(placeInText(origin))}`,
    repair && `fix: ${repair.description}`,
  ].flatMap((line) => line || []);
}

export function faultLines(fault: ResultFault, result: Result): string {
  const [label, colour] = isBlocking(result) ? (["error:", "red"] as const) : (["warning:", "yellow"] as const);
  const details = [fault.line?.slice(0, MAX_LINE_WIDTH), ...detailsOf(fault), result.cause?.cure];
  const text = `${fault.reason} ${tags(result, fault.rule, fault.proof)}`;
  return heading(fault.origin, label, colour, text) + indented(details);
}

function skipLines(results: Result[]): string[] {
  // With a baseline, `isNew` is set, and the user has already seen the skipped samples.
  const skips = results.filter((it) => it.status === "skipped" && !it.doubtful && it.isNew === undefined);
  const attempted = skips.filter(({ check }) => check.kind !== "other");
  const groups = [...groupedBy(attempted, ({ cause, reason }) => cause?.summary ?? reason).values()];
  const isWorthShowing = (group: Result[]) => groups.length <= MAX_SKIPS_SHOWN || group.length > 1 || group[0]?.cause;
  const shown = groups
    .filter(isWorthShowing)
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_SKIPS_SHOWN);
  const lines = shown.map((group) => {
    const first = group[0] as Result;
    const { origin, cause, reason = "", rule } = first;
    const text =
      group.length > 1
        ? `${group.length} samples, of which this is the first: ${cause?.summary ?? reason}`
        : `${reason} ${tags(first, rule)}`;
    return heading(origin, "skipped:", "cyan", text) + indented([cause?.cure]);
  });
  const rest = attempted.length - shown.flat().length;
  if (rest > 0) lines.push(`Skipped for other reasons: ${rest}. --reporter json gives each reason.\n`);
  const others = skips.length - attempted.length;
  if (others > 0 && attempted.length > 0) lines.push(`Skipped as in another language, or as asked: ${others}.\n`);
  return lines;
}

export function summary(results: Result[]): string {
  const count = (isWanted: (result: Result) => boolean | undefined) => results.filter(isWanted).length;
  const aside = (number: number, words: string) => (number > 0 ? ` (${number} ${words})` : "");
  const depths = Object.entries(DEPTHS).flatMap(([wanted, words]) => {
    const number = count(({ status, depth }) => status === "passed" && depth === wanted);
    return number > 0 ? `${number} ${words}` : [];
  });
  const [passed, failed, skipped] = ["passed", "failed", "skipped"].map((it) => count(({ status }) => status === it));
  const known = count(({ status, isNew }) => status === "failed" && isNew === false);
  const doubtful = count((result) => result.doubtful);
  const counts = `${passed} passed, ${failed} failed${aside(known, "in the baseline")}, ${skipped} skipped${aside(doubtful, "doubtful")}`;
  return `${depths.length > 0 ? `Passes: ${depths.join(", ")}\n` : ""}${counts}\n`;
}

export function heading(origin: Origin, label: string, colour: Colour, text: string): string {
  const place = paint("bold", `${printable(placeOf(origin))}:`, process.stdout);
  return `${place} ${paint(colour, label, process.stdout)} ${printable(text)}\n`;
}

function tags({ check }: Result, rule: string | undefined, proof?: Proof): string {
  const all = [check.kind, rule, proof === "history" && proof];
  return all.flatMap((tag) => (tag ? `[${tag}]` : [])).join(" ");
}

function indented(lines: (string | undefined)[]): string {
  return lines.flatMap((line) => (line ? `    ${printable(line)}\n` : [])).join("");
}

export function placeOf({ file, line }: Pick<Origin, "file" | "line">): string {
  return `${shownPath(file)}:${line}`;
}
