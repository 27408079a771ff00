/** Doxygen misreads `explicit(N > 1) box(int n, int m)` as a function named `explicit` and a variable named `m`. */
import { splitAtCommas } from "../../cpp/parameters.js";
import { afterGroup, type Token, withoutComments } from "../../cpp/tokens.js";
import type { Origin } from "../../source/origin.js";
import { childElement, childElements, plainContent, type XmlElement, type XmlNode } from "../../xml/nodes.js";
import type { WrittenHeaders } from "./written.js";

const MISREAD = ["type", "name", "qualifiedname", "argsstring", "param"];

/** Repairs the misread members of a class, using the header's text. */
export function repairConditionalExplicit(
  compound: XmlElement,
  headers: WrittenHeaders,
  originOf: (member: XmlElement) => Origin,
): void {
  const lists = childElements(compound, "sectiondef");
  for (const member of lists.flatMap((list) => childElements(list, "memberdef"))) {
    if (plainContent(childElement(member, "name")) !== "explicit") continue;
    const origin = originOf(member);
    const written = headers.restOf("explicit", origin);
    if (!written) continue;
    redeclare(member, written.code.slice("explicit".length));
    const isParameter = (node: XmlNode): boolean => {
      if (node.type !== "element" || node.attributes.kind !== "variable") return false;
      const { file, line } = originOf(node);
      return file === origin.file && line >= origin.line && line <= written.lastLine;
    };
    for (const list of lists) list.children = list.children.filter((node) => !isParameter(node));
  }
}

/** Rebuilds a member from `code`, which starts at the condition. Each parameter goes whole into its `type`. */
function redeclare(member: XmlElement, code: string): void {
  const tokens = withoutComments(code);
  const name = afterGroup(tokens, 0);
  const open = tokens.findIndex(({ text }, index) => text === "(" && index > name);
  if (open < 0) return;
  const written = (part: Token[]): string => code.slice(part[0]?.start, part.at(-1)?.end);
  const parameters = splitAtCommas(tokens.slice(open + 1, afterGroup(tokens, open) - 1));
  const { origin } = member;
  const element = (tag: string, content: string | XmlNode): XmlElement => {
    const children = [typeof content === "string" ? { type: "text" as const, value: content, origin } : content];
    return { type: "element", name: tag, attributes: {}, children, origin };
  };
  member.children = [
    element("type", `explicit${written(tokens.slice(0, name))}`),
    element("name", written(tokens.slice(name, open))),
    element("argsstring", written(tokens.slice(open))),
    ...parameters.map((parameter) => element("param", element("type", written(parameter)))),
    ...member.children.filter((child) => child.type !== "element" || !MISREAD.includes(child.name)),
  ];
}
