/** Before 1.6, a heading's id is made from the XML that quickbook writes for its text, tags and all. */
import { escapeText } from "../../../xml/characters.js";
import { skipToken } from "../phrases/code-tokens.js";
import type { SourceMode } from "../phrases/source-modes.js";
import type { Id } from "./ids.js";
import { type Element, type Piece, type Span, textOfSpan } from "./pieces.js";

const KEYWORDS: Record<string, string> = {
  cpp: `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t class compl const
    const_cast constexpr continue decltype default delete do double dynamic_cast else enum explicit export extern false
    float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private
    protected public register reinterpret_cast return short signed sizeof static static_assert static_cast struct switch
    template this thread_local throw true try typedef typeid typename union unsigned using virtual void volatile wchar_t
    while xor xor_eq`,
  python: `None and as assert break class continue def del elif else except exec finally for from global if import in is
    lambda not or pass print raise return try while yield`,
};

export function quickbookXml(pieces: readonly Piece[], mode: SourceMode = "text"): string {
  return pieces.map((piece) => written(piece, mode)).join("");
}

function written(piece: Piece, mode: SourceMode): string {
  switch (piece.type) {
    case "span":
      return mode === "text" ? escapeText(textOfSpan(piece)) : highlighted(piece, mode);
    case "literal":
      return piece.reference ?? escapeText(piece.value);
    case "markup":
      return `<!--quickbook-escape-prefix-->${piece.value}<!--quickbook-escape-postfix-->`;
    case "element":
      return writtenElement(piece);
    default:
      return "";
  }
}

function writtenElement({ name, attributes, children, language }: Element): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "string" ? escapeText(value) : requestedId(value)}"`,
  );
  const tag = `<${name}${pairs.join("")}`;
  if (name === "sbr") return `${tag}/>\n`;
  if (name === "anchor") return `${tag}/>`;
  return `${tag}>${quickbookXml(children, language)}</${name}>${name === "programlisting" ? "\n" : ""}`;
}

function highlighted({ input, start, end }: Span, mode: SourceMode): string {
  const code = input.over(input.excerpt.slice(start, end));
  const keywords = KEYWORDS[mode]?.split(/\s+/);
  let result = "";
  while (!code.atEnd) {
    const from = code.position;
    const role = skipToken(code, mode);
    const token = escapeText(code.since(from));
    result += role ? `<phrase role="${keywords?.includes(token) ? "keyword" : role}">${token}</phrase>` : token;
  }
  return result;
}

function requestedId({ parent, name }: Id): string {
  return parent ? `${requestedId(parent)}.${name}` : name;
}
