/** The steps from a document's main file to a node: includes, templates, macros and conditions. */
import type { Node } from "../../ast/nodes.js";
import type { Origin, Use } from "../../source/origin.js";

export interface Step {
  /** A key that all the nodes from one include, call or condition share. */
  key: string;
  kind: "file" | "import" | Use["kind"];
  use?: Use;
  /** The location of the node, or of the next step, in this step's text. */
  at: Origin;
  /** The location of the include, call or condition. */
  from?: Origin;
}

const known = new WeakMap<Origin, Step[]>();

/** Returns the steps that lead to an origin, outermost first. */
export function stepsTo(origin: Origin): Step[] {
  let steps = known.get(origin);
  if (steps) return steps;
  const { via, file } = origin;
  if (!via) steps = [{ key: file, kind: "file", at: origin }];
  else {
    const { how, from, use } = via;
    const outer = stepsTo(from);
    const key = `${outer.at(-1)?.key}:${from.line}:${from.column} ${use?.name ?? file}`;
    steps = [...outer, { key, kind: use?.kind ?? (how === "included" ? "file" : "import"), use, at: origin, from }];
  }
  known.set(origin, steps);
  return steps;
}

export function placeKey({ file, line, column }: Origin): string {
  return `${file}:${line}:${column}`;
}

export function isCondition({ kind }: Step): boolean {
  return kind === "if" || kind === "unless";
}

export function comesThrough({ origin }: Node, { key }: Step): boolean {
  return stepsTo(origin).some((step) => step.key === key);
}

export interface Run<Item> {
  step?: Step;
  nodes: Item[];
}

/** Groups the neighbours that share a step. A node with no step is a run by itself. */
export function runsOf<Item>(
  nodes: readonly Item[],
  stepOf: (node: Item, last?: Step) => Step | undefined,
): Run<Item>[] {
  const runs: Run<Item>[] = [];
  for (const node of nodes) {
    const last = runs.at(-1);
    const step = stepOf(node, last?.step);
    if (step && last?.step?.key === step.key) last.nodes.push(node);
    else runs.push({ step, nodes: [node] });
  }
  return runs;
}
