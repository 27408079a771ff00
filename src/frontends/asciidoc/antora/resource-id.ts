/** Antora's names for files: `version@component:module:family$path`, where all but the path may be left out. */
import path from "node:path";

export interface ResourceId {
  /** Absent for the latest. */
  version?: string;
  component: string;
  module: string;
  family: string;
  /** The path relative to the family's folder, with `/`. */
  relative: string;
}

const VERSION = /^([^@:$]+)@/;
const FAMILY = /^([^$]+)\$/;
const IN_MODULE = /^(.*[\\/]modules)[\\/]([^\\/]+)[\\/](page|partial)s[\\/](.*)/;

/** Parses the resource id `written` in the file `from`. The family defaults to `usualFamily`. */
export function resourceId(written: string, from: ResourceId, usualFamily: string): ResourceId {
  const version = VERSION.exec(written)?.[1];
  const [name = "", module, component] = written.replace(VERSION, "").split(":").reverse();
  const inFamily = name.replace(FAMILY, "");
  const start = inFamily.startsWith("./") ? path.posix.dirname(from.relative) : "";
  return {
    version: version === "_" ? "" : (version ?? (component ? undefined : from.version)),
    component: component || from.component,
    module: module || (component ? "ROOT" : from.module),
    family: FAMILY.exec(name)?.[1] ?? usualFamily,
    relative: path.posix.join("/", start, inFamily).slice(1),
  };
}

/** Whether a target is a resource id, and not a path relative to the including file. */
export function hasCoordinates(written: string): boolean {
  return /[$:@]/.test(written);
}

/** The file that an id names in a page that is built alone, with no `antora.yml` read. */
export function fileBeside(written: string, source: string, usualFamily = ""): string | undefined {
  const [, modules, ownModule = "", ownFamily = "", own = ""] = IN_MODULE.exec(source) ?? [];
  if (modules === undefined) return undefined;
  const from = { component: "", module: ownModule, family: ownFamily, relative: own.replaceAll("\\", "/") };
  const { component, module, family, relative } = resourceId(written, from, usualFamily);
  return component === "" && family !== "" ? path.join(modules, module, `${family}s`, relative) : undefined;
}
