import path from "node:path";
import type { DocumentOptions } from "../plugin/options.js";
import type { DocumentSettings, Inventory, ProjectSettings } from "../plugin/settings.js";
import type { CheckSettings } from "../samples/settings.js";
import type { GenerateStep } from "./generate/index.js";
import type { PluginEntry } from "./plugin-loading.js";
import type { PortalPlan } from "./portal/plan.js";

export const CONFIG_NAME = "bdoc.toml";

/** A project's own settings, from `bdoc.toml` or a layout, before flags and defaults are applied. */
export interface Plan extends Partial<Pick<ProjectSettings, "title" | "output" | "singlePage" | "site">> {
  pdf?: Partial<ProjectSettings["pdf"]>;
  documents: DocumentSettings[];
  /** Several projects, in place of documents. */
  portal?: PortalPlan;
  /** Default options for every document. */
  options?: Partial<DocumentOptions>;
  /** Include paths for every document. They are searched after the document's own paths. */
  includePaths?: string[];
  generate?: GenerateStep[];
  inventories?: Inventory[];
  plugins?: PluginEntry[];
  remarkPlugins?: PluginEntry[];
  rehypePlugins?: PluginEntry[];
  check?: CheckSettings;
  /** A description of what a layout found. Absent if the user named the documents. */
  found?: string;
}

/** A document with no settings of its own. */
export function plainDocument(source: string, position = 0): DocumentSettings {
  return { source, folder: defaultFolder(source, position), defines: {}, includePaths: [], params: {}, api: [] };
}

/** The first document goes in the site's root. Every other document gets a folder with its name. */
export function defaultFolder(source: string, position: number): string {
  return position === 0 ? "" : documentName(source);
}

export function documentName(source: string): string {
  const { name, dir } = path.parse(source);
  return /^(index|main|readme)$/i.test(name) ? path.basename(dir) : name;
}
