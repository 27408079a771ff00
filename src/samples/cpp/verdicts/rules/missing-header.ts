import { isImagined } from "../prose.js";
import { fault, type Rule } from "../rule.js";

const PATTERN = /[^\w./+-]|\.\.|xxx|\b(?:foo|name|my\w*|your\w*)\b|[A-Z]/;

/** A library that's installed has all its headers. */
export const rule: Rule = {
  name: "missing-header",
  judge(problem, { sample }) {
    if (problem.kind !== "header" || !problem.isExpected || problem.statement.hasGap) return undefined;
    // Out of a Header section, a lone include may be a pattern, such as `<boost/has_op.hpp>` for any operator.
    const isMeant = sample.code.trim().includes("\n") || /header/i.test(sample.titles[0] ?? "");
    if (PATTERN.test(problem.header) || (!isMeant && !problem.nearest)) return undefined;
    if (isImagined(sample)) return undefined;
    const advice = problem.nearest ? `; did you mean <${problem.nearest}>?` : "";
    return fault(`there's no header <${problem.header}>${advice}`);
  },
};
