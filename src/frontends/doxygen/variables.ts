/** Variables and data members, with the unions and structs that have no name. */
import type { Code, Variable } from "../../ast/api.js";
import { text } from "../../ast/text.js";
import { childElement, type XmlElement } from "../../xml/nodes.js";
import type { Compounds } from "./compounds.js";
import { partOf, shown, templateOf } from "./signatures.js";

/** A longer initializer is implementation, not interface. */
const LONGEST_VALUE = 40;
const SPECIFIERS = ["extern", "static", "mutable", "thread_local", "inline", "constexpr", "constinit"];
/** Doxygen numbers such a type, or describes it, as in `union a::@0` and `struct a::[struct]`. */
const UNNAMED_TYPE = /\b(union|struct|class|enum) (?:[\w:<>, ]*(?:@\d+|\[\w+\])|\{ ?\.\.\. ?\})/;

type Declaration = Omit<Variable, "type" | "name" | "children" | "origin">;

export function variableOf(member: XmlElement, type: string, compounds: Compounds): Declaration {
  const { attributes } = member;
  const origin = compounds.originOf(member);
  const inType = new Set(type.split(" "));
  const specifiers = SPECIFIERS.filter((word) => attributes[word] === "yes" && !inType.has(word));
  const key = UNNAMED_TYPE.exec(type)?.[1];
  const width = partOf(member, "bitfield");
  return {
    kind: "variable",
    template: templateOf(member, compounds),
    specifiers: (attributes.kind === "friend" ? "friend" : specifiers.join(" ")) || undefined,
    valueType: shown(type.replace(/^friend /, "").replace(UNNAMED_TYPE, `${key} { ... }`), origin, compounds),
    width: width ? [text(width, origin)] : undefined,
    value: initializerOf(member, compounds),
    fieldOf: holderOf(member, compounds)?.attributes.id,
  };
}

function initializerOf(member: XmlElement, compounds: Compounds): Code | undefined {
  const value = /^(?:= ?|(?=\{))(.*)/.exec(partOf(member, "initializer"))?.[1];
  return value && value.length <= LONGEST_VALUE ? shown(value, compounds.originOf(member), compounds) : undefined;
}

/** Doxygen lists the fields of an unnamed type among their holder's siblings: before it, but further down the file. */
function holderOf(member: XmlElement, compounds: Compounds): XmlElement | undefined {
  const own = compounds.originOf(member);
  const siblings = compounds.siblingsOf(member);
  return siblings.slice(siblings.indexOf(member) + 1).find((later) => {
    if (!childElement(later, "type")?.children.length || !UNNAMED_TYPE.test(partOf(later, "type"))) return false;
    const { file, line } = compounds.originOf(later);
    return file === own.file && line <= own.line;
  });
}
