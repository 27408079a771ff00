/** The link targets that a member offers to other members. */
import { anchorsInHtml } from "../../ast/markup-urls.js";
import type { Definition, Root } from "../../ast/nodes.js";
import { type Page, pagesOf, walkPage } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { isAlwaysThere } from "../../ast/urls.js";

export interface PageTargets {
  address: string;
  title: string;
  /** The anchor of the page's own title. */
  top?: string;
  /** The page's source file, if this is the first page made from that file. */
  source?: string;
  redirects?: string[];
  forwards?: Record<string, string>;
  /** The ids that are unique in the project, each with its title if it has one. */
  ids: [id: string, title?: string][];
  /** Anchors that other pages of the project have too, and those in raw markup. */
  shared: string[];
  names: [kind: Definition["kind"], name: string, anchor: string][];
}

export function hasAnchor({ ids, shared }: PageTargets, anchor: string): boolean {
  return isAlwaysThere(anchor) || shared.includes(anchor) || ids.some(([id]) => id === anchor);
}

export function targetsIn(tree: Root): PageTargets[] {
  return pagesOf(tree).map(targetsOn);
}

function targetsOn(page: Page): PageTargets {
  const { section, address, parent } = page;
  const { file } = section.origin;
  const targets: PageTargets = {
    address,
    title: plainText(section.title),
    top: section.fragment ?? section.id,
    source: file === parent?.section.origin.file ? undefined : file,
    redirects: section.redirects,
    forwards: section.forwards,
    ids: [],
    shared: [],
    names: [],
  };
  walkPage(page, (node) => {
    const { id, fragment, defines } = node;
    if (node.type === "raw") for (const anchor of anchorsInHtml(node.value)) targets.shared.push(anchor);
    if (id === undefined) return;
    if (fragment !== undefined) targets.shared.push(fragment);
    else targets.ids.push(node.type === "section" ? [id, plainText(node.title)] : [id]);
    if (defines) targets.names.push([defines.kind, defines.name, fragment ?? id]);
  });
  return targets;
}
