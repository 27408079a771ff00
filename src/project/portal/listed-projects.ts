/** The `[[project]]` tables of a `bdoc.toml`. */
import path from "node:path";
import type { Context } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import type { Member, PortalPlan } from "./plan.js";

export interface ProjectTable {
  source: string;
  folder?: string;
  name?: string;
  description?: string;
  categories: string[];
  standard?: string;
}

/** Generic names of files and folders, which don't identify a project. */
const USUAL_NAME = /^(?:docs?|documentation|src|index|main|readme|bdoc)$/i;

export function listedProjects(
  tables: ProjectTable[],
  placeOf: (index: number) => Origin,
  { files, report }: Pick<Context, "files" | "report">,
): PortalPlan {
  const homes = new Set<string>();
  const members = tables.flatMap(({ source, folder, ...line }, index): Member[] => {
    const origin = placeOf(index);
    const isFolder = files.isFolder(source);
    const home = path.posix.join("/", (folder ?? ownName(source, isFolder)).replaceAll("\\", "/"), ".").slice(1);
    if (!isFolder && !files.isFile(source)) report.error(origin, "missing-file", `no such file or folder: ${source}`);
    else if (home === "" || homes.has(home)) {
      const rival = home === "" ? "the front page stands at the top of the site" : `another project is in "${home}"`;
      report.error(origin, "setting", `${rival}; give this project a "folder" of its own`);
    } else if (files.permits(source, origin)) {
      homes.add(home);
      return [{ key: home, name: line.name, input: source, home, listed: [line] }];
    }
    return [];
  });
  return { members, frontAliases: [], headerFolders: [], sourceFolders: [] };
}

function ownName(source: string, isFolder: boolean): string {
  const { dir, name, base } = path.parse(source);
  const own = isFolder ? base : name;
  return USUAL_NAME.test(own) ? ownName(dir, true) : own;
}
