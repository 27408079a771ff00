/** Sorts a declaration's comment into clauses: `\brief`, `\param`, `\pre`, `\return` and the like. */
import type { Clause } from "../../ast/api.js";
import type { Block, Inline } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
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

const ORDER: Clause["kind"][] = ["requires", "postconditions", "returns", "throws"];

export function clausesOf(
  declaration: XmlElement,
  compounds: Compounds,
  origin = compounds.originOf(declaration),
): Clause[] {
  const prose = new Prose(compounds, origin);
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
  return [...general, ...particular.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))];
}

function parameterClauses(list: XmlElement, prose: Prose, origin: Origin): Clause[] {
  const kind = PARAMETER_LISTS.get(list.attributes.kind) ?? "notes";
  const items = childElements(list, "parameteritem").map((item) => ({
    name: childElements(item, "parameternamelist")
      .flatMap((names) => childElements(names, "parametername").map(plainContent))
      .join(", "),
    children: prose.blocks(childElement(item, "parameterdescription")),
  }));
  if (kind === "parameter" || kind === "templateParameter") {
    return items.map((item) => ({ type: "clause", kind, ...item, origin }));
  }
  const children = items.flatMap((item) => ledBy(subjectOf(item.name, kind, origin), item.children, origin));
  return [{ type: "clause", kind, children, origin }];
}

/** The exception that is thrown, or the value that is returned. */
function subjectOf(name: string, kind: Clause["kind"], origin: Origin): Inline {
  if (kind === "throws" && name === "nothrow") return text("Will not throw.", origin);
  const children = [text(name, origin)];
  const reference: Inline = { type: "nameReference", kind: "class", name, inferred: true, children, origin };
  return { type: "inlineCode", children: [reference], origin };
}

function ledBy(subject: Inline, blocks: Block[], origin: Origin): Block[] {
  const [first, ...others] = blocks;
  if (first?.type !== "paragraph") return [{ type: "paragraph", children: [subject], origin }, ...blocks];
  return [{ ...first, children: [subject, text(" ", origin), ...first.children] }, ...others];
}
