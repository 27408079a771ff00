/** What bdoc adds to the pages of concepts and of their models, beyond the author's text. */
import type { Block, Inline, Node, Section } from "../../ast/nodes.js";
import { asLinkText, plainText } from "../../ast/text.js";
import { collect } from "../../ast/walk.js";
import { addTo, groupedBy } from "../../util/groups.js";
import { slug } from "../names.js";
import { commaSeparated, NodeMaker, series, type Words } from "../node-maker.js";
import { refinementDiagram } from "./diagram.js";
import { type ConceptGraph, type Documented, type DocumentedConcept, reachable } from "./graph.js";

export function addDerivedParts(graph: ConceptGraph): void {
  // Collect these first, so that a page does not inherit the parts generated for another.
  const requirements = new Map(graph.concepts.map((concept) => [concept, expressionsIn(concept.node)]));
  for (const concept of graph.concepts) {
    const make = new NodeMaker(concept.node.origin);
    addPart(concept, "Inherited requirements", inherited(concept, requirements, make), graph);
    addPart(concept, "Refined by", make.list(concept.refinedBy.map((each) => [linkTo(each)])), graph);
    addPart(concept, "Documented models", documentedModels(concept, make), graph);
  }
  addBackLinks(graph);
  addOverviews(graph);
}

function linkTo({ id, name, node }: Documented): Inline {
  const make = new NodeMaker(node.origin);
  const words = node.defines?.kind === "concept" ? name : make.code(name);
  return { type: "crossReference", target: id, children: make.inlines([words]), origin: node.origin };
}

function addPart({ id, node }: Documented, title: string, children: Block[], graph: ConceptGraph): void {
  if (node.type !== "section" || children.length === 0) return;
  const { origin } = node;
  node.children.push({
    type: "section",
    kind: "section",
    id: graph.ids.claim(`${id}.${slug(title)}`),
    title: new NodeMaker(origin).inlines([title]),
    derived: true,
    children,
    origin,
  });
}

/** The distinct entries in the "Expression" columns of a concept's tables. */
function expressionsIn(concept: Node): Inline[] {
  const expressions = new Map<string, Inline>();
  for (const {
    children: [head, ...rows],
  } of collect(concept, "table")) {
    const column = head?.children.findIndex((cell) => /^expressions?$/i.test(plainText(cell.children))) ?? -1;
    for (const cell of rows.flatMap((row) => row.children[column] ?? [])) {
      const cpp = plainText(cell.children);
      if (cpp !== "") expressions.set(cpp, new NodeMaker(cell.origin).code(cpp));
    }
  }
  return [...expressions.values()];
}

function inherited(
  concept: DocumentedConcept,
  requirements: Map<DocumentedConcept, Inline[]>,
  make: NodeMaker,
): Block[] {
  const bases = reachable(concept, "refines");
  if (bases.length === 0) return [];
  const rows = bases.map((base) => [
    make.paragraph(linkTo(base)),
    make.paragraph(...commaSeparated(asLinkText(requirements.get(base) ?? []))),
  ]);
  return [
    ...make.paragraph(`A model of ${concept.name} also meets the requirements of every concept that it refines.`),
    ...refinementDiagram([concept, ...bases], make.origin),
    ...make.table(["Concept", "Expressions, in that concept's notation"], rows),
  ];
}

function documentedModels(concept: DocumentedConcept, make: NodeMaker): Block[] {
  const items = new Map<Documented, Words>();
  for (const through of [concept, ...reachable(concept, "refinedBy")]) {
    for (const type of through.models.filter((model) => !items.has(model))) {
      items.set(type, through === concept ? [linkTo(type)] : [linkTo(type), ", as a model of ", linkTo(through)]);
    }
  }
  return make.list([...items.values()]);
}

/** Adds "Model of" links to each type that a concept lists as a model, unless the type states that itself. */
function addBackLinks(graph: ConceptGraph): void {
  const unstated = new Map<Documented, DocumentedConcept[]>();
  for (const concept of graph.concepts) {
    for (const type of concept.models)
      if (!graph.statedConceptsOf(type).includes(concept)) addTo(unstated, type, concept);
  }
  for (const [{ node }, concepts] of unstated) {
    const sentence = new NodeMaker(node.origin).paragraph(
      "Model of ",
      ...series(concepts.map((each) => [linkTo(each)])),
      ".",
    );
    if (node.type === "section") insertBefore(node, (child) => child.type === "section", sentence);
  }
}

/** Adds a refinement diagram at the start of each section that holds several concepts. */
function addOverviews({ concepts }: ConceptGraph): void {
  const groups = groupedBy(concepts, ({ within }) => within.at(-1));
  for (const [section, members] of groups) {
    if (!section || members.length < 2) continue;
    const shown = new Set([...members, ...members.flatMap((member) => member.refines)]);
    const diagram = refinementDiagram([...shown], section.origin);
    const key = new NodeMaker(section.origin).paragraph("Each arrow points from a concept to one that it refines.");
    if (diagram.length > 0) insertBefore(section, (child) => child.type !== "documentInfo", [...diagram, ...key]);
  }
}

/** Puts derived blocks before the first child that passes `test`, or else at the end. */
function insertBefore(section: Section, test: (child: Block) => boolean, blocks: Block[]): void {
  const index = section.children.findIndex(test);
  section.children.splice(
    index < 0 ? section.children.length : index,
    0,
    ...blocks.map((block) => ({ ...block, derived: true })),
  );
}
