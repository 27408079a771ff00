/** A portal is one site that holds several projects, its members. Site paths are relative to its root and use `/`. */
import { posix } from "node:path";
import type { Listed } from "../../backends/html/portal/project-lists.js";
import { isInside } from "../../util/paths.js";
import type { SharedSettings } from "./shared-settings.js";

export const FRONT_PAGE = "index.html";

export interface PortalPlan {
  members: Member[];
  /** Other addresses of the front page. */
  frontAliases: string[];
  /** More folders to search for a linked header that isn't under the portal's folder. */
  headerFolders: string[];
  sourceFolders: SourceFolder[];
  shared?: SharedSettings;
}

/** A folder of headers or examples, which are published even if no page links to them. */
export interface SourceFolder {
  folder: string;
  /** Its path in the site. */
  path: string;
  /** The key of the member that owns the folder. If absent, each file belongs to the member that it is named after. */
  owner?: string;
}

export interface Member {
  /** Its name in `--only`, in the table of results and in the site's assets. */
  key: string;
  /** The display name. If absent, the member's title is used. */
  name?: string;
  /** What `bdoc build` would be given to build it alone. */
  input: string;
  /** Its folder in the site. */
  home: string;
  /** Its pages go where its own build tools would put them, instead of directly in `home`. */
  inPlace?: boolean;
  /** The path at which its first page is published, if that's known. */
  address?: string;
  /** Its entries on the front page. `url` is a site path. A missing `url` or `name` defaults to the member's. */
  listed: (Partial<Listed> & Pick<Listed, "categories">)[];
}

/** The folder of a member that is published outside its home. Other members may publish there too. */
export function sharedFolderOf({ home, address }: Member): string | undefined {
  return address === undefined || isInside(home, address) ? undefined : posix.dirname(address);
}
