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
import { tokenise } from "./tokens.js";

export const JAMFILE_NAMES = ["Jamfile", "Jamfile.v2", "jamfile.v2", "Jamfile.jam", "jamfile", "build.jam"];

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
  const constant =
    (convert: (text: string) => string): Builtin =>
    ([names = [], words = []]) => {
      const value = words.map(({ text, origin }) => ({ text: convert(text), origin }));
      for (const name of names) jam.variables.set(name.text, value);
      return [];
    };
  jam.builtins.set(
    "constant",
    constant((text) => text),
  );
  jam.builtins.set(
    "path-constant",
    constant((text) => layout.resolve(text)),
  );
  for (const [name, rule] of [...functionsFor(layout, files), ...declared.rules()]) jam.builtins.set(name, rule);
  jam.run(new Parser(tokenise(source), report).statements());
  return new BookFinder(declared, layout, format, context).books();
}
