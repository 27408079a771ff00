/** Builds the sidebar from the toctrees, when it differs from the tree of pages. */
import type { MenuEntry, Section } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import type { Toctree } from "./toctree.js";

/** `toctrees` is keyed by each file's section. The root's captions become group headings, as in Sphinx's themes. */
export function menuOf(root: Section, others: Section[], toctrees: Map<Section, Toctree[]>): MenuEntry[] | undefined {
  const isPlain = ({ entries }: Toctree): boolean => entries.every(({ url, title }) => !url && !title);
  const isCaptioned = toctrees.get(root)?.some(({ node }) => node.title);
  if (!isCaptioned && [...toctrees.values()].flat().every(isPlain)) return undefined;

  const pageEntry = (section: Section, ownTitle?: string): MenuEntry => {
    const { number, paging } = section;
    const title = (number ? `${number}. ` : "") + (ownTitle ?? plainText(section.title));
    return { title, url: paging?.file?.split("/").map(encodeURIComponent).join("/") };
  };
  const withInner = (section: Section, ownTitle?: string): MenuEntry => {
    const inner = toctrees.get(section) ?? [];
    return { ...pageEntry(section, ownTitle), children: inner.length > 0 ? inner.flatMap(entriesOf) : undefined };
  };
  const entriesOf = ({ entries, owned }: Toctree): MenuEntry[] => {
    const unplaced = new Set(owned);
    return entries.flatMap(({ title, url, section }): MenuEntry[] => {
      if (url) return [{ title: title ?? url, url }];
      if (!section) return [];
      return [unplaced.delete(section) ? withInner(section, title) : { ...pageEntry(section, title), children: [] }];
    });
  };
  const own = toctrees.get(root) ?? [];
  const listed = own.flatMap((toctree) => {
    const [{ title }, children] = [toctree.node, entriesOf(toctree)];
    return title && children.length > 0 ? [{ title: plainText(title), children }] : children;
  });
  const listsRoot = own.some(({ entries }) => entries.some(({ section }) => section === root));
  const home = listsRoot ? [] : [{ ...pageEntry(root), children: [] }];
  return [...home, ...listed, ...others.map((section) => withInner(section))];
}
