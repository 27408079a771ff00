/** Sorts a declaration's comment into clauses: `\brief`, `\param`, `\pre`, `\return` and the like. */
import type { Clause } from "../../ast/api.js";
import type { Block, Inline } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { didYouMean } from "../../util/suggest.js";
import { childElement, childElements, descendantElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { type Compounds, descriptionsOf } from "./compounds.js";
import { CLAUSE_SECTIONS } from "./markup.js";
import { Prose } from "./prose.js";

/** The lists of named things, by Doxygen's name for each. */
const PARAMETER_LISTS = new Map<string | undefined, Clause["kind"]>([
  ["param", "parameter"],
  ["templateparam", "templateParameter"],
  ["retval", "returns"],
  ["exception", "throws"],
]);

const NAME = /\w+/g;
/** Docca's users name a parameter by the QuickBook macro that links to its requirements. */
const MACRO = /^__(\w+)__$/;
const DIRECTIONS = ["in", "out", "inout"] as const;

const ORDER: Clause["kind"][] = ["requires", "postconditions", "returns", "throws", "seeAlso"];

export function clausesOf(
  declaration: XmlElement,
  compounds: Compounds,
  origin = compounds.originOf(declaration),
): Clause[] {
  const prose = new Prose(compounds, origin, true);
  const descriptions = descriptionsOf(declaration).filter((description) => childElements(description).length > 0);
  const general = descriptions.map(
    (description): Clause => ({
      type: "clause",
      kind: description.name === "briefdescription" ? "purpose" : "description",
      children: prose.blocks(description),
      origin,
    }),
  );
  const particular = descriptions
    .flatMap((description) => descendantElements(description))
    .flatMap((element): Clause[] => {
      if (element.name === "parameterlist") return parameterClauses(element, prose, origin);
      const kind = element.name === "simplesect" ? CLAUSE_SECTIONS.get(element.attributes.kind) : undefined;
      return kind ? [{ type: "clause", kind, children: prose.blocks(element), origin }] : [];
    });
  particular.push(...commentsOnParameters(declaration, particular, prose));
  checkTemplateParameters(particular, declaration, compounds);
  return [
    ...general,
    ...labelsOf(declaration, prose),
    ...mergedByKind(particular.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))),
  ];
}

/** Merges adjacent unnamed clauses of the same kind. */
function mergedByKind(clauses: readonly Clause[]): Clause[] {
  const joined: Clause[] = [];
  for (const clause of clauses) {
    const last = joined.at(-1);
    if (last?.kind === clause.kind && clause.name === undefined) last.children.push(...clause.children);
    else joined.push(clause);
  }
  return joined;
}

/** The comments written after parameters, except for parameters that have a `\param`. */
function commentsOnParameters(declaration: XmlElement, others: readonly Clause[], prose: Prose): Clause[] {
  return childElements(declaration, "param").flatMap((parameter): Clause[] => {
    const name = plainContent(childElement(parameter, "declname", "defname") ?? childElement(parameter, "type"));
    const children = prose.blocks(childElement(parameter, "briefdescription"));
    const isNew = children.length > 0 && !others.some((other) => other.kind === "parameter" && other.name === name);
    return isNew ? [{ type: "clause", kind: "parameter", name, children, origin: prose.origin }] : [];
  });
}

/** The words that `\qualifier` gives a declaration. */
function labelsOf(declaration: XmlElement, prose: Prose): Clause[] {
  const { origin } = prose;
  const labels = childElements(declaration, "qualifier").map(plainContent).join(", ");
  const children: Block[] = [{ type: "paragraph", children: [prose.text(labels)], origin }];
  return labels ? [{ type: "clause", kind: "notes", children, origin }] : [];
}

/** Doxygen checks the names after `\param`, but not those after `\tparam`. */
function checkTemplateParameters(clauses: readonly Clause[], declaration: XmlElement, compounds: Compounds): void {
  const described = clauses.filter(({ kind }) => kind === "templateParameter");
  if (described.length === 0) return;
  const lists = [declaration, compounds.ownerOf(declaration)].flatMap(
    (each) => childElement(each, "templateparamlist") ?? [],
  );
  const names = lists.flatMap((list) => childElements(list, "param")).map(nameOfTemplateParameter);
  // A signature that is simplified for the docs may omit `template<…>`, so accept names from its parameter types.
  const implied = childElement(declaration, "templateparamlist") ? [] : childElements(declaration, "param");
  const types = implied.map((parameter) => plainContent(childElement(parameter, "type")));
  const known = new Set([...names, ...types].join(" ").match(NAME));
  for (const { name: names, origin } of described) {
    for (const name of names?.match(NAME)?.filter((candidate) => !known.has(candidate)) ?? []) {
      const message = `\\tparam names "${name}", which is no template parameter of ${compounds.nameOf(declaration)}`;
      compounds.report.warning(origin, "doxygen", message + didYouMean(name, known));
    }
  }
}

/** Doxygen may leave the name in the type. */
function nameOfTemplateParameter(parameter: XmlElement): string {
  const [name, type] = [childElement(parameter, "declname", "defname"), childElement(parameter, "type")];
  return plainContent(name) || plainContent(type);
}

function parameterClauses(list: XmlElement, prose: Prose, origin: Origin): Clause[] {
  const kind = PARAMETER_LISTS.get(list.attributes.kind) ?? "notes";
  const isDocca = prose.compounds.job.scheme?.name === "docca";
  const items = childElements(list, "parameteritem").map((item) => {
    const names = childElements(item, "parameternamelist").flatMap((each) => childElements(each, "parametername"));
    return {
      name: names.map((name) => (isDocca ? plainContent(name).replace(MACRO, "$1") : plainContent(name))).join(", "),
      direction: DIRECTIONS.find((direction) => direction === names[0]?.attributes.direction),
      children: prose.blocks(childElement(item, "parameterdescription")),
    };
  });
  if (kind === "parameter" || kind === "templateParameter") {
    return items.map((item) => ({ type: "clause", kind, ...item, origin }));
  }
  const children = items.flatMap((item) => prefixedWith(subjectOf(item.name, kind, origin), item.children, origin));
  return [{ type: "clause", kind, children, origin }];
}

/** The exception that is thrown, or the value that is returned. */
function subjectOf(name: string, kind: Clause["kind"], origin: Origin): Inline {
  if (kind === "throws" && name === "nothrow") return text("Will not throw.", origin);
  const children = [text(name, origin)];
  const reference: Inline = { type: "nameReference", kind: "class", name, inferred: true, children, origin };
  return { type: "inlineCode", children: [reference], origin };
}

function prefixedWith(subject: Inline, blocks: Block[], origin: Origin): Block[] {
  const [first, ...others] = blocks;
  if (first?.type !== "paragraph") return [{ type: "paragraph", children: [subject], origin }, ...blocks];
  return [{ ...first, children: [subject, text(" ", origin), ...first.children] }, ...others];
}
