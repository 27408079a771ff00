/** Instruments a listing to check its stated results, and parses what the program reports. */
import type { Token } from "../../../../cpp/tokens.js";
import type { Execution } from "../../../../plugin/runner.js";
import type { Chunk } from "../../assemble/chunks.js";
import { type Edit, insertion } from "../../assemble/edits.js";
import type { Choices } from "../../assemble/program.js";
import type { StatedResult } from "./stated.js";

/** Starts a line of standard error with: the result's number, whether it holds, whether the types agree, the value. */
const STATED_MARK = "@bdoc-stated";
/** Control characters bracket what a statement prints. */
const [OPENS, CLOSES] = ["\u0002", "\u0003"];
const BRACKET = new RegExp(String.raw`${OPENS}\d+;|${CLOSES}\d+;`, "g");

/** Support code. `unit` is the place value of the last digit shown, which may have been rounded or truncated. */
export const RESULT_SUPPORT = `#include <cmath>
#include <cstdio>
#include <iostream>
#include <sstream>
#include <string>
#include <type_traits>
namespace bdoc {
template <class...> struct show;
struct versus;
template <class A, class B, bool = std::is_same<A, B>::value> struct same { typedef char type; };
template <class A, class B> struct same<A, B, false> { typedef show<A, versus, B> type; };
template <class A, class B>
typename std::enable_if<std::is_floating_point<A>::value && std::is_arithmetic<B>::value, bool>::type agrees(A actual, B stated, long double unit, int) {
  long double shown = stated, error = (actual - shown) * (shown < 0 ? -1 : 1);
  long double noise = (sizeof(A) < sizeof(double) ? 1e-5L : 1e-12L) * (shown == 0 ? 1 : std::fabs(shown));
  return actual == shown || std::fabs(error) <= noise + unit / 2 || (error > 0 && error < unit * 0.99L);
}
inline bool agrees(char const* actual, char const* stated, long double, int) { return actual && std::string(actual) == stated; }
template <class A, class B> auto agrees(A const& actual, B const& stated, long double, long) -> decltype(bool(actual == stated)) { return bool(actual == stated); }
template <class A, class B> bool agrees(A const&, B const&, long double, ...) { return false; }
template <class T> struct is_plain : std::integral_constant<bool, std::is_arithmetic<T>::value || std::is_convertible<T, std::string>::value> {};
template <class T> typename std::enable_if<is_plain<T>::value>::type print(std::ostream& out, T const& value, int) { out << value; }
template <class T> void print(std::ostream& out, T const&, long) { out << "something else"; }
template <class A, class B> bool stated(int number, A const& actual, B const& stated, long double unit) {
  std::ostringstream value;
  value.precision(15);
  ::bdoc::print(value << std::boolalpha, actual, 0);
  bool const isLike = is_plain<A>::value && std::is_same<A, bool>::value == std::is_same<B, bool>::value && std::is_arithmetic<A>::value == std::is_arithmetic<B>::value;
  return std::fprintf(stderr, "\\n${STATED_MARK} %d %d %d %s\\n", number, ::bdoc::agrees(actual, stated, unit, 0), isLike, value.str().c_str());
}
inline void mark(char const* text) { std::cout << text << std::flush; }
}`;

/** Returns the edits that add the check of a stated result. They keep the line numbers. */
export function instrumented({ kind, number, subject, value, statement }: StatedResult): Edit[] {
  const [first, semicolon] = [statement[0], statement.at(-1)];
  if (!first || !semicolon) return [];
  const after = (code: string) => insertion(semicolon.end, ` ${code};`);
  if (kind === "type") return [after(`static_assert(sizeof(::bdoc::same<${subject}, ${value} >::type), "")`)];
  if (kind === "output")
    return [insertion(first.start, `::bdoc::mark("\\002${number};"); `), after(`::bdoc::mark("\\003${number};")`)];
  const opening = `__attribute__((unused)) bool const bdoc_stated_${number} = ::bdoc::stated(${number}, (`;
  // In a comment, `1/3` means a third, not integer division.
  const closing = `), (${value.replace(/(?<![\w."])\d+(?= *\/)/g, "$&.0")}), ${lastDigitOf(value)})`;
  return subject
    ? [after(opening + subject + closing)]
    : [insertion(first.start, opening), insertion(semicolon.start, closing)];
}

/** Returns the place value of a decimal fraction's last digit, or 0 for any other value, which must match exactly. */
function lastDigitOf(value: string): string {
  const [, fraction, exponent = "0"] = /^[-+]?\d*\.(\d*[1-9]\d*)(?:e([-+]?\d+))?[fl]?$/i.exec(value) ?? [];
  return fraction ? `1e${Number(exponent) - fraction.length}L` : "0";
}

/** The functions that assert or state something, and that take no arguments, but which the listing never calls. */
export function uncalledFunctions(own: Chunk[], { results, assertions }: Choices): string[] {
  const states = ({ tokens }: Chunk) =>
    results.some(
      ({ kind, statement: [first] }) => kind !== "type" && tokens.some(({ start }) => start === first?.start),
    ) || assertions.some(({ call }) => tokens.includes(call[0] as Token));
  return own.flatMap((chunk) => {
    const { declaration, tokens, place } = chunk;
    const [name] =
      declaration?.kind === "function" && declaration.body && !declaration.extendsOther ? declaration.names : [];
    if (!name || name.text === "main" || place === "class" || tokens[0]?.text === "template") return [];
    const isCallable =
      tokens[tokens.indexOf(name as Token) + 2]?.text === ")" && !own.some((other) => other.uses.has(name.text));
    return isCallable && states(chunk) ? name.text : [];
  });
}

/** Extracts the actual and the stated type from the compiler error that a wrong stated type causes. */
export function differingTypes(message: string): { actual: string; stated: string } | undefined {
  const [, actual, stated] = /'bdoc::show<([^']*), bdoc::versus, ([^']*?) ?>'/.exec(message) ?? [];
  return actual && stated ? { actual, stated } : undefined;
}

/** Returns a report for each time the statement ran. `isLike`: both values are booleans, numbers or strings. */
export function valuesReported({ number }: StatedResult, { stderr }: Execution) {
  const reports = stderr.matchAll(new RegExp(`^${STATED_MARK} ${number} ([01]) ([01]) (.*)`, "gm"));
  return [...reports].map(([, holds, isLike, value = ""]) => ({ holds: holds === "1", isLike: isLike === "1", value }));
}

/** What the statement printed, each time that it ran. */
export function printedBy({ number }: StatedResult, { stdout }: Execution): string[] {
  const parts = stdout.matchAll(new RegExp(`${OPENS}${number};([^]*?)${CLOSES}${number};`, "g"));
  return [...parts].map(([, text = ""]) => text.replace(BRACKET, ""));
}

export function allPrinted({ stdout }: Execution): string {
  return stdout.replace(BRACKET, "");
}
