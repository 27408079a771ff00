import type { Formula } from "../../formulas.js";
import { METRICS } from "../fitting/geometry.js";
import type { State } from "../state.js";
import { TypesettingError } from "./compiler.js";
import { type Markup, string, wrap } from "./markup.js";
import { mathmlToTypst } from "./mathml.js";

/** A formula shrinks this far before it's broken into lines. */
const SMALLEST_UNBROKEN = 0.8;
/** Lines come out uneven, so each is planned to be this full. */
const LINE_FILL = 0.85;
/** In points. */
const SMALLEST_READABLE = 6;

/** Converts TeX through MathML, as the site does, so both accept the same TeX and none reaches Typst as code. */
export function math(node: Formula, state: State): Markup {
  const { formulas, compiler, report } = state.book;
  const mathml = formulas.get(node);
  if (mathml === undefined) return asSource(node, state);
  const inLines = (lineCount: number) => {
    const options = { block: node.type === "math", alt: string(node.value) };
    const formula = wrap("math.equation", mathmlToTypst(mathml, lineCount), options);
    const size = compiler.measure(formula);
    if (size instanceof TypesettingError) return size;
    return { formula, scale: state.width / ((size.width * state.font.size) / METRICS.textSize) };
  };
  let fitted = inLines(1);
  if ("scale" in fitted && fitted.scale < SMALLEST_UNBROKEN) fitted = inLines(Math.ceil(1 / fitted.scale / LINE_FILL));
  if (fitted instanceof TypesettingError) {
    report.warning(node.origin, "invalid-math", `this formula is shown as its source: ${fitted.message}`);
    return asSource(node, state);
  }
  state.flow.object();
  const { formula, scale } = fitted;
  if (scale >= 1) return formula;
  const size = scale * state.font.size;
  if (size < SMALLEST_READABLE)
    report.warning(node.origin, "wide-formula", `this formula fits the page only at ${size.toFixed(1)} points`);
  return wrap("text", formula, { size: `${scale.toFixed(3)}em` });
}

function asSource(node: Formula, state: State): Markup {
  return wrap("mono", state.flow.text(node.value, { ...state.font, mono: true }));
}
