/** `name` is what a line defines or a tag; `directive` speaks to a preprocessor; `prompt` isn't typed by the reader. */
export type TokenKind =
  "keyword" | "type" | "string" | "number" | "comment" | "directive" | "name" | "variable" | "prompt";

/** A stretch of a text, by offsets. */
export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
}

/** Finds a text's tokens: in order, none empty, none overlapping. What lies between them is plain. */
export type Lexer = (text: string) => Token[];
