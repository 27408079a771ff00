/** DocBook 5's namespace and its ways to write ids and links, rewritten as DocBook 4's. */
import type { XmlElement, XmlNode } from "../../../xml/nodes.js";

const DOCBOOK = "http://docbook.org/ns/docbook";
const XLINK = "http://www.w3.org/1999/xlink";

/** The namespace of each prefix. An included part may use `xlink` without declaring it again. */
type Namespaces = ReadonlyMap<string, string>;

const USUAL: Namespaces = new Map([["xlink", XLINK]]);

const RENAMED = new Map([
  ["xml:id", "id"],
  ["xml:lang", "lang"],
]);

/** These elements have a `linkend` in DocBook 4. In any other, the content is wrapped in a link. */
const HAS_LINKEND =
  /^(link|xref|biblioref|olink|footnoteref|coref|co|glossterm|firstterm|synopfragmentref|toc.+|lotentry|seeie)$/;

export function toDocBook4(parent: XmlElement, namespaces = USUAL): void {
  const { children } = parent;
  for (let index = 0; index < children.length; index++) {
    const element = children[index] as XmlNode;
    if (element.type !== "element") continue;
    const inScope = withDeclared(namespaces, element);
    removePrefixes(element, inScope);
    toDocBook4(element, inScope);
    const { "xlink:href": href, linkend } = element.attributes;
    if (href !== undefined || (linkend !== undefined && element.name !== "link")) children[index] = asLink(element);
  }
}

function withDeclared(namespaces: Namespaces, { attributes }: XmlElement): Namespaces {
  let result = namespaces;
  for (const name in attributes) {
    if (name.startsWith("xmlns:")) result = new Map(result).set(name.slice("xmlns:".length), attributes[name] ?? "");
  }
  return result;
}

function removePrefixes(element: XmlElement, namespaces: Namespaces): void {
  element.name = localName(element.name, DOCBOOK, namespaces) ?? element.name;
  const { attributes } = element;
  for (const name in attributes) {
    if (!name.includes(":")) continue;
    const ofXlink = localName(name, XLINK, namespaces);
    const usual = ofXlink ? `xlink:${ofXlink}` : RENAMED.get(name);
    if (!usual || usual === name) continue;
    attributes[usual] = attributes[name] ?? "";
    delete attributes[name];
  }
}

/** A name without its prefix, if the prefix is bound to `namespace`. */
function localName(name: string, namespace: string, namespaces: Namespaces): string | undefined {
  const colon = name.indexOf(":");
  return colon > 0 && namespaces.get(name.slice(0, colon)) === namespace ? name.slice(colon + 1) : undefined;
}

function asLink(element: XmlElement): XmlElement {
  const { "xlink:href": href, ...attributes } = element.attributes;
  const linkend = attributes.linkend ?? (href?.startsWith("#") ? href.slice(1) : undefined);
  const [name, target]: [string, Record<string, string>] =
    linkend === undefined ? ["ulink", { url: href ?? "" }] : ["link", { linkend }];
  if (element.name === "link" || element.name === "xref")
    return { ...element, name, attributes: { ...attributes, ...target } };
  if (href === undefined && HAS_LINKEND.test(element.name)) return element;
  // The link goes inside, so that the element's parent still finds it by name.
  const link: XmlElement = {
    type: "element",
    name,
    attributes: target,
    children: element.children,
    origin: element.origin,
  };
  return { ...element, attributes, children: [link] };
}
