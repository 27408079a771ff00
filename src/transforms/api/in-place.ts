/** Renders entities at their position in the prose, as Breathe does. */
import type { Class } from "../../ast/api.js";
import type { Block, Division } from "../../ast/nodes.js";
import { NodeMaker } from "../node-maker.js";
import { definitionOf, type Item, ownName } from "./catalog.js";
import { classHeadLines } from "./declarations.js";
import { aliasAnchors } from "./ids.js";
import { listingOf } from "./lines.js";
import { memberEntry, templateParameterList } from "./lists.js";
import { type Family, familiesByAccess, familyOfGroup, isNonMemberGroup } from "./members.js";
import { proseOf } from "./specification.js";
import { Speller } from "./spelling.js";

/** Renders an entity and its members. The declaration is unqualified, so a title shows the qualified name. */
export function inPlace(item: Item): Block[] {
  const { entity, scope, name, members } = item;
  if (entity.kind === "namespace") return members.flatMap(inPlace);
  const title = scope && name !== ownName(entity) ? [new NodeMaker(entity.origin).code(name)] : undefined;
  return [{ ...entryOf(item), title }];
}

function entryOf(item: Item): Division {
  const entry = item.entity.kind === "class" ? classEntry(item, item.entity) : memberEntry(item);
  return item.entity.inPlace === "repeat" ? { ...entry, defines: undefined } : entry;
}

function classEntry(item: Item, entity: Class): Division {
  const { origin } = entity;
  const head = classHeadLines(entity, new Speller(item, item, true), 0);
  // The members follow with their text, so the opening brace is left out.
  const lines = head.with(-1, head.at(-1)?.slice(0, -1) ?? []).filter((line) => line.some((piece) => piece !== ""));
  const parameters = templateParameterList(item);
  const families = [...familiesByAccess(item).values()].flat();
  const children = [
    ...aliasAnchors(item),
    listingOf(lines, "signature", origin),
    ...proseOf(entity),
    ...(parameters.length > 0 ? [titled("Template parameters", parameters, item)] : []),
    ...[...families, ...item.members.filter(isNonMemberGroup).map(familyOfGroup)].map((each) => familyList(each, item)),
  ];
  return { type: "division", roles: ["api-member"], id: item.id, defines: definitionOf(item), children, origin };
}

function familyList({ heading, members, group }: Family, owner: Item): Division {
  const children = [...(group ? proseOf(group.entity) : []), ...members.map(entryOf)];
  return titled(heading.charAt(0).toUpperCase() + heading.slice(1), children, owner);
}

function titled(title: string, children: Block[], { entity: { origin } }: Item): Division {
  return { type: "division", title: new NodeMaker(origin).inlines([title]), children, origin };
}
