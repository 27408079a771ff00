import type { Block, Node, Section } from "../../ast/nodes.js";
import { rewrite } from "../../ast/walk.js";
import { optionsOf } from "../../plugin/options.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import type { Context, Pass } from "../../plugin/types.js";
import { addTo, groupedBy } from "../../util/groups.js";
import { documentsOf } from "../documents.js";
import { nameBlankPages } from "./blank-pages.js";
import { catalogOf, type Item, isMemberOf } from "./catalog.js";
import { assignIds } from "./ids.js";
import { inPlace } from "./in-place.js";
import { addNameIndex } from "./name-index.js";
import { overview, Pages } from "./pages.js";
import { Relations } from "./relations.js";
import { applyScheme } from "./schemes/apply.js";
import { schemeFor } from "./schemes/index.js";
import type { Scheme } from "./schemes/scheme.js";
import { addSourceLinks } from "./source-links.js";

/** The kinds that appear only in a synopsis if they have just a purpose, each with the option that enables this. */
const COMPACT_KINDS = [
  ["function", "compactFunctions"],
  ["typedef", "compactTypedefs"],
  ["enum", "compactEnums"],
] as const;

/** Expands entities into a section with a synopsis for each header, and a page for each entity that needs one. */
export const apiReference: Pass = (context) => (tree) => {
  for (const [section, document] of documentsOf(tree, context.settings)) expandEntities(section, document, context);
};

function expandEntities(document: Section, settings: DocumentSettings, context: Context): void {
  const options = optionsOf(settings);
  const expanded = COMPACT_KINDS.filter(([, compact]) => !options[compact]).map(([kind]) => kind);
  // Unless the settings say where headers are, only Boost's have a known place.
  const headerUrl = (name: string): string | undefined =>
    options.headerRoot || settings.options?.boostRoot !== undefined || name.startsWith("boost/")
      ? `${options.headerRoot || options.boostRoot}/${name}`
      : undefined;
  const catalog = catalogOf(document, expanded);
  if (catalog.size === 0) return;
  nameBlankPages(document);
  const items = [...catalog.values()];
  assignIds(items, document);
  const taken = new Map<string, Item>();
  const shown: Item[][] = [];
  const schemes = new Map<Section | undefined, Scheme>();
  for (const [section, members] of groupedBy(items, ({ reference }) => reference)) {
    const reference = section && { section, items: members };
    const scheme = reference && section.apiScheme ? schemeFor(section.apiScheme, reference) : {};
    shown.push(applyScheme(scheme, reference ?? { items: members }, taken));
    schemes.set(section, scheme);
  }
  const relations = new Relations(shown.flat());
  const pagesOf = (reference: Section | undefined): Pages =>
    new Pages(schemes.get(reference) ?? {}, relations, headerUrl);
  // Sections nest only in sections, so those of an entity inside prose go to the end of the enclosing section.
  const waiting = new Map<Node, Section[]>();
  const release = (section: Section): Block[] | undefined => {
    const scheme = schemes.get(section);
    section.children = section.children.concat(scheme?.arrange?.(pagesOf(section)) ?? [], waiting.get(section) ?? []);
    return scheme?.bare ? section.children : undefined;
  };
  rewrite(document, (node, ancestors) => {
    if (node.type === "section") return release(node);
    const item = catalog.get(node);
    const parent = ancestors.at(-1);
    if (!item || isMemberOf(parent, node)) return undefined;
    if (item.entity.inPlace) return inPlace(item);
    if (schemes.get(item.reference)?.arrange) return [];
    const pages = pagesOf(item.reference);
    const isHeader = item.entity.kind === "header";
    const sections = isHeader ? [pages.header(item)] : pages.sectionsFor([item]);
    if (isHeader && parent?.type === "section") return sections;
    const around = ancestors.findLast(({ type }) => type === "section") ?? document;
    for (const section of sections) addTo(waiting, around, section);
    return isHeader ? [] : overview([item]);
  });
  release(document);
  addSourceLinks(document, context);
  addNameIndex(document, items, options);
}
