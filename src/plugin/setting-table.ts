import type { Reporter } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import { didYouMean } from "../util/suggest.js";

/** Lists of names separated by white space. A name that ends in `*` matches every name with that prefix. */
export interface SettingNames {
  /** The settings that bdoc implements. */
  read: string;
  /** The settings that do not affect content or addresses. */
  harmless?: string;
}

/** The settings, options or attributes of another tool that bdoc knows. Any other name gets one warning. */
export class SettingTable {
  readonly #names: Set<string>;
  readonly #prefixes: string[];
  readonly #warned = new WeakMap<Reporter, Set<string>>();

  /** `noun` names one entry in a message, such as `the Doxygen setting`. */
  constructor(
    private readonly noun: string,
    { read, harmless = "" }: SettingNames,
  ) {
    const names = `${read} ${harmless}`.trim().split(/\s+/);
    this.#names = new Set(names.filter((name) => !name.endsWith("*")));
    this.#prefixes = names.filter((name) => name.endsWith("*")).map((name) => name.slice(0, -1));
  }

  has(name: string): boolean {
    return this.#names.has(name) || this.#prefixes.some((prefix) => name.startsWith(prefix));
  }

  /** Warns about a name that is not in the table, at its first use in a project. */
  check(name: string, origin: Origin, report: Reporter): void {
    if (this.has(name)) return;
    const warned = this.#warned.get(report) ?? new Set();
    if (warned.has(name)) return;
    this.#warned.set(report, warned.add(name));
    // A long common prefix, as in `output.html.`, would make any two names seem alike.
    const group = name.slice(0, name.lastIndexOf(".") + 1);
    const siblings = [...this.#names].filter((each) => each.startsWith(group)).map((each) => each.slice(group.length));
    const hint = didYouMean(name.slice(group.length), siblings);
    report.warning(origin, "unread-setting", `bdoc ignores ${this.noun} "${name}"${hint}`);
  }
}
