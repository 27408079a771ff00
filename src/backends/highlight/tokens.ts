/** `name` is a defined name or a tag; `directive` is for a preprocessor; `prompt` is a shell's or a REPL's prompt. */
export type TokenKind =
  "keyword" | "type" | "string" | "number" | "comment" | "directive" | "name" | "variable" | "prompt";

/** A range of the text, by offsets. */
export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
}

/** Finds a text's tokens: in order, none empty, none overlapping. What lies between them is plain. */
export type Lexer = (text: string) => Token[];
