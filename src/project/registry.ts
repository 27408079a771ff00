import path from "node:path";
import type { DocumentSettings } from "../plugin/settings.js";
import type { ApiReader, BackEnd, Directive, FrontEnd, Pass, Plugin, SampleRunnerMaker } from "../plugin/types.js";
import { BUILT_IN } from "./builtins.js";

/** The parts of all plugins. If two plugins provide the same thing, the first is used. */
export interface Registry {
  frontEnds: FrontEnd[];
  directives: Map<string, Directive>;
  apiReaders: ApiReader[];
  passes: Pass[];
  latePasses: Pass[];
  backEnds: BackEnd[];
  sampleRunners: SampleRunnerMaker[];
  hasPlugins: boolean;
}

/** Users' plugins come before the built-in one, so that they can replace its parts. */
export function registryOf(userPlugins: Plugin[]): Registry {
  const plugins = [...userPlugins, BUILT_IN];
  return {
    frontEnds: plugins.flatMap((plugin) => plugin.frontEnds ?? []),
    directives: new Map(plugins.toReversed().flatMap((plugin) => Object.entries(plugin.directives ?? {}))),
    apiReaders: plugins.flatMap((plugin) => plugin.apiReaders ?? []),
    passes: plugins.flatMap((plugin) => plugin.passes ?? []),
    latePasses: plugins.flatMap((plugin) => plugin.latePasses ?? []),
    backEnds: plugins.flatMap((plugin) => plugin.backEnds ?? []),
    sampleRunners: plugins
      .flatMap((plugin) => plugin.sampleRunners ?? [])
      .map((entry) => (typeof entry === "function" ? entry : () => [entry])),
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
  const { frontEnds } = registry;
  if (format !== undefined) return frontEnds.find(({ name }) => name === format);
  return frontEndFor(source, registry) ?? frontEnds.find(({ fileName }) => fileName?.test(path.basename(source)));
}
