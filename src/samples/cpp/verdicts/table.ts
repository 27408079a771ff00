import type { Rule } from "./rule.js";
import { alternatives } from "./rules/alternatives.js";
import { brokenContext } from "./rules/broken-context.js";
import { brokenHeader } from "./rules/broken-header.js";
import { brokenSetup } from "./rules/broken-setup.js";
import { brokenString } from "./rules/broken-string.js";
import { compileError } from "./rules/compile-error.js";
import { crash } from "./rules/crash.js";
import { excerpt } from "./rules/excerpt.js";
import { failedAssertion } from "./rules/failed-assertion.js";
import { familyName } from "./rules/family-name.js";
import { foretoldError } from "./rules/foretold-error.js";
import { functionForObject } from "./rules/function-for-object.js";
import { guessedContext } from "./rules/guessed-context.js";
import { hole } from "./rules/hole.js";
import { imaginedCode } from "./rules/imagined-code.js";
import { leftOut } from "./rules/left-out.js";
import { leftUndefined } from "./rules/left-undefined.js";
import { looseRemark } from "./rules/loose-remark.js";
import { markedCompileFail } from "./rules/marked-compile-fail.js";
import { meantToAbort } from "./rules/meant-to-abort.js";
import { missingHeader } from "./rules/missing-header.js";
import { missingInclude } from "./rules/missing-include.js";
import { missingReturn } from "./rules/missing-return.js";
import { missingSemicolon } from "./rules/missing-semicolon.js";
import { misspeltName } from "./rules/misspelt-name.js";
import { moreContext } from "./rules/more-context.js";
import { needsInput } from "./rules/needs-input.js";
import { noSuchName } from "./rules/no-such-name.js";
import { otherConfiguration } from "./rules/other-configuration.js";
import { pseudoCode } from "./rules/pseudo-code.js";
import { saidNotToCompile } from "./rules/said-not-to-compile.js";
import { standIn } from "./rules/stand-in.js";
import { unavailableHeader } from "./rules/unavailable-header.js";
import { unbalancedBrackets } from "./rules/unbalanced-brackets.js";
import { undeclaredName } from "./rules/undeclared-name.js";
import { unfinished } from "./rules/unfinished.js";
import { unsureState } from "./rules/unsure-state.js";
import { wrongArgumentCount } from "./rules/wrong-argument-count.js";
import { wrongResult } from "./rules/wrong-result.js";

/** In order: for each problem, the first rule that has something to say decides. */
export const RULES: Rule[] = [
  brokenSetup,
  unfinished,
  missingHeader,
  unavailableHeader,
  brokenHeader,
  brokenContext,
  markedCompileFail,
  pseudoCode,
  unbalancedBrackets,
  brokenString,
  missingSemicolon,
  foretoldError,
  misspeltName,
  saidNotToCompile,
  imaginedCode,
  otherConfiguration,
  noSuchName,
  familyName,
  undeclaredName,
  hole,
  leftOut,
  missingReturn,
  missingInclude,
  excerpt,
  wrongArgumentCount,
  functionForObject,
  standIn,
  guessedContext,
  alternatives,
  moreContext,
  compileError,
  leftUndefined,
  looseRemark,
  needsInput,
  meantToAbort,
  unsureState,
  failedAssertion,
  wrongResult,
  crash,
];
