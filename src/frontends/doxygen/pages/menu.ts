/** Builds the sidebar from the tabs that an author adds in Doxygen's layout file. */
import type { MenuEntry, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { plainText } from "../../../ast/text.js";
import { collect, walk } from "../../../ast/walk.js";
import type { Reporter } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { flawIn, readGeneratedXml } from "../../../xml/generated.js";
import { childElement, childElements, descendantElements, type XmlElement } from "../../../xml/nodes.js";

const REFERENCE = /^[@\\]ref\s+(\S+)/;
const LISTS_BY_TAB = new Map(
  Object.entries({
    modules: "modules",
    topics: "modules",
    namespaces: "namespaces",
    namespacelist: "namespaces",
    classes: "annotated",
    classlist: "annotated",
    files: "files",
    filelist: "files",
    examples: "examples",
  }),
);

/** Returns `undefined` if the layout has only the default tabs. Pages that no tab names are appended. */
export function menuOf(
  layout: SourceFile,
  top: Section,
  lists: readonly Section[],
  report: Reporter,
): MenuEntry[] | undefined {
  const flaw = flawIn(layout);
  if (flaw) report.warning(flaw.origin, "malformed-xml", `the layout's tabs are left out: ${flaw.message}`);
  const index = flaw ? undefined : childElement(readGeneratedXml(layout), "navindex");
  const tabs = index ? descendantElements(index).filter(isVisible) : [];
  if (!index || !tabs.some(({ attributes }) => attributes.type?.startsWith("user"))) return undefined;

  const addresses = addressesIn(top);
  const urlOf = ({ attributes: { type = "", url = "" } }: XmlElement): string | undefined => {
    if (type === "mainpage") return top.paging?.file;
    const label = type.startsWith("user") ? REFERENCE.exec(url)?.[1] : `${LISTS_BY_TAB.get(type)}-list`;
    if (label !== undefined) return addresses.get(label);
    return url === "" || url === "[none]" ? undefined : url;
  };
  const titles = new Map(collect(top, "section").map(({ paging, title }) => [paging?.file, plainText(title)]));
  const named = new Set(tabs.map(urlOf));
  const unnamed = (sections: readonly Section[]): MenuEntry[] =>
    sections.flatMap(({ paging, title }) => {
      const url = paging?.file;
      if (url === undefined || named.has(url)) return [];
      named.add(url);
      return { title: plainText(title), url };
    });
  const pages = subsectionsOf(top).filter((page) => !page.apiScheme && !lists.includes(page));
  const entriesOf = (tab: XmlElement): MenuEntry[] => {
    const { type, title } = tab.attributes;
    const url = urlOf(tab);
    const inner = type === "usergroup" ? childElements(tab).filter(isVisible).flatMap(entriesOf) : undefined;
    const children = type === "pages" ? unnamed(pages) : inner;
    if (type === "pages" && !title) return children ?? [];
    if (url === undefined && !children?.length) return [];
    return [{ title: title || (url && (titles.get(url) ?? url)) || "", url, children }];
  };
  const entries = childElements(index).filter(isVisible).flatMap(entriesOf);
  const menu = [...unnamed([top]), ...entries, ...unnamed([...pages, ...lists])];
  // All other pages are children of the front page in the tree, but must not be in the menu.
  return menu.map((entry) => (entry.url === top.paging?.file ? { ...entry, children: entry.children ?? [] } : entry));
}

function isVisible({ attributes }: XmlElement): boolean {
  return attributes.visible !== "no";
}

/** The address of each page and anchor, keyed by the label that `\ref` takes. */
function addressesIn(top: Section): Map<string, string | undefined> {
  const addresses = new Map([["index", top.paging?.file]]);
  walk(top, (node, ancestors) => {
    const { id, fragment } = node;
    const page = [...ancestors, node].findLast((each) => each.type === "section" && each.paging?.file !== undefined);
    const file = page?.type === "section" ? page.paging?.file : undefined;
    if (fragment !== undefined) addresses.set(fragment, `${file}#${fragment}`);
    else if (id !== undefined && page === node)
      addresses.set(id, file).set(id.replace(/^group__/, "").replaceAll("__", "_"), file);
    return node.type === "entity" ? "skip" : undefined;
  });
  return addresses;
}
