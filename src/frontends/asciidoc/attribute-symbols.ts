/** Finds where attributes are set and used, for the language server. Asciidoctor keeps no positions for them. */
import type { SourceFile } from "../../source/file.js";
import type { ExpandedSymbol, SymbolListener } from "../../source/symbols.js";

const ENTRY_OR_REFERENCE = /^:(\w[\w-]*):(?:[ \t]+(.*))?$|(?<!\\)\{(\w[\w-]*)\}/gm;

/** `files` are those of one document, in the order in which they were opened. */
export function reportAttributes(files: Iterable<SourceFile>, listener: SymbolListener): void {
  const matches = [...files].flatMap((file) =>
    [...file.text.matchAll(ENTRY_OR_REFERENCE)].map((match) => ({ match, origin: file.originAt(match.index) })),
  );
  const entries = new Map<string, ExpandedSymbol>();
  for (const { match, origin } of matches) {
    const [, name, body] = match;
    if (name === undefined) continue;
    const symbol: ExpandedSymbol = { kind: "macro", name, origin, body };
    listener.defined(symbol);
    if (!entries.has(name)) entries.set(name, symbol);
  }
  for (const { match, origin } of matches) {
    const symbol = entries.get(match[3] ?? "");
    if (symbol) listener.used(symbol, origin);
  }
}
