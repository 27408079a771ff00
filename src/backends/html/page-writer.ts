import type { Element, Root } from "hast";
import { unified } from "unified";
import type { Page } from "../../ast/outline.js";
import type { Context } from "../../plugin/types.js";
import { cached } from "../../util/once.js";
import { childrenOf, type Html } from "./hast.js";
import { serialize } from "./serialize.js";

export interface PageWriter {
  /** Runs the project's rehype plugins on a page, and serialises it. */
  write(tree: Root, page: Page): string | Promise<string>;
  /** Caches an element that occurs many times in a site. Elements with the same `kind` and `key` must be equal. */
  repeated(kind: unknown, key: string, make: () => Element): Html;
}

export async function loadPageWriter({ settings: { rehypePlugins = [] }, report }: Context): Promise<PageWriter> {
  if (rehypePlugins.length === 0) return { write: serialize, repeated: serializedOnce() };
  const { pluggablesOf, transform } = await import("../../plugin/unified.js");
  const processor = unified().use(await pluggablesOf(rehypePlugins));
  return {
    write: async (tree, { address, section }) =>
      serialize(await transform(processor, tree, { path: address }, section.origin, report)),
    // Plugins must see every element, and may change it.
    repeated: (_kind, _key, make) => make(),
  };
}

function serializedOnce(): PageWriter["repeated"] {
  const kinds = new Map<unknown, Map<string, Html>>();
  return (kind, key, make) => {
    const known = cached(kinds, kind, () => new Map());
    return cached(known, key, () => ({
      type: "raw",
      value: serialize({ type: "root", children: childrenOf([make()]) }),
    }));
  };
}
