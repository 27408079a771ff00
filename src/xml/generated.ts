/** Reads XML that a tool generated, such as Doxygen's. It has no DTD, and line numbers are not kept. */
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { Refusal } from "../source/diagnostics.js";
import type { SourceFile } from "../source/file.js";
import { LIMITS } from "../source/limits.js";
import { type Origin, startOf } from "../source/origin.js";
import { docBookCharacter, xmlCharacter } from "./characters.js";
import type { XmlElement, XmlNode } from "./nodes.js";

/** A node from fast-xml-parser: the content is under the element's name, and the attributes are under `:@`. */
type Parsed = { ":@"?: Record<string, string>; "#text"?: string } & { [name: string]: Parsed[] };

const REFERENCE = /&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi;
const MAX_CODE_POINT = 0x10ffff;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: "#cdata",
  ignoreDeclaration: true,
  ignorePiTags: true,
  jPath: false,
  maxNestedTags: LIMITS.nesting,
});

/** Returns the first well-formedness error in a file, if any. */
export function flawIn({ path, text }: SourceFile): { origin: Origin; message: string } | undefined {
  const verdict = XMLValidator.validate(text);
  if (verdict === true) return undefined;
  const { line, col, msg } = verdict.err;
  return { origin: { file: path, line, column: col || 1 }, message: msg };
}

/** Returns the root element. Mismatched tags are not detected, so call `flawIn` first. */
export function readGeneratedXml(file: SourceFile): XmlElement | undefined {
  const origin = startOf(file.path);
  try {
    return nodesOf(parser.parse(file.text), origin).find((node) => node.type === "element");
  } catch (error) {
    throw new Refusal(origin, "malformed-xml", (error as Error).message);
  }
}

function nodesOf(parsed: readonly Parsed[], origin: Origin): XmlNode[] {
  return parsed.map((node): XmlNode => {
    if (node["#text"] !== undefined) return { type: "text", value: decoded(node["#text"]), origin };
    const [name = ""] = Object.keys(node);
    const content = node[name] ?? [];
    if (name === "#cdata") return { type: "text", value: content[0]?.["#text"] ?? "", origin };
    const attributes = node[":@"] ?? {};
    for (const key in attributes) attributes[key] = decoded(attributes[key] ?? "");
    return { type: "element", name, attributes, children: nodesOf(content, origin), origin };
  });
}

/** Decodes references, including the DocBook entities that authors pass through Doxygen and the parser lacks. */
function decoded(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(REFERENCE, (written, hexadecimal?: string, decimal?: string, name?: string) => {
    if (name !== undefined) return xmlCharacter(name) ?? docBookCharacter(name) ?? written;
    const code = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : written;
  });
}
