/** Builds the pages of an API reference. A scheme arranges them. */
import type { Anchor, Block, Paging, Section } from "../../ast/nodes.js";
import { text, textOf } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { NodeMaker } from "../node-maker.js";
import { definitionOf, type Item, purposeOf } from "./catalog.js";
import { inheritedMembers, memberSummary, otherOverloads } from "./guides.js";
import { aliasAnchors } from "./ids.js";
import { enumeratorList, familySection, memberEntry, subsection, templateParameterList } from "./lists.js";
import { familiesByAccess, familyOfGroup, isNonMemberGroup } from "./members.js";
import type { WholeNamespace } from "./namespaces.js";
import type { Relations } from "./relations.js";
import type { Place, Scheme } from "./schemes/scheme.js";
import { proseOf, specificationOf } from "./specification.js";
import {
  type HeaderUrl,
  headerLink,
  inSynopsisOrder,
  overviewOf,
  overviewOfOverloads,
  synopsisOf,
} from "./synopses.js";
import { byKind, memberTable } from "./tables.js";
import { titleOf } from "./titles.js";

/** If a class's synopsis is longer than this, the description comes before it. */
const LINES_ON_SCREEN = 30;

export class Pages {
  constructor(
    private readonly scheme: Scheme,
    private readonly relations: Relations,
    /** Gives the URL of a header's file. */
    private readonly headerUrl: HeaderUrl,
  ) {}

  /** The sections that document some entities and those inside them: a page each, or a list for a group. */
  sectionsFor(items: readonly Item[]): Section[] {
    return items.flatMap((item) => {
      const { kind } = item.entity;
      if (kind === "namespace") return this.sectionsFor(inSynopsisOrder(item));
      if (kind === "group") return [...familySection(familyOfGroup(item)), ...this.sectionsFor(item.members)];
      if (item.home !== "page") return [];
      if (item.overloadsId === undefined) return [this.entry(item)];
      return item === item.overloads[0] ? this.#overloads(item) : [];
    });
  }

  /** The page of one entity, with the pages of its members under it. */
  entry(item: Item): Section {
    const { entity, stem } = item;
    const { origin } = entity;
    const description = [...specificationOf(entity), ...enumeratorList(item)];
    const synopsis = synopsisOf(item, this.scheme.linksToHeaderFiles ? this.headerUrl : undefined);
    const parts = [
      ...subsection(`${stem}-synopsis`, ["Synopsis"], [synopsis], origin),
      ...subsection(`${stem}-description`, ["Description"], description, origin),
    ];
    const isLong = entity.kind === "class" && textOf(synopsis.children).split("\n").length > LINES_ON_SCREEN;
    return this.#page(item, item, "entity", [
      ...summary(item),
      ...(isLong ? parts.toReversed() : parts),
      ...(entity.kind === "class" ? this.#classParts(item) : otherOverloads(item)),
    ]);
  }

  /** A header's section: its synopsis, with the pages of its declarations as subsections. */
  header(item: Item): Section {
    const { name, origin } = item.entity;
    const link = headerLink(name, origin, this.headerUrl);
    return {
      type: "section",
      kind: "section",
      id: item.id,
      title: [...aliasAnchors(item), text("Header <", origin), link, text(">", origin)],
      defines: definitionOf(item),
      paging: pagingOf(item),
      children: [
        ...proseOf(item.entity),
        ...anchorsInHeader(item),
        ...overview(item.members),
        ...this.sectionsFor(item.members),
      ],
      origin,
    };
  }

  /** A namespace's page, with its members' pages as subsections. For the global namespace, only the contents. */
  namespace({ item, members, inner }: WholeNamespace, origin: Origin): Block[] {
    const shown = [...inner.flatMap((namespace) => namespace.item ?? []), ...members];
    const contents = [
      ...this.listsOf(shown, item?.id ?? "global", origin),
      ...inner.flatMap((namespace) => this.namespace(namespace, origin)),
      ...this.sectionsFor(byKind(members).flatMap(([, items]) => items)),
    ];
    return item ? [this.#page(item, item, "entity", [...proseOf(item.entity), ...contents])] : contents;
  }

  /** A section for each kind of entity: a table of all, then the full entries of those whose `home` is `list`. */
  listsOf(items: readonly Item[], ownerId: string, origin: Origin): Section[] {
    return byKind(items).flatMap(([heading, ofKind]) => {
      const listed = ofKind
        .filter(({ home, listedIn = ownerId }) => home === "list" && listedIn === ownerId)
        .map(memberEntry);
      return subsection(`${ownerId}-${heading.toLowerCase()}`, [heading], [...memberTable(ofKind), ...listed], origin);
    });
  }

  #overloads(first: Item): Section[] {
    const place = this.scheme.placeOfOverloads?.(first.overloads);
    if (!place) return [];
    const entries = first.overloads.map((overload) => this.entry(overload));
    const overview = overviewOfOverloads(first.overloads, this.scheme.linksToHeaderFiles ? this.headerUrl : undefined);
    return [this.#page(first, place, "overloads", [...overview, ...entries])];
  }

  #page(item: Item, place: Place, of: "entity" | "overloads", children: Block[]): Section {
    const { entity } = item;
    const title = this.scheme.titleOf?.(item, of) ?? titleOf(entity);
    const isEntity = of === "entity";
    return {
      type: "section",
      kind: "entry",
      id: place.id,
      fragment: place.fragment,
      title: [...aliasAnchors({ ...item, aliases: undefined, ...place }), ...title],
      defines: definitionOf(isEntity ? item : { ...item, entity: { ...entity, doxygenId: undefined } }),
      paging: { ownPage: true, keepWhole: true, ...pagingOf(place) },
      children,
      origin: entity.origin,
    };
  }

  #classParts(item: Item): Section[] {
    const { stem, entity, members } = item;
    const families = [
      ...[...familiesByAccess(item).values()].flat(),
      ...members.filter(isNonMemberGroup).map(familyOfGroup),
    ];
    return [
      ...subsection(`${stem}-template-parameters`, ["Template parameters"], templateParameterList(item), entity.origin),
      ...memberSummary(item, families),
      ...families.flatMap((family) => familySection(family, item)),
      ...inheritedMembers(item, this.relations),
      ...this.relations.sectionsFor(item),
      ...this.sectionsFor(families.flatMap((family) => family.members).filter(({ home }) => home === "page")),
    ];
  }
}

function anchorsInHeader({ inHeader = [], members, entity: { origin } }: Item): Anchor[] {
  const own = inHeader.map((fragment): Anchor => ({ type: "anchor", id: `${fragment}-in-header`, fragment, origin }));
  return [...own, ...members.flatMap(anchorsInHeader)];
}

function pagingOf({ file, redirects, aliases }: Place): Paging {
  return { file, redirects, otherIds: file === undefined ? aliases : undefined };
}

/** A paragraph with the qualified name, a dash and the purpose. */
function summary({ entity, name }: Item): Block[] {
  const { origin } = entity;
  const purpose = purposeOf(entity);
  const first = purpose[0]?.type === "paragraph" ? purpose[0] : undefined;
  const make = new NodeMaker(origin);
  const children = make.inlines([make.code(name), ...(first ? [" — ", ...first.children] : [])]);
  return [
    { type: "paragraph", id: first?.id, roles: ["api-summary"], children, origin },
    ...purpose.slice(first ? 1 : 0),
  ];
}

/** The synopsis of some declarations, preceded by the prose of their namespaces, which have no pages here. */
export function overview(items: readonly Item[]): Block[] {
  return [...namespaceProse(items), ...overviewOf(items)];
}

function namespaceProse(items: readonly Item[]): Block[] {
  return items
    .filter(({ entity }) => entity.kind === "namespace")
    .flatMap((item) => [...aliasAnchors(item), ...proseOf(item.entity), ...namespaceProse(item.members)]);
}
