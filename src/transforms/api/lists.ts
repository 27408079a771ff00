/** The lists on an entity's page: of members, template parameters and enumerators. */
import type { Block, Division, Section } from "../../ast/nodes.js";
import type { Origin } from "../../source/origin.js";
import { NodeMaker, type Words } from "../node-maker.js";
import { definitionOf, type Item, isClause, templateParametersOf } from "./catalog.js";
import { aliasAnchors, anchorsOf } from "./ids.js";
import { type Line, listingOf } from "./lines.js";
import { type Family, hasList, hasMemberPage } from "./members.js";
import { proseOf } from "./specification.js";
import { Speller } from "./spelling.js";
import { signatureOf } from "./synopses.js";
import { memberTable } from "./tables.js";

export function familySection(family: Family, owner?: Item): Section[] {
  const { id, heading, members, group } = family;
  const origin = (group ?? members[0])?.entity.origin;
  if (!origin || !hasList(family)) return [];
  const title = owner ? [new NodeMaker(origin).code(owner.entity.name), ` ${heading}`] : [heading];
  const introduction = group ? [...aliasAnchors(group), ...proseOf(group.entity)] : [];
  const elsewhere = memberTable(members.filter(hasMemberPage));
  const listed = members.filter(({ home }) => home === "list").map(memberEntry);
  const anchors =
    owner && !group ? otherIdsOf(family, owner).map((other) => ({ type: "anchor" as const, id: other, origin })) : [];
  return subsection(id, title, [...anchors, ...introduction, ...elsewhere, ...listed], origin);
}

/** A family's id is the class's id plus a suffix. Returns the same suffix on each other id of the class. */
function otherIdsOf(family: Family, { id, stem, aliases = [] }: Item): string[] {
  const ids = [id, ...aliases];
  return ids.includes(stem)
    ? ids.filter((each) => each !== stem).map((each) => each + family.id.slice(stem.length))
    : [];
}

/** A member's declaration and prose, on the page of its class or namespace. */
export function memberEntry(item: Item): Division {
  const blocks = [...aliasAnchors(item), signatureOf(item), ...proseOf(item.entity), ...enumeratorList(item)];
  const { id, fragment } = item;
  return { ...memberBox(blocks, item.entity.origin), id, fragment, defines: definitionOf(item) };
}

function memberBox(children: Block[], origin: Origin): Division {
  return { type: "division", roles: ["api-member"], children, origin };
}

/** Lists all template parameters if any is described, then described names that are not declared parameters. */
export function templateParameterList(item: Item): Block[] {
  const { entity } = item;
  const clauses = entity.children.filter((child) => isClause(child, "templateParameter"));
  if (clauses.length === 0) return [];
  const spell = new Speller(item, item, false);
  const lines = new Map<string | undefined, Line>();
  for (const parameter of templateParametersOf(entity)) {
    if (parameter.name) lines.set(parameter.name, spell.templateParameter(parameter));
  }
  for (const { name } of clauses) if (!lines.has(name)) lines.set(name, [name ?? "..."]);
  return [...lines].map(([name, line]) => {
    const prose = clauses.filter((clause) => clause.name === name).flatMap(({ children }) => children);
    return memberBox([listingOf([line], "signature", entity.origin), ...prose], entity.origin);
  });
}

export function enumeratorList({ entity: { origin }, members }: Item): Block[] {
  const make = new NodeMaker(origin);
  const described = members.filter(({ entity, home }) => entity.kind === "enumerator" && home === "list");
  return make.definitions(
    described.map((item) => [[...anchorsOf(item), make.code(item.entity.name)], proseOf(item.entity)]),
    "fields",
  );
}

/** A section that does not start a page. Returns no section if `children` is empty. */
export function subsection(id: string, words: Words, children: Block[], origin: Origin): Section[] {
  if (children.length === 0) return [];
  const title = new NodeMaker(origin).inlines(words);
  return [{ type: "section", kind: "section", id, title, paging: { ownPage: false }, children, origin }];
}
