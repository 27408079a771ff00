/** An `[include]` of a file that bdoc generates. The original tool writes QuickBook, so macros must work in it. */
import path from "node:path";
import { collect } from "../../../ast/walk.js";
import type { Origin } from "../../../source/origin.js";
import { type Element, element } from "../elements/pieces.js";
import type { Macro } from "../expansion/macro-table.js";
import type { State } from "../state.js";

const WORD = /\w+/g;

/** An XInclude of the generated file, holding a phrase for each macro that the file's text uses. */
export function generatedInclude(name: string, state: State, origin: Origin): Element | undefined {
  const href = path.resolve(path.dirname(state.file.path), name);
  const blocks = state.context.generated(href);
  if (!blocks) return undefined;
  const words = blocks.flatMap((block) => collect(block, "text")).flatMap(({ value }) => value.match(WORD) ?? []);
  const macros = [...new Set(words)].flatMap((word): Macro | [] => state.macros.named(word) ?? []);
  const phrases = macros.map((macro) => element("phrase", origin, [...macro.content], { remap: macro.name }));
  return element("xi:include", origin, phrases, { href });
}
