/** XPointer: a bare id, `element(id/2)`, and `xpointer()` with unions of simple XPath location paths. */
import { NODE_COST } from "./doctype.js";
import type { XmlNode } from "./nodes.js";

/** A node with links to its parent and children. The root is the file itself, which has no `node`. */
interface Place {
  node?: XmlNode;
  parent?: Place;
  children: Place[];
}

const AXES = new Map<string, (place: Place) => Place[]>([
  ["child", (place) => place.children],
  ["descendant", (place) => subtree(place).slice(1)],
  ["descendant-or-self", subtree],
  ["self", (place) => [place]],
  ["parent", ({ parent }) => (parent ? [parent] : [])],
  ["following-sibling", (place) => place.parent?.children.slice(place.parent.children.indexOf(place) + 1) ?? []],
  [
    "preceding-sibling",
    (place) => place.parent?.children.slice(0, place.parent.children.indexOf(place)).reverse() ?? [],
  ],
]);

const ABBREVIATIONS = new Map([
  [".", "self::node()"],
  ["..", "parent::node()"],
]);
const STEP = /^(?:([a-z-]+)::)?(\*|node\(\)|text\(\)|[\w.:-]+)((?:\[[^\]]*\])*)$/;
const ATTRIBUTE_TEST = /^@([\w.:-]+)(?:\s*=\s*(["'])(.*)\2)?$/;

type Spend = (cost: number) => void;

class Unsupported extends Error {}

/**
 * Returns the nodes that a pointer selects, in reading order, or an error message.
 * It charges its work to `spend`, because even a short pointer can take quadratic time.
 */
export function select(pointer: string, nodes: XmlNode[], spend: Spend): XmlNode[] | string {
  const file = placeOf(undefined, nodes, undefined);
  try {
    const found = new Set(pathsOf(pointer.trim()).flatMap((path) => follow(path.trim(), file, spend)));
    const selected = subtree(file).filter((place) => found.has(place));
    if (selected.length === 0) return "this pointer selects nothing";
    spend(selected.reduce((cost, place) => cost + NODE_COST * subtree(place).length, 0));
    // Clone the nodes, because one selected node may contain another.
    return selected.flatMap(({ node }) => structuredClone(node ? [node] : nodes));
  } catch (error) {
    if (error instanceof Unsupported) return `bdoc can't follow "${error.message}" in this pointer`;
    throw error;
  }
}

/** Converts any of the three pointer forms to XPath location paths. */
function pathsOf(pointer: string): string[] {
  const [, scheme, body = ""] = /^(?:xmlns\([^)]*\)\s*)*(xpointer|element)\((.*)\)$/s.exec(pointer) ?? [];
  if (scheme === "xpointer") return body.split("|");
  const [id, ...positions] = (scheme ? body : pointer).split("/");
  return [[id && `id('${id}')`, ...positions.map((position) => `*[${position}]`)].join("/")];
}

function follow(path: string, file: Place, spend: Spend): Place[] {
  const [start = "", , id] = /^id\(\s*(["'])(.*?)\1\s*\)/.exec(path) ?? [];
  let places = start
    ? subtree(file).filter(
        ({ node }) => node?.type === "element" && (node.attributes.id ?? node.attributes["xml:id"]) === id,
      )
    : [file];
  const steps = path.slice(start.length).match(/\/\/|(?:\[[^\]]*\]|[^/])+/g) ?? [];
  for (const step of steps) {
    const spelled = step === "//" ? "descendant-or-self::node()" : (ABBREVIATIONS.get(step) ?? step);
    const next = new Set<Place>();
    for (const place of places) for (const reached of takeStep(spelled, place, spend)) next.add(reached);
    places = [...next];
  }
  return places;
}

function takeStep(step: string, from: Place, spend: Spend): Place[] {
  const [, axisName = "child", test, predicates = ""] = STEP.exec(step.trim()) ?? [];
  const axis = AXES.get(axisName);
  if (!axis || test === undefined) throw new Unsupported(step);
  const reached = axis(from);
  spend(reached.length);
  let places = reached.filter(({ node }) => passes(test, node));
  for (const [, predicate = ""] of predicates.matchAll(/\[([^\]]*)\]/g)) places = narrowed(places, predicate.trim());
  return places;
}

function passes(test: string, node: XmlNode | undefined): boolean {
  if (test === "node()") return true;
  return node?.type === "element" ? test === "*" || test === node.name : test === "text()" && node?.type === "text";
}

function narrowed(places: Place[], predicate: string): Place[] {
  if (predicate === "last()") return places.slice(-1);
  if (/^\d+$/.test(predicate)) return places.filter((_, index) => index + 1 === Number(predicate));
  const [, name, , wanted] = ATTRIBUTE_TEST.exec(predicate) ?? [];
  if (name === undefined) throw new Unsupported(`[${predicate}]`);
  return places.filter(({ node }) => {
    const value = node?.type === "element" ? node.attributes[name] : undefined;
    return wanted === undefined ? value !== undefined : value === wanted;
  });
}

function placeOf(node: XmlNode | undefined, children: XmlNode[], parent: Place | undefined): Place {
  const place: Place = { node, parent, children: [] };
  place.children = children.map((child) => placeOf(child, child.type === "element" ? child.children : [], place));
  return place;
}

function subtree(place: Place): Place[] {
  return [place, ...place.children.flatMap(subtree)];
}
