/** The files that Doxygen itself would quote for `\include`, `\snippet` and the like, used directly or in an alias. */
import path from "node:path";
import type { ApiJob } from "../../plugin/settings.js";
import type { SourceReader } from "../../source/reader.js";
import { groupedBy } from "../../util/groups.js";
import { DIAGRAM_FOLDERS, diagramsOf, examplesOf, pathsIn, settingOf } from "./inputs.js";

const QUOTING_COMMAND =
  /[\\@](?:snippet|example|(?:dot|msc|plantuml|mermaid)file|(?:dont|verb|html|xml|latex|rtf|man|docbook)?include)(?:doc|lineno)?(?:\{[^}\n]*\}|\[block\])?[ \t]+(?:"([^"\n]+)"|([^\s"]+))/g;
const COMMAND = /[\\@]([\w-]+)(?:\{((?:[^{}]|\{[^{}]*\})*)\})?/g;
const ALIAS = /^([\w-]+)(?:\{(\d+)([^}]*)\})?\s*=\s*"?(.*?)"?$/s;
const DEEPEST_ALIAS = 8;

export interface Quotation {
  /** The offsets of the command in the text. The command may be an alias. */
  start: number;
  end: number;
  /** Every file that the command may refer to. */
  files: string[];
}

export class Quotations {
  readonly #examples: Map<string, string[]>;
  readonly #folders: string[];
  /** The aliases by name, or none if no alias can quote a file. A name may have one alias per argument count. */
  readonly #aliases: Map<string, { separator: string; count: number; value: string }[]>;

  constructor(
    job: ApiJob,
    private readonly files: SourceReader,
  ) {
    this.#examples = groupedBy([...examplesOf(job, files), ...diagramsOf(job, files)], (file) => path.basename(file));
    this.#folders = ["EXAMPLE_PATH", ...DIAGRAM_FOLDERS].flatMap((setting) => pathsIn(job, setting));
    const aliases = settingOf(job, "ALIASES").map((word, index, words) => {
      // In `name="value"`, the value is a word of its own.
      const [, name = "", count = 0, separator, value = ""] =
        ALIAS.exec(word.endsWith("=") ? word + (words[index + 1] ?? "") : word) ?? [];
      return { name, count: Number(count), separator: separator || ",", value: value.replaceAll('\\"', '"') };
    });
    const mayQuote = aliases.some(({ value }) => /include|snippet|example|file/.test(value));
    this.#aliases = groupedBy(mayQuote ? aliases : [], ({ name }) => name);
  }

  /** Finds the quoting commands in `text`, which is a file's bytes as Latin-1. */
  in(text: string): Quotation[] {
    const direct = [...text.matchAll(QUOTING_COMMAND)].map((match) => ({ match, meant: match[0] }));
    const calls = this.#aliases.size > 0 ? [...text.matchAll(COMMAND)] : [];
    const aliased = calls.flatMap((match) => {
      if (!this.#aliases.has(match[1] ?? "")) return [];
      // An alias may end with the command, so the file's name is in the text after it.
      const next = /^[^\\@\n]*/.exec(text.slice(match.index + match[0].length, match.index + match[0].length + 500));
      return [{ match, meant: this.#expanded(match[0], DEEPEST_ALIAS) + next?.[0] }];
    });
    return [...direct, ...aliased].flatMap(({ match: { 0: command, index: start }, meant }) => {
      const names = [...meant.matchAll(QUOTING_COMMAND)].map(([, quoted, bare]) => quoted ?? bare ?? "");
      const files = names.flatMap((name) => this.#filesNamed(Buffer.from(name, "latin1").toString()));
      return files.length > 0 ? [{ start, end: start + command.length, files }] : [];
    });
  }

  /** Doxygen takes a name as an absolute path, as a path from an example folder, or as the end of an example's path. */
  #filesNamed(name: string): string[] {
    const paths = path.isAbsolute(name) ? [name] : this.#folders.map((folder) => path.resolve(folder, name));
    return [...paths, ...(this.#examples.get(path.basename(name)) ?? [])].filter((file) => this.files.isFile(file));
  }

  #expanded(text: string, depth: number): string {
    return text.replace(COMMAND, (whole, name: string, given: string | undefined) => {
      const overloads = depth > 0 ? (this.#aliases.get(name) ?? []) : [];
      const alias = overloads.find(({ count, separator }) => count === (given?.split(separator).length ?? 0));
      const { value, separator } = alias ?? overloads[0] ?? {};
      if (value === undefined) return whole;
      const parts = given?.split(separator ?? ",") ?? [];
      const filled = value.replace(/\\(\d)/g, (_, number) => parts[number - 1]?.trim() ?? "");
      return this.#expanded(filled.replace(/\^\^|\\n\b/g, "\n"), depth - 1);
    });
  }
}
