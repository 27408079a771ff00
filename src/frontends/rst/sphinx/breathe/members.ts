/** Which members of a declaration a directive's options ask for. */
import type { Entity } from "../../../../ast/api.js";

export type Options = ReadonlyMap<string, string>;

/** A copy of an entity with only the members and the text that the options ask for. It shares nodes with the entity. */
export function selected(entity: Entity, options: Options): Entity {
  const children = entity.children.flatMap((child): Entity["children"] => {
    if (child.type !== "entity") return showsText(entity, child, options) ? [child] : [];
    if (child.kind !== "group") return showsMember(child, entity, options) ? [selected(child, options)] : [];
    const group = selected(child, options);
    return group.children.some(({ type }) => type === "entity") ? [group] : [];
  });
  return { ...entity, children };
}

function showsText({ kind }: Entity, text: Entity["children"][number], options: Options): boolean {
  if (options.has("outline")) return false;
  if (kind !== "class" && kind !== "header") return true;
  const isBrief = text.type === "clause" && text.kind === "purpose";
  return !options.has("members-only") && hasSection(isBrief ? "briefdescription" : "detaileddescription", options);
}

function showsMember(member: Entity, parent: Entity, options: Options): boolean {
  if (member.kind === "enumerator") return true;
  const isDocumented = member.children.some(({ type }) => type !== "entity");
  if (!isDocumented && !options.has("undoc-members")) return false;
  if (!isInSections(member, parent, options)) return false;
  const names = options.get("members")?.split(/\s*,\s*/);
  if (names?.includes(member.name)) return true;
  return member.access ? options.has(`${member.access}-members`) : names?.[0] === "";
}

/** Doxygen's section kinds: the full name in a file or a namespace, and the suffix in a class. */
const LISTS: Partial<Record<Entity["kind"], [outside: string, inClass: string]>> = {
  function: ["func", "func"],
  typedef: ["typedef", "type"],
  enum: ["enum", "type"],
  variable: ["var", "attrib"],
  constant: ["var", "attrib"],
  macro: ["define", "define"],
};

/** Whether `:sections:` names the list in which Doxygen has a declaration. `owner` is its class, if it has one. */
export function isInSections(entity: Entity, owner: Entity | undefined, options: Options): boolean {
  const [outside = "innerclass", inClass] = LISTS[entity.kind] ?? [];
  if (!owner || !inClass) return hasSection(outside, options);
  const declared = entity.kind === "function" ? entity.signatures[0] : entity;
  const isStatic = declared && "specifiers" in declared && declared.specifiers?.includes("static");
  return hasSection(`${entity.access ?? "public"}-${isStatic ? "static-" : ""}${inClass}`, options);
}

function hasSection(name: string, options: Options): boolean {
  return options.get("sections")?.split(/\s+/).includes(name) ?? true;
}
