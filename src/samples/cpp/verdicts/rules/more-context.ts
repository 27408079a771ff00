import { excuse, type Rule } from "../rule.js";

const ONLY_DECLARED =
  /incomplete type|type is incomplete|undefined template|template arguments \(0,|before deduction|before it is defined|^expected (?:template|class)[- ]name/;
/** The standard library prints no container, so a text that does has an operator of its own. */
const OPEN_CHOICE =
  /^call .*is ambiguous$|unresolved overloaded|(?:operator<<|binary expression).*ostream.* and '(?:const )?(?:std::)?(?:__cxx11::)?(?:vector|list|set|map|deque|pair)</;

/** A namespace that bdoc doesn't know may be filled elsewhere, and a constructor may be shown outside its class. */
const UNDECLARED =
  /in namespace '(?!std').*' does not name|has not been declared in|forbids declaration of|^no \w+ named '\w+' in namespace (?!'std')/;
const NEEDS_COMPANION = /operator|invalid operands|cannot convert|no viable conversion|conversion from|static.assert/;

/** A fragment may rely on a definition, an overload or a choice of namespace that it doesn't show. */
export const rule: Rule = {
  name: "more-context",
  judge(problem, { isStrict, isWhole, borrows, usesLibrary }) {
    if (problem.kind !== "error") return undefined;
    const { message, detail, place } = problem;
    const mayNeedMore =
      ONLY_DECLARED.test(message) || (place === "listing" && OPEN_CHOICE.test(detail.split("\n")[0] ?? ""));
    // A template calls a function that the reader is to write for their type.
    const lacksHook =
      place === "template" &&
      /was not declared in this scope|^use of undeclared identifier|neither visible in the template/.test(message);
    const lacksName = place === "listing" && UNDECLARED.test(message);
    // The text may give a class its operators, conversions and traits elsewhere.
    const lacksCompanion = problem.borrowedClass !== undefined && NEEDS_COMPANION.test(message);
    // So may the library, to the standard's classes.
    const lacksOperator =
      !usesLibrary && /^no (?:match for 'operator|viable overloaded)|^invalid operands to binary.*<.*>/.test(message);
    const isAmbiguousName = /^reference to .* is ambiguous/.test(message);
    if (
      !isAmbiguousName &&
      (!(mayNeedMore || lacksHook || lacksName || lacksCompanion || lacksOperator) || isStrict || (isWhole && !borrows))
    )
      return undefined;
    return excuse(`it may need context that the page doesn't give: ${message}`);
  },
};
