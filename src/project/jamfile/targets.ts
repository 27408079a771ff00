/** What a Jamfile declares: its targets, and their properties for one output format. */
import type { Reporter } from "../../source/diagnostics.js";
import type { Origin } from "../../source/origin.js";
import type { Builtin } from "./interpreter.js";
import type { Layout } from "./layout.js";
import type { Word } from "./tokens.js";

export interface Target {
  /** The rule that declared it, such as `boostbook`. */
  kind: string;
  name: string;
  sources: Word[];
  properties: Property[];
  /** The project requirements that it removes with `-<feature>value`. */
  removed: Property[];
  /** Its usage requirements, which dependent targets inherit. */
  passedOn: Property[];
  /** The action's name, for a `make` or `notfile` target. */
  action?: string;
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

/** The parameters that follow a target's name. */
const PARAMETERS = ["sources", "requirements", "default-build", "usage-requirements"];
const PARAMETERS_BY_KIND: Partial<Record<string, string[]>> = {
  make: PARAMETERS.toSpliced(1, 0, "action"),
  notfile: ["action", ...PARAMETERS],
};

/** A condition, if there is one, then a feature and its value. */
const PROPERTY = /^(?:(<[^>]+>[^:=]*):(?=<))?<([^>]+)>(.*)$/s;

/** Features that affect the documentation but that bdoc doesn't support, each with its note. */
const UNSUPPORTED: Record<string, string> = {
  "auto-index-script": "bdoc doesn't run AutoIndex, so the index lists only the terms that the sources mark",
  conditional: "skipped this requirement, which bdoc can't evaluate",
};

export class Declarations {
  readonly targets: Target[] = [];
  /** The project's requirements, which every target has. */
  readonly requirements: Property[] = [];
  /** The folders of the other projects that it builds. */
  readonly subprojects: Word[] = [];
  readonly explicit = new Set<string>();
  readonly tools = new Set<string>();
  readonly #byName = new Map<string, Target>();

  constructor(
    private readonly format: string,
    private readonly layout: Layout,
    private readonly report: Reporter,
  ) {}

  rules(): [string, Builtin][] {
    const declaring = [...[...KINDS, ...DOCCA_KINDS].map((kind) => [kind, kind] as const), ...Object.entries(SYNONYMS)];
    const rules: [string, (lists: Word[][]) => void][] = [
      ...declaring.map(([rule, kind]): (typeof rules)[number] => [rule, (lists) => this.#declare(kind, lists)]),
      ["project", (lists) => this.#require(lists)],
      ["build-project", ([folders = []]) => this.subprojects.push(...folders)],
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

  /** The target that a source or a dependency names. A `doxygen` target also matches its output file's name. */
  named(reference: string): Target | undefined {
    const name = reference.replace(/\/<.*/s, "");
    const generator = this.#byName.get(name.replace(/\.xml$/, ""));
    return this.#byName.get(name) ?? (generator?.kind === "doxygen" ? generator : undefined);
  }

  /** The project's requirements that a target keeps, and then its own. */
  propertiesOf({ properties, removed }: Target): Property[] {
    const isKept = ({ feature, value }: Property) =>
      !removed.some((gone) => gone.feature === feature && gone.value === value);
    return [...this.requirements.filter(isKept), ...properties];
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

  #declare(kind: string, [names = [], ...lists]: Word[][]): void {
    const [name] = names;
    if (!name) return;
    const given = argumentsOf(lists, PARAMETERS_BY_KIND[kind] ?? PARAMETERS);
    const requirements = given.get("requirements") ?? [];
    const removals = requirements.flatMap((word) =>
      word.text.startsWith("-") ? [{ ...word, text: word.text.slice(1) }] : [],
    );
    const target: Target = {
      kind,
      name: name.text,
      sources: given.get("sources") ?? [],
      properties: this.#properties([...(given.get("default-build") ?? []), ...requirements]),
      removed: this.#properties(removals),
      passedOn: this.#properties(given.get("usage-requirements") ?? []),
      action: given.get("action")?.[0]?.text.replace(/^@/, ""),
      origin: name.origin,
    };
    this.targets.push(target);
    this.#byName.set(target.name, target);
  }

  #require(lists: Word[][]): void {
    for (const [attribute, ...words] of lists) {
      if (attribute?.text === "source-location") this.layout.locateSources(words.map(({ text }) => text));
      if (attribute?.text !== "requirements" && attribute?.text !== "default-build") continue;
      for (const property of this.#properties(words)) this.requirements.push(property);
    }
  }

  /** Parses `<feature>value` and `<format>html:<feature>value`, and drops those whose condition is false. */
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

/** Binds arguments to parameters: by position, unless an argument's first word is a parameter's name. */
function argumentsOf(lists: Word[][], parameters: string[]): Map<string | undefined, Word[]> {
  const given = new Map<string | undefined, Word[]>();
  for (const [position, list] of lists.entries()) {
    const [first, ...rest] = list;
    if (first && rest.length > 0 && parameters.includes(first.text)) given.set(first.text, rest);
    else if (first) given.set(parameters[position], list);
  }
  return given;
}

export function valuesOf(properties: readonly Property[], feature: string): string[] {
  return properties.filter((property) => property.feature === feature).map(({ value }) => value);
}

function addAll(names: Set<string>, words: Word[]): void {
  for (const { text } of words) names.add(text);
}
