import path from "node:path";
import type { Layout } from "./layout.js";
import { type Target, valuesOf } from "./targets.js";
import type { Variables } from "./variables.js";

const COPY_COMMAND = /^[ \t]*cp(?: +-\w+)* +([^\n;&|<>`]+)$/gm;

/**
 * Maps the destination of each file that an `install` target copies to its source. Sources that are targets are
 * skipped.
 */
export function installedFiles(targets: readonly Target[], layout: Layout): Record<string, string> {
  const made = new Set(targets.map(({ name }) => name));
  const copies = targets
    .filter(({ kind }) => kind === "install" || kind === "stage")
    .flatMap(({ name, sources, properties }) => {
      const folder = layout.resolve(valuesOf(properties, "location").at(-1) ?? name);
      const root = valuesOf(properties, "install-source-root").at(-1);
      const files = sources.flatMap(({ text }) => (made.has(text) ? [] : [layout.source(text)]));
      const nameOf = (file: string) => (root ? path.relative(layout.resolve(root), file) : path.basename(file));
      return files.map((file) => [path.join(folder, nameOf(file)), file]);
    });
  return Object.fromEntries(copies);
}

/** Maps destinations to sources for the plain `cp` commands in the targets' actions. */
export function copiedByActions(
  targets: readonly Target[],
  commands: ReadonlyMap<string, string>,
  variables: Variables,
  layout: Layout,
): Record<string, string> {
  const copies = targets.flatMap(({ action = "", origin }) =>
    [...(commands.get(action) ?? "").matchAll(COPY_COMMAND)].flatMap(([, operands = ""]) => {
      const written = operands.replaceAll('"', "").trim().split(/\s+/);
      const words = written.map((text) => variables.expand({ text, origin }, true).map((word) => word.text));
      const [destination] = words.pop() ?? [];
      if (destination === undefined) return [];
      const files = words.flat().flatMap((pattern) => layout.filesAt(layout.resolve(pattern)));
      const place = layout.resolve(destination);
      const isFile = files.length === 1 && path.extname(place) !== "";
      return files.map((file) => [isFile ? place : path.join(place, path.basename(file)), file]);
    }),
  );
  return Object.fromEntries(copies);
}
