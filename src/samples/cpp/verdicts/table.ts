import type { Rule } from "./rule.js";

/** In order: for each problem, the first rule that has something to say decides. */
const TABLE = [
  import("./rules/broken-setup.js"),
  import("./rules/unfinished.js"),
  import("./rules/missing-header.js"),
  import("./rules/unavailable-header.js"),
  import("./rules/broken-header.js"),
  import("./rules/broken-context.js"),
  import("./rules/marked-compile-fail.js"),
  import("./rules/pseudo-code.js"),
  import("./rules/unbalanced-brackets.js"),
  import("./rules/broken-string.js"),
  import("./rules/missing-semicolon.js"),
  import("./rules/foretold-error.js"),
  import("./rules/name-pattern.js"),
  import("./rules/misspelt-name.js"),
  import("./rules/said-not-to-compile.js"),
  import("./rules/imagined-code.js"),
  import("./rules/other-configuration.js"),
  import("./rules/no-such-name.js"),
  import("./rules/family-name.js"),
  import("./rules/undeclared-name.js"),
  import("./rules/hole.js"),
  import("./rules/left-out.js"),
  import("./rules/missing-return.js"),
  import("./rules/missing-include.js"),
  import("./rules/excerpt.js"),
  import("./rules/wrong-argument-count.js"),
  import("./rules/function-for-object.js"),
  import("./rules/stand-in.js"),
  import("./rules/namesake.js"),
  import("./rules/guessed-context.js"),
  import("./rules/alternatives.js"),
  import("./rules/more-context.js"),
  import("./rules/compile-error.js"),
  import("./rules/left-undefined.js"),
  import("./rules/loose-remark.js"),
  import("./rules/needs-input.js"),
  import("./rules/meant-to-abort.js"),
  import("./rules/unsure-state.js"),
  import("./rules/failed-assertion.js"),
  import("./rules/wrong-result.js"),
  import("./rules/crash.js"),
];

export const RULES: Rule[] = [];

/** Wait for this before judging. It isn't awaited here, since the bundled parts load as plain scripts. */
export const rulesLoaded = Promise.all(TABLE).then((modules) => RULES.push(...modules.map(({ rule }) => rule)));
