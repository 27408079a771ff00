/** The pages of entities, and the lists of members on them. */
import type { Block, Division, Inline, Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { definitionOf, type Item, isClause, purposeOf, templateParametersOf } from "./catalog.js";
import { listingOf } from "./lines.js";
import { type Family, familiesByAccess, familyOfGroup, hasList, isNonMemberGroup } from "./members.js";
import type { Relations } from "./relations.js";
import { codeText, field, fieldList, specificationOf } from "./specification.js";
import { aliasOf, Speller } from "./spelling.js";
import { inSynopsisOrder, signatureOf, synopsisOf } from "./synopses.js";
import { titleOf } from "./titles.js";

/** The sections that document some entities and those inside them: a page each, or a list for a group. */
export function sectionsFor(items: readonly Item[], relations: Relations): Section[] {
  return items.flatMap((item) => {
    const { kind } = item.entity;
    if (kind === "namespace") return sectionsFor(inSynopsisOrder(item), relations);
    if (kind === "group") return [...familySection(familyOfGroup(item)), ...sectionsFor(item.members, relations)];
    return item.home === "page" ? [entry(item, relations)] : [];
  });
}

function entry(item: Item, relations: Relations): Section {
  const { entity, id } = item;
  const { origin } = entity;
  const description = [...specificationOf(entity), ...enumeratorList(item)];
  return {
    type: "section",
    kind: "entry",
    id,
    title: [...aliasOf(item), ...titleOf(entity)],
    defines: definitionOf(item),
    paging: { ownPage: true, keepWhole: true },
    children: [
      ...summary(item),
      ...part(`${id}-synopsis`, [text("Synopsis", origin)], [synopsisOf(item)], origin),
      ...part(`${id}-description`, [text("Description", origin)], description, origin),
      ...(entity.kind === "class" ? classParts(item, relations) : []),
    ],
    origin,
  };
}

/** The qualified name, with the purpose running on from it. */
function summary({ entity, name }: Item): Block[] {
  const { origin } = entity;
  const purpose = purposeOf(entity);
  const first = purpose[0]?.type === "paragraph" ? purpose[0] : undefined;
  const children = [codeText(name, origin), ...(first ? [text(" — ", origin), ...first.children] : [])];
  return [
    { type: "paragraph", id: first?.id, roles: ["api-summary"], children, origin },
    ...purpose.slice(first ? 1 : 0),
  ];
}

function classParts(item: Item, relations: Relations): Section[] {
  const { id, entity, members } = item;
  const { origin } = entity;
  const families = [
    ...[...familiesByAccess(item).values()].flat(),
    ...members.filter(isNonMemberGroup).map(familyOfGroup),
  ];
  const nested = families.flatMap((family) => family.members).filter(({ home }) => home === "page");
  return [
    ...part(`${id}-template-parameters`, [text("Template parameters", origin)], templateParameterList(item), origin),
    ...families.flatMap((family) => familySection(family, item)),
    ...relations.sectionsFor(item),
    ...sectionsFor(nested, relations),
  ];
}

function familySection(family: Family, owner?: Item): Section[] {
  const { id, heading, members, group } = family;
  const origin = (group ?? members[0])?.entity.origin;
  if (!origin || !hasList(family)) return [];
  const title = owner ? [codeText(owner.entity.name, origin), text(` ${heading}`, origin)] : [text(heading, origin)];
  const introduction = group ? [...aliasOf(group), ...proseOf(group)] : [];
  const listed = members.filter(({ home }) => home === "list").map(member);
  return part(id, title, [...introduction, ...listed], origin);
}

function member(item: Item): Division {
  const blocks = [...aliasOf(item), signatureOf(item), ...proseOf(item)];
  return { ...memberBox(blocks, item.entity.origin), id: item.id, defines: definitionOf(item) };
}

function memberBox(children: Block[], origin: Origin): Division {
  return { type: "division", roles: ["api-member"], children, origin };
}

export function proseOf({ entity }: Item): Block[] {
  return [...purposeOf(entity), ...specificationOf(entity)];
}

/** Every template parameter, if any is described. */
function templateParameterList(item: Item): Block[] {
  const { entity } = item;
  const clauses = entity.children.filter((child) => isClause(child, "templateParameter"));
  if (clauses.length === 0) return [];
  const spell = new Speller(item, item, false);
  return templateParametersOf(entity).flatMap((parameter) => {
    const prose = clauses.filter(({ name }) => name === (parameter.name ?? "")).flatMap(({ children }) => children);
    if (parameter.name === undefined && prose.length === 0) return [];
    const signature = listingOf([spell.templateParameter(parameter)], "signature", entity.origin);
    return [memberBox([signature, ...prose], entity.origin)];
  });
}

function enumeratorList({ members }: Item): Block[] {
  const described = members.filter(({ entity, home }) => entity.kind === "enumerator" && home === "list");
  return fieldList(
    described.map((item) => {
      const { name, origin } = item.entity;
      const term = [...aliasOf(item), codeText(name, origin)];
      return { ...field(term, proseOf(item), origin), id: item.id, defines: definitionOf(item) };
    }),
  );
}

/** A section that stays on its page, or none if it would be empty. */
function part(id: string, title: Inline[], children: Block[], origin: Origin): Section[] {
  if (children.length === 0) return [];
  return [{ type: "section", kind: "section", id, title, paging: { ownPage: false }, children, origin }];
}
