/** What a Jamfile declares: its targets, and their properties for one output format. */
import type { Reporter } from "../../source/diagnostics.js";
import type { Origin } from "../../source/origin.js";
import type { Builtin } from "./interpreter.js";
import type { Word } from "./tokens.js";

export interface Target {
  /** The rule that declared it, such as `boostbook`. */
  kind: string;
  name: string;
  sources: Word[];
  properties: Property[];
  origin: Origin;
}

/** `<feature>value` */
export interface Property {
  feature: string;
  value: string;
  origin: Origin;
}

const KINDS = ["xml", "boostbook", "doxygen", "html", "pdf", "install", "stage", "alias", "make", "notfile"];
export const DOCCA_KINDS = ["docca.reference", "docca.pyreference"];
const SYNONYMS = { "quickbook.to-boostbook": "xml", "to-boostbook": "xml", "boostbook.boostbook": "boostbook" };

/** A condition, if there is one, then a feature and its value. */
const PROPERTY = /^(?:(<[^>]+>[^:=]*):(?=<))?<([^>]+)>(.*)$/s;

/** Features that change the documentation in ways that bdoc doesn't follow, each with what that means. */
const UNSUPPORTED: Record<string, string> = {
  "auto-index-script": "bdoc doesn't run AutoIndex, so the index lists only the terms that the sources mark",
  conditional: "skipped this requirement, which bdoc can't evaluate",
};

export class Declarations {
  readonly targets: Target[] = [];
  /** The project's requirements, which every target has. */
  readonly requirements: Property[] = [];
  readonly explicit = new Set<string>();
  readonly tools = new Set<string>();
  readonly #byName = new Map<string, Target>();

  constructor(
    private readonly format: string,
    private readonly report: Reporter,
  ) {}

  rules(): [string, Builtin][] {
    const declaring = [...[...KINDS, ...DOCCA_KINDS].map((kind) => [kind, kind] as const), ...Object.entries(SYNONYMS)];
    const rules: [string, (lists: Word[][]) => void][] = [
      ...declaring.map(([rule, kind]): (typeof rules)[number] => [rule, (lists) => this.#declare(kind, lists)]),
      ["project", (lists) => this.#require(lists)],
      ["explicit", ([names = []]) => addAll(this.explicit, names)],
      ["using", ([names = []]) => addAll(this.tools, names)],
    ];
    return rules.map(([name, declare]) => [
      name,
      (lists) => {
        declare(lists);
        return lists[0]?.slice(0, 1) ?? [];
      },
    ]);
  }

  /** The target that a source or a dependency names. A `doxygen` target also answers to its file's name. */
  named(reference: string): Target | undefined {
    const name = reference.replace(/\/<.*/s, "");
    const generator = this.#byName.get(name.replace(/\.xml$/, ""));
    return this.#byName.get(name) ?? (generator?.kind === "doxygen" ? generator : undefined);
  }

  /** The targets given, and all that they name as sources or dependencies. */
  reachableFrom(roots: readonly Target[]): Set<Target> {
    const reached = new Set(roots);
    for (const { sources, properties } of reached) {
      const dependencies = [...valuesOf(properties, "dependency"), ...valuesOf(properties, "implicit-dependency")];
      for (const reference of [...sources.map(({ text }) => text), ...dependencies]) {
        const target = this.named(reference);
        if (target) reached.add(target);
      }
    }
    return reached;
  }

  #declare(kind: string, [names = [], sources = [], ...rest]: Word[][]): void {
    const [name] = names;
    if (!name) return;
    // `make` takes its action before its requirements, and `notfile` before its sources.
    const [inputs, requirements = []] = kind === "notfile" ? rest : [sources, rest[kind === "make" ? 1 : 0]];
    const properties = this.#properties(requirements);
    const target = { kind, name: name.text, sources: inputs ?? [], properties, origin: name.origin };
    this.targets.push(target);
    this.#byName.set(target.name, target);
  }

  #require(lists: Word[][]): void {
    for (const [attribute, ...words] of lists) {
      if (attribute?.text !== "requirements") continue;
      for (const property of this.#properties(words)) this.requirements.push(property);
    }
  }

  /** Those of `<feature>value` and `<format>html:<feature>value` that apply. */
  #properties(words: Word[]): Property[] {
    return words.flatMap(({ text, origin }) => {
      const [, condition, feature = "", value = ""] = PROPERTY.exec(text) ?? [];
      if (!feature || (condition && !this.#holds(condition, origin))) return [];
      if (Object.hasOwn(UNSUPPORTED, feature)) this.report.note(origin, "jamfile", UNSUPPORTED[feature] ?? "");
      return [{ feature, value, origin }];
    });
  }

  #holds(condition: string, origin: Origin): boolean {
    const tests = condition.split(",");
    const unknown = tests.find((test) => !test.startsWith("<format>"));
    if (unknown) this.report.note(origin, "jamfile", `skipped this requirement, as bdoc can't tell whether ${unknown}`);
    return tests.every((test) => test === `<format>${this.format}`);
  }
}

export function valuesOf(properties: readonly Property[], feature: string): string[] {
  return properties.filter((property) => property.feature === feature).map(({ value }) => value);
}

function addAll(names: Set<string>, words: Word[]): void {
  for (const { text } of words) names.add(text);
}
