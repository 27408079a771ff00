import path from "node:path";
import type { NodeIndex } from "../ast/node-index.js";
import type { Division, Footnote, Node, Root, Section } from "../ast/nodes.js";
import { pagesOf, walkPage } from "../ast/outline.js";
import { plainText } from "../ast/text.js";
import type { Reporter } from "../source/diagnostics.js";
import { addTo } from "../util/groups.js";
import type { IndexedPass } from "./indexed-pass.js";
import { slug, UniqueNames } from "./names.js";

/** The ids of one document or file, as their author wrote them. */
interface Scope {
  section: Section;
  document: Section;
  outer: Scope | undefined;
  nodes: Map<string, Node>;
}

const REFERRERS = new Set<Node["type"]>(["crossReference", "footnoteReference", "calloutMark", "callout"]);

interface IdTable {
  scopes: Scope[];
  /** Every node that has an id, by that id. */
  nodesById: Map<string, { node: Node; scope: Scope }[]>;
  referrers: { node: Node; scope: Scope }[];
  unnamed: (Section | Footnote | Division)[];
}

/**
 * Gives every section, footnote and tab an id, makes all ids unique across the project, and resolves each reference to
 * the matching id in the nearest scope. A renamed node keeps its old anchor if that is unique on its page.
 */
export const ids: IndexedPass =
  ({ report }) =>
  (tree, nodes) => {
    const found = collectIds(nodes, report);
    const names = new UniqueNames();
    for (const id of found.nodesById.keys()) names.reserve(id);
    let footnotes = 0;
    for (const node of found.unnamed) {
      if (node.type === "footnote") node.id = names.claim(`footnote-${++footnotes}`);
      else if (node.type === "section") node.id = names.claim(slug(plainText(node.title)) || "section");
      else node.id = names.claim(`tab-${slug(plainText(node.title ?? []))}`);
    }
    if (renameShared(found, names)) dropClashingAnchors(tree);
    for (const { node, scope } of found.referrers) {
      if ("target" in node && node.target !== undefined) node.target = resolve(node.target, scope, found);
      if (node.type === "callout" && node.mark !== undefined) node.mark = resolve(node.mark, scope, found);
    }
  };

function collectIds(nodes: NodeIndex, report: Reporter): IdTable {
  const found: IdTable = { scopes: [], nodesById: new Map(), referrers: [], unnamed: [] };
  const scopes = new Map<Node | undefined, Scope>();
  const register = (node: Node, id: string, scope: Scope): void => {
    const first = scope.nodes.get(id);
    if (first) {
      const place = `${path.basename(first.origin.file)}:${first.origin.line}`;
      report.warning(
        node.origin,
        "duplicate-id",
        `the id "${id}" is already used at ${place}, where links to it will go`,
      );
    } else scope.nodes.set(id, node);
    addTo(found.nodesById, id, { node, scope });
  };
  for (const { node, ancestors } of nodes.entries) {
    let scope = scopes.get(ancestors.findLast((ancestor) => scopes.has(ancestor)));
    if (node.type === "section" && (node.scope !== undefined || !scope)) {
      scope = { section: node, document: scope?.document ?? node, outer: scope, nodes: new Map() };
      scopes.set(node, scope);
      found.scopes.push(scope);
    }
    if (!scope) continue;
    if (REFERRERS.has(node.type)) found.referrers.push({ node, scope });
    if (node.id !== undefined) register(node, node.id, scope);
    else if (node.type === "section" || node.type === "footnote" || isTab(node)) found.unnamed.push(node);
  }
  return found;
}

/** Tabs need ids so that a search result can link to a hidden tab. */
function isTab(node: Node): node is Division {
  return node.type === "division" && node.roles?.includes("tab") === true;
}

/** Renames duplicate ids, and returns whether any were. An id used in several scopes is renamed in all of them. */
function renameShared({ nodesById }: IdTable, names: UniqueNames): boolean {
  let renamed = false;
  for (const [id, owners] of nodesById) {
    const oneScope = owners.every(({ scope }) => scope === owners[0]?.scope);
    for (const { node, scope } of oneScope ? owners.slice(1) : owners) {
      node.fragment = id;
      node.id = names.claim(oneScope ? id : `${slug(scope.section.scope ?? "")}-${id}`);
      renamed = true;
    }
  }
  return renamed;
}

function dropClashingAnchors(tree: Root): void {
  for (const page of pagesOf(tree)) {
    const anchors = new Set<string>();
    walkPage(page, (node) => {
      if (node.fragment !== undefined && anchors.has(node.fragment)) node.fragment = undefined;
      if (node.id !== undefined) anchors.add(node.fragment ?? node.id);
    });
  }
}

/** The unique id that `target` refers to from the scope `from`, or `target` itself if it names no id. */
function resolve(target: string, from: Scope, { scopes, nodesById }: IdTable): string {
  const owners = nodesById.get(target);
  if (owners) {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      const near = scope.nodes.get(target);
      if (near) return near.id ?? target;
    }
    return (owners.find(({ scope }) => scope.document === from.document) ?? owners[0])?.node.id ?? target;
  }
  const mark = target.lastIndexOf("#");
  if (mark < 0) return target;
  const [name, id] = [target.slice(0, mark), target.slice(mark + 1)];
  const named = scopes.filter(({ section }) => section.scope === name || section.origin.file === name);
  const scope = named.find(({ document }) => document === from.document) ?? named[0];
  return (id === "" ? scope?.section : scope?.nodes.get(id))?.id ?? target;
}
