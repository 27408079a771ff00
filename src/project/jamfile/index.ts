/** Reads what a documentation build needs from a Jamfile, without running b2. */
import path from "node:path";
import type { Context } from "../../plugin/types.js";
import { enforceLimit } from "../../source/limits.js";
import { startOf } from "../../source/origin.js";
import type { SourceReader } from "../../source/reader.js";
import { BookFinder, type JamBook, RELEASED } from "./books.js";
import { functionsFor } from "./functions.js";
import { copiedByActions, installedFiles } from "./installed.js";
import { type Builtin, Interpreter } from "./interpreter.js";
import { Layout } from "./layout.js";
import { Parser } from "./syntax.js";
import { Declarations, valuesOf } from "./targets.js";
import { tokenise, type Word } from "./tokens.js";
import { type Program, programRules, scriptedSources, unmadeSources } from "./unmade.js";
import type { Variables } from "./variables.js";

const JAMFILE_NAMES = "Jamfile jamfile Jamfile.v2 jamfile.v2 Jamfile.jam jamfile.jam Build.jam build.jam".split(" ");

export function jamfileIn(folder: string, files: SourceReader): string | undefined {
  return JAMFILE_NAMES.map((name) => path.join(folder, name)).find((file) => files.isFile(file));
}

/**
 * The books that a Jamfile builds or, if it has none, the books of the folders that it refers to. Anything that can't
 * be evaluated is skipped, with a note at its line.
 */
export function readJamfile(
  file: string,
  format: "html" | "pdf",
  context: Pick<Context, "files" | "report">,
  seen = new Set<string>(),
): JamBook[] {
  const { files, report } = context;
  const source = seen.has(file) ? undefined : files.read(file, startOf(file));
  if (!source) return [];
  enforceLimit("includeDepth", seen.add(file).size, startOf(file));
  const layout = new Layout(path.dirname(source.path), context);
  const declared = new Declarations(format, layout, report);
  const jam = new Interpreter(report);
  jam.variables.set("BOOST_ROOT", [{ text: layout.boostRoot, origin: startOf(source.path) }]);
  const rules = [...constantRules(jam.variables, layout), ...functionsFor(layout), ...declared.rules()];
  const programs: Program[] = [];
  for (const [name, rule] of [...rules, ...programRules(programs)]) jam.builtins.set(name, rule);
  const commands = new Map<string, string>();
  jam.run(new Parser(tokenise(source, commands), report).statements());
  const finder = new BookFinder(declared, layout, format, context);
  const own = finder.books();
  const unmade = [...unmadeSources(declared.targets, commands, layout), ...scriptedSources(programs, layout, files)];
  const copied = copiedByActions(declared.targets, commands, jam.variables, layout);
  const installed = { ...copied, ...installedFiles(declared.targets, layout) };
  for (const { document, output: pagesFolder = path.join(layout.folder, "html") } of own)
    Object.assign(document, { unmade, installed, pagesFolder });
  if (own.length > 0) return own;
  const jamfiles = foldersNamedBy(declared, layout).flatMap((folder) => jamfileIn(folder, files) ?? []);
  const elsewhere = jamfiles.flatMap((other) => readJamfile(other, format, context, seen));
  return elsewhere.length > 0 ? elsewhere : finder.aliased();
}

/** The folders that release aliases name (`folder//target`, `folder` or `folder/file`), and the docs subprojects. */
function foldersNamedBy(declared: Declarations, layout: Layout): string[] {
  const aliases = declared.reachableFrom(declared.targets.filter(({ name }) => RELEASED.includes(name)));
  const references = [...aliases].flatMap(({ sources, properties }) => [
    ...sources.map(({ text }) => text),
    ...valuesOf(properties, "dependency"),
  ]);
  const named = references.flatMap((reference) => {
    const [place = "", target] = reference.replace(/\/<.*/s, "").split("//");
    return [layout.resolve(target === undefined && path.extname(place) ? path.posix.dirname(place) : place)];
  });
  const subprojects = declared.subprojects.map(({ text }) => layout.resolve(text));
  const isDocs = (folder: string): boolean => /doc/i.test(path.basename(folder));
  return [...new Set([...named, ...subprojects.filter((folder) => isDocs(layout.folder) || isDocs(folder))])];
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
