/** The files that b2 would write or copy, and that bdoc does without. */
import path from "node:path";
import type { UnmadeSource } from "../../source/unmade.js";
import type { Layout } from "./layout.js";
import { type Target, valuesOf } from "./targets.js";

const SOURCE_NAME = /[\w.-]+\.(?:qbk|xml|rst|adoc|md|txt|ent|[ch]pp)\b/g;

/** An action with no target file may write its source anew in one of these formats. */
const CONVERTED = [".qbk", ".rst", ".adoc"];
const IMAGE = /\.(?:png|svg|gif|jpe?g|webp)$/i;

/** The images that `install` targets copy, by the paths of the copies. */
export function installedImages(targets: readonly Target[], layout: Layout): Record<string, string> {
  const copies = targets
    .filter(({ kind }) => kind === "install" || kind === "stage")
    .flatMap(({ name, sources, properties }) => {
      const folder = layout.resolve(valuesOf(properties, "location").at(-1) ?? name);
      const root = valuesOf(properties, "install-source-root").at(-1);
      const files = sources.flatMap(({ text }) => (IMAGE.test(text) ? [layout.source(text)] : []));
      const nameOf = (file: string) => (root ? path.relative(layout.resolve(root), file) : path.basename(file));
      return files.map((file) => [path.join(folder, nameOf(file)), file]);
    });
  return Object.fromEntries(copies);
}

/** A `make` target is named after its file. Of any action, the files that its commands name may be written too. */
export function unmadeSources(targets: readonly Target[], commands: ReadonlyMap<string, string>): UnmadeSource[] {
  return targets.flatMap(({ kind, name, action, sources }) => {
    if (action === undefined) return [];
    const inputs = new Set(sources.map(({ text }) => path.posix.basename(text)));
    const named = (commands.get(action)?.match(SOURCE_NAME) ?? []).filter((file) => !inputs.has(file));
    const converted = [...inputs].flatMap((input) => CONVERTED.map((ending) => path.posix.parse(input).name + ending));
    return [...(kind === "notfile" ? converted : [path.posix.basename(name)]), ...named].map((file) => ({
      file,
      action,
    }));
  });
}
