/** Finds the source files that b2 would generate and bdoc does not. */
import path from "node:path";
import type { SourceReader } from "../../source/reader.js";
import type { UnmadeSource } from "../../source/unmade.js";
import { portableRelative } from "../../util/paths.js";
import type { Builtin } from "./interpreter.js";
import type { Layout } from "./layout.js";
import type { Target } from "./targets.js";
import type { Word } from "./tokens.js";

/** A target that runs a script. */
export interface Program {
  name: string;
  script: string;
}

const INTERPRETERS: Record<string, string> = { ".py": "python3", ".sh": "sh", ".pl": "perl" };
const MOST_INPUTS_LISTED = 4;
/** A placeholder in a format string, or a shell variable. */
const PLACEHOLDER = /%s|\$?\{\w{0,40}\}|\$\w{1,40}/g;
/** A pattern must name its folder, or it would match every source. */
const SOURCE_PATTERN = new RegExp(
  String.raw`\b(?:[\w-]{1,40}/){1,8}[\w-]{0,40}(?:${PLACEHOLDER.source})\.(?:qbk|rst|adoc|md)\b`,
  "g",
);
const SOURCE_NAME = /[\w.-]+\.(?:qbk|xml|rst|adoc|md|txt|ent|[ch]pp)\b/g;

/** An action with no target file may convert its source to one of these formats. */
const CONVERTED = [".qbk", ".rst", ".adoc"];

/** The test rules that run a program. Jamfiles also use them for scripts that generate sources. */
export function programRules(programs: Program[]): [string, Builtin][] {
  const declare = (sources: Word[] = [], [name]: Word[] = []): Word[] => {
    const script = sources.find(({ text }) => Object.hasOwn(INTERPRETERS, path.extname(text)));
    if (script) programs.push({ name: name?.text ?? path.basename(script.text), script: script.text });
    return name ? [name] : [];
  };
  const run: Builtin = ([sources, , , , name]) => declare(sources, name);
  return [
    ["testing.make-test", ([, sources, , name]) => declare(sources, name)],
    ["run", run],
    ["testing.run", run],
  ];
}

/** Assumes that a script generates the sources that it names with a pattern, such as `generated/%s.qbk`. */
export function scriptedSources(programs: readonly Program[], layout: Layout, files: SourceReader): UnmadeSource[] {
  return programs.flatMap(({ name, script }) => {
    const file = layout.source(script);
    const text = (files.isFile(file) && files.peek(file)?.text) || "";
    const outputs = [...new Set(text.match(SOURCE_PATTERN)?.map((pattern) => pattern.replace(PLACEHOLDER, "*")))];
    const input = portableRelative(layout.folder, file);
    const action = { name, table: generateTable(`${INTERPRETERS[path.extname(file)]} ${input}`, [input], outputs) };
    return outputs.map((output) => ({ file: output, action }));
  });
}

/** The files that actions may write: a `make` target's own file, and any file that an action's commands name. */
export function unmadeSources(
  targets: readonly Target[],
  commands: ReadonlyMap<string, string>,
  layout: Layout,
): UnmadeSource[] {
  return targets.flatMap(({ kind, name, action: actionName, sources }) => {
    if (actionName === undefined) return [];
    const command = commands.get(actionName);
    const inputs = sources.map(({ text }) => portableRelative(layout.folder, layout.source(text)));
    const inputNames = new Set(inputs.map((input) => path.posix.basename(input)));
    const named = (command?.match(SOURCE_NAME) ?? []).filter((file) => !inputNames.has(file));
    const converted = [...inputNames].flatMap((input) => CONVERTED.map((end) => path.posix.parse(input).name + end));
    const outputs = kind === "notfile" ? named : [name, ...named];
    const run = shellCommandOf(command, name, inputs) ?? `the commands of ${actionName}`;
    const action = { name: actionName, table: generateTable(run, inputs, outputs) };
    const written = [...(kind === "notfile" ? converted : [path.posix.basename(name)]), ...named];
    return written.map((file) => ({ file, action }));
  });
}

/** An action's commands with its target and sources filled in. Returns `undefined` if they use other Jam variables. */
function shellCommandOf(commands: string | undefined, target: string, sources: string[]): string | undefined {
  const lines = commands?.replace(/^\s*\{|\}\s*$/g, "").match(/\S.*/g) ?? [];
  const command = lines
    .join("\n")
    .replace(/\$\([<1]\)/g, () => target)
    .replace(/\$\([>2]\)/g, () => sources.join(" "));
  return command === "" || command.includes("$(") ? undefined : command.trim();
}

function generateTable(run: string, inputs: string[], outputs: string[]): string {
  const globOf = (file: string): string => path.posix.join(path.posix.dirname(file), `*${path.posix.extname(file)}`);
  const list = (names: string[]): string => `[${[...new Set(names)].map((name) => JSON.stringify(name)).join(", ")}]`;
  const shownInputs = inputs.length > MOST_INPUTS_LISTED ? inputs.map(globOf) : inputs;
  return `[[generate]]\nrun = ${JSON.stringify(run)}\ninputs = ${list(shownInputs)}\noutputs = ${list(outputs)}`;
}
