/** Generated sections of an entity's page: a summary of members, inherited members, and other overloads. */
import type { Block, Section } from "../../ast/nodes.js";
import { groupedBy } from "../../util/groups.js";
import { commaSeparated, NodeMaker, type Words } from "../node-maker.js";
import { type Item, ownName } from "./catalog.js";
import { functionLines } from "./declarations.js";
import { listingOf, withBlankLines } from "./lines.js";
import { subsection } from "./lists.js";
import { type Family, familiesByAccess, hasMemberPage, isFriendClass } from "./members.js";
import { oneLinePurposeOf } from "./purposes.js";
import type { Relations } from "./relations.js";
import { Speller } from "./spelling.js";
import { linkTo, memberTable } from "./tables.js";

/** With fewer members, the synopsis is enough of a summary. */
const MIN_SUMMARY_MEMBERS = 3;
/** How many overloads a function's page lists on each side of its own. */
const NEIGHBOURS = 10;

/** A summary table for each family of members, if any has a purpose. Members with pages are listed elsewhere. */
export function memberSummary(item: Item, families: readonly Family[]): Section[] {
  const shown = families.map((family) => ({ family, members: family.members.filter(isInSummary) }));
  const all = shown.flatMap(({ members }) => members);
  if (all.length < MIN_SUMMARY_MEMBERS || !all.some(hasPurpose)) return [];
  const tables = shown.flatMap(({ family: { heading }, members }) =>
    titledTable([heading.charAt(0).toUpperCase() + heading.slice(1)], members),
  );
  return derivedSection(item, "members", "Members", tables);
}

function hasPurpose(member: Item): boolean {
  return oneLinePurposeOf(member).length > 0;
}

function isInSummary(member: Item): boolean {
  return member.entity.access !== "private" && !hasMemberPage(member) && isNamedInClass(member);
}

/** Excludes friend classes, and fields such as `x` in `struct { int x; } position`. */
function isNamedInClass(member: Item): boolean {
  return !member.holder?.entity.name && !isFriendClass(member);
}

/** A table of inherited members for each base class, nearest first. Names that a nearer class hides are left out. */
export function inheritedMembers(item: Item, relations: Relations): Section[] {
  const hidden = new Set(declaredIn(item).map(({ entity }) => entity.name));
  const bases = new Set(relations.basesOf(item));
  const tables: Block[] = [];
  for (const base of bases) {
    const inherited = declaredIn(base).filter((member) => isInherited(member) && !hidden.has(member.entity.name));
    for (const { entity } of declaredIn(base)) hidden.add(entity.name);
    tables.push(...titledTable(["From ", linkTo(base, base.name)], inherited));
    for (const further of relations.basesOf(base)) bases.add(further);
  }
  return derivedSection(item, "inherited-members", "Inherited members", tables);
}

function declaredIn(owner: Item): Item[] {
  return [...familiesByAccess(owner).values()].flat().flatMap(({ members }) => members);
}

function isInherited(member: Item): boolean {
  const { entity } = member;
  if (entity.access === "private" || !isNamedInClass(member)) return false;
  if (entity.kind !== "function") return true;
  return !entity.special && !entity.signatures[0]?.specifiers?.includes("friend");
}

/** Links to the other overloads of a function, because the sidebar has only one entry for them all. */
export function otherOverloads(item: Item): Section[] {
  const { overloads, overloadsId } = item;
  if (overloadsId !== undefined) return [];
  const position = overloads.indexOf(item);
  const start = Math.max(0, Math.min(position - NEIGHBOURS, overloads.length - 1 - 2 * NEIGHBOURS));
  const near = overloads.slice(start, start + 2 * NEIGHBOURS + 1);
  const declarations = near.map((other) => {
    return other.entity.kind === "function" && other !== item
      ? functionLines(other.entity, new Speller(other, undefined, false), 0)
      : [];
  });
  if (near.length < overloads.length)
    declarations.push([[`// ${overloads.length - near.length} more are listed on the pages of these`]]);
  const lines = declarations.some((each) => each.length > 1) ? withBlankLines(declarations) : declarations.flat();
  if (lines.length === 0) return [];
  return derivedSection(item, "overloads", "Other overloads", [listingOf(lines, "synopsis", item.entity.origin)]);
}

/** A titled table of members, or only a list of their names if none has a purpose. */
function titledTable(words: Words, members: readonly Item[]): Block[] {
  const named = members.filter(({ entity }) => entity.name !== "");
  const origin = named[0]?.entity.origin;
  if (!origin) return [];
  const make = new NodeMaker(origin);
  const firsts = [...groupedBy(named, ({ entity }) => ownName(entity)).values()].flatMap(([first]) => first ?? []);
  const children = named.some(hasPurpose)
    ? memberTable(named, "first")
    : make.paragraph(...commaSeparated(firsts.map((member) => linkTo(member, ownName(member.entity)))));
  return [{ type: "division", title: make.inlines(words), children, origin }];
}

function derivedSection({ stem, entity }: Item, name: string, title: string, blocks: Block[]): Section[] {
  return subsection(`${stem}-${name}`, [title], blocks, entity.origin).map((section) => ({
    ...section,
    derived: true,
  }));
}
