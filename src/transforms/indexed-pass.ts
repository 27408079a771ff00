import type { NodeIndex } from "../ast/node-index.js";
import type { Root } from "../ast/nodes.js";
import type { Context } from "../plugin/types.js";

/** A built-in pass. It finds its nodes in an index that all such passes share, and keeps that index valid. */
export type IndexedPass = (context: Context) => (tree: Root, nodes: NodeIndex) => void | Promise<void>;
