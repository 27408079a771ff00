/** Built-in versions of the index templates of Boost's AutoIndex, used when its file is absent. */
import { SourceFile } from "../../../source/file.js";

export const INDEX_HELPERS = "auto_index_helpers.qbk";

const LEVELS = ["primary", "secondary", "tertiary"];

/** `markup` refers to a parameter as `[name]`. */
function template(name: string, parameters: string[], markup: string): string {
  return `[template ${name}[${parameters.join(" ")}]'''${markup.replace(/\[\w+\]/g, "'''$&'''")}''']`;
}

const terms = LEVELS.flatMap((_, last) => {
  const levels = LEVELS.slice(0, last + 1);
  const words = levels.map((level) => `<${level}>[${level}]</${level}>`).join("");
  return [
    template(`indexterm${levels.length}`, levels, `<indexterm>${words}</indexterm>`),
    template(`typed_indexterm${levels.length}`, ["type", ...levels], `<indexterm type="[type]">${words}</indexterm>`),
  ];
});

export const builtInIndexHelpers = new SourceFile(
  `/bdoc/${INDEX_HELPERS}`,
  [
    template("index", [], "<index/>"),
    template("named_index", ["type", "title"], '<index type="[type]"><title>[title]</title></index>'),
    // The original passes arguments to AutoIndex, which bdoc doesn't run.
    "[template AutoIndex[arguments]]",
    ...terms,
  ].join("\n"),
);
