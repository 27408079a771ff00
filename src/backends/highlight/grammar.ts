/** Builds lexers from the grammars in `grammars/`. The README there describes their format. */
import { existsSync, readFileSync } from "node:fs";
import { shippedFile } from "../../util/paths.js";
import type { Lexer, Token, TokenKind } from "./tokens.js";

interface Grammar {
  /** Another grammar whose rules are used with this grammar's words. */
  rulesOf?: string;
  rules: Rule[];
  words?: Partial<Record<TokenKind, string>>;
}

interface Rule {
  match: string;
  kind?: TokenKind;
  /** The grammar that tokenizes the matched text. */
  language?: string;
}

export async function ownLexer(language: string): Promise<Lexer | undefined> {
  const grammar = await readGrammar(language);
  if (!grammar) return undefined;
  const { rules } = (grammar.rulesOf && (await readGrammar(grammar.rulesOf))) || grammar;
  const embedded = await Promise.all(rules.map((rule) => (rule.language ? ownLexer(rule.language) : undefined)));
  const words = new Map(
    Object.entries(grammar.words ?? {}).flatMap(([kind, list]) =>
      list.split(/\s+/).map((word) => [word, kind as TokenKind] as const),
    ),
  );
  const pattern = new RegExp(rules.map((rule) => `(${rule.match})`).join("|"), "gm");

  return (text) => {
    const tokens: Token[] = [];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      let rule = 0;
      while (match[rule + 1] === undefined) rule++;
      const start = match.index;
      const kind = rules[rule]?.kind ?? words.get(match[0]);
      const lexer = embedded[rule];
      if (lexer) {
        for (const inner of lexer(match[0]))
          tokens.push({ ...inner, start: start + inner.start, end: start + inner.end });
      } else if (kind) tokens.push({ kind, start, end: pattern.lastIndex });
    }
    return tokens;
  };
}

async function readGrammar(language: string): Promise<Grammar | undefined> {
  const file = shippedFile("grammars", `${language}.toml`);
  if (!existsSync(file)) return undefined;
  const { parse } = await import("smol-toml");
  return parse(readFileSync(file, "utf8")) as unknown as Grammar;
}
