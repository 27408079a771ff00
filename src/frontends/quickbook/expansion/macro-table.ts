import type { ExpandedSymbol } from "../../../source/symbols.js";
import type { Piece } from "../elements/pieces.js";
import type { Scanner } from "../reading/scanner.js";

export interface Macro {
  name: string;
  content: readonly Piece[];
  /** What one use costs against the limit on expanded text. */
  weight: number;
  /** The symbol that was reported to the language server. */
  symbol?: ExpandedSymbol;
}

interface TrieNode {
  macro?: Macro;
  next?: Map<number, TrieNode>;
}

const WORD_CHARACTER = /[A-Za-z_]/y;

/** The macros in scope. A macro is recognised anywhere in text, even inside a word, so they are kept in a trie. */
export class MacroTable {
  readonly #root: TrieNode = {};
  readonly #initials = new Uint8Array(2 ** 16);
  readonly #replaced: { node: TrieNode; macro?: Macro }[] = [];

  define(macro: Macro): void {
    let node = this.#root;
    for (let index = 0; index < macro.name.length; index++) {
      const code = macro.name.charCodeAt(index);
      const child = node.next?.get(code) ?? {};
      node.next ??= new Map();
      node.next.set(code, child);
      node = child;
    }
    this.#initials[macro.name.charCodeAt(0)] = 1;
    this.#replaced.push({ node, macro: node.macro });
    node.macro = macro;
  }

  named(name: string): Macro | undefined {
    const macro = this.longestAt(name, 0);
    return macro?.name === name ? macro : undefined;
  }

  /** The offset of the first use of a macro from `start` on; `end` if there's none before that. */
  firstUse(input: Scanner, start: number, end: number): number {
    const { text } = input;
    const initials = this.#initials;
    let offset = start;
    while (offset < end && !(initials[text.charCodeAt(offset)] && this.at(input, offset))) offset++;
    return offset;
  }

  /** The macro that is used at an offset. */
  at(input: Scanner, offset: number): Macro | undefined {
    if (!this.#initials[input.text.charCodeAt(offset)]) return undefined;
    const macro = this.longestAt(input.text, offset);
    if (!macro || input.sees(WORD_CHARACTER, offset + macro.name.length)) return undefined;
    return input.version >= 6 && /[[\\]/.test(macro.name) ? undefined : macro;
  }

  /** Runs `read`, then removes the macros that it defined. */
  scoped(read: () => void): void {
    const count = this.#replaced.length;
    read();
    if (this.#replaced.length === count) return;
    for (const { node, macro } of this.#replaced.splice(count).reverse()) node.macro = macro;
  }

  longestAt(text: string, offset: number): Macro | undefined {
    let longest: Macro | undefined;
    let node: TrieNode | undefined = this.#root;
    for (let index = offset; node; node = node.next?.get(text.charCodeAt(index++))) longest = node.macro ?? longest;
    return longest;
  }
}
