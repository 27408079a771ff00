/** An author's own menu as branches of the sidebar. */
import { posix } from "node:path";
import type { MenuEntry } from "../../ast/nodes.js";
import type { Page } from "../../ast/outline.js";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { urlEncoded } from "./addresses.js";
import type { Branch } from "./sidebar.js";

export interface MenuSetting {
  /** The document's folder in the site. */
  folder: string;
  pages: ReadonlyMap<string, Page>;
  branchesOf(page: Page): Branch[];
}

export function menuBranches(entries: readonly MenuEntry[], setting: MenuSetting): Branch[] {
  return entries.map(({ title, url, children }) => {
    const branches = children && menuBranches(children, setting);
    if (url === undefined || !isRelativeUrl(url)) return { title, url, branches: branches ?? [] };
    const { file, rest } = splitUrl(url);
    const address = posix.join(setting.folder, file);
    const page = setting.pages.get(address);
    return { title, url: urlEncoded(address) + rest, branches: branches ?? (page ? setting.branchesOf(page) : []) };
  });
}
