import type { DisplayMath, InlineMath, Root } from "../ast/nodes.js";
import type { Reporter } from "../source/diagnostics.js";

export type Formula = DisplayMath | InlineMath;

const DEFINITION = /\\(?:(?:re)?newcommand|def|DeclareMathOperator)\b/;

/** Commands that LaTeX and MathJax have, and Temml lacks. */
const LATEX_MACROS = { "\\mbox": "\\text{#1}", "\\ensuremath": "{#1}", "\\mathds": "\\mathbb{#1}" };

/** Temml lacks LaTeX's older environments. Doxygen's manual teaches `eqnarray`. */
function withAmsEnvironments(tex: string): string {
  return tex
    .replace(/\\(begin|end)\{displaymath\}/g, "\\$1{equation*}")
    .replace(/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}")
    .replace(/\\end\{eqnarray\*?\}/g, "\\end{darray}");
}

/**
 * Converts formulas to MathML. Invalid TeX gets a warning and no entry. As in MathJax, a macro that one formula defines
 * is available in later formulas.
 */
export async function typeset(
  formulas: readonly Formula[],
  tree: Root,
  report: Reporter,
): Promise<Map<Formula, string>> {
  const mathml = new Map<Formula, string>();
  if (formulas.length === 0) return mathml;
  const { default: temml } = await import("temml");
  const macros: Record<string, string> = Object.assign(
    {},
    LATEX_MACROS,
    ...tree.children.map(({ mathMacros }) => mathMacros),
  );
  const definedBy = ({ value }: Formula): Record<string, string> => {
    try {
      return DEFINITION.test(value) ? temml.definePreamble(value, { displayMode: true }) : {};
    } catch {
      // The formula may use earlier macros, which `definePreamble` does not know. Rendering reports other errors.
      return {};
    }
  };
  for (const formula of formulas) {
    const defined = definedBy(formula);
    // Pages repeat their definitions, and `\newcommand` refuses a name that is taken.
    for (const name in defined) delete macros[name];
    try {
      const displayMode = formula.type === "math";
      mathml.set(
        formula,
        temml.renderToString(withAmsEnvironments(formula.value), {
          displayMode,
          throwOnError: true,
          macros: { ...macros },
        }),
      );
    } catch (error) {
      const [reason] = (error as Error).message.trim().split(/ at (?:position|end of input)|\n/);
      report.warning(formula.origin, "invalid-math", `this formula is shown as its source: ${reason}`);
    }
    Object.assign(macros, defined);
  }
  return mathml;
}
