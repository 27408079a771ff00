/** Defines and calls templates. A body is parsed again at each call, because its meaning depends on the call site. */
import { enforceLimit } from "../../../source/limits.js";
import { filesLeadingTo, type Origin } from "../../../source/origin.js";
import { readBlocks } from "../blocks/blocks.js";
import { closeSectionsLeftOpen } from "../blocks/open-sections.js";
import { append } from "../elements/output.js";
import { listCallouts } from "../phrases/code.js";
import { readPhraseTemplate } from "../phrases/phrases.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import { type Argument, definitionEnd, readArguments, splitAtSpaces } from "./template-arguments.js";
import type { Template } from "./template-scope.js";
import { weightOfSource } from "./weights.js";

/** An identifier, or any one mark of punctuation but a bracket. */
const NAME = /[A-Za-z_]\w*|[!-/:-@\\^`{-~]/y;

export function readTemplateDefinition(input: Scanner, state: State, origin: Origin): boolean {
  input.skipSpace();
  const name = input.take(NAME);
  const parameters = readParameters(input);
  const kind = input.atLineEnd ? "block" : "phrase";
  const start = input.position;
  const end = definitionEnd(input);
  if (name === "" || end === undefined) return false;
  const body = input.excerpt.slice(start, end);
  defineTemplate(state, name, { kind, parameters, body, version: input.version, scope: state.templates }, origin);
  return input.close();
}

function readParameters(input: Scanner): string[] {
  const start = input.position;
  const names: string[] = [];
  input.skipSpace();
  if (input.eat("[")) {
    for (input.skipSpace(); input.sees(NAME); input.skipSpace()) names.push(input.take(NAME));
    if (input.eat("]")) return names;
  }
  input.position = start;
  return [];
}

export function defineTemplate(state: State, name: string, template: Template, origin: Origin): void {
  if (state.skipping) return;
  if (!state.templates.define(name, template))
    state.report.error(origin, "duplicate-template", `the template "${name}" is defined already`);
  const { symbols, settings } = state.context;
  const { kind, parameters, body } = template;
  if (settings.record) template.use ??= { kind, name, definition: origin, hasParameters: parameters.length > 0 };
  if (!symbols || template.call) return;
  template.symbol = { kind: kind === "snippet" ? kind : "template", name, origin, parameters, body: body.text };
  symbols.defined(template.symbol);
}

interface Call {
  name: string;
  template: Template;
  arguments: Argument[];
  /** Whether the call has a backtick, which passes the body through as BoostBook markup. */
  escaped: boolean;
  input: Scanner;
  origin: Origin;
}

/** Reads `[name arguments]` at the current bracket, if a template of that name is in scope. */
export function readCall(input: Scanner, state: State): Call | undefined {
  const start = input.position++;
  input.skipSpace();
  const escaped = input.next === "`" && !state.templates.find("`") && input.eat("`");
  const name = input.take(NAME);
  const template = state.templates.find(name);
  const given = template && readArguments(input);
  if (template?.symbol && given) state.context.symbols?.used(template.symbol, input.origin(start));
  if (template && given) return { name, template, arguments: given, escaped, input, origin: input.origin(start) };
  if (template) state.budget.spend(input.position - start, input.origin(start));
  input.position = start;
  return undefined;
}

export function writeCall(call: Call, state: State): void {
  if (state.skipping || isOutOfFocus(call, state)) return;
  if (call.escaped) writeEscaped(call, state);
  else if (call.template.kind === "snippet") writeSnippet(call, state);
  else writeExpansion(call, state);
}

/** Whether a draft of one file can skip a call. Phrase templates are kept: other files may use them via macros. */
function isOutOfFocus({ template, origin }: Call, { context }: State): boolean {
  const { focus } = context.settings;
  return focus !== undefined && template.kind !== "phrase" && !filesLeadingTo(origin).includes(focus);
}

function writeEscaped({ name, template, arguments: given, input, origin }: Call, state: State): void {
  if (given.length > 0) state.report.error(origin, "template-arguments", "an escaped template takes no arguments");
  if (input.version >= 6 && !/^\w/.test(name))
    state.syntaxError(origin, "from QuickBook 1.6, a template named by punctuation can't be escaped");
  const body = scanBody(template, origin, state);
  state.output.phrase.push({ type: "markup", value: body.text, origin: body.origin() });
}

function writeSnippet(call: Call, state: State): void {
  const outer = state.snippet;
  const callouts = outer?.callouts ?? [];
  state.snippet = { file: call.template.body.file.path, callouts };
  writeExpansion(call, state);
  state.snippet = outer;
  if (!outer) listCallouts(callouts, state);
}

function writeExpansion(call: Call, state: State): void {
  const isBlock = call.template.kind !== "phrase";
  const read = (body: Scanner) => (isBlock ? readBlocks(body, state) : readPhraseTemplate(body, state));
  const outer = state.output;
  if (isBlock) outer.endParagraph();
  if (call.template.version >= 7) {
    expand(call, state, read);
    return;
  }
  // Before 1.7, a phrase template that contains a block gets a paragraph break before and after it.
  const inner = state.newOutput(outer.inList, outer.anchors);
  state.output = inner;
  expand(call, state, read);
  state.output = outer;
  const setApart = isBlock || inner.blocks.length > 0;
  if (setApart) outer.endParagraph();
  append(outer.blocks, inner.blocks);
  append(outer.phrase, inner.phrase);
  if (setApart) outer.endParagraph();
}

/** Calls `read` on the template's body with the arguments in scope. Definitions and source mode are restored after. */
export function expand(call: Call, state: State, read: (body: Scanner) => void): void {
  const { template, origin } = call;
  const { templates, outerSections } = state;
  const { lasting } = state.modes;
  enforceLimit("expansionDepth", ++state.expansionDepth, origin);
  state.templates = templates.forCallOf(template);
  state.outerSections = state.sections.length;
  if (bindArguments(call, state, templates)) state.macros.scoped(() => read(scanBody(template, origin, state)));
  closeSectionsLeftOpen(state, "error", "a template must close the sections that it opens");
  state.modes.lasting = lasting;
  state.outerSections = outerSections;
  state.templates = templates;
  state.expansionDepth--;
}

function scanBody(template: Template, from: Origin, state: State): Scanner {
  const { body, version, call, used, use } = template;
  state.budget.spend(used ? weightOfSource(body.text) : 0, from);
  template.used = true;
  if (use) return state.scan(body, version, { how: "expanded", from, use });
  return state.scan(body, version, call ? call.via : { how: "expanded", from });
}

function bindArguments(call: Call, state: State, scope: Template["scope"]): boolean {
  const { input, origin, template } = call;
  const { parameters } = template;
  const given = splitAtSpaces(input, call.arguments, parameters.length);
  if (given.length !== parameters.length) {
    const wanted = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
    state.report.error(origin, "template-arguments", `"${call.name}" takes ${wanted}, but is given ${given.length}`);
    return false;
  }
  given.forEach(({ start, end, block }, index) => {
    const argument: Template = {
      kind: block ? "block" : "phrase",
      parameters: [],
      body: input.excerpt.slice(start, end),
      version: input.version,
      scope,
      call: input,
      use: template.use && { kind: "argument", name: parameters[index] ?? "", definition: template.use.definition },
    };
    defineTemplate(state, parameters[index] ?? "", argument, origin);
  });
  return true;
}
