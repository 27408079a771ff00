/** Highlighting at build time, for every back end. */
import type { Inline, Listing, Text } from "../../ast/nodes.js";
import { textOf } from "../../ast/text.js";
import { ownLexer } from "./grammar.js";
import type { Lexer, Token, TokenKind } from "./tokens.js";

export type { TokenKind };

/** Returns a copy of a listing's children with one text node for each token. Links and callouts are kept. */
export type Highlighter = (listing: Listing) => Inline[];

/** A longer listing stays plain: on such a text a regular expression can be slow, or run out of stack. */
const LONGEST_TEXT = 100_000;

interface TokenText extends Text {
  token?: TokenKind;
}

/** The token kind that the highlighter gave a text node, if any. */
export function tokenKindOf(text: Text): TokenKind | undefined {
  return (text as TokenText).token;
}

/** Loads only the grammars that these listings need. A language without a grammar is not highlighted. */
export async function loadHighlighter(listings: readonly Listing[]): Promise<Highlighter> {
  const lexers = new Map<string | undefined, Lexer | undefined>();
  for (const lang of listings.map(languageOf)) if (lang && !lexers.has(lang)) lexers.set(lang, await lexerFor(lang));
  return (listing) => {
    const lexer = lexers.get(languageOf(listing));
    const text = lexer ? textOf(listing.children) : "";
    return lexer && text.length <= LONGEST_TEXT ? splitAt(lexer(text), listing.children) : listing.children;
  };
}

/** Loads a lexer for plain strings that are not in the AST. */
export async function loadLexer(language: string): Promise<Lexer> {
  const lexer = await lexerFor(language);
  return (text) => (lexer && text.length <= LONGEST_TEXT ? lexer(text) : []);
}

const SIGNS_OF_CPP = /^[ \t]*(?:# ?(?:include|define)\b|template ?<|typedef )|\S;[ \t]*(?:\/\/|$)|\w::\w/m;

const PYTHON_SESSION = /^\s*>>> /;

/** A listing's language, guessed if not given. Older documents seldom name it, and most of their listings are C++. */
export function languageOf({ lang, kind, children }: Listing): string | undefined {
  const [first] = children;
  const mayBeSession = lang === undefined || lang === "cpp" || lang === "python";
  if (mayBeSession && first?.type === "text" && PYTHON_SESSION.test(first.value)) return "pycon";
  return lang ?? (kind !== "output" && SIGNS_OF_CPP.test(textOf(children)) ? "cpp" : undefined);
}

async function lexerFor(language: string): Promise<Lexer | undefined> {
  if (language === "text" || !/^[\w#-]+$/.test(language)) return undefined;
  return (await ownLexer(language)) ?? (await import("./lowlight.js")).libraryLexer(language);
}

/** Cuts the texts among `inlines` at the edges of `tokens`, which may run across any other markup. */
function splitAt(tokens: readonly Token[], inlines: readonly Inline[]): Inline[] {
  let offset = 0;
  let next = 0;

  const splitText = (node: Text, pieces: Inline[]): void => {
    const { value, origin } = node;
    const start = offset;
    const end = start + value.length;
    if (node.id !== undefined) pieces.push({ ...node, value: "" });
    while (offset < end) {
      const token = tokens[next];
      const inside = token !== undefined && token.start <= offset;
      const stop = Math.min(end, inside ? token.end : (token?.start ?? end));
      const piece: TokenText = {
        type: "text",
        value: value.slice(offset - start, stop - start),
        origin,
        token: inside ? token.kind : undefined,
      };
      pieces.push(piece);
      advanceTo(stop);
    }
  };

  const advanceTo = (stop: number): void => {
    offset = stop;
    while ((tokens[next]?.end ?? Number.POSITIVE_INFINITY) <= offset) next++;
  };

  const split = (nodes: readonly Inline[]): Inline[] => {
    const pieces: Inline[] = [];
    for (const node of nodes) {
      if (node.type === "text") splitText(node, pieces);
      else if ("children" in node && node.type !== "footnote") pieces.push({ ...node, children: split(node.children) });
      else {
        advanceTo(offset + textOf([node]).length);
        pieces.push(node);
      }
    }
    return pieces;
  };

  return split(inlines);
}
