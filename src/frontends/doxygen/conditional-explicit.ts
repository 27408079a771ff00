/** Doxygen takes `explicit(N > 1) box(int n)` for a function named `explicit`, with the condition for its parameters. */
import { afterAngles, afterGroup, opensGroup, type Token, withoutComments } from "../../cpp/tokens.js";
import { childElement, plainContent, type XmlElement, type XmlNode } from "../../xml/nodes.js";

const MISREAD = ["type", "name", "qualifiedname", "argsstring", "param"];

/** Makes such a member what Doxygen should have written. Each parameter is all type, with its name in it. */
export function mendConditionalExplicit(member: XmlElement): void {
  if (plainContent(childElement(member, "name")) !== "explicit") return;
  const code = plainContent(childElement(member, "argsstring"));
  const tokens = withoutComments(code);
  const name = afterGroup(tokens, 0);
  const open = tokens.findIndex(({ text }, index) => text === "(" && index > name);
  if (open < 0) return;
  const written = (from: number, to: number): string => code.slice(tokens[from]?.start, tokens[to - 1]?.end);
  const { origin } = member;
  const element = (tag: string, content: string | XmlNode): XmlElement => {
    const children = [typeof content === "string" ? { type: "text" as const, value: content, origin } : content];
    return { type: "element", name: tag, attributes: {}, children, origin };
  };
  member.children = [
    element("type", `explicit${written(0, name)}`),
    element("name", written(name, open)),
    element("argsstring", written(open, tokens.length)),
    ...parametersAt(tokens, open).map(([from, to]) => element("param", element("type", written(from, to)))),
    ...member.children.filter((child) => child.type !== "element" || !MISREAD.includes(child.name)),
  ];
}

/** Where each parameter starts and ends. */
function parametersAt(tokens: Token[], open: number): [from: number, to: number][] {
  const close = afterGroup(tokens, open) - 1;
  const bounds = [open];
  for (let index = open + 1; index < close; ) {
    const token = tokens[index];
    if (token?.text === ",") bounds.push(index);
    const angles = token?.text === "<" ? afterAngles(tokens, index) : undefined;
    index = opensGroup(token) ? afterGroup(tokens, index) : (angles ?? index + 1);
  }
  return close > open + 1 ? bounds.map((bound, index) => [bound + 1, bounds[index + 1] ?? close]) : [];
}
