/** `[include]`, `[import]` and `[xinclude]`. */
import path from "node:path";
import type { SourceFile } from "../../../source/file.js";
import { mayInclude } from "../../../source/includes.js";
import type { Origin } from "../../../source/origin.js";
import { portableRelative } from "../../../util/paths.js";
import { finishBlock } from "../blocks/containers.js";
import { element } from "../elements/pieces.js";
import { defineFileName } from "../expansion/macros.js";
import { type Template, TemplateScope } from "../expansion/template-scope.js";
import { defineTemplate, writeCall } from "../expansion/templates.js";
import { weightOfSource } from "../expansion/weights.js";
import { Excerpt } from "../reading/excerpt.js";
import type { Scanner } from "../reading/scanner.js";
import { readWholeValue, withSlashes } from "../reading/values.js";
import type { NamedFile, State } from "../state.js";
import { readFile } from "./document.js";
import { findFile, findMatches, globFault, isGlob, withoutGlobEscapes } from "./file-search.js";
import { generatedInclude } from "./generated.js";
import { builtInIndexHelpers } from "./index-helpers.js";
import { findSnippets } from "./snippets.js";

/** One file to include, and the place that includes it. */
interface Request {
  file: NamedFile;
  source: SourceFile;
  input: Scanner;
  origin: Origin;
}

export function readInclude(input: Scanner, state: State, origin: Origin): boolean {
  input.skipSpace();
  const id = input.take(/:\w*/y).slice(1);
  const name = readPath(input, state, origin);
  const generated = name === undefined || state.skipping ? undefined : generatedInclude(name, state, origin);
  if (generated) return finishBlock(generated, input, state);
  const files = filesNamed(name, input, state, origin);
  for (const request of requestsFor(files ?? [], input, state, origin)) {
    state.output.placeAnchors(state.output.blocks);
    if (input.version < 6) state.macros.scoped(() => readQuickbook(request, state, "included", id));
    else if (isQuickbook(request)) scoped(state, () => readQuickbook(request, state, "included", id));
    else scoped(state, () => includeSource(request, state));
  }
  return files !== undefined;
}

/** Takes a file's templates, macros and snippets, and none of its text. */
export function readImport(input: Scanner, state: State, origin: Origin): boolean {
  const files = filesNamed(readPath(input, state, origin), input, state, origin);
  for (const request of requestsFor(files ?? [], input, state, origin)) {
    if (input.version < 6 || !isQuickbook(request)) defineSnippets(request, state);
    else {
      state.capture(() => readQuickbook(request, state, "imported", ""));
      defineFileName(state, state.file.name, origin);
    }
  }
  return files !== undefined;
}

export function readXInclude(input: Scanner, state: State, origin: Origin): boolean {
  const name = readPath(input, state, origin);
  if (name === undefined) return false;
  if (input.version >= 7 && isGlob(name)) state.syntaxError(origin, "[xinclude] doesn't take a glob");
  const file = path.resolve(path.dirname(state.file.path), withoutGlobEscapes(name));
  const { xincludeBase } = state;
  const folder = xincludeBase && portableRelative(xincludeBase, path.dirname(file));
  const href = folder === undefined ? file : encodeURI(path.posix.join(folder, path.basename(file)));
  return finishBlock(element("xi:include", origin, [], { href }), input, state);
}

function readPath(input: Scanner, state: State, origin: Origin): string | undefined {
  input.skipSpace();
  const written = readWholeValue(input, state);
  if (input.version < 7) return withSlashes(written, input, state, origin);
  const fault = globFault(written);
  if (fault) state.syntaxError(origin, `invalid path ${written}: ${fault}`);
  return written === "" ? undefined : written;
}

/** Reads the rest of the construct, and returns the files that it names. */
function filesNamed(name: string | undefined, input: Scanner, state: State, origin: Origin): NamedFile[] | undefined {
  if (name === undefined || !input.close()) return undefined;
  if (state.skipping || (input.version >= 7 && globFault(name))) return [];
  if (input.version >= 7 && isGlob(name)) return findMatches(name, state);
  const file = findFile(withoutGlobEscapes(name), state, origin);
  return file ? [file] : [];
}

function* requestsFor(files: NamedFile[], input: Scanner, state: State, origin: Origin): Generator<Request> {
  for (const file of files) {
    if (!mayInclude(file.path, origin, state.report)) continue;
    const source =
      file.path === builtInIndexHelpers.path ? builtInIndexHelpers : state.context.files.read(file.path, origin);
    if (!source) continue;
    state.budget.spend(state.filesRead.has(file.path) ? weightOfSource(source.text) : 0, origin);
    state.filesRead.add(file.path);
    yield { file, source, input, origin };
  }
}

function isQuickbook({ file }: Request): boolean {
  return /\.(?:qbk|quickbook)$/i.test(file.path);
}

/** From 1.6, an included file's definitions are local to it. */
function scoped(state: State, read: () => void): void {
  const { templates } = state;
  state.templates = new TemplateScope(templates);
  state.macros.scoped(read);
  state.templates = templates;
}

function readQuickbook(
  { file, source, input, origin }: Request,
  state: State,
  how: "included" | "imported",
  id: string,
): void {
  const { file: outerFile, xincludeBase } = state;
  const { lasting } = state.modes;
  state.file = file;
  readFile(state.scan(new Excerpt(source), input.version, { how, from: origin }), state, id);
  // Before 1.6, a change of source mode persists after the file ends.
  if (input.version >= 6) state.modes.lasting = lasting;
  state.file = outerFile;
  state.xincludeBase = xincludeBase;
}

/** Defines a source file's snippets, and returns the QuickBook in its other comments. */
function defineSnippets({ source, input, origin }: Request, state: State): Template[] {
  const { version } = input;
  const originAt = (offset: number) => source.originAt(offset, { how: "imported", from: origin });
  const snippets = findSnippets(source, (offset, message) =>
    state.report[version >= 6 ? "error" : "warning"](originAt(offset), "unmatched-snippet", message),
  );
  const loose: Template[] = [];
  for (const { name, offset, body } of snippets) {
    const template: Template = { kind: "snippet", parameters: [], body, version, scope: state.templates };
    if (name) defineTemplate(state, name, template, originAt(offset));
    else loose.push(template);
  }
  return loose;
}

function includeSource(request: Request, state: State): void {
  const { input, origin, file } = request;
  for (const template of defineSnippets(request, state))
    writeCall({ name: file.name, template, arguments: [], escaped: false, input, origin }, state);
}
