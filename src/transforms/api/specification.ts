/** An entity's prose and clauses as blocks. */
import type { Clause, Entity } from "../../ast/api.js";
import type { Block } from "../../ast/nodes.js";
import { NodeMaker, type Words } from "../node-maker.js";
import { isClause, purposeOf } from "./catalog.js";

const LABELS: Partial<Record<Clause["kind"], string>> = {
  requires: "Requires",
  effects: "Effects",
  postconditions: "Postconditions",
  returns: "Returns",
  throws: "Throws",
  complexity: "Complexity",
  notes: "Notes",
  rationale: "Rationale",
  seeAlso: "See also",
};

const DIRECTIONS = { in: " [in]", out: " [out]", inout: " [in, out]" };

/** An entity's description, then its labelled clauses. A class's template parameters get a section instead. */
export function specificationOf(entity: Entity): Block[] {
  const prose = entity.children.flatMap((child) => {
    if (child.type === "clause") return child.kind === "description" ? child.children : [];
    return child.type === "entity" ? [] : [child];
  });
  const make = new NodeMaker(entity.origin);
  const parameterList = (kind: Clause["kind"]): Block[] => {
    const clauses = entity.children.filter((child) => isClause(child, kind));
    return make.definitions(
      clauses.map(({ name = "", direction, children }) => [
        [make.code(name), ...(direction ? [DIRECTIONS[direction]] : [])],
        children,
      ]),
      "fields",
    );
  };
  const fields: [Words, Block[]][] = [
    [["Parameters"], parameterList("parameter")],
    [["Template parameters"], entity.kind === "class" ? [] : parameterList("templateParameter")],
  ];
  for (const child of entity.children) {
    const label = child.type === "clause" && LABELS[child.kind];
    if (label) fields.push([[label], child.children]);
  }
  return [
    ...prose,
    ...make.definitions(
      fields.filter(([, blocks]) => blocks.length > 0),
      "fields",
    ),
  ];
}

/** An entity's purpose, then its specification. */
export function proseOf(entity: Entity): Block[] {
  return [...purposeOf(entity), ...specificationOf(entity)];
}
