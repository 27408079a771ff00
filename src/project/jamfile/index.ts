/** Reads what a documentation build needs from a Jamfile, without running b2. */
import path from "node:path";
import type { Context } from "../../plugin/types.js";
import { startOf } from "../../source/origin.js";
import { BookFinder, type JamBook } from "./books.js";
import { functionsFor } from "./functions.js";
import { type Builtin, Interpreter } from "./interpreter.js";
import { Layout } from "./layout.js";
import { Parser } from "./syntax.js";
import { Declarations } from "./targets.js";
import { tokenise, type Word } from "./tokens.js";
import type { Variables } from "./variables.js";

export const JAMFILE_NAMES = "Jamfile jamfile Jamfile.v2 jamfile.v2 Jamfile.jam jamfile.jam Build.jam build.jam".split(
  " ",
);

/** The books that a Jamfile builds. What can't be evaluated is skipped, with a note at its line. */
export function readJamfile(
  file: string,
  format: "html" | "pdf",
  context: Pick<Context, "files" | "report">,
): JamBook[] {
  const { files, report } = context;
  const source = files.read(file, startOf(file));
  if (!source) return [];
  const layout = new Layout(path.dirname(source.path), context);
  const declared = new Declarations(format, report);
  const jam = new Interpreter(report);
  jam.variables.set("BOOST_ROOT", [{ text: layout.boostRoot, origin: startOf(source.path) }]);
  const rules = [...constantRules(jam.variables, layout), ...functionsFor(layout), ...declared.rules()];
  for (const [name, rule] of rules) jam.builtins.set(name, rule);
  jam.run(new Parser(tokenise(source), report).statements());
  return new BookFinder(declared, layout, format, context).books();
}

function constantRules(variables: Variables, layout: Layout): [string, Builtin][] {
  const constant: Builtin = ([names = [], value = []]) => {
    for (const name of names) variables.set(name.text, value);
    return [];
  };
  const resolved = ({ text, origin }: Word): Word => ({ text: layout.resolve(text), origin });
  return [
    ["constant", constant],
    ["path-constant", ([names = [], paths = []], origin) => constant([names, paths.map(resolved)], origin)],
  ];
}
