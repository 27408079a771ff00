import type { Block, Node, Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { rewrite } from "../../ast/walk.js";
import { optionsOf } from "../../plugin/options.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import type { Pass } from "../../plugin/types.js";
import { addTo } from "../../source/groups.js";
import { documentsOf } from "../documents.js";
import { catalogOf, definitionOf, type Item, isMemberOf } from "./catalog.js";
import { sectionsFor } from "./entries.js";
import { aliasOf, assignIds } from "./ids.js";
import { Relations } from "./relations.js";
import { proseOf } from "./specification.js";
import { overviewOf } from "./synopses.js";

/** The kinds that stand in a synopsis alone when there's little to say of them, each with the option that says so. */
const COMPACT_KINDS = [
  ["function", "compactFunctions"],
  ["typedef", "compactTypedefs"],
  ["enum", "compactEnums"],
] as const;

/** Expands entities into a section with a synopsis for each header, and a page for each entity that needs one. */
export const apiReference: Pass =
  ({ settings }) =>
  (tree) => {
    for (const [section, document] of documentsOf(tree, settings)) expandEntities(section, document);
  };

function expandEntities(document: Section, settings: DocumentSettings): void {
  const options = optionsOf(settings);
  const expanded = COMPACT_KINDS.filter(([, compact]) => !options[compact]).map(([kind]) => kind);
  const headerRoot = options.headerRoot || options.boostRoot;
  const catalog = catalogOf(document, expanded);
  if (catalog.size === 0) return;
  const items = [...catalog.values()];
  assignIds(items, document);
  const relations = new Relations(items);
  // Sections stand only in sections, so those of an entity among other prose wait for the end of the nearest one.
  const waiting = new Map<Node, Section[]>();
  const release = (section: Section): void => {
    section.children = section.children.concat(waiting.get(section) ?? []);
  };
  rewrite(document, (node, ancestors) => {
    if (node.type === "section") release(node);
    const item = catalog.get(node);
    const parent = ancestors.at(-1);
    if (!item || isMemberOf(parent, node)) return undefined;
    const isHeader = item.entity.kind === "header";
    const sections = isHeader ? [headerSection(item, relations, headerRoot)] : sectionsFor([item], relations);
    if (isHeader && parent?.type === "section") return sections;
    const around = ancestors.findLast(({ type }) => type === "section") ?? document;
    for (const section of sections) addTo(waiting, around, section);
    return isHeader ? [] : overview([item]);
  });
  release(document);
}

function headerSection(item: Item, relations: Relations, headerRoot: string): Section {
  const { name, origin } = item.entity;
  const link = { type: "link" as const, url: `${headerRoot}/${name}`, children: [text(name, origin)], origin };
  return {
    type: "section",
    kind: "section",
    id: item.id,
    title: [...aliasOf(item), text("Header <", origin), link, text(">", origin)],
    defines: definitionOf(item),
    children: [...proseOf(item.entity), ...overview(item.members), ...sectionsFor(item.members, relations)],
    origin,
  };
}

/** Namespaces have no page, so what is said of them precedes the synopsis. */
function overview(items: readonly Item[]): Block[] {
  return [...namespaceProse(items), ...overviewOf(items)];
}

function namespaceProse(items: readonly Item[]): Block[] {
  return items
    .filter(({ entity }) => entity.kind === "namespace")
    .flatMap((item) => [...aliasOf(item), ...proseOf(item.entity), ...namespaceProse(item.members)]);
}
