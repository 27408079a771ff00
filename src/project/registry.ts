import path from "node:path";
import { pathToFileURL } from "node:url";
import type { SampleRunner } from "../plugin/runner.js";
import type { DocumentSettings, ProjectSettings } from "../plugin/settings.js";
import type { BackEnd, Context, Directive, FrontEnd, Pass, Plugin } from "../plugin/types.js";
import type { Origin } from "../source/origin.js";
import { BUILT_IN } from "./builtins.js";

/** The parts of all plugins. Where two offer the same thing, the one that comes first serves. */
export interface Registry {
  frontEnds: FrontEnd[];
  directives: Map<string, Directive>;
  passes: Pass[];
  backEnds: BackEnd[];
  sampleRunners: SampleRunner[];
  hasPlugins: boolean;
}

export interface PluginEntry {
  /** A path, or the name of a package. */
  module: string;
  origin: Origin;
}

/** Users' plugins come before the built-in one, so that they can replace its parts. */
export function registryOf(userPlugins: Plugin[]): Registry {
  const plugins = [...userPlugins, BUILT_IN];
  return {
    frontEnds: plugins.flatMap((plugin) => plugin.frontEnds ?? []),
    directives: new Map(plugins.toReversed().flatMap((plugin) => Object.entries(plugin.directives ?? {}))),
    passes: plugins.flatMap((plugin) => plugin.passes ?? []),
    backEnds: plugins.flatMap((plugin) => plugin.backEnds ?? []),
    sampleRunners: plugins.flatMap((plugin) => plugin.sampleRunners ?? []),
    hasPlugins: userPlugins.length > 0,
  };
}

export function frontEndFor(file: string, { frontEnds }: Registry): FrontEnd | undefined {
  const extension = path.extname(file).toLowerCase();
  return frontEnds.find(({ extensions }) => extensions.includes(extension));
}

export function frontEndOf(
  { source, format }: Pick<DocumentSettings, "source" | "format">,
  registry: Registry,
): FrontEnd | undefined {
  return format === undefined ? frontEndFor(source, registry) : registry.frontEnds.find(({ name }) => name === format);
}

const PARTS = ["frontEnds", "directives", "passes", "backEnds", "sampleRunners"];

type PluginContext = Pick<Context, "files" | "report"> & Pick<ProjectSettings, "root" | "safe">;

export async function loadPlugins(
  entries: PluginEntry[],
  { root, safe, report, files }: PluginContext,
): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const { module, origin } of entries) {
    if (safe) {
      report.warning(origin, "unsafe", `--safe doesn't load the plugin "${module}"`);
      continue;
    }
    try {
      const { createRequire } = await import("node:module");
      const file = files.find(module, [root]) ?? createRequire(origin.file).resolve(module);
      plugins.push(checked((await import(pathToFileURL(file).href)).default));
    } catch (error) {
      const [reason] = String(error instanceof Error ? error.message : error).split("\n");
      report.error(origin, "plugin", `can't load the plugin "${module}": ${reason}`);
    }
  }
  return plugins;
}

function checked(exported: unknown): Plugin {
  if (typeof exported !== "object" || exported === null) throw new Error("its default export is not an object");
  const stray = Object.keys(exported).find((key) => !PARTS.includes(key));
  if (stray) throw new Error(`"${stray}" is none of ${PARTS.join(", ")}`);
  return exported;
}
