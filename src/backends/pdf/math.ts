import temml from "temml";
import type { DisplayMath, InlineMath } from "../../ast/nodes.js";
import { type Size, TypesettingError } from "./compiler.js";
import { METRICS } from "./geometry.js";
import { type Markup, string, wrap } from "./markup.js";
import { mathmlToTypst } from "./mathml.js";
import type { State } from "./state.js";

/** TeX goes by way of MathML, as on the site, so both take the same TeX and none of it reaches Typst as code. */
export function math(node: DisplayMath | InlineMath, state: State): Markup {
  const block = node.type === "math";
  const formula = typeset(node.value, block, state);
  if (formula instanceof Error) {
    const reason = formula.message.split("\n")[0]?.trim();
    state.book.report.warning(node.origin, "bad-math", `the PDF shows this formula as TeX: ${reason}`);
    return wrap("mono", state.flow.text(node.value, { ...state.font, mono: true }));
  }
  state.flow.object();
  const scale = state.width / ((formula.width * state.font.size) / METRICS.textSize);
  return scale < 1 ? wrap("text", formula.markup, { size: `${scale.toFixed(3)}em` }) : formula.markup;
}

function typeset(tex: string, block: boolean, state: State): (Size & { markup: Markup }) | Error {
  let body: Markup;
  try {
    body = mathmlToTypst(temml.renderToString(tex, { displayMode: block, throwOnError: true }));
  } catch (error) {
    return error as Error;
  }
  const markup = wrap("math.equation", body, { block, alt: string(tex) });
  const size = state.book.compiler.measure(markup);
  return size instanceof TypesettingError ? size : { ...size, markup };
}
