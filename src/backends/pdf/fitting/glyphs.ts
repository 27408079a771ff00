import type { Root } from "../../../ast/nodes.js";
import { walk } from "../../../ast/walk.js";
import type { Reporter } from "../../../source/diagnostics.js";
import type { Origin } from "../../../source/origin.js";
import type { Compiler } from "../typst/compiler.js";

/** More warnings than this would add nothing: the fonts lack a whole writing system. */
const MOST_WARNINGS = 10;

/** Warns at the first use of each character that neither the embedded fonts nor the system's fonts have. */
export function reportMissingGlyphs(tree: Root, compiler: Compiler, report: Reporter): void {
  const firstUses = new Map<string, Origin>();
  walk(tree, (node) => {
    if (node.type !== "text" && node.type !== "math" && node.type !== "inlineMath") return;
    for (const character of node.value.match(/[^\0-\u017f]/gu) ?? [])
      if (!firstUses.has(character)) firstUses.set(character, node.origin);
  });
  let count = 0;
  for (const [character, origin] of missingAmong([...firstUses], compiler)) {
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    report.warning(
      origin,
      "missing-glyph",
      `the PDF shows a box for ${character} (U+${code}): install a font that has it`,
    );
    if (++count === MOST_WARNINGS) return;
  }
}

function* missingAmong(uses: [string, Origin][], compiler: Compiler): Generator<[string, Origin]> {
  if (uses.length === 0 || compiler.hasGlyphsFor(uses.map(([character]) => character).join(" "))) return;
  if (uses.length === 1) return yield* uses;
  const middle = uses.length >> 1;
  yield* missingAmong(uses.slice(0, middle), compiler);
  yield* missingAmong(uses.slice(middle), compiler);
}
