import type { Handlers } from "../../ast/finished.js";
import type { IndexTerm, Inline, InlineCode, Raw, Styled } from "../../ast/nodes.js";
import type { Use } from "../../source/origin.js";
import { reference } from "./attributes.js";
import { guardLines } from "./escape.js";
import { footnoteReference } from "./footnotes.js";
import { conditionLine } from "./includes.js";
import { isGenerated } from "./layout.js";
import { compose } from "./phrase.js";
import { markup, type Piece, type Setting } from "./pieces.js";
import { anchor, crossReference, imageMacro, inBrackets, link } from "./references.js";
import { entering, type State } from "./state.js";
import { isCondition, runsOf, type Step, stepsTo } from "./steps.js";
import { roleShorthand } from "./syntax.js";

type InlineType = Inline["type"] & keyof Handlers<never, never>;
type InlineHandlers = {
  [Type in InlineType]: (node: Inline & { type: Type }, setting: Setting, state: State) => Piece[];
};

const handlers: InlineHandlers = {
  text: ({ value }, setting) => [textPiece(value, setting)],
  emphasis: marked("_"),
  variable: marked("_"),
  strong: marked("*"),
  inlineCode: (node, setting, state) =>
    setting.listing ? piecesOf(node.children, setting, state) : marked("`")(node, setting, state),
  keyboard: marked("`"),
  subscript: marked("~"),
  superscript: marked("^"),
  underline: withRoles("underline"),
  delete: withRoles("line-through"),
  span: withRoles(),
  quote: ({ children }, setting, state) => [
    textPiece("“", setting),
    ...piecesOf(children, setting, state),
    textPiece("”", setting),
  ],
  break: (_, setting) => [setting.breaks ? markup(" +\n") : textPiece("\n", setting)],
  inlineMath: ({ value }, _, { attributes }) => {
    attributes.set("stem", "latexmath");
    return [markup(`stem:[${value.replace(/\s+/g, " ").replaceAll("]", "\\]")}]`)];
  },
  image: (node, _, state) => [markup(imageMacro(node, state, "inline"))],
  link,
  crossReference,
  footnoteReference,
  indexTerm,
  raw,
  // `piecesOf` writes every node's id. Listings write callout marks, and paragraphs write instructions.
  anchor: () => [],
  calloutMark: () => [],
  instruction: () => [],
};

/** Marks a condition's line, so that `guardLines` doesn't escape it. */
const DIRECTIVE = "\ufdd1";

export function piecesOf(nodes: readonly Inline[], setting: Setting, state: State): Piece[] {
  const stepOf = ({ origin }: Inline) =>
    stepsTo(origin).find(
      (step) =>
        !state.entered.has(step.key) && (step.kind === "phrase" || step.kind === "argument" || isCondition(step)),
    );
  return runsOf(nodes, stepOf).flatMap(({ step, nodes: run }) => {
    if (!step) return piecesOfNode(run[0] as Inline, setting, state);
    if (isCondition(step)) return conditional(run, step, setting, state);
    return reference(run, step, setting, state) ?? piecesOf(run, setting, entering(step, state));
  });
}

function piecesOfNode(node: Inline, setting: Setting, state: State): Piece[] {
  if (isGenerated(node)) return [];
  const handler = handlers[node.type as InlineType] as (node: Inline, setting: Setting, state: State) => Piece[];
  const pieces = handler(node, setting, state);
  const isNamed = node.id !== undefined && state.layout.places.has(node.id);
  const isWanted = isNamed && (node.type !== "indexTerm" || state.layout.linked.has(node.id ?? ""));
  return isWanted ? [anchor(node, setting, state), ...pieces] : pieces;
}

/** Writes conditional text. `ifdef` needs whole lines, so in a title or inside markup the condition is evaluated. */
function conditional(nodes: Inline[], step: Step, setting: Setting, state: State): Piece[] {
  const pieces = piecesOf(nodes, setting, entering(step, state));
  if (!pieces.some(({ value }) => value.trim())) return pieces;
  if (setting.breaks && setting.marks.length === 0)
    return [markup(`\n${DIRECTIVE}${conditionLine(step, state)}\n`), ...pieces, markup(`\n${DIRECTIVE}endif::[]\n`)];
  const use = step.use as Use;
  const holds = state.sources.isDefined(use.name) === (step.kind === "if");
  state.sources.list(use.definition, `the outcome of this condition on "${use.name}"`, "an ifdef takes whole lines");
  return holds ? pieces : [];
}

/** Returns the text of a table cell, where `//` is the only line start that needs escaping. */
export function cellText(nodes: readonly Inline[], state: State): string {
  return lines(nodes, state).replace(/^\/\//gm, "{empty}//").replaceAll(DIRECTIVE, "");
}

/** The text of a paragraph. */
export function prose(nodes: readonly Inline[], state: State): string {
  return guardLines(lines(nodes, state)).replaceAll(DIRECTIVE, "");
}

function lines(nodes: readonly Inline[], state: State): string {
  return compose(piecesOf(nodes, { marks: [], breaks: true }, state), { sentences: true })
    .replace(/[ \n]*\n(?=\ufdd1)/g, (_, offset) => (offset === 0 ? "{empty}\n" : "\n"))
    .replace(/(?<=\ufdd1endif::\[\])\n$/, "")
    .replace(/ {2}\+$/gm, " +")
    .replace(/(?: \+\n)+$/, "")
    .replace(/^ \+$/gm, "{empty} +");
}

/** The text of a title or a term. */
export function oneLine(nodes: readonly Inline[], state: State): string {
  return compose(piecesOf(nodes, { marks: [] }, state));
}

function textPiece(value: string, setting: Setting): Piece {
  return { kind: "text", value: setting.preformatted ? value : value.replace(/[ \t\n]+/g, " "), setting };
}

/** Returns a handler that wraps text in `mark`. A style can't nest in itself, so an inner one adds no marks. */
function marked(mark: string) {
  return ({ children }: Styled | InlineCode, setting: Setting, state: State): Piece[] => {
    if (setting.marks.includes(mark)) return piecesOf(children, setting, state);
    const inside = piecesOf(children, { ...setting, marks: [...setting.marks, mark] }, state);
    return [{ kind: "open", value: mark }, ...inside, { kind: "close", value: mark }];
  };
}

function withRoles(...own: string[]) {
  return ({ children, roles = [] }: Styled, setting: Setting, state: State): Piece[] => {
    const shorthand = roleShorthand([...own, ...roles]);
    if (!shorthand || setting.marks.includes("#")) return piecesOf(children, setting, state);
    const inside = piecesOf(children, { ...setting, marks: [...setting.marks, "#"] }, state);
    const start = shorthand === ".mark" ? "##" : `[${shorthand}]##`;
    return inside.some(({ value }) => value.trim()) ? [markup(start), ...inside, markup("##")] : inside;
  };
}

function indexTerm({ terms, see, seeAlso }: IndexTerm, setting: Setting): Piece[] {
  const inside = inBrackets(setting);
  const value = (words: string, before: string): Piece[] => {
    const quote = words.includes(",") ? '"' : "";
    return [markup(before + quote), textPiece(words.replaceAll('"', "'").trim(), inside), markup(quote)];
  };
  if (!terms[0]?.trim() || setting.brackets) return [];
  return [
    ...terms.flatMap((term, index) => value(term, index === 0 ? "indexterm:[" : ",")),
    ...(see ? value(see, ",see=") : []),
    ...(seeAlso?.length ? value(seeAlso.join(","), ",see-also=") : []),
    markup("]"),
  ];
}

function raw(node: Raw, _: Setting, state: State): Piece[] {
  return isPassedThrough(node, state) ? [markup(`+++${node.value.replace(/\s+/g, " ")}+++`)] : [];
}

/** Reports an author's raw markup. Only HTML can be passed through. */
export function isPassedThrough({ format, origin }: Raw, { report }: State): boolean {
  const outcome = format === "html" ? "it's written as a passthrough" : "it's left out";
  report.warning(origin, "no-asciidoc-form", `AsciiDoc has no form for this raw ${format}, so ${outcome}`);
  return format === "html";
}
