import type { NodeIndex } from "../ast/node-index.js";
import type { Node } from "../ast/nodes.js";
import { pageSectionOf } from "../ast/outline.js";
import { text } from "../ast/text.js";
import { urlEncoded } from "../ast/urls.js";
import type { Context } from "../plugin/types.js";
import { addTo } from "../util/groups.js";
import { cached } from "../util/once.js";
import { didYouMean } from "../util/suggest.js";
import type { IndexedPass } from "./indexed-pass.js";
import { deferredLink } from "./later-links.js";
import { isNamed, wordsFor } from "./reference-words.js";

interface Target {
  id: string;
  node: Node;
  /** The node whose title a reference shows: the target, or its nearest ancestor that has a title. */
  named: Node;
  document: Node | undefined;
  /** The number of parts in the C++ name. If two names share a short form, the one with fewer parts gets it. */
  nesting: number;
}

/** Suggestions cost time in proportion to the number of ids, and nobody reads this many. */
const MAX_SUGGESTIONS = 300;

/** Resolves each cross-reference and fills in missing link text. An unresolved one gets a warning and becomes text. */
export const crossReferences: IndexedPass = (context) => (_tree, nodes) => {
  const targets = new Targets();
  for (const { node, ancestors } of nodes.entries) if (node.id !== undefined) targets.add(node.id, node, ancestors);
  const unresolved = new Set<Node>();
  for (const { node: reference, ancestors } of nodes.ofType("crossReference")) {
    const target = targets.find(reference.target, ancestors[1]);
    if (target && reference.children.length === 0) {
      reference.children = wordsFor(reference, target.node, target.named);
      nodes.noteAdded(reference.children);
    }
    if (target) reference.target = target.id;
    else unresolved.add(reference);
  }
  if (unresolved.size > 0) unlink(nodes, unresolved, targets, context);
};

function unlink(nodes: NodeIndex, unresolved: Set<Node>, targets: Targets, context: Context): void {
  const advice = new Map<string, string>();
  const anchors = rawAnchors(nodes);
  nodes.rewrite(["crossReference"], (node, ancestors) => {
    if (node.type !== "crossReference" || !unresolved.has(node)) return undefined;
    const { id, origin } = node;
    const name = node.target.replace(/^.*[/\\](?=[^/\\]*#)/, "");
    const children = node.children.length > 0 ? node.children : [text(name, origin)];
    const pages = anchors.get(name);
    if (pages || name === "top") {
      // Converted sources may be split into other pages, so they link to the anchor alone.
      const isHere = !pages || pages.has(pageSectionOf(ancestors)?.address ?? "") || context.settings.record;
      const [page = ""] = isHere ? [] : pages;
      return [{ type: "link", origin, id, url: `${urlEncoded(page)}#${name}`, children }];
    }
    if (!node.optional && !advice.has(name) && advice.size < MAX_SUGGESTIONS)
      advice.set(name, didYouMean(name, targets.names()));
    const message = `nothing has the id or name "${name}"${advice.get(name) ?? ""}`;
    const fault = node.optional ? undefined : { code: "unresolved-link", message };
    const wordless = node.children.length === 0;
    const later = deferredLink({ origin, target: node.target, wordless, fault }, children, context);
    if (later) return [{ ...later, id }];
    return id === undefined ? children : [{ type: "span", origin, id, children }];
  });
}

/** The anchors in raw markup, each with the addresses of the pages that have it. */
function rawAnchors(nodes: NodeIndex): Map<string, Set<string>> {
  const anchors = new Map<string, Set<string>>();
  for (const { node, ancestors } of nodes.ofType("raw"))
    for (const [, anchor = ""] of node.value.matchAll(/\b(?:id|name)=["']?([^\s"'>]+)/g))
      cached(anchors, anchor, () => new Set()).add(pageSectionOf(ancestors)?.address ?? "");
  return anchors;
}

class Targets {
  readonly #byId = new Map<string, Target>();
  /** By each C++ name, and by each shorter form of it: `a::b::c`, `b::c`, `c`. */
  readonly #byName = new Map<string, Target>();
  #bySpelling: Map<string, Target[]> | undefined;

  add(id: string, node: Node, ancestors: readonly Node[]): void {
    const named = isNamed(node) ? node : (ancestors.findLast(isNamed) ?? node);
    const parts = node.defines?.name.split("::") ?? [];
    const target = { id, node, named, document: ancestors[1] ?? node, nesting: parts.length };
    this.#byId.set(id, target);
    for (const start of parts.keys()) {
      const name = parts.slice(start).join("::");
      const rival = this.#byName.get(name);
      if (!rival || target.nesting < rival.nesting) this.#byName.set(name, target);
    }
  }

  find(name: string, document: Node | undefined): Target | undefined {
    return (
      this.#byId.get(name) ?? this.#byName.get(name.replace(/^::/, "")) ?? this.#findInOtherDocuments(name, document)
    );
  }

  *names(): Generator<string> {
    for (const { id, node } of this.#byId.values()) yield node.fragment ?? id;
    yield* this.#byName.keys();
  }

  /** Searches other documents, ignoring case and punctuation, because formats spell ids differently. */
  #findInOtherDocuments(name: string, document: Node | undefined): Target | undefined {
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
