/** Reads a concept's requirements from a `concept` node, or from tables of notation, types and expressions. */
import type { Concept, Constraint } from "../../../../ast/concepts.js";
import type { Node, Section, Table, TableRow } from "../../../../ast/nodes.js";
import { type Page, walkPage } from "../../../../ast/outline.js";
import { plainText } from "../../../../ast/text.js";
import { collect } from "../../../../ast/walk.js";
import type { Origin } from "../../../../source/origin.js";

export interface Requirements {
  name: string;
  origin: Origin;
  /** The name that the expressions use for the type that models the concept. */
  parameter: string;
  /** Declarations of the associated types and the notation's variables. */
  notation: string[];
  /** The names of the associated types that are written without the model as their qualifier. */
  members: string[];
  models: string[];
  items: Requirement[];
}

export interface Requirement {
  origin: Origin;
  /** The requirement as the document shows it. */
  shown: string;
  /** Either `type` or `expression` is set. Neither is set if the requirement has a placeholder. */
  type?: string;
  expression?: string;
  /** Conditions on `bdoc_result` (the type, or the expression's type), each with a description. */
  results: { condition: string; meaning: string }[];
}

const TABLE_KINDS =
  /^(?:(?<notation>notation)|(?<types>associated types)|(?<expressions>valid expressions|expression requirements))\W*$/i;
const IDENTIFIER = /^[A-Za-z_]\w*$/;

export function requirementsOn(page: Page): Requirements[] {
  const concepts: Requirements[] = [];
  walkPage(page, (node) => {
    if (node.type === "concept") concepts.push(fromConcept(node));
    if (node.type === "section" && !isTableTitle(node)) concepts.push(fromSection(node));
  });
  return concepts.filter(({ items }) => items.length > 0);
}

function isTableTitle({ title }: Section): boolean {
  return TABLE_KINDS.test(plainText(title));
}

function fromConcept(concept: Concept): Requirements {
  const { name, origin, parameters, notation, typeExpressions, validExpressions } = concept;
  const associated = concept.associatedTypes.filter(({ type }) => type !== "");
  return {
    name,
    origin,
    parameter: parameters[0]?.name ?? name,
    notation: [
      ...associated.map((each) => `using ${each.name} = ${each.type};`),
      ...notation.flatMap(({ variables, type, isType }) =>
        variables.map((variable) => (isType ? `using ${variable} = ${type};` : objectOf(type, variable))),
      ),
    ],
    members: [],
    models: concept.models.map(({ type }) => type),
    items: [
      ...associated.map(({ origin, type }) => ({ origin, shown: type, type, results: [] })),
      ...typeExpressions.map(({ origin, type, constraints }) => ({
        origin,
        shown: type,
        type,
        results: constraints.flatMap(resultOf),
      })),
      ...validExpressions.map(({ origin, expression, compilable, returns }) => ({
        origin,
        shown: expression,
        // `declval` may not be evaluated, and only evaluating an expression instantiates all that it needs.
        expression: compilable?.replaceAll("std::declval", "bdoc::value"),
        results: returns.flatMap(resultOf),
      })),
    ],
  };
}

function resultOf({ relation, type, constUnlessMutable }: Constraint): Requirement["results"] {
  if (relation === "models") return [];
  const conditionFor = {
    "same-as": (to: string) => `std::is_same<bdoc::plain<bdoc_result>, bdoc::plain<${to}>>::value`,
    "convertible-to": convertibleTo,
    "assignable-to": (to: string) => `std::is_assignable<bdoc::plain<${to}>&, bdoc_result>::value`,
    "derived-from": (to: string) => `std::is_base_of<${to}, bdoc::plain<bdoc_result>>::value`,
  }[relation];
  const types = constUnlessMutable ? [type, type.replace(/\s*[&*]?$/, " const$&")] : [type];
  return [{ condition: types.map(conditionFor).join(" || "), meaning: `${relation.replace("-", " ")} \`${type}\`` }];
}

function fromSection(section: Section): Requirements {
  const name = plainText(section.title).replace(/\s+concept$/i, "");
  const lists = section.children.filter(
    (child) => child.type === "section" && /^models$/i.test(plainText(child.title)),
  );
  const items = lists.flatMap((list) => collect(list, "listItem"));
  // `template view<N>::type` names a member of some other model.
  const models = items.flatMap((item) => codeIn(item).slice(0, 1)).filter((type) => !type.startsWith("template "));
  const parameter = name.replace(/\W/g, "_");
  const concept: Requirements = {
    name,
    origin: section.origin,
    parameter,
    notation: [],
    members: [],
    models,
    items: [],
  };
  for (const child of section.children) {
    if (child.type === "section" && !isTableTitle(child)) continue;
    for (const table of collect(child, "table")) {
      const titles = [table.title ?? [], child.type === "section" ? child.title : []];
      const kind = titles.map((title) => TABLE_KINDS.exec(plainText(title))?.groups).find(Boolean);
      const read = kind && (kind.notation ? readNotation : kind.types ? readType : readExpression);
      for (const row of table.children) if (row.part === "body") read?.(row, concept, table);
    }
  }
  // Without a notation table, bdoc can't tell which symbol in an expression is the model.
  return concept.notation.length > 0 ? concept : { ...concept, models: [] };
}

function readNotation({ children: [symbols, meaning] }: TableRow, concept: Requirements): void {
  if (!symbols || !meaning) return;
  const names = plainText([symbols])
    .split(/\s*,\s*/)
    .filter((name) => IDENTIFIER.test(name));
  const words = plainText([meaning]);
  const [type] = codeIn(meaning);
  if (/\b(?:models?|model of|modell?ing)\b/i.test(words) && /^(?:an? |the )?(?:\w+ )?type\b/i.test(words)) {
    // The first such type is the model; any other is left for the settings to declare.
    if (concept.notation.length === 0)
      concept.notation.push(...names.map((it) => `using ${it} = ${concept.parameter};`));
  } else if (type && /\b(?:objects?|values?|instances?) of (?:the )?type\b/i.test(words)) {
    concept.notation.push(...names.map((name) => objectOf(type, name)));
  } else if (/\bintegral\b|\binteger\b/i.test(words)) {
    concept.notation.push(
      ...names.map((name) => `constexpr ${/unsigned/i.test(words) ? "unsigned" : "int"} ${name} = 1;`),
    );
  }
}

function readType({ children: [cell] }: TableRow, concept: Requirements): void {
  const [span] = spansIn(cell);
  if (!span) return;
  const shown = plainText([span]);
  const member = /^(?:template\s+(\w+)|(\w+)$)/.exec(shown);
  if (member) concept.members.push(member[1] ?? shown);
  concept.items.push({ origin: span.origin, shown, type: shown, results: [] });
}

function readExpression({ children: cells }: TableRow, concept: Requirements, table: Table): void {
  const heads = table.children[0]?.children.map((cell) => plainText([cell])) ?? [];
  const cellUnder = (title: RegExp) => cells[heads.findIndex((head) => title.test(head))];
  const [span] = spansIn(cellUnder(/^expression/i) ?? cells[0]);
  if (!span) return;
  const returns = cellUnder(/^(?:return|result) type/i);
  const shown = plainText([span]);
  const variables = concept.notation.map((declaration) => /(\w+) =/.exec(declaration)?.[1]);
  const bare = returns && plainText([returns]);
  // A cell may offer a choice: "`T*` if `a` is mutable, `const T*` otherwise".
  const types = bare === "bool" ? [bare] : codeIn(returns).filter((code) => !variables.includes(code));
  const result = {
    condition: types.map(convertibleTo).join(" || "),
    meaning: `convertible to ${types.map((type) => `\`${type}\``).join(" or ")}`,
  };
  concept.items.push({ origin: span.origin, shown, expression: shown, results: types.length > 0 ? [result] : [] });
}

function spansIn(node: Node | undefined): Node[] {
  return node ? collect(node, "inlineCode") : [];
}

function codeIn(node: Node | undefined): string[] {
  return spansIn(node).map((span) => plainText([span]));
}

function objectOf(type: string, name: string): string {
  return `auto& ${name} = bdoc::object<${type}>();`;
}

function convertibleTo(type: string): string {
  return type === "void" ? "true" : `std::is_convertible<bdoc_result, ${type}>::value`;
}
