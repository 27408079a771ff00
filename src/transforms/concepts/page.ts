/** Builds the page of one concept. */
import type { Concept, ConceptUse, Constraint } from "../../ast/concepts.js";
import type { Block, Definition, Inline, Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { slug } from "../names.js";
import { commaSeparated, NodeMaker, series, type Words } from "../node-maker.js";

/** Each part of the page, by its title. A part with no blocks is left out. */
const PARTS: Record<string, (concept: Concept, make: NodeMaker) => Block[]> = {
  Description: (concept) => concept.children,
  "Refinement of": ({ refines }, make) => make.list(refines.map(mention)),
  Notation: notation,
  "Associated types": associatedTypes,
  Definitions: (concept) => concept.definitions,
  "Type expressions": typeExpressions,
  "Valid expressions": validExpressions,
  Complexity: (concept) => concept.complexity,
  Invariants: ({ invariants }, make) =>
    make.definitions(invariants.map(({ name, description }) => [[name], description])),
  Models: ({ models }, make) =>
    make.list(
      models.map(({ type, others, origin }) => commaSeparated([type, ...others].map((each) => typeLink(each, origin)))),
    ),
  "See also": ({ seeAlso }, make) => make.list(seeAlso.map(mention)),
};

/** Without `asSection` the result is a division, for places such as a list that cannot hold a section. */
export function conceptPage(concept: Concept, asSection: boolean): Block {
  const { name, id = slug(name), purpose = [], origin } = concept;
  const make = new NodeMaker(origin);
  const titled = (title: string, partId: string, children: Block[], kind: Section["kind"] = "section"): Block => {
    const fields = { id: partId, title: [text(title, origin)], children, origin };
    return asSection
      ? { type: "section", kind, paging: { keepWhole: true }, ...fields }
      : { type: "division", ...fields };
  };
  const parts = Object.entries(PARTS).flatMap(([title, blocksOf]) => {
    const blocks = blocksOf(concept, make);
    return blocks.length > 0 ? [titled(title, `${id}.${slug(title)}`, blocks)] : [];
  });
  const defines: Definition = {
    kind: "concept",
    name,
    refines: concept.refines.map((use) => use.concept),
    models: concept.models.map(({ type }) => type),
  };
  const page = titled(`Concept ${name}`, id, [...make.paragraph(...purpose), ...parts], "entry");
  return { ...page, defines, referenceText: [text(name, origin)] };
}

function conceptLink(name: string, origin: Origin): Inline {
  return { type: "nameReference", kind: "concept", name, children: [text(name, origin)], origin };
}

/** A type in code, linked if it's documented. */
function typeLink(type: string, origin: Origin): Inline {
  const link: Inline = {
    type: "nameReference",
    kind: "class",
    name: type,
    inferred: true,
    children: [text(type, origin)],
    origin,
  };
  return { type: "inlineCode", lang: "cpp", children: [link], origin };
}

function mention({ concept, whenMutable, origin }: ConceptUse): Words {
  return [...(whenMutable ? ["When mutable: "] : []), conceptLink(concept, origin)];
}

function notation(concept: Concept, make: NodeMaker): Block[] {
  const self = () => conceptLink(concept.name, concept.origin);
  const types = concept.parameters.map(({ name, role }): [Words, Block[]] => [
    [make.code(name)],
    make.paragraph(role ? `A type playing the role of ${role} in the ` : "A type in the ", self(), " concept."),
  ]);
  const variables = concept.notation.map(({ variables, type, isType }): [Words, Block[]] => [
    commaSeparated(variables.map((variable) => make.code(variable))),
    make.paragraph(...(isType ? [] : [variables.length > 1 ? "Objects of type " : "Object of type "]), make.code(type)),
  ]);
  return make.definitions([...types, ...variables], "fields");
}

function associatedTypes(concept: Concept, make: NodeMaker): Block[] {
  return make.definitions(
    concept.associatedTypes.map(({ name, type, description, origin }) => {
      const spelling: Block[] = type ? [{ type: "listing", lang: "cpp", children: [text(type, origin)], origin }] : [];
      return [[make.code(name)], [...spelling, ...description]];
    }),
  );
}

function typeExpressions(concept: Concept, make: NodeMaker): Block[] {
  const models = concept.requiredModels.map(({ sentence, whenMutable }) => [
    ...(whenMutable ? ["Only when mutable: "] : []),
    ...sentence,
  ]);
  const named = concept.typeExpressions.map(({ name, type, constraints, description, origin }): [Words, Block[]] => {
    const requirements = series(constraints.map((constraint) => constraintWords(constraint, AFTER_MUST_BE, origin)));
    const sentence = make.paragraph(
      make.code(type),
      " must be ",
      ...(requirements.length > 0 ? requirements : ["a valid type"]),
      ".",
    );
    return [[name], [...sentence, ...description]];
  });
  return [...make.list(models), ...make.definitions(named)];
}

function validExpressions(concept: Concept, make: NodeMaker): Block[] {
  const rows = concept.validExpressions.map(
    ({ name, expression, note, returns, precondition, semantics, postcondition, origin }) => {
      const [first = "", ...rest] = series(
        returns.map((constraint) => constraintWords(constraint, OF_A_RESULT, origin)),
      );
      const opening = typeof first === "string" ? first.replace(/^\w/, (letter) => letter.toUpperCase()) : first;
      const result = returns.length > 0 ? make.paragraph(opening, ...rest) : [];
      return [
        make.paragraph(name),
        make.paragraph(make.code(expression), ...(note ? [` (${note})`] : [])),
        result,
        precondition,
        semantics,
        postcondition,
      ];
    },
  );
  return make.table(["Name", "Expression", "Type", "Precondition", "Semantics", "Postcondition"], rows);
}

type Wording = Record<Constraint["relation"], string>;

const AFTER_MUST_BE: Wording = {
  "same-as": "identical to ",
  "convertible-to": "convertible to ",
  "assignable-to": "assignable to ",
  "derived-from": "derived from ",
  models: "a model of ",
};
const OF_A_RESULT: Wording = { ...AFTER_MUST_BE, "same-as": "", models: "models " };

function constraintWords(
  { relation, type, others = [], constUnlessMutable }: Constraint,
  wording: Wording,
  origin: Origin,
): Words {
  const make = new NodeMaker(origin);
  const subject = relation === "models" ? conceptLink(type, origin) : make.code(type);
  const qualifier: Words = constUnlessMutable
    ? [{ type: "emphasis", children: make.inlines(["const-if-not-mutable"]), origin }, " "]
    : [];
  const otherTypes =
    others.length > 0 ? [" (along with ", ...series(others.map((other) => [make.code(other)])), ")"] : [];
  return [wording[relation], ...qualifier, subject, ...otherTypes].filter((word) => word !== "");
}
