import path from "node:path";
import { fileURLToPath } from "node:url";
import type { ParseContext } from "../plugin/types.js";
import { mayInclude } from "../source/includes.js";
import { ExpansionBudget, enforceLimit } from "../source/limits.js";
import type { Trail } from "../source/origin.js";
import { costOf, isRemote } from "./doctype.js";
import { childElements, type XmlElement, type XmlNode } from "./nodes.js";
import { readXml } from "./reader.js";
import { select } from "./xpointer.js";

const NAMESPACE = /^http:\/\/www\.w3\.org\/200[13]\/XInclude$/;

/** Why an include failed. It is reported as an error unless the include has a fallback. */
interface Failure {
  code: string;
  message: string;
}

/**
 * Replaces each XInclude inside `root` with the included content.
 * An include of a file that bdoc generates is kept, as an `xi:include` with the file's full path.
 */
export function resolveIncludes(root: XmlElement, context: ParseContext): void {
  const resolver = new Resolver(context);
  root.children = resolver.resolve(root.children, ["xi:"], 0);
}

class Resolver {
  readonly #budget = new ExpansionBudget();
  readonly #included = new Set<string>();

  constructor(private readonly context: ParseContext) {}

  /** `prefixes` are the prefixes bound to XInclude's namespace. `depth` is the number of enclosing elements. */
  resolve(nodes: XmlNode[], prefixes: string[], depth: number, isCode = false): XmlNode[] {
    let replacements: Map<XmlNode, XmlNode[]> | undefined;
    for (const node of nodes) {
      if (node.type !== "element") continue;
      enforceLimit("nesting", depth, node.origin);
      const inScope = withDeclared(prefixes, node);
      if (!isNamed(node, "include", inScope))
        node.children = this.resolve(node.children, inScope, depth + 1, node.name === "programlisting");
      else replacements = (replacements ?? new Map()).set(node, this.#include(node, inScope, depth, isCode));
    }
    return replacements ? nodes.flatMap((node) => replacements.get(node) ?? [node]) : nodes;
  }

  #include(include: XmlElement, prefixes: string[], depth: number, isCode: boolean): XmlNode[] {
    const { attributes, origin } = include;
    const candidates = this.#candidates(include);
    const generated = candidates.find((file) => this.context.generated(file));
    if (generated) return [{ ...include, name: "xi:include", attributes: { href: generated } }];
    const file = candidates.find((candidate) => this.context.files.isFile(candidate));
    const result = file ? this.#read(file, include, depth) : missing(attributes.href ?? "", candidates);
    if (Array.isArray(result)) return result;
    const fallback = childElements(include).find((child) => isNamed(child, "fallback", prefixes));
    if (!fallback && !file && this.context.files.excuses(attributes.href ?? "", origin))
      return isCode ? [{ type: "text", value: `// ${attributes.href} was not generated for this build`, origin }] : [];
    if (!fallback) this.context.report.error(origin, result.code, result.message);
    return this.resolve(fallback?.children ?? [], prefixes, depth);
  }

  /** The paths to try. QuickBook puts escaped XML in the main file's output, so a path may be relative to that file. */
  #candidates({ attributes: { href = "" }, origin }: XmlElement): string[] {
    if (href === "") return [origin.file];
    if (isRemote(href)) return [];
    const folders = [origin.file, this.context.document.source].map((file) => path.dirname(file));
    return folders.flatMap((folder) =>
      spellingsOf(href.replaceAll("\\", "/")).map((name) => path.resolve(folder, name)),
    );
  }

  #read(file: string, { attributes, origin }: XmlElement, depth: number): XmlNode[] | Failure {
    const { files, report } = this.context;
    const { parse, xpointer, encoding } = attributes;
    // A file may include a part of itself; it's a cycle only when that part does so again.
    const isOwnPart = xpointer !== undefined && file === origin.file && origin.via?.from.file !== file;
    if (parse !== "text" && !isOwnPart && !mayInclude(file, origin, report)) return [];
    const source = files.read(file, origin, encoding);
    if (!source) return [];
    this.#budget.spend(this.#included.has(file) ? costOf(source.text) : 0, origin);
    this.#included.add(file);
    const via: Trail = { how: "included", from: origin };
    if (parse === "text") return [{ type: "text", value: source.text, origin: source.originAt(0, via) }];
    const nodes = readXml(source, this.context, via, this.#budget);
    const selected =
      xpointer === undefined ? nodes : select(xpointer, nodes, (cost) => this.#budget.spend(cost, origin));
    if (typeof selected === "string") return { code: "xpointer", message: `${selected}: ${xpointer}` };
    const prefixes = nodes.reduce(
      (known, node) => (node.type === "element" ? withDeclared(known, node) : known),
      ["xi:"],
    );
    return this.resolve(selected, prefixes, depth);
  }
}

function missing(href: string, [first]: string[]): Failure {
  if (first === undefined) return { code: "remote-file", message: `can't include ${href}: bdoc fetches nothing` };
  return { code: "missing-file", message: `can't read ${first}: no such file` };
}

/** An `href` is a URI, but authors also write plain paths. */
function spellingsOf(href: string): string[] {
  try {
    return /^file:/i.test(href) ? [fileURLToPath(href)] : [decodeURIComponent(href), href];
  } catch {
    return [href];
  }
}

function withDeclared(prefixes: string[], { attributes }: XmlElement): string[] {
  let result = prefixes;
  for (const name in attributes) {
    if (name.startsWith("xmlns") && NAMESPACE.test(attributes[name] ?? ""))
      result = [...result, name === "xmlns" ? "" : `${name.slice("xmlns:".length)}:`];
  }
  return result;
}

function isNamed({ name }: XmlElement, localName: string, prefixes: string[]): boolean {
  return name.endsWith(localName) && prefixes.includes(name.slice(0, -localName.length));
}
