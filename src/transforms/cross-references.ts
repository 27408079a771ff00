import { labelOf } from "../ast/labels.js";
import type { CrossReference, Inline, Node, Root } from "../ast/nodes.js";
import { asLinkText, text } from "../ast/text.js";
import { rewrite, walk } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";
import type { Origin } from "../source/origin.js";
import { didYouMean } from "../source/suggest.js";
import { addTo } from "./groups.js";

interface Target {
  id: string;
  node: Node;
  /** The node whose title speaks for it: itself, or the nearest that encloses it. */
  speaker: Node;
  document: Node | undefined;
}

/** Suggestions cost time in proportion to the number of ids, and nobody reads this many. */
const MOST_SUGGESTIONS = 300;

/** Points each cross-reference at a node and gives it words, or else warns and leaves its words unlinked. */
export const crossReferences: Pass =
  ({ report }) =>
  (tree) => {
    const targets = new Targets(tree);
    const advice = new Map<string, string>();
    const warn = (name: string, origin: Origin): void => {
      if (!advice.has(name) && advice.size < MOST_SUGGESTIONS) advice.set(name, didYouMean(name, targets.names()));
      report.warning(origin, "unresolved-link", `nothing has the id or name "${name}"${advice.get(name) ?? ""}`);
    };
    rewrite(tree, (node, ancestors) => {
      if (node.type !== "crossReference") return undefined;
      const target = targets.find(node.target, ancestors[1]);
      if (target) {
        if (node.children.length === 0) node.children = wordsFor(target, node);
        node.target = target.id;
        return undefined;
      }
      const name = node.target.replace(/^.*[/\\](?=[^/\\]*#)/, "");
      if (!node.optional) warn(name, node.origin);
      const children = node.children.length > 0 ? node.children : [text(name, node.origin)];
      return node.id === undefined ? children : [{ type: "span", origin: node.origin, id: node.id, children }];
    });
  };

class Targets {
  readonly #byId = new Map<string, Target>();
  /** By each C++ name, and by each shorter form of it: `a::b::c`, `b::c`, `c`. */
  readonly #byName = new Map<string, Target>();
  #bySpelling: Map<string, Target[]> | undefined;

  constructor(tree: Root) {
    const defined: [string[], Target][] = [];
    walk(tree, (node, ancestors) => {
      if (node.id === undefined) return;
      const speaker = speaks(node) ? node : (ancestors.findLast(speaks) ?? node);
      const target = { id: node.id, node, speaker, document: ancestors[1] ?? node };
      this.#byId.set(node.id, target);
      if (node.defines) defined.push([node.defines.name.split("::"), target]);
    });
    // The less deeply nested name wins a short form.
    for (const [parts, target] of defined.sort(([a], [b]) => a.length - b.length)) {
      for (let start = 0; start < parts.length; start++) {
        const name = parts.slice(start).join("::");
        if (!this.#byName.has(name)) this.#byName.set(name, target);
      }
    }
  }

  find(name: string, document: Node | undefined): Target | undefined {
    return this.#byId.get(name) ?? this.#byName.get(name.replace(/^::/, "")) ?? this.#findElsewhere(name, document);
  }

  *names(): Generator<string> {
    for (const { id, node } of this.#byId.values()) yield node.fragment ?? id;
    yield* this.#byName.keys();
  }

  /** Formats differ on case and punctuation in names, so between documents those don't count. */
  #findElsewhere(name: string, document: Node | undefined): Target | undefined {
    if (!this.#bySpelling) {
      this.#bySpelling = new Map();
      for (const [key, target] of [...this.#byId, ...this.#byName]) addTo(this.#bySpelling, spelling(key), target);
    }
    return this.#bySpelling.get(spelling(name))?.find((target) => target.document !== document);
  }
}

function spelling(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}

function titleOf(node: Node): Inline[] | undefined {
  if (node.type === "heading" || node.type === "term") return node.children;
  if (node.type === "definitionItem") return node.children.find((child) => child.type === "term")?.children;
  return "title" in node ? node.title : undefined;
}

function speaks(node: Node): boolean {
  return node.referenceText !== undefined || Boolean(titleOf(node)?.length);
}

function wordsFor({ id, node, speaker }: Target, { origin, formal, target }: CrossReference): Inline[] {
  if (target !== id && node.defines) return [{ type: "inlineCode", origin, children: [text(target, origin)] }];
  if (speaker.referenceText) return asLinkText(speaker.referenceText);
  const title = asLinkText(titleOf(speaker) ?? []);
  if (title.length === 0) return [text(node.fragment ?? id, origin)];
  if (!formal) return title;
  const label = labelOf(speaker);
  const quoted: Inline = { type: "quote", origin, children: title };
  const italic: Inline = { type: "emphasis", origin, children: title };
  if (speaker.type !== "section") return label ? [text(`${label}, `, origin), quoted] : title;
  if (speaker.kind === "section")
    return [text(label ? `Section\u00a0${label}, ` : "the section called ", origin), quoted];
  if (label) return [text(`${label}, `, origin), speaker.kind === "part" ? quoted : italic];
  return speaker.kind === "entry" ? title : [italic];
}
