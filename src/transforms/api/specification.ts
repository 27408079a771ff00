/** An entity's prose and clauses as blocks. */
import type { Clause, Entity } from "../../ast/api.js";
import type { Block, DefinitionItem, DefinitionList, Inline, InlineCode } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { isClause } from "./catalog.js";

const LABELS: Partial<Record<Clause["kind"], string>> = {
  requires: "Requires",
  effects: "Effects",
  postconditions: "Postconditions",
  returns: "Returns",
  throws: "Throws",
  complexity: "Complexity",
  notes: "Notes",
  rationale: "Rationale",
};

/** Its description, then a list of its labelled clauses. A class's template parameters get a section instead. */
export function specificationOf(entity: Entity): Block[] {
  const prose = entity.children.flatMap((child) => {
    if (child.type === "clause") return child.kind === "description" ? child.children : [];
    return child.type === "entity" ? [] : [child];
  });
  const fields = [
    ...parameterField(entity, "parameter", "Parameters"),
    ...(entity.kind === "class" ? [] : parameterField(entity, "templateParameter", "Template parameters")),
    ...entity.children.flatMap((child) => (child.type === "clause" ? labelledField(child) : [])),
  ];
  return [...prose, ...fieldList(fields)];
}

function labelledField({ kind, children, origin }: Clause): DefinitionItem[] {
  const label = LABELS[kind];
  return label && children.length > 0 ? [field([text(label, origin)], children, origin)] : [];
}

function parameterField(entity: Entity, kind: Clause["kind"], label: string): DefinitionItem[] {
  const parameters = entity.children
    .filter((child) => isClause(child, kind))
    .map(({ name = "", children, origin }) => field([codeText(name, origin)], children, origin));
  return fieldList(parameters).map((list) => field([text(label, list.origin)], [list], list.origin));
}

export function field(term: Inline[], description: Block[], origin: Origin): DefinitionItem {
  return {
    type: "definitionItem",
    children: [
      { type: "term", children: term, origin },
      { type: "description", children: description, origin },
    ],
    origin,
  };
}

/** One list, or none if there are no fields. */
export function fieldList(fields: DefinitionItem[]): DefinitionList[] {
  return fields[0] ? [{ type: "definitionList", kind: "fields", children: fields, origin: fields[0].origin }] : [];
}

export function codeText(value: string, origin: Origin): InlineCode {
  return { type: "inlineCode", children: [text(value, origin)], origin };
}
