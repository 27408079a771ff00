/** The state that one round of writing collects. */
import type { Section } from "../../ast/nodes.js";
import type { Context } from "../../plugin/types.js";
import type { Origin, Use } from "../../source/origin.js";
import type { SourceRecord } from "../../source/record.js";
import { addTo } from "../../util/groups.js";
import { Attributes } from "./attributes.js";
import { Comments } from "./comments.js";
import { Examples } from "./examples.js";
import { Files } from "./files.js";
import { placeKey, type Step } from "./steps.js";

/** What the caller has decided about the converted project. */
export interface Plan {
  antora: boolean;
  /** The folder that the files are written to. */
  output: string;
  tagsExamples: boolean;
  /** The API references that are still generated after the conversion, each with the name to include. */
  references: ReadonlyMap<Section, string>;
  /** For each section that the settings alone would put elsewhere: its page, or `none`. */
  pages: ReadonlyMap<Section, string>;
}

export class Sources {
  readonly files = new Files();
  readonly attributes = new Attributes();
  readonly comments: Comments;
  readonly examples: Examples;
  /** The constructs that are expanded because AsciiDoc has no form for them, keyed by location and reason. */
  readonly writtenOut = new Map<string, { origin: Origin; what: string; why: string; count: number }>();
  /** The attribute for each name that a condition tests. */
  readonly conditions = new Map<string, string>();
  readonly #callsByText = new Map<string, string[]>();
  readonly #callsByTemplate = new Map<string, string[]>();
  readonly #record: SourceRecord | undefined;
  #shared: Set<string> | undefined;

  /** `earlier` is the first round, if this is the second. */
  constructor(
    readonly plan: Plan,
    { files, settings }: Context,
    private readonly earlier?: Sources,
  ) {
    this.#record = settings.record;
    this.comments = new Comments(
      settings.record?.comments ?? [],
      [...(earlier?.attributes.definitions.values() ?? [])].map(({ origin }) => origin),
    );
    this.examples = new Examples(files, plan.tagsExamples);
  }

  isDefined(name: string): boolean {
    return this.#record?.conditions.get(name) ?? false;
  }

  conditionName(name: string): string {
    const attribute = this.attributes.nameFor(`? ${name}`, name, "with");
    this.conditions.set(name, attribute);
    return attribute;
  }

  /** Records a template call. `text` is the partial that it would give, if it can be one. */
  noteCall({ key, use }: Step, text: string | undefined): void {
    const template = placeKey((use as Use).definition);
    addTo(this.#callsByTemplate, template, key);
    if (text !== undefined) addTo(this.#callsByText, `${template} ${text}`, key);
  }

  /** Whether another call gives the same partial as this one. */
  isShared({ key }: Step): boolean {
    if (!this.earlier) return true;
    this.#shared ??= new Set([...this.earlier.#callsByText.values()].filter((calls) => new Set(calls).size > 1).flat());
    return this.#shared.has(key);
  }

  isCalledAgain({ definition }: Use): boolean {
    return this.earlier !== undefined && new Set(this.earlier.#callsByTemplate.get(placeKey(definition))).size > 1;
  }

  writeOut({ definition, name, kind }: Use, why: string): undefined {
    // An expanded argument isn't listed, because its call is.
    if (kind !== "argument") this.list(definition, `"${name}"`, why);
    return undefined;
  }

  list(origin: Origin, what: string, why: string): void {
    const key = `${placeKey(origin)} ${why}`;
    this.writtenOut.set(key, { origin, what, why, count: (this.writtenOut.get(key)?.count ?? 0) + 1 });
  }
}
