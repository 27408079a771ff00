import { Refusal } from "../source/diagnostics.js";
import type { Node, NodeOf } from "./nodes.js";

/** The node types that remain after the passes. */
export type FinishedType = Exclude<Node["type"], "entity" | "clause" | "nameReference" | "concept" | "footnote">;

/** A back end's table of handlers, which the type checker keeps complete. */
export type Handlers<State, Result> = { [Type in FinishedType]: (node: NodeOf<Type>, state: State) => Result };

/** Calls the handler for a node's type. */
export function dispatch<State, Result>(handlers: Handlers<State, Result>, node: Node, state: State): Result {
  const handler = handlers[node.type as FinishedType] as ((node: Node, state: State) => Result) | undefined;
  if (!handler)
    throw new Refusal(
      node.origin,
      "unknown-node",
      `a "${node.type}" node was left in the tree, and no back end can write one`,
    );
  return handler(node, state);
}
