/** Classes, with their members in groups. */
import type { BaseClass, Callable, Class, Entity } from "../../ast/api.js";
import { text } from "../../ast/text.js";
import { splitName, withoutTemplateArguments } from "../../cpp/spellings.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { clausesOf } from "./clauses.js";
import { type Compounds, descriptionsOf, isInternal } from "./compounds.js";
import { memberOf, withOverloadsJoined } from "./members.js";
import { Prose } from "./prose.js";
import { attributesOf, constraintOf, partOf, shown, templateOf } from "./signatures.js";
import { withTightBrackets } from "./syntax.js";

/** The classes and concepts for which `belongs` is true. Doxygen may not list concepts, so all are tried. */
export function innerClassesOf(
  scope: XmlElement,
  compounds: Compounds,
  belongs: (inner: XmlElement) => boolean,
  unlisted: readonly XmlElement[] = [],
): Entity[] {
  const classes = childElements(scope, "innerclass").flatMap((reference) => compounds.target(reference) ?? []);
  return [...classes, ...unlisted, ...compounds.ofKind("concept")]
    .filter((inner) => !isInternal(inner) && belongs(inner))
    .map((inner) => (inner.attributes.kind === "concept" ? conceptOf(inner, compounds) : classOf(inner, compounds)));
}

function classOf(compound: XmlElement, compounds: Compounds): Class {
  const { kind, prot } = compound.attributes;
  const origin = compounds.originOf(compound);
  const { name, arguments: given } = splitName(compounds.nameOf(compound));
  const qualifier = `${compounds.nameOf(compound)}::`;
  return {
    type: "entity",
    kind: "class",
    key: kind === "struct" || kind === "union" ? kind : "class",
    name,
    doxygenId: compound.attributes.id,
    access: accessOf(prot),
    template: templateOf(compound, compounds),
    doxygenName: given && `${name}<${given.join(", ")}>`,
    arguments: given?.map((each) => [text(compounds.followsBoostBook ? withTightBrackets(each) : each, origin)]),
    attributes: attributesOf(compound, name, compounds).join(" ") || undefined,
    includedAs: includedAs(compound, compounds),
    constraint: constraintOf(compound, compounds),
    final: compound.attributes.final === "yes" || undefined,
    bases: basesOf(compound, compounds),
    children: [
      ...clausesOf(compound, compounds),
      ...innerClassesOf(compound, compounds, (inner) => compounds.nameOf(inner).startsWith(qualifier)),
      ...childElements(compound, "sectiondef").flatMap((list) => membersIn(list, name, compounds)),
    ],
    origin,
  };
}

/** The name that `\headerfile` gives. Without that command, Doxygen gives the end of the file's own path. */
function includedAs(compound: XmlElement, compounds: Compounds): string | undefined {
  const name = partOf(compound, "includes");
  const own = compounds.originOf(compound).file.replaceAll("\\", "/");
  return name === "" || `/${own}`.endsWith(`/${name}`) || own === name ? undefined : name;
}

/** A C++20 concept, represented as a variable template because it is declared like one. */
function conceptOf(compound: XmlElement, compounds: Compounds): Entity {
  const origin = compounds.originOf(compound);
  return {
    type: "entity",
    kind: "variable",
    name: splitName(compounds.nameOf(compound)).name,
    doxygenId: compound.attributes.id,
    template: templateOf(compound, compounds),
    valueType: [text("concept", origin)],
    value: shown(partOf(compound, "initializer").replace(/^.*?\bconcept [^=]*= ?/, ""), origin, compounds),
    children: clausesOf(compound, compounds),
    origin,
  };
}

function basesOf(compound: XmlElement, compounds: Compounds): BaseClass[] {
  return childElements(compound, "basecompoundref")
    .filter((base) => !compounds.isHiddenCode(plainContent(base)))
    .map((base) => ({
      specifiers: base.attributes.virt === "virtual" ? `${base.attributes.prot} virtual` : base.attributes.prot,
      type: [text(withTightBrackets(plainContent(base)), compounds.originOf(compound))],
    }));
}

/** Converts one of Doxygen's member lists. Its ordinary functions form a group; the rest go directly in the class. */
function membersIn(list: XmlElement, className: string, compounds: Compounds): Entity[] {
  const declarations = compounds.membersIn(list).filter((member) => !compounds.followsBoostBook || isShown(member));
  const members = withOverloadsJoined(
    declarations.flatMap((member) => classMemberOf(member, className, compounds)),
    compounds,
  );
  const nonMember = list.attributes.kind === "related";
  const isGrouped = (member: Entity): boolean => nonMember || (member.kind === "function" && !member.special);
  const first = members.find(isGrouped) ?? members[0];
  if (!first) return [];
  const { access, origin } = first;
  const description = new Prose(compounds, origin).blocks(childElement(list, "description"));
  const children = [...description, ...members.filter(isGrouped)];
  const group: Entity = { type: "entity", kind: "group", name: groupName(list), nonMember, access, children, origin };
  return [...members.filter((member) => !isGrouped(member)), ...(children.length > 0 ? [group] : [])];
}

function classMemberOf(declaration: XmlElement, className: string, compounds: Compounds): Entity[] {
  const { kind, prot } = declaration.attributes;
  // Access specifiers don't apply to friends.
  const access = kind === "friend" && !compounds.followsBoostBook ? undefined : accessOf(prot);
  return memberOf(declaration, compounds).map((member) => {
    if (member.kind !== "function") return { ...member, access };
    if (isInheritedConstructor(declaration, member.name, className))
      return { ...member, access, name: className, doxygenName: member.name, special: "constructor" };
    return { ...member, access, special: specialRole(member.name, className) };
  });
}

/** For `using base::base`, Doxygen copies the base's constructors under the base's name. */
function isInheritedConstructor(member: XmlElement, name: string, className: string): boolean {
  if (name === className) return false;
  const [owner, last] = withoutTemplateArguments(partOf(member, "definition")).split(/::| /).filter(Boolean).slice(-2);
  return owner === name && last === name;
}

/** BoostBook shows a friend only if it is documented, and a private member only if it is a function. */
function isShown(member: XmlElement): boolean {
  const { kind, prot } = member.attributes;
  if (kind === "friend") return descriptionsOf(member).some((description) => childElements(description).length > 0);
  return prot !== "private" || kind === "function";
}

function specialRole(name: string, className: string): Callable["special"] {
  if (name === className) return "constructor";
  if (name === `~${className}`) return "destructor";
  return name === "operator=" ? "assignment" : undefined;
}

/** The author's name for the list, or one from its kind: `protected-static-func` gives "protected static functions". */
function groupName(list: XmlElement): string {
  const kind = list.attributes.kind?.replace(/^user-defined$/, "func") ?? "";
  const words = kind
    .replace(/(?<!static-)func$/, "member")
    .replace(/-func$/, "")
    .replaceAll("-", " ");
  return partOf(list, "header") || `${words} functions`;
}

function accessOf(protection: string | undefined): string | undefined {
  return protection === "public" ? undefined : protection;
}
