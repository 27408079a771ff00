/** Places the attribute definitions, and the comments that precede no block. */

import type { SourceComment } from "../../source/record.js";
import { groupedBy } from "../../util/groups.js";
import { isInside } from "../../util/paths.js";
import { type Definition, entryFor } from "./attributes.js";
import { commentBlocks } from "./comments.js";
import { nameFor } from "./files.js";
import { partName } from "./includes.js";
import type { Shared } from "./state.js";
import { spaced } from "./syntax.js";

/** Returns the `files` made for sources with only definitions and comments, and `entries` for the other attributes. */
export function placeDefinitions(shared: Shared): { files: string[]; entries: string } {
  const { sources, layout } = shared;
  const { files, attributes, comments, conditions } = sources;
  const definitions = groupedBy([...attributes.definitions.values()], ({ origin }) => origin.file);
  const rest = comments.takeRest();
  const defined = [...conditions].flatMap(([name, attribute]) => (sources.isDefined(name) ? `:${attribute}:` : []));
  const entries = [defined.join("\n")];
  const apart: string[] = [];
  for (const source of new Set([...definitions.keys(), ...rest.keys()])) {
    const own = definitions.get(source) ?? [];
    const { text, after } = interleaved(own, rest.get(source) ?? []);
    const made = files.madeOf.get(source);
    if (made !== undefined) {
      entries.push(text);
      files.append(made, after);
    } else if (own.length > 0 || isInside(layout.base, source))
      apart.push(files.add(partName(nameFor(source, layout.base), shared), spaced([text, ...after].filter(Boolean))));
  }
  return { files: apart, entries: spaced(entries.filter(Boolean)) };
}

/** One file's definitions in their order, each under the comments before it. */
function interleaved(definitions: Definition[], comments: SourceComment[]): { text: string; after: string[] } {
  const waiting = comments.toSorted((a, b) => a.origin.line - b.origin.line);
  const lines = definitions
    .toSorted((a, b) => a.origin.line - b.origin.line)
    .flatMap(({ name, value, origin }) => {
      const before = waiting.splice(0, waiting.findLastIndex((comment) => comment.origin.line <= origin.line) + 1);
      return [...commentBlocks(before).map((block) => `\n${block}`), entryFor(name, value)];
    });
  return { text: lines.join("\n").trimStart(), after: commentBlocks(waiting) };
}
