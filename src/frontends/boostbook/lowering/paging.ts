/** Paging rules for divisions that the kind and id of a section cannot express. */
import type { Paging } from "../../../ast/nodes.js";
import type { XmlElement } from "../../../xml/nodes.js";
import { dbhtmlIn, dbhtmlSetting } from "./instructions.js";
import type { Lowering } from "./state.js";

/** These get a page only as direct children of `VOLUMES`. Without an id, the page is named by prefix and number. */
const BACK_MATTER = new Map(Object.entries({ bibliography: "bi", glossary: "go", colophon: "co" }));
const VOLUMES = /^(book|boostbook|part|article)$/;
const NEVER_PAGES = /^(dedication|bibliodiv|glossdiv|indexdiv)$/;

/** The paging of the division that's being lowered. */
export function pagingOf(element: XmlElement, state: Lowering): Paging | undefined {
  const { name, attributes } = element;
  const parent = state.ancestors.slice(0, -1).findLast((ancestor) => !/^(sim)?para$/.test(ancestor.name));
  const prefix = BACK_MATTER.get(name);
  const paging: Paging = {};
  if (prefix) {
    const number = String(state.count(prefix, state.root)).padStart(2, "0");
    paging.ownPage = !parent || VOLUMES.test(parent.name);
    if (parent && !attributes.id) paging.file = `${prefix}${number}.html`;
  }
  if (NEVER_PAGES.test(name) && parent) paging.ownPage = false;
  if (name === "refentry" || dbhtmlIn(element).some(({ value }) => value.trim() === "stop-chunking"))
    paging.keepWhole = true;
  const [filename, folder] = [dbhtmlSetting(element, "filename"), dbhtmlSetting(element, "dir")];
  // As in an id, each dot but the extension's starts a folder.
  if (filename) paging.file = filename.replace(/\.(?=.*\.html?$)/g, "/");
  if (folder) paging.folder = folder;
  return Object.keys(paging).length > 0 ? paging : undefined;
}
