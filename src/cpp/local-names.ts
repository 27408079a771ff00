/** A quick guess at the names that a listing declares, so that none is linked to a library's name. */

const TYPE_END = String.raw`(?:\w(?<!\b(?:return|new|throw|case|else|typename|public|protected|private))|(?<!-)>)`;
const BEFORE_NAME = String.raw`(?:[ \t]{1,60}|[ \t]{0,60}(?:[&*]{1,2}|&{0,2}\.\.\.)[ \t]{0,60})`;
const DECLARATOR = new RegExp(
  String.raw`${TYPE_END}${BEFORE_NAME}([A-Za-z_]\w*)(?=\s{0,20}(?:(\()|[,;=){[]|:[^:]|\/\/))`,
  "g",
);
const INTRODUCED = /\b(?:class|struct|enum|typename|namespace|using|define)[ \t]+(?:std::)?(\w+)\b(?!::|<)/g;

/** Returns the variables and parameters, like `e` in `error_code const& e,`. The `b` of `a * b;` matches too. */
export function variablesIn(code: string): string[] {
  return [...code.matchAll(DECLARATOR)].flatMap(([, name = "", call]) => (call ? [] : name));
}

/** Returns all declared names: variables, parameters, functions, types, namespaces and macros. */
export function localNamesIn(code: string): string[] {
  return [...code.matchAll(DECLARATOR), ...code.matchAll(INTRODUCED)].map(([, name = ""]) => name);
}
