/** Functions, typedefs, enums, variables and macros, all of which Doxygen calls members. */
import type { Callable, Entity, Enumerator } from "../../ast/api.js";
import { plainText } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { childElements, type XmlElement } from "../../xml/nodes.js";
import { clausesOf } from "./clauses.js";
import { type Compounds, isInternal } from "./compounds.js";
import { attributesOf, constraintOf, partOf, shown, signatureOf, templateOf } from "./signatures.js";
import { withTightBrackets } from "./syntax.js";
import { shortValue, variableOf } from "./variables.js";

/** The standard text that `\overload` generates. */
const OVERLOAD_NOTE = /^This is an overloaded member function, provided for convenience\.[^.]*\.$/;
/** Doxygen's name for a bit-field that has none. */
const PADDING = /^__pad\d+__$/;

export function memberOf(member: XmlElement, compounds: Compounds): Entity[] {
  const { attributes } = member;
  const origin = compounds.originOf(member);
  // Doxygen gives unnamed members numbered names.
  const given = partOf(member, "name")
    .replace(/^(@\d+|\[\w+\])$/, "")
    .replace(/^operator (?=\W)/, "operator");
  const name = (compounds.followsBoostBook ? withTightBrackets(given) : given).replace(PADDING, "");
  const common = {
    type: "entity",
    name,
    doxygenName: name === given ? undefined : given,
    doxygenId: attributes.id,
    children: clausesOf(member, compounds),
    origin,
  } as const;
  // What follows the name, such as an array's bounds, is part of the type.
  const type = partOf(member, "type") + partOf(member, "argsstring");
  const kind = attributes.kind === "friend" && !partOf(member, "argsstring") ? "variable" : attributes.kind;
  switch (kind) {
    case "function":
    case "friend":
    case "signal":
    case "slot":
      return [{ ...common, kind: "function", signatures: [signatureOf(member, compounds)] }];
    case "typedef": {
      const [template, constraint] = [templateOf(member, compounds), constraintOf(member, compounds)];
      return [{ ...common, kind, template, constraint, aliased: shown(type, origin, compounds) }];
    }
    case "enum": {
      const children = [...common.children, ...enumeratorsOf(member, origin, compounds)];
      const [scoped, base] = [attributes.strong === "yes", shown(type, origin, compounds)];
      const written = attributesOf(member, name, compounds).join(" ") || undefined;
      return [{ ...common, kind, scoped, attributes: written, base, children }];
    }
    case "variable":
      return [{ ...common, ...variableOf(member, type, compounds) }];
    case "define": {
      const parameters = childElements(member, "param").map((parameter) => partOf(parameter, "defname"));
      if (parameters.length > 0)
        return [{ ...common, kind: "macro", parameters: parameters.filter(Boolean), value: [] }];
      return [{ ...common, kind: "macro", value: shortValue(partOf(member, "initializer"), member, compounds) ?? [] }];
    }
    default:
      compounds.report.warning(origin, "doxygen", `"${name}" is left out: C++ has no member of the kind "${kind}"`);
      return [];
  }
}

function enumeratorsOf(member: XmlElement, origin: Origin, compounds: Compounds): Enumerator[] {
  return childElements(member, "enumvalue")
    .filter((enumerator) => !isInternal(enumerator))
    .map((enumerator) => ({
      type: "entity",
      kind: "enumerator",
      name: partOf(enumerator, "name"),
      doxygenId: enumerator.attributes.id,
      value: shown(partOf(enumerator, "initializer").replace(/^= ?/, ""), origin, compounds),
      children: clausesOf(enumerator, compounds, origin),
      origin,
    }));
}

/** In BoostBook, a function whose only comment is `\overload` becomes another signature of the previous function. */
export function withOverloadsJoined(entities: readonly Entity[], { followsBoostBook }: Compounds): Entity[] {
  if (!followsBoostBook) return [...entities];
  const joined: Entity[] = [];
  for (const entity of entities) {
    const previous = joined.at(-1);
    if (previous?.kind === "function" && entity.kind === "function" && isOverloadOf(previous, entity)) {
      previous.signatures.push(
        ...entity.signatures.map((signature) => ({ ...signature, doxygenId: entity.doxygenId })),
      );
    } else joined.push(entity);
  }
  return joined;
}

function isOverloadOf(first: Callable, other: Callable): boolean {
  const isSame = first.name === other.name && first.origin.file === other.origin.file;
  return isSame && OVERLOAD_NOTE.test(plainText(other.children));
}
