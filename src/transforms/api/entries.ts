/** The pages of entities, and the lists of members on them. */
import type { Block, Division, Section } from "../../ast/nodes.js";
import type { Origin } from "../../source/origin.js";
import { NodeMaker, type Words } from "../node-maker.js";
import { definitionOf, type Item, isClause, purposeOf, templateParametersOf } from "./catalog.js";
import { aliasOf, anchorsOf } from "./ids.js";
import { type Line, listingOf } from "./lines.js";
import { type Family, familiesByAccess, familyOfGroup, hasList, isNonMemberGroup } from "./members.js";
import type { Relations } from "./relations.js";
import { proseOf, specificationOf } from "./specification.js";
import { Speller } from "./spelling.js";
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
      subsection(`${id}-synopsis`, ["Synopsis"], [synopsisOf(item)], origin),
      ...unlessEmpty(subsection(`${id}-description`, ["Description"], description, origin)),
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
  const make = new NodeMaker(origin);
  const children = make.inlines([make.code(name), ...(first ? [" — ", ...first.children] : [])]);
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
    ...unlessEmpty(
      subsection(`${id}-template-parameters`, ["Template parameters"], templateParameterList(item), origin),
    ),
    ...families.flatMap((family) => familySection(family, item)),
    ...relations.sectionsFor(item),
    ...sectionsFor(nested, relations),
  ];
}

function familySection(family: Family, owner?: Item): Section[] {
  const { id, heading, members, group } = family;
  const origin = (group ?? members[0])?.entity.origin;
  if (!origin || !hasList(family)) return [];
  const title = owner ? [new NodeMaker(origin).code(owner.entity.name), ` ${heading}`] : [heading];
  const introduction = group ? [...aliasOf(group), ...proseOf(group.entity)] : [];
  const listed = members.filter(({ home }) => home === "list").map(member);
  return [subsection(id, title, [...introduction, ...listed], origin)];
}

function member(item: Item): Division {
  const blocks = [...aliasOf(item), signatureOf(item), ...proseOf(item.entity)];
  return { ...memberBox(blocks, item.entity.origin), id: item.id, defines: definitionOf(item) };
}

function memberBox(children: Block[], origin: Origin): Division {
  return { type: "division", roles: ["api-member"], children, origin };
}

/** Every template parameter if any is described, then what is said of names that aren't among them. */
function templateParameterList(item: Item): Block[] {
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

function enumeratorList({ entity: { origin }, members }: Item): Block[] {
  const make = new NodeMaker(origin);
  const described = members.filter(({ entity, home }) => entity.kind === "enumerator" && home === "list");
  return make.definitions(
    described.map((item) => [[...anchorsOf(item), make.code(item.entity.name)], proseOf(item.entity)]),
    "fields",
  );
}

function unlessEmpty(section: Section): Section[] {
  return section.children.length > 0 ? [section] : [];
}

/** A section that stays on its page. */
function subsection(id: string, words: Words, children: Block[], origin: Origin): Section {
  const title = new NodeMaker(origin).inlines(words);
  return { type: "section", kind: "section", id, title, paging: { ownPage: false }, children, origin };
}
