import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type Document as YamlDocument } from "yaml";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import type { Origin } from "../../../source/origin.js";

/** A value in one of Antora's YAML files, with its position. A missing value reads as empty. */
export class Setting {
  private constructor(
    private readonly node: unknown,
    private readonly document: YamlDocument,
    private readonly file: SourceFile,
  ) {}

  static of(file: SourceFile): Setting {
    const document = parseDocument(file.text, { prettyErrors: false });
    const [error] = document.errors;
    if (error) throw new Refusal(file.originAt(error.pos[0]), "antora", `this is not valid YAML: ${error.message}`);
    return new Setting(document.contents, document, file);
  }

  get origin(): Origin {
    return this.file.originAt((isNode(this.node) && this.node.range?.[0]) || 0);
  }

  get isPresent(): boolean {
    return isNode(this.node);
  }

  /** A string, a number, a boolean or null. `undefined` for a list or a map. */
  get scalar(): unknown {
    return isScalar(this.node) ? this.node.value : undefined;
  }

  get text(): string | undefined {
    const { scalar } = this;
    return typeof scalar === "string" || typeof scalar === "number" ? String(scalar) : undefined;
  }

  /** The items of a list. A single value is treated as a list of one. */
  get items(): Setting[] {
    if (isSeq(this.node)) return this.node.items.map((item) => this.#inner(item));
    return this.isPresent && this.scalar !== null ? [this] : [];
  }

  get texts(): string[] {
    return this.items.flatMap(({ text }) => text ?? []);
  }

  get entries(): [name: string, value: Setting][] {
    return isMap(this.node) ? this.node.items.map(({ key, value }) => [String(key), this.#inner(value)]) : [];
  }

  /** Looks up a key. As in Antora, `start_page`, `start-page` and `startPage` are the same key. */
  get(name: string, ...deeper: string[]): Setting {
    const found = this.entries.find(([key]) => spelling(key) === spelling(name))?.[1] ?? this.#inner(undefined);
    const [next, ...rest] = deeper;
    return next === undefined ? found : found.get(next, ...rest);
  }

  #inner(node: unknown): Setting {
    return new Setting(isAlias(node) ? node.resolve(this.document) : node, this.document, this.file);
  }
}

function spelling(key: string): string {
  return key.replace(/[-_]/g, "").toLowerCase();
}
