import type { Origin } from "./origin.js";

/** A name that a front end expands, so it is not in the AST. Substitutions and AsciiDoc attributes count as macros. */
export interface ExpandedSymbol {
  kind: "template" | "macro" | "snippet";
  name: string;
  /** The location of the definition. */
  origin: Origin;
  parameters?: string[];
  /** The source text of the definition's body. */
  body?: string;
}

/** Receives the definitions and uses of expanded symbols during parsing. Only the language server implements it. */
export interface SymbolListener {
  defined(symbol: ExpandedSymbol): void;
  used(symbol: ExpandedSymbol, at: Origin): void;
}
