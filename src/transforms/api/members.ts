/** Groups and orders a class's members, for its synopsis and the lists below that. */
import type { Entity } from "../../ast/api.js";
import { UniqueNames } from "../names.js";
import type { Item } from "./catalog.js";

/** Members that are shown together. */
export interface Family {
  /** The comment above the members in a synopsis. */
  label: string | undefined;
  /** The heading of the members' list, which follows the class name. */
  heading: string;
  id: string;
  members: Item[];
  /** Set if the family is a group that the author wrote. */
  group?: Item;
}

const SPECIAL_ORDER = ["constructor", "assignment", "destructor"];

/** A class's families of members, by access specifier. */
export function familiesByAccess(owner: Item): Map<string, Family[]> {
  const members = owner.members.filter((member) => !isNonMemberGroup(member));
  const accessOf = ({ entity }: Item): string => entity.access ?? "public";
  const accesses = new Set(["public", "protected", ...members.map(accessOf)]);
  // No dot follows the class's id, because existing links use anchors such as `boost.anyconstruct-copy-destruct`.
  const ids = new UniqueNames();
  return new Map(
    [...accesses].map((access) => {
      const shown = members.filter((member) => accessOf(member) === access);
      const families = familiesOf(shown, access);
      return [
        access,
        families.map((family) => (family.group ? family : { ...family, id: ids.claim(owner.stem + family.id) })),
      ];
    }),
  );
}

function familiesOf(members: readonly Item[], access: string): Family[] {
  const ofKind = (kind: Entity["kind"]): Item[] => members.filter(({ entity }) => entity.kind === kind);
  const family = (name: string, id: string, items: Item[], label: string | undefined): Family => ({
    label,
    heading: `${access} ${name}`,
    id,
    members: items,
  });
  const special = SPECIAL_ORDER.flatMap((role) => members.filter((member) => specialRoleOf(member) === role));
  const methods = ofKind("function").filter((member) => !specialRoleOf(member));
  const variables = ofKind("variable").filter((member) => !isFriendClass(member));
  return [
    family("types", "types", ofKind("typedef"), "types"),
    family("static constants", "static-constants", ofKind("constant"), "static constants"),
    family("member classes", "member-classes", ofKind("class"), "member classes/structs/unions"),
    family("enumerations", "enumerations", ofKind("enum"), undefined),
    family("construct/copy/destruct", "construct-copy-destruct", special, "construct/copy/destruct"),
    family("member functions", "member-functions", methods, undefined),
    ...ofKind("group").map(familyOfGroup),
    family("data members", "public-data-members", variables, `${access} data members`),
    { label: "friends", heading: "friends", id: "friends", members: ofKind("variable").filter(isFriendClass) },
  ].filter((candidate) => candidate.members.length > 0 || hasList(candidate));
}

/** `friend class box;` is represented as a variable with the specifier `friend`. */
export function isFriendClass({ entity }: Item): boolean {
  return entity.kind === "variable" && entity.specifiers === "friend";
}

function specialRoleOf({ entity }: Item): string | undefined {
  return entity.kind === "function" ? entity.special : undefined;
}

export function familyOfGroup(group: Item): Family {
  const { name } = group.entity;
  return { label: name, heading: name, id: group.id, members: group.members, group };
}

export function isNonMemberGroup({ entity }: Item): boolean {
  return entity.kind === "group" && entity.nonMember === true;
}

/** Whether a family needs a list of its own in addition to its lines in the synopsis. */
export function hasList({ members, group }: Family): boolean {
  return members.some((item) => item.home === "list" || hasMemberPage(item)) || group?.home === "list";
}

/** Whether a scheme gave a class member its own page. Excludes nested classes and enums, which have one anyway. */
export function hasMemberPage({ home, entity: { kind }, scope }: Item): boolean {
  return home === "page" && kind !== "class" && kind !== "enum" && scope?.entity.kind === "class";
}
