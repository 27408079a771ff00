import { type IndexedType, NodeIndex } from "../ast/node-index.js";
import { lazyPass } from "../plugin/lazy.js";
import type { Context, Pass } from "../plugin/types.js";
import { contents } from "./contents.js";
import { crossReferences } from "./cross-references.js";
import { footnotes } from "./footnotes.js";
import { ids } from "./ids.js";
import { images } from "./images.js";
import { indexPages } from "./index-pages.js";
import type { IndexedPass } from "./indexed-pass.js";
import { languages } from "./languages.js";
import { links } from "./links.js";
import { numbering } from "./numbering.js";
import { pages } from "./pages.js";
import { portableAddresses } from "./portable-addresses.js";
import { publication } from "./publication.js";
import { safety } from "./safety.js";
import { tables } from "./tables.js";

/** Most documents need none of these. */
const apiReference = lazyPass(async () => (await import("./api/reference.js")).apiReference);
const nameLinks = lazyPass(async () => (await import("./api/name-links.js")).nameLinks);
const inventoryLinks = lazyPass(async () => (await import("./api/inventories/index.js")).inventoryLinks);
const conceptPages = lazyPass(async () => (await import("./concepts/index.js")).conceptPages);
const conceptGraph = lazyPass(async () => (await import("./concepts/index.js")).conceptGraph);

/** Runs the built-in passes. For `bdoc check`, it only splits the tree into pages. */
export const finishing: Pass = (context) => async (tree) => {
  const nodes = new NodeIndex(tree);
  const passes: IndexedPass[] = context.settings.checking ? [pages] : passesFor(nodes, context);
  for (const pass of passes) await pass(context)(tree, nodes);
};

/** The built-in passes, in the order in which they run. Those with nothing to do are left out. */
function passesFor({ entries }: NodeIndex, { settings }: Context): IndexedPass[] {
  const types = new Set(entries.map(({ type }) => type));
  const definesConcepts = entries.some(({ node }) => node.defines?.kind === "concept");
  // Entities and concepts may expand to nodes of any type.
  const expands = types.has("entity") || types.has("concept");
  const given = (needed: IndexedType, pass: Pass): IndexedPass[] =>
    expands || types.has(needed) ? [invalidating(pass)] : [];
  return [
    ...given("entity", apiReference),
    ...given("concept", conceptPages),
    // Addresses derive from the ids that authors wrote, so assign them before any id is added or changed.
    pages,
    portableAddresses,
    links,
    ...(settings.documents.some(({ inventories }) => inventories?.length) ? [invalidating(inventoryLinks)] : []),
    // Settings can put a scheme before a link, so this pass runs after the links have their final URLs.
    ...(settings.safe ? [invalidating(safety)] : []),
    ids,
    ...(expands || definesConcepts ? [invalidating(conceptGraph)] : []),
    tables,
    numbering,
    languages,
    indexPages,
    ...given("nameReference", nameLinks),
    contents,
    crossReferences,
    images,
    publication,
    footnotes,
  ];
}

/** Adapts a pass that changes the tree without using the index. */
function invalidating(pass: Pass): IndexedPass {
  return (context) => async (tree, nodes) => {
    await pass(context)(tree);
    nodes.invalidate();
  };
}
