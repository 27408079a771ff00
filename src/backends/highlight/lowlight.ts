/** Lexers from highlight.js, for the languages that bdoc has no grammar for. */
import type { RootContent } from "hast";
import { createLowlight, type LanguageFn } from "lowlight";
import type { Lexer, Token, TokenKind } from "./tokens.js";

/** Maps aliases to grammar names, because highlight.js knows a grammar's aliases only after loading it. */
const GRAMMAR_NAMES = inverted({
  bash: "shell",
  csharp: "cs c#",
  diff: "patch",
  dockerfile: "docker",
  dos: "bat batch cmd",
  ini: "toml cfg",
  javascript: "js mjs cjs jsx",
  latex: "tex",
  makefile: "make mk",
  markdown: "md",
  asciidoc: "adoc",
  objectivec: "objc",
  powershell: "ps1",
  ruby: "rb",
  rust: "rs",
  typescript: "ts tsx",
  x86asm: "asm nasm",
  xml: "html xhtml svg xsl xslt boostbook docbook",
  yaml: "yml",
});

const KINDS = inverted<TokenKind>({
  keyword: "keyword literal selector-tag bullet deletion",
  type: "type built_in",
  string: "string regexp addition code link",
  number: "number symbol",
  comment: "comment quote doctag",
  directive: "meta",
  name: "title name section selector-class selector-id",
  variable: "variable template-variable attr attribute",
});

function inverted<Key extends string>(table: Partial<Record<Key, string>>): Map<string, Key> {
  const entries = Object.entries(table) as [Key, string][];
  return new Map(entries.flatMap(([key, names]) => names.split(" ").map((name) => [name, key] as const)));
}

export async function libraryLexer(language: string): Promise<Lexer | undefined> {
  const name = GRAMMAR_NAMES.get(language) ?? language;
  const grammar: { default: LanguageFn } | undefined = await import(`highlight.js/lib/languages/${name}`).catch(
    () => undefined,
  );
  if (!grammar) return undefined;
  const lowlight = createLowlight({ [name]: grammar.default });
  return (text) => tokensIn(lowlight.highlight(name, text, { prefix: "" }).children);
}

function tokensIn(nodes: readonly RootContent[]): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  const visit = (node: RootContent, kind: TokenKind | undefined): void => {
    if (node.type === "element") {
      const [scope = ""] = node.properties.className as string[];
      for (const child of node.children) visit(child, KINDS.get(scope) ?? kind);
    } else if (node.type === "text" && node.value !== "") {
      if (kind) tokens.push({ kind, start: offset, end: offset + node.value.length });
      offset += node.value.length;
    }
  };
  for (const node of nodes) visit(node, undefined);
  return tokens;
}
