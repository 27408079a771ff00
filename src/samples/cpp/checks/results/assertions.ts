/** Finds a listing's assertions, and instruments each to report when it is reached. */

import { pairBrackets } from "../../../../cpp/brackets.js";
import type { Token } from "../../../../cpp/tokens.js";
import type { Execution } from "../../../../plugin/runner.js";
import type { Chunk } from "../../assemble/chunks.js";
import { type Edit, insertion, replacement } from "../../assemble/edits.js";
import { ASSERTION_MACROS, TEST_CASE_MACRO, TEST_MACROS } from "../../boost/names.js";
import type { Library } from "../../library/index.js";

export interface Assertion {
  /** From the macro's name to its closing parenthesis. */
  call: Token[];
  semicolon: Token | undefined;
  /** For a test framework's macro: bdoc's replacement macro, so that no framework is needed. */
  substitute?: string;
  /** Whether the assertion is instrumented, so that a run shows that it was reached. */
  isObserved: boolean;
}

const ASSERTS = ["assert", ...ASSERTION_MACROS];
/** Matches the macros of Boost.Test, Boost's lightweight tests, Catch2, doctest and GoogleTest. */
const TEST_MACRO = new RegExp(
  String.raw`^(?:${TEST_MACROS.join("|")}|CHECK|REQUIRE|(?:EXPECT|ASSERT)(?=_))(?:_(\w+))?$`,
);
const COMPARISONS: Record<string, string> = { EQ: "==", EQUAL: "==", NE: "!=", LT: "<", LE: "<=", GT: ">", GE: ">=" };
const TEST_CASES = ["TEST_CASE", TEST_CASE_MACRO];
const REACHED = "@bdoc-reached";

/** Support code for assertions. It has no includes, which could hide an include that the program lacks. */
export const ASSERTION_SUPPORT = `#define BDOC_LINE(n) #n
#define BDOC_SYMBOL(prefix, name) BDOC_LINE(prefix) name
extern "C" long bdoc_write(int, void const*, unsigned long) __asm__(BDOC_SYMBOL(__USER_LABEL_PREFIX__, "write"));
namespace bdoc {
inline bool say(char const* text) { return bdoc_write(2, text, __builtin_strlen(text)); }
template <int> void reached(char const* text) { static bool const once = say(text); (void)once; }
}
#define BDOC_REACHED(n) if (!__builtin_is_constant_evaluated()) ::bdoc::reached<n>("\\n${REACHED} " #n "\\n");
#define BDOC_FAIL(n, text) (::bdoc::say("\\n" __FILE__ ":" BDOC_LINE(n) ": Assertion \`" text "' failed\\n"), __builtin_abort())
#define BDOC_TRUE(...) ((__VA_ARGS__) ? (void)0 : BDOC_FAIL(__LINE__, #__VA_ARGS__))
#define BDOC_FALSE(...) BDOC_TRUE(!(__VA_ARGS__))
#define BDOC_COMPARE(sign, a, b) BDOC_TRUE((a) sign (b))`;

export function isAssertion(name: string): boolean {
  return ASSERTS.includes(name) || TEST_MACRO.test(name);
}

export function assertionsIn(own: Chunk[], library: Library): Assertion[] {
  const declared = own.flatMap(({ declares }) => declares);
  return own.flatMap(({ tokens }) => {
    if (!tokens.some(({ text }) => isAssertion(text))) return [];
    const { partners, enclosers } = pairBrackets(tokens);
    return tokens.flatMap(({ text }, index): Assertion[] => {
      const close = tokens[index + 1]?.text === "(" && isAssertion(text) ? partners.get(index + 1) : undefined;
      if (close === undefined) return [];
      const isStatement =
        tokens[close + 1]?.text === ";" && /^(?:[;{}):]|else|#.*)$/.test(tokens[index - 1]?.text ?? ";");
      const assertion = {
        call: tokens.slice(index, close + 1),
        semicolon: isStatement ? tokens[close + 1] : undefined,
      };
      if (ASSERTS.includes(text)) return [{ ...assertion, isObserved: isStatement }];
      const commas = tokens.filter((it, at) => it.text === "," && enclosers[at] === index + 1).length;
      // Don't replace a macro that the listing or the documented library defines.
      const isTheSubject = declared.includes(text) || library.named(text).length > 0;
      const substitute = isTheSubject || !isStatement ? undefined : substituteFor(text, commas);
      return [{ ...assertion, substitute, isObserved: substitute !== undefined }];
    });
  });
}

/** Returns the replacement for a test macro's name and opening parenthesis, if there is one. */
function substituteFor(name: string, commas: number): string | undefined {
  const suffix = TEST_MACRO.exec(name)?.[1] ?? "TRUE";
  if (commas === 1 && COMPARISONS[suffix]) return `BDOC_COMPARE(${COMPARISONS[suffix]}, `;
  if (commas > 0) return undefined;
  return suffix === "TRUE" ? "BDOC_TRUE(" : /^(?:FALSE|NOT)$/.test(suffix) ? "BDOC_FALSE(" : undefined;
}

/** Returns the edits that instrument an assertion. They keep the line numbers. */
export function observing({ call, semicolon, substitute }: Assertion): Edit[] {
  const { start } = call[0] as Token;
  const opening = `{ BDOC_REACHED(${start}) `;
  const head = substitute ? replacement(call.slice(0, 2), opening + substitute) : insertion(start, opening);
  return [head, insertion((semicolon as Token).end, " }")];
}

/** The heads of the test cases that hold some of the assertions, such as `TEST_CASE("sums")`. */
export function testCasesAround(assertions: Assertion[], own: Chunk[], library: Library): Token[][] {
  return own.flatMap(({ tokens }) => {
    const name = tokens[0]?.text ?? "";
    const holdsOne = TEST_CASES.includes(name) && assertions.some(({ call }) => tokens.includes(call[0] as Token));
    const body = tokens.findIndex(({ text }) => text === "{");
    return holdsOne && library.named(name).length === 0 ? [tokens.slice(0, body)] : [];
  });
}

export function wasReached({ call }: Assertion, { stderr }: Execution): boolean {
  return stderr.includes(`${REACHED} ${call[0]?.start}\n`);
}
