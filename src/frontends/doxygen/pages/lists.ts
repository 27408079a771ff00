/** The pages that list a project's contents. The scheme fills those of namespaces, classes and files. */
import type { Block, ListItem, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";
import { addTo } from "../../../util/groups.js";
import { childElements, type XmlElement } from "../../../xml/nodes.js";
import type { Compounds } from "../compounds.js";
import type { TextPages } from "./text-pages.js";

/** The names of Doxygen's member index pages, each with the suffixes of its per-kind pages. */
const INDEXES = {
  functions: ["func", "vars", "type", "enum", "eval", "rela"],
  namespacemembers: ["func", "vars", "type", "enum", "eval"],
  globals: ["func", "vars", "type", "enum", "eval", "defs"],
};

export class Lists {
  readonly #shown: Set<string | undefined>;

  constructor(
    reference: Section,
    private readonly pages: TextPages,
    private readonly compounds: Compounds,
    private readonly ending: string,
  ) {
    this.#shown = new Set(collect(reference, "entity").map(({ doxygenId }) => doxygenId));
  }

  /** The list pages that go in the reference. */
  ofEntities(): Section[] {
    const kinds = (...names: string[]): XmlElement[] => names.flatMap((name) => this.compounds.ofKind(name));
    const isShown = ({ attributes }: XmlElement): boolean => this.#shown.has(attributes.id);
    // Files that declare nothing, such as text pages, get no page. Their addresses redirect to the file list.
    const bare = kinds("file").filter((file) => !isShown(file));
    const formerPages = bare.flatMap(({ attributes: { id = "" } }) => [id, `${id}_source`]);
    const classes = kinds("class", "struct", "union").filter(isShown);
    const hierarchy = this.#hierarchy(classes);
    return [
      ...this.#ifAny("modules", "Topics", this.pages.ofKind("group"), ["topics"]),
      ...(kinds("namespace").some(isShown) ? [this.#page("namespaces", "Namespaces", [])] : []),
      ...([...classes, ...kinds("concept")].length > 0
        ? [this.#page("annotated", "Classes", [], ["classes", "concepts"])]
        : []),
      ...this.#ifAny("hierarchy", "Class hierarchy", hierarchy, ["inherits"]),
      ...(this.#shown.size > 0 ? [this.#page("files", "Files", this.pages.ofKind("dir"), formerPages)] : []),
    ];
  }

  examples(): Section[] {
    return this.#ifAny("examples", "Examples", this.pages.ofKind("example"));
  }

  /** One index of names replaces all of Doxygen's member indexes. */
  index(): Section[] {
    if (this.#shown.size === 0) return [];
    const [name = "", ...others] = Object.entries(INDEXES).flatMap(([stem, kinds]) => [
      stem,
      ...kinds.map((kind) => `${stem}_${kind}`),
    ]);
    const index: Block = { type: "index", children: [], origin: this.compounds.job.origin };
    return [{ ...this.#page(name, "Index of names", [index], others), kind: "index", derived: true }];
  }

  /** The class hierarchy as nested lists. A class's derived classes are listed only at its first occurrence. */
  #hierarchy(classes: readonly XmlElement[]): Block[] {
    const { compounds } = this;
    const { origin } = compounds.job;
    const derived = new Map<XmlElement | undefined, XmlElement[]>();
    for (const each of classes) {
      const bases = childElements(each, "basecompoundref").flatMap((base) => compounds.target(base) ?? []);
      const shown = bases.filter((base) => base !== each && this.#shown.has(base.attributes.id));
      for (const base of shown.length > 0 ? shown : [undefined]) addTo(derived, base, each);
    }
    const listOf = (members: XmlElement[]): Block[] => {
      const sorted = members.toSorted((a, b) => compounds.nameOf(a).localeCompare(compounds.nameOf(b), "en"));
      return sorted.length > 0 ? [{ type: "list", ordered: false, children: sorted.map(itemFor), origin }] : [];
    };
    const itemFor = (member: XmlElement): ListItem => {
      const under = derived.get(member) ?? [];
      derived.delete(member);
      const children = [{ type: "inlineCode" as const, children: [text(compounds.nameOf(member), origin)], origin }];
      const link = {
        type: "crossReference" as const,
        target: member.attributes.id ?? "",
        optional: true,
        children,
        origin,
      };
      return {
        type: "listItem",
        children: [{ type: "paragraph", children: [link], origin }, ...listOf(under)],
        origin,
      };
    };
    return listOf((derived.get(undefined) ?? []).filter((root) => derived.has(root)));
  }

  #ifAny(name: string, title: string, children: Block[], others?: string[]): Section[] {
    return children.length > 0 ? [this.#page(name, title, children, others)] : [];
  }

  #page(name: string, title: string, children: Block[], others: string[] = []): Section {
    const { origin } = this.compounds.job;
    const redirects = others.map((other) => other + this.ending);
    const paging = { ownPage: true, keepWhole: true, file: name + this.ending, redirects };
    return {
      type: "section",
      kind: "section",
      id: `${name}-list`,
      title: [text(title, origin)],
      paging,
      children,
      origin,
    };
  }
}
