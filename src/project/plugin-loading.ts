/** Finds and loads the modules that `bdoc.toml` names. */
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ProjectSettings, UnifiedPlugin } from "../plugin/settings.js";
import type { Context, Plugin } from "../plugin/types.js";
import type { Origin } from "../source/origin.js";

export interface PluginEntry {
  /** A path, or the name of a package. */
  module: string;
  options?: unknown;
  origin: Origin;
}

type PluginContext = Pick<Context, "files" | "report"> & Pick<ProjectSettings, "safe">;

const PARTS: Record<keyof Plugin, true> = {
  frontEnds: true,
  directives: true,
  apiReaders: true,
  passes: true,
  latePasses: true,
  backEnds: true,
  sampleRunners: true,
};

export function loadPlugins(entries: PluginEntry[] = [], context: PluginContext): Promise<Plugin[]> {
  return loadEach(entries, context, (exported) => {
    if (typeof exported !== "object" || exported === null) throw new Error("its default export is not an object");
    const stray = Object.keys(exported).find((key) => !Object.hasOwn(PARTS, key));
    if (stray) throw new Error(`"${stray}" is none of ${Object.keys(PARTS).join(", ")}`);
    return exported;
  });
}

export function findUnifiedPlugins(entries: PluginEntry[] = [], context: PluginContext): Promise<UnifiedPlugin[]> {
  return loadEach(entries, context, (exported, file, { options }) => {
    const isPreset = typeof exported === "object" && exported !== null && "plugins" in exported;
    if (typeof exported !== "function" && !isPreset) throw new Error("its default export is not a unified plugin");
    return { file, options };
  });
}

async function loadEach<Loaded>(
  entries: PluginEntry[],
  context: PluginContext,
  take: (exported: unknown, file: string, entry: PluginEntry) => Loaded,
): Promise<Loaded[]> {
  const loaded: Loaded[] = [];
  for (const entry of entries) {
    const { module, origin } = entry;
    if (context.safe) {
      context.report.warning(origin, "unsafe", `--safe doesn't load the plugin "${module}"`);
      continue;
    }
    try {
      const file = context.files.find(module, [path.dirname(origin.file)]) ?? (await packageFile(entry));
      loaded.push(take((await import(pathToFileURL(file).href)).default, file, entry));
    } catch (error) {
      const [reason] = String(error instanceof Error ? error.message : error).split("\n");
      context.report.error(origin, "plugin", `can't load the plugin "${module}": ${reason}`);
    }
  }
  return loaded;
}

/** Resolves a package from `bdoc.toml`, and then from bdoc's own folder, which finds globally installed packages. */
async function packageFile({ module, origin }: PluginEntry): Promise<string> {
  const [{ createRequire }, { resolve }] = await Promise.all([import("node:module"), import("import-meta-resolve")]);
  const searches = [
    () => createRequire(origin.file).resolve(module),
    () => fileURLToPath(resolve(module, pathToFileURL(origin.file).href)),
    () => fileURLToPath(resolve(module, import.meta.url)),
  ];
  for (const search of searches) {
    try {
      return search();
    } catch {
      // Try the next search.
    }
  }
  throw new Error("there is no such file, and no such package is installed");
}
