/** Runs the remark and rehype plugins that `bdoc.toml` names. */
import { pathToFileURL } from "node:url";
import type { Pluggable, Plugin } from "unified";
import type { Node } from "unist";
import { type Options, VFile } from "vfile";
import { Refusal, type Reporter } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";
import type { UnifiedPlugin } from "./settings.js";

export function pluggablesOf(plugins: readonly UnifiedPlugin[]): Promise<Pluggable[]> {
  return Promise.all(
    plugins.map(async ({ file, options }): Promise<Pluggable> => {
      const { default: plugin }: { default: Plugin<unknown[]> } = await import(pathToFileURL(file).href);
      return options === undefined ? plugin : [plugin, options];
    }),
  );
}

/** Runs the plugins. Their messages become warnings, at `origin` unless they give a line in `origin.file`. */
export async function transform<Tree extends Node>(
  processor: { run(tree: NoInfer<Tree>, file: VFile): Promise<Node> },
  tree: Tree,
  about: Options,
  origin: Origin,
  report: Reporter,
): Promise<Tree> {
  const file = new VFile(about);
  const result = await processor.run(tree, file).catch((error: Error) => {
    throw new Refusal(origin, "plugin", `a plugin failed on ${file.basename}: ${error.message}`);
  });
  for (const { reason, line, column = 1 } of file.messages) {
    report.warning(line && file.path === origin.file ? { ...origin, line, column } : origin, "plugin", reason);
  }
  return result as Tree;
}
