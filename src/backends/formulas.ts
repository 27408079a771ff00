import type { DisplayMath, InlineMath } from "../ast/nodes.js";
import type { Reporter } from "../source/diagnostics.js";

export type Formula = DisplayMath | InlineMath;

/** MathML for each formula. One that isn't valid TeX gets a warning, and no entry. */
export async function typeset(formulas: readonly Formula[], report: Reporter): Promise<Map<Formula, string>> {
  const mathml = new Map<Formula, string>();
  if (formulas.length === 0) return mathml;
  const { default: temml } = await import("temml");
  for (const formula of formulas) {
    try {
      const displayMode = formula.type === "math";
      mathml.set(formula, temml.renderToString(formula.value, { displayMode, throwOnError: true }));
    } catch (error) {
      const [reason] = (error as Error).message.trim().split(/ at (?:position|end of input)|\n/);
      report.warning(formula.origin, "invalid-math", `this formula is shown as its source: ${reason}`);
    }
  }
  return mathml;
}
