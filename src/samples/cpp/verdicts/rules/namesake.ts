import { listed } from "../../../verdicts.js";
import type { Statement } from "../evidence.js";
import { doubt, type Rule } from "../rule.js";

const LACKS_ARGUMENTS =
  /(?:missing|requires|without) template arguments|declared 'auto'|deduced class type|template placeholder|use of template-name|qualified-id in declaration|argument deduction failed|or deduction guide for/;
const ODD_ARGUMENT = /type\/value mismatch|template argument \d+ is invalid|is not a class, namespace/;
const ODD_OBJECT = /^no match for (?:call to '\(const|'operator\[\]')|does not provide a (?:call|subscript)/;

/** A name that's used as another kind of thing than the library's is the reader's own. */
export const rule: Rule = {
  name: "namesake",
  judge(problem, { isStrict }) {
    if (problem.kind !== "error" || problem.place !== "listing" || isStrict) return undefined;
    const { message, statement } = problem;
    // Its arguments are there, but never closed.
    if (statement.supplied.some(({ role, after }) => role !== "template" && after === "<")) return undefined;
    const names = [...new Set(statement.supplied.filter((use) => mayCause(message, use)).map(({ name }) => name))];
    return names.length > 0 ? doubt(`${listed(names)} may be the reader's own: ${message}`) : undefined;
  },
};

function mayCause(message: string, { name, role, after }: Statement["supplied"][number]): boolean {
  if (
    message.endsWith(`nested-name-specifier before '${name}'`) ||
    message.startsWith(`'${name}' does not name a type`)
  )
    return true;
  if (role === "template") return false;
  if (LACKS_ARGUMENTS.test(message)) return after !== "(";
  const isEveryday = /^[a-z]+$/.test(name);
  return isEveryday && (/^[([]$/.test(after) ? ODD_OBJECT : ODD_ARGUMENT).test(message);
}
