import type { Evidence, FailedCompilation, Problem } from "../evidence.js";
import { excuse, type Rule } from "../rule.js";

const ONLY_DECLARED =
  /incomplete type|type is incomplete|undefined template|template arguments \(0,|before deduction|before it is defined|^expected (?:template|class)[- ]name/;
/** The standard library prints no container, so a text that does has an operator of its own. */
const OPEN_CHOICE =
  /^call .*is ambiguous$|unresolved overloaded|(?:operator<<|binary expression).*ostream.* and '(?:const )?(?:std::)?(?:__cxx11::)?(?:vector|list|set|map|deque|pair)</;
/** A namespace that bdoc doesn't know may be filled elsewhere, and a constructor may be shown outside its class. */
const UNDECLARED =
  /in namespace '(?!std').*' does not name|has not been declared in|forbids declaration of|^no \w+ named '\w+' in namespace (?!'std')/;
/** A template calls a function that the reader is to write for their type. */
const LACKS_HOOK = /was not declared in this scope|^use of undeclared identifier|neither visible in the template/;
/** The text may give its class operators, conversions and traits elsewhere. */
const LACKS_COMPANION = /operator|invalid operands|cannot convert|no viable conversion|conversion from|static.assert/;
/** The library may give the standard's classes operators. */
const LACKS_OPERATOR = /^no (?:match for 'operator|viable overloaded)|^invalid operands to binary.*<.*>/;

/** A fragment may rely on a definition, an overload or a choice of namespace that it doesn't show. */
export const rule: Rule = {
  name: "more-context",
  judge(problem, listing) {
    if (problem.kind !== "error") return undefined;
    const isComplete = listing.isStrict || (listing.isWhole && !listing.borrows);
    const isSo =
      /^reference to .* is ambiguous/.test(problem.message) || (!isComplete && mayNeedMore(problem, listing));
    return isSo ? excuse(`it may need context that the page doesn't give: ${problem.message}`) : undefined;
  },
};

function mayNeedMore(problem: Problem & FailedCompilation, { usesLibrary }: Evidence): boolean {
  const { message, detail, place, borrowedClass } = problem;
  return (
    ONLY_DECLARED.test(message) ||
    (place === "listing" && (UNDECLARED.test(message) || OPEN_CHOICE.test(detail.split("\n")[0] ?? ""))) ||
    (place === "template" && LACKS_HOOK.test(message)) ||
    (borrowedClass !== undefined && LACKS_COMPANION.test(message)) ||
    (!usesLibrary && LACKS_OPERATOR.test(message))
  );
}
