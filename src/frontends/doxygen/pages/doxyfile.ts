/** Reads a Doxyfile's settings, with its `@INCLUDE`s. Placeholders stay in the values. */
import path from "node:path";
import type { SourceFile } from "../../../source/file.js";
import { mayInclude } from "../../../source/includes.js";
import { ExpansionBudget, enforceLimit } from "../../../source/limits.js";
import type { Origin } from "../../../source/origin.js";
import type { Reading } from "./placeholders.js";
import { Placeholders, wordsIn } from "./placeholders.js";

export interface Setting {
  /** The value as written, joined into one line, including what `+=` adds. */
  value: string;
  origin: Origin;
}

const SETTING = /^[ \t]*(@?[A-Z]\w*)[ \t]*(\+?)=((?:.*\\[ \t]*\n)*.*)/gm;
const CONTINUATION = /\\[ \t]*\n/g;
const QUOTED_OR_COMMENT = /("(?:\\.|[^"\\])*")|(?<=^|\s)#.*/g;
const CONTROL_CHARACTER = /\p{Cc}/gu;

export class Doxyfile {
  readonly settings: Map<string, Setting>;
  readonly placeholders: Placeholders;
  readonly start: Origin;
  readonly #budget = new ExpansionBudget();

  /** `translated` supplies the settings if `file` belongs to a tool that generates a Doxyfile, such as poxy. */
  constructor(
    file: SourceFile,
    defines: Record<string, string>,
    private readonly reading: Reading,
    translated?: Map<string, Setting>,
  ) {
    this.settings = translated ?? new Map();
    this.start = file.originAt(0);
    this.placeholders = new Placeholders(file.path, defines, reading);
    if (!translated) this.#read(file, 0);
  }

  /** The items of a list setting, with known placeholders filled in. */
  words(name: string): string[] {
    return this.#words(name, true);
  }

  /** The value of a non-list setting, with known placeholders filled in. */
  phrase(name: string): string {
    return this.#words(name, false).join(" ");
  }

  /** A setting as display text. Unknown placeholders are removed, and so is a leftover version such as `v..`. */
  text(name: string): string {
    return this.placeholders
      .withoutUnknown(this.phrase(name))
      .trim()
      .replace(/^v?\.+$/, "");
  }

  isOn(name: string, usually = false): boolean {
    const value = this.text(name);
    return value === "" ? usually : /^(yes|true|on|all|1)$/i.test(value);
  }

  originOf(name: string): Origin {
    return this.settings.get(name)?.origin ?? this.start;
  }

  #words(name: string, isList: boolean): string[] {
    const written = wordsIn(this.settings.get(name)?.value ?? "", isList);
    return written.flatMap((word) => this.placeholders.expand(word, isList));
  }

  #read(file: SourceFile, depth: number, from?: Origin): void {
    for (const { 1: name = "", 2: adds, 3: written = "", index } of file.text.matchAll(SETTING)) {
      const origin = file.originAt(index, from && { how: "included", from });
      const known = adds ? this.settings.get(name) : undefined;
      const value = [known?.value ?? [], onOneLine(written)].flat().join(" ");
      this.settings.set(name, { value, origin: known?.origin ?? origin });
      if (name === "@INCLUDE") this.#include(origin, depth + 1);
    }
  }

  #include(origin: Origin, depth: number): void {
    const { files, report } = this.reading;
    const name = this.phrase("@INCLUDE");
    const bases = [path.dirname(origin.file), this.placeholders.root];
    const folders = this.words("@INCLUDE_PATH").flatMap((folder) => bases.map((base) => path.resolve(base, folder)));
    // The included file may itself be generated from a template.
    const found = [name, `${path.basename(name)}.in`].flatMap((each) => files.find(each, [...bases, ...folders]) ?? []);
    if (found[0] === undefined) {
      report.warning(origin, "missing-file", `can't find ${name}, so its settings are left out`);
      return;
    }
    enforceLimit("includeDepth", depth, origin);
    const file = mayInclude(found[0], origin, report) && files.read(found[0], origin);
    if (!file) return;
    this.#budget.spend(file.text.length, origin);
    this.#read(file, depth, origin);
  }
}

/** Joins a value into one line with no trailing backslash, so that it can't swallow the next setting. */
function onOneLine(written: string): string {
  const lines = written.split(CONTINUATION).map((line) => line.replace(QUOTED_OR_COMMENT, "$1"));
  const value = lines.join(" ").replace(CONTROL_CHARACTER, " ").trim();
  return value.endsWith("\\") ? value.replace(/(?<![\\ ])[\\ ]+$/, "") : value;
}
