/** Included files stay files, block templates become partials, and conditions stay conditions. */
import { posix } from "node:path";
import type { Block, Section } from "../../ast/nodes.js";
import { subsectionsOf } from "../../ast/outline.js";
import { isBlank } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import type { Use } from "../../source/origin.js";
import { ANTORA_MODULE } from "./antora.js";
import { entryFor, plainName } from "./attributes.js";
import { blocksOf } from "./blocks.js";
import { nameFor, publishable } from "./files.js";
import { entering, type State } from "./state.js";
import { comesThrough, isCondition, placeKey, type Step, stepsTo } from "./steps.js";
import { spaced } from "./syntax.js";

/** Blocks whose delimiters could close a block around the include. */
const DELIMITED = ["admonition", "figure", "sidebar", "blockquote", "verse"];

/** Returns the outermost step in a block's origin that hasn't been entered. `last` is the previous block's step. */
export function stepOfBlock(block: Block, last: Step | undefined, state: State): Step | undefined {
  // A generated reference has its origin in the settings.
  if (block.type === "section" && block.apiScheme && (last || state.sources.plan.references.has(block))) return last;
  const step = stepsTo(block.origin).find(
    ({ key, from }) => !state.entered.has(key) && (from !== undefined || block.type === "section"),
  );
  if (!step || block.type !== "paragraph" || step.kind === "file" || step.kind === "block") return step;
  const isWhole = block.children.every(
    (node) => comesThrough(node, step) || (node.type === "text" && isBlank(node.value)),
  );
  return isWhole ? step : undefined;
}

/** Writes blocks that share one step, as an include, a partial or a condition where possible. */
export function throughStep(blocks: Block[], step: Step, state: State): string[] {
  if (step.kind === "file") return includedFile(blocks, step, state);
  if (isCondition(step)) {
    const inner = inPlace(blocks, step, state);
    return inner.length > 0 ? [`${conditionLine(step, state)}\n${spaced(inner)}\nendif::[]`] : [];
  }
  const isPhrase = step.kind === "argument" || step.kind === "phrase";
  if (isPhrase && blocks.every(({ type }) => type === "paragraph"))
    return blocks.flatMap((block) => blocksOf([block], state, "ungrouped"));
  return step.kind === "block" || step.kind === "phrase" ? partial(blocks, step, state) : inPlace(blocks, step, state);
}

export function conditionLine({ kind, use }: Step, { sources }: State): string {
  return `${kind === "if" ? "ifdef" : "ifndef"}::${sources.conditionName(use?.name ?? "")}[]`;
}

/** Returns the comments before a block. Comments inside a list or a table are deferred until its end. */
export function commentsBefore({ origin }: Block, state: State): string[] {
  if (!isOutermost(state)) return [];
  const steps = stepsTo(origin).filter(({ key }) => state.entered.has(key));
  return steps.flatMap((step) => state.sources.comments.take(step, step.at, state.calls.size > 0));
}

export function commentsAfter(step: Step, state: State): string[] {
  return isOutermost(state) ? state.sources.comments.take(step, undefined, state.calls.size > 0) : [];
}

/** `include::` for a file of the output. Under Antora, that's a partial. */
export function includeLine(
  name: string,
  attributes: string,
  { antora, file }: Pick<State, "antora" | "file">,
): string {
  const target = antora
    ? `partial$${posix.relative(`${ANTORA_MODULE}/partials`, name)}`
    : posix.relative(posix.dirname(file), name);
  return `include::${target}[${attributes}]`;
}

export function partName(name: string, { antora }: Pick<State, "antora">): string {
  return antora ? `${ANTORA_MODULE}/partials/${publishable(name)}` : name;
}

function inPlace(blocks: Block[], step: Step, state: State): string[] {
  return [...blocksOf(blocks, entering(step, state)), ...commentsAfter(step, state)];
}

function includedFile(blocks: Block[], step: Step, state: State): string[] {
  const { sources, layout } = state;
  const page = state.antora ? blocks.flatMap(pagesIn).at(-1) : undefined;
  if (page) {
    const written = blocksOf(blocks, entering(step, state));
    sources.files.append(layout.pathOf(page), commentsAfter(step, state));
    return written;
  }
  if (!canInclude(blocks, state)) return inPlace(blocks, step, state);
  const isReference = blocks[0]?.type === "section" && blocks[0].apiScheme !== undefined && !step.from;
  const wanted = partName(isReference ? "reference.adoc" : nameFor(step.at.file, layout.base), state);
  const text = spaced(inPlace(blocks, step, { ...state, file: wanted, level: -1 }));
  if (!text) return [];
  const name = sources.files.add(wanted, text);
  if (!sources.files.madeOf.has(step.at.file)) sources.files.madeOf.set(step.at.file, name);
  return [includeLine(name, levelOffset(blocks, state), state)];
}

/** The first round writes every call as a partial, to learn which calls give the same text. */
function partial(blocks: Block[], step: Step, state: State): string[] {
  const use = step.use as Use;
  const { sources } = state;
  const isPossible = canInclude(blocks, state) && !(state.antora && blocks.some((block) => pagesIn(block).length > 0));
  if (!isPossible || !sources.isShared(step)) {
    sources.noteCall(step, undefined);
    if (sources.isCalledAgain(use))
      sources.writeOut(use, isPossible ? "its calls differ in more than words" : "a partial can't stand there");
    return inPlace(blocks, step, state);
  }
  const call = { name: use.name, values: new Map<string, string>() };
  const calls = new Map(state.calls).set(placeKey(use.definition), call);
  const file = partName(`${state.antora ? "" : "partials/"}${plainName(use.name)}.adoc`, state);
  const text = spaced(inPlace(blocks, step, { ...state, calls, file, level: -1, page: undefined }));
  sources.noteCall(step, text);
  if (!text) return [];
  const entries = [...call.values].map(([name, value]) => entryFor(name, value));
  return [[...entries, includeLine(sources.files.add(file, text), levelOffset(blocks, state), state)].join("\n")];
}

/** Returns the include's `leveloffset`, since each file's own sections start at the top level. */
function levelOffset(blocks: Block[], { level }: State): string {
  return level >= 0 && holds(blocks, ["section", "heading"]) ? `leveloffset=+${level + 1}` : "";
}

function isOutermost({ tableDepth, listMarkers }: State): boolean {
  return tableDepth === 0 && listMarkers.length === 0;
}

function canInclude(blocks: Block[], state: State): boolean {
  return isOutermost(state) && !(state.isEnclosed && holds(blocks, DELIMITED));
}

function holds(blocks: Block[], types: string[]): boolean {
  let found = false;
  for (const block of blocks)
    walk(block, ({ type }) => {
      found ||= types.includes(type);
      return found ? "skip" : undefined;
    });
  return found;
}

function pagesIn(block: Block): Section[] {
  if (block.type !== "section" || block.derived) return [];
  return block.address === undefined ? subsectionsOf(block).flatMap(pagesIn) : [block];
}
