/** Doxygen's XML holds declarations that its pages leave out. */
import type { Entity } from "../../ast/api.js";
import type { Node, Section } from "../../ast/nodes.js";
import { rewrite } from "../../ast/walk.js";

export function hidePrivateMembers(reference: Section): void {
  hideUnwanted(reference, (setting) => setting === "EXTRACT_ALL" || setting === "EXTRACT_STATIC");
}

/** Removes the entities that Doxygen's pages would omit. `isOn` gives the value of a Doxygen setting. */
export function hideUnwanted(reference: Section, isOn: (setting: string) => boolean): void {
  const [extractsAll, showsStatic, showsPrivate, showsPrivateVirtual, hidesClasses, hidesMembers] = [
    "EXTRACT_ALL",
    "EXTRACT_STATIC",
    "EXTRACT_PRIVATE",
    "EXTRACT_PRIV_VIRTUAL",
    "HIDE_UNDOC_CLASSES",
    "HIDE_UNDOC_MEMBERS",
  ].map((name) => isOn(name));
  const isHidden = (entity: Entity, around: Entity | undefined): boolean => {
    if (entity.kind === "header" || entity.kind === "enumerator") return false;
    if (entity.kind === "group") return entity.children.length === 0;
    if (entity.access === "private" && !showsPrivate) return !(showsPrivateVirtual && isDeclared("virtual", entity));
    const isInClass = around?.kind === "class" || around?.kind === "group";
    if (!showsStatic && !isInClass && isDeclared("static", entity)) return true;
    if (extractsAll || isDocumented(entity)) return false;
    if (entity.kind === "namespace") return entity.children.length === 0;
    if (entity.kind === "class") return hidesClasses === true;
    // Members are listed on the page of their scope, and a file or a namespace has one only if it's documented.
    return hidesMembers || (around?.kind === "header" && !isDocumented(around));
  };
  rewrite(reference, (node, ancestors) =>
    node.type === "entity" && isHidden(node, ancestors.findLast(isEntity)) ? [] : undefined,
  );
}

function isEntity(node: Node): node is Entity {
  return node.type === "entity";
}

function isDeclared(specifier: string, entity: Entity): boolean {
  const declarations = entity.kind === "function" ? entity.signatures : entity.kind === "variable" ? [entity] : [];
  return declarations.some(({ specifiers }) => specifiers?.split(" ").includes(specifier));
}

/** An enumeration is documented if any of its values is. */
function isDocumented({ kind, children }: Entity): boolean {
  return children.some((child) => (isEntity(child) ? kind === "enum" && isDocumented(child) : true));
}
