/** The passes that generate concept pages and the parts derived from refinement. */
import { walkBlocks } from "../../ast/content.js";
import { rewrite } from "../../ast/walk.js";
import type { Pass } from "../../plugin/types.js";
import { addDerivedParts } from "./derived.js";
import { ConceptGraph } from "./graph.js";
import { conceptPage } from "./page.js";

/** Expands each `concept` node into a section that defines the concept. */
export const conceptPages: Pass = () => (tree) => {
  rewrite(tree, (node, ancestors) =>
    node.type === "concept" ? [conceptPage(node, ancestors.at(-1)?.type === "section")] : undefined,
  );
};

/** Adds back-links, inherited requirements and diagrams. It reads only `defines`, so it serves every format. */
export const conceptGraph: Pass =
  ({ report }) =>
  (tree) => {
    let hasConcepts = false;
    walkBlocks(tree, ({ defines }) => {
      hasConcepts ||= defines?.kind === "concept";
    });
    if (hasConcepts) addDerivedParts(new ConceptGraph(tree, report));
  };
