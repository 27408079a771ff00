import type { Formula } from "../../formulas.js";
import { METRICS } from "../fitting/geometry.js";
import type { State } from "../state.js";
import { TypesettingError } from "./compiler.js";
import { type Markup, string, wrap } from "./markup.js";
import { mathmlToTypst } from "./mathml.js";

/** TeX goes by way of MathML, as on the site, so both take the same TeX and none of it reaches Typst as code. */
export function math(node: Formula, state: State): Markup {
  const { formulas, compiler, report } = state.book;
  const mathml = formulas.get(node);
  if (mathml === undefined) return asSource(node, state);
  const formula = wrap("math.equation", mathmlToTypst(mathml), {
    block: node.type === "math",
    alt: string(node.value),
  });
  const size = compiler.measure(formula);
  if (size instanceof TypesettingError) {
    report.warning(node.origin, "invalid-math", `this formula is shown as its source: ${size.message}`);
    return asSource(node, state);
  }
  state.flow.object();
  const scale = state.width / ((size.width * state.font.size) / METRICS.textSize);
  return scale < 1 ? wrap("text", formula, { size: `${scale.toFixed(3)}em` }) : formula;
}

function asSource(node: Formula, state: State): Markup {
  return wrap("mono", state.flow.text(node.value, { ...state.font, mono: true }));
}
