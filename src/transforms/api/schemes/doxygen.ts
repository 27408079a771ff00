/** Doxygen's own addresses: a page for each class, namespace, file and group, with members as anchors on those. */
import type { DoxygenScheme } from "../../../ast/api-schemes.js";
import type { Block, Inline, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { collect } from "../../../ast/walk.js";
import { groupedBy } from "../../../util/groups.js";
import { NodeMaker } from "../../node-maker.js";
import { definitionOf, enclosing, type Item, isConcept } from "../catalog.js";
import { subsection } from "../lists.js";
import { globalNamespaceOf } from "../namespaces.js";
import type { Pages } from "../pages.js";
import { oneLinePurposeOf } from "../purposes.js";
import { proseOf } from "../specification.js";
import type { Place, Reference, Scheme } from "./scheme.js";

const NAMESPACE_MEMBER = /^(namespace.+)_1a[\da-f]{32}$/;

export function doxygenScheme(settings: DoxygenScheme, reference: Reference): Scheme {
  const inlined = inlineNamespacesOf(reference.items);
  return {
    bare: true,
    homeOf(item) {
      const { entity, home } = item;
      if (entity.kind === "enumerator") return entity.children.length > 0 ? "list" : "synopsis";
      if (hasPage(item)) return "page";
      return entity.kind === "group" || (isInClass(item) && home !== "page" && entity.kind !== "enum") ? home : "list";
    },
    placeOf: (item) => placeOf(item, settings, inlined),
    arrange(pages) {
      new Arrangement(settings, reference, pages).fill();
      return [];
    },
  };
}

function hasPage({ entity }: Item): boolean {
  return ["header", "namespace", "class"].includes(entity.kind) || isConcept(entity);
}

function isInClass(item: Item): boolean {
  return enclosing(item, "class") !== undefined;
}

/** Maps a namespace's id to the ids of the inline namespaces whose members it shows. */
function inlineNamespacesOf(items: readonly Item[]): Map<string | undefined, Set<string>> {
  const inlined = new Map<string | undefined, Set<string>>();
  for (const { entity, parent } of items) {
    const page = NAMESPACE_MEMBER.exec(entity.doxygenId ?? "")?.[1];
    const around = parent?.entity.kind === "namespace" ? parent.entity.doxygenId : undefined;
    if (page && around && page !== around) inlined.set(around, (inlined.get(around) ?? new Set<string>()).add(page));
  }
  return inlined;
}

function placeOf(
  item: Item,
  { ending, groups = {} }: DoxygenScheme,
  inlined: Map<string | undefined, Set<string>>,
): Place {
  const { doxygenId: id, kind } = item.entity;
  if (id === undefined) return { id: item.id };
  if (hasPage(item)) {
    const others =
      kind === "header" ? [`${id}_source`] : kind === "class" ? [`${id}-members`] : [...(inlined.get(id) ?? [])];
    return { id, file: id + ending, redirects: others.map((other) => other + ending) };
  }
  const mark = id.lastIndexOf("_1");
  const [page, fragment] = [id.slice(0, mark), id.slice(mark + "_1".length)];
  const owner = enclosing(item, "class");
  if (owner) return { id: page === owner.id || Object.hasOwn(groups, page) ? id : item.id, fragment };
  const around = enclosing(item, "namespace") ?? enclosing(item, "header");
  return { id, fragment, listedIn: Object.hasOwn(groups, page) ? page : around?.id };
}

/** Fills with entities the pages that the front end made: groups, folders, and the initially empty lists. */
class Arrangement {
  readonly #byId: Map<string, Item[]>;
  readonly #byHeader: Map<Item | undefined, Item[]>;
  readonly #unplacedHeaders: Set<Item>;

  constructor(
    private readonly settings: DoxygenScheme,
    private readonly reference: Reference,
    private readonly pages: Pages,
  ) {
    const { items } = reference;
    const outermost = items.filter(({ parent }) => ["header", "namespace"].includes(parent?.entity.kind ?? ""));
    this.#byId = groupedBy(items, ({ id }) => id);
    this.#byHeader = groupedBy(outermost, (item) => enclosing(item, "header"));
    this.#unplacedHeaders = new Set(items.filter(({ entity }) => entity.kind === "header"));
  }

  fill(): void {
    const { section: whole, items } = this.reference;
    const { origin } = whole;
    const global = globalNamespaceOf(items);
    const lists = new Map(subsectionsOf(whole).map((section) => [section.id, section]));
    const add = (name: string, blocks: Block[]): void => {
      const list = lists.get(`${name}-list`);
      if (list) list.children = [...list.children, ...blocks];
    };
    for (const section of collect(whole, "section")) this.#fillPage(section);
    const namespaces = [...this.#byId.values()].flatMap(([first]) => (first?.entity.kind === "namespace" ? first : []));
    const described = namespaces.map((first) => this.#described(first.id) ?? first);
    add("namespaces", [
      ...overviewTable(described),
      ...global.inner.flatMap((inner) => this.pages.namespace(inner, origin)),
    ]);
    const classes = items.filter(({ entity }) => entity.kind === "class" || isConcept(entity));
    add("annotated", [...overviewTable(classes), ...this.pages.sectionsFor(global.members)]);
    add(
      "files",
      [...this.#unplacedHeaders].map((header) => this.#filePage(header)),
    );
    const files = lists.get("files-list");
    if (files)
      files.children = [...overviewTable(items.filter(({ entity }) => entity.kind === "header")), ...files.children];
    whole.children = whole.children.filter((child) => child.type !== "section" || child.children.length > 0);
  }

  /** Adds the member lists to a group's page, or the file pages to a folder's page. */
  #fillPage(section: Section): void {
    const { id = "", origin, children } = section;
    const { groups = {}, folders = {} } = this.settings;
    const contents = [groups, folders].find((table) => Object.hasOwn(table, id));
    if (!contents) return;
    const members = (contents[id] ?? []).flatMap((member) => this.#described(member) ?? []);
    const headers = members.filter(({ entity }) => entity.kind === "header");
    const own = contents === folders ? headers.filter((header) => this.#unplacedHeaders.delete(header)) : [];
    const isPage = (block: Block): boolean => block.type === "section" && block.paging?.ownPage === true;
    section.children = [
      ...children.filter((child) => !isPage(child)),
      ...overviewTable(headers),
      ...this.pages.listsOf(
        members.filter((member) => !isInClass(member)),
        id,
        origin,
      ),
      ...subsection(`${id}-class-members`, ["Class members"], overviewTable(members.filter(isInClass), id), origin),
      ...children.filter(isPage),
      ...own.map((header) => this.#filePage(header)),
    ];
  }

  #filePage(header: Item): Section {
    const { id, file, redirects, entity } = header;
    const { origin } = entity;
    const declared = this.#byHeader.get(header) ?? [];
    return {
      type: "section",
      kind: "entry",
      id,
      title: [new NodeMaker(origin).code(entity.name)],
      defines: definitionOf(header),
      paging: { ownPage: true, keepWhole: true, file, redirects },
      children: [...proseOf(entity), ...this.pages.listsOf(declared, id, origin)],
      origin,
    };
  }

  /** The item with this id. A namespace has several, so prefer the one that has a description. */
  #described(id: string): Item | undefined {
    const group = this.#byId.get(id);
    return group?.find(({ entity }) => entity.children.some(({ type }) => type === "clause")) ?? group?.[0];
  }
}

/** A table of names and purposes. With `groupId`, each row gets the anchor that Doxygen uses on the group's page. */
function overviewTable(items: readonly Item[], groupId?: string): Block[] {
  const [first] = items;
  if (!first) return [];
  const { origin } = first.entity;
  const make = new NodeMaker(origin);
  const rowFor = (item: Item): Block[][] => {
    const { id, fragment, name } = item;
    const anchor: Inline[] = groupId && fragment ? [{ type: "anchor", id: `${groupId}-${id}`, fragment, origin }] : [];
    const link: Inline = { type: "crossReference", target: id, children: [make.code(name)], origin };
    return [make.paragraph(...anchor, link), make.paragraph(...oneLinePurposeOf(item))];
  };
  return make.table(["Name", "Description"], items.toSorted((a, b) => a.name.localeCompare(b.name, "en")).map(rowFor));
}
