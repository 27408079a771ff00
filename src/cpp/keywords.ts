import { BUILT_IN_TYPES, type Token, words } from "./tokens.js";

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...BUILT_IN_TYPES,
  ...words(`alignas alignof and and_eq asm bitand bitor break case catch char8_t class co_await co_return co_yield compl
    concept const const_cast consteval constexpr constinit continue decltype default delete do dynamic_cast else enum
    explicit export extern false final for friend goto if inline mutable namespace new noexcept not not_eq nullptr
    operator or or_eq override private protected public register reinterpret_cast requires return sizeof static
    static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename union
    using virtual volatile while xor xor_eq`),
]);

/** The keywords that start a statement which controls another statement. */
export const CONTROL_KEYWORDS = words("if else for while do switch try catch");

export function isIdentifier(token: Token | undefined): boolean {
  return token?.kind === "word" && !KEYWORDS.has(token.text);
}
