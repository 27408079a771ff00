import path from "node:path";
import type { DocumentOptions } from "../plugin/options.js";
import type { DocumentSettings, Inventory, ProjectSettings } from "../plugin/settings.js";
import type { CheckSettings } from "../samples/settings.js";
import type { GenerateStep } from "./generate/index.js";
import type { PluginEntry } from "./plugin-loading.js";
import type { PortalPlan } from "./portal/plan.js";

export const CONFIG_NAME = "bdoc.toml";

/** What a project says about itself, in `bdoc.toml` or a Jamfile, before flags and defaults. */
export interface Plan extends Partial<Pick<ProjectSettings, "title" | "output" | "singlePage" | "site">> {
  pdf?: Partial<ProjectSettings["pdf"]>;
  documents: DocumentSettings[];
  /** Several projects, in place of documents. */
  portal?: PortalPlan;
  /** For every document that doesn't say otherwise. */
  options?: Partial<DocumentOptions>;
  /** For every document, after its own. */
  includePaths?: string[];
  generate?: GenerateStep[];
  inventories?: Inventory[];
  plugins?: PluginEntry[];
  remarkPlugins?: PluginEntry[];
  rehypePlugins?: PluginEntry[];
  check?: CheckSettings;
  /** What a layout found and why; absent when the documents were named. */
  found?: string;
}

/** A document with no settings of its own. */
export function plainDocument(source: string, position = 0): DocumentSettings {
  return { source, folder: defaultFolder(source, position), defines: {}, includePaths: [], params: {}, api: [] };
}

/** The first document is the site's front page, and each other has a folder named after it. */
export function defaultFolder(source: string, position: number): string {
  return position === 0 ? "" : documentName(source);
}

export function documentName(source: string): string {
  const { name, dir } = path.parse(source);
  return /^(index|main|readme)$/i.test(name) ? path.basename(dir) : name;
}
