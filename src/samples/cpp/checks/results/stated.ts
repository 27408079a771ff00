/** Finds the results that a listing states: `// true`, `// x == 2`, `// prints 3`, or a type after an alias. */
import { blocksAround, type Clause, splitClauses } from "../../../../cpp/clauses.js";
import { declarationIn } from "../../../../cpp/declarations.js";
import { type Token, tokenize } from "../../../../cpp/tokens.js";
import type { Sample } from "../../../../plugin/runner.js";
import type { Origin } from "../../../../source/origin.js";
import { type Comment, commentsIn } from "../../assemble/comments.js";
import { commentSaysWrong } from "../../judge/intent.js";
import { equationsIn, isConstant, outputIn, outputInProse, textIn, typeIn, valueIn } from "./wording.js";

export interface StatedResult {
  kind: "value" | "type" | "output";
  /** The index among the listing's results. */
  number: number;
  /** The code whose value or type is stated. If absent, the statement itself is the subject. */
  subject?: string;
  value: string;
  /** The statement that the result is about. Empty for the output of the whole listing. */
  statement: Token[];
  /** The comment may mean something else, so it can pass but not fail. */
  isLoose?: boolean;
  origin: Origin;
  /** The text that identifies the result in a baseline. */
  text: string;
}

type Reading = Pick<StatedResult, "kind" | "subject" | "value" | "statement" | "isLoose">;

const GOVERNED =
  /^(?:if|else|for|while|do|switch|case|default|return|throw|using|typedef|template|static_assert|delete)$/;
const PRINTS = /^(?:w?cout|printf|puts|print|println)$/;

export function statedResults(sample: Sample): StatedResult[] {
  const all = tokenize(sample.code);
  const tokens = all.filter(({ kind }) => kind !== "comment");
  const clauses = splitClauses(tokens);
  const comments = commentsIn(clauses, all).filter(({ text }) => text.length < 2000 && !commentSaysWrong(text));
  const previous = new Map(clauses.map((clause, index) => [clause, clauses[index - 1]]));
  const places = new Map(tokens.map((token, index) => [token, index]));
  // Comments `// 1`, `// 2`, ... in order may be labels that the prose refers to, not values.
  const numbers = comments.filter(({ text }) => /^\d$/.test(text));
  const labels = numbers.every(({ text }, index) => Number(text) === index + 1) ? numbers : [];
  const found = comments.flatMap((comment) =>
    readingsOf(comment, previous.get(comment.clause), tokens).map((reading) => ({
      ...reading,
      isLoose: reading.isLoose || labels.includes(comment),
      origin: sample.lines[comment.row] ?? sample.origin,
    })),
  );
  const printed =
    sample.output || !tokens.some(({ text }) => PRINTS.test(text)) ? undefined : outputInProse(sample.prose.after);
  if (printed) found.push({ kind: "output", ...printed, statement: [], origin: sample.lines.at(-1) ?? sample.origin });
  return found.map((result, number) => {
    const text = `${sinceLastSemicolon(tokens, places.get(result.statement.at(-1) as Token) ?? -1)} // ${result.subject ?? result.kind} = ${result.value}`;
    return { ...result, number, text };
  });
}

function readingsOf({ text, clause, position }: Comment, previous: Clause | undefined, code: Token[]): Reading[] {
  const { tokens: statement } = clause;
  const isInBody = clause.parent?.opens !== "class" && statement.at(-1)?.text === ";" && statement.length > 1;
  const isPlain = isInBody && !GOVERNED.test(statement[0]?.text ?? "");
  const prints = statement.some((token) => PRINTS.test(token.text));
  const isOwn = position !== "above";
  const output = outputIn(text, isOwn && isPlain && prints);
  if (output) {
    const isCode = declarationIn(statement)?.kind === "function";
    const isOfStatement = position === "beside" && isPlain && !declarationIn(statement);
    return isCode || clause.parent?.opens === "class"
      ? []
      : [{ kind: "output", ...output, statement: isOfStatement ? statement : [] }];
  }
  if (!isOwn) return previous?.tokens.at(-1)?.text === ";" ? equationsOn(previous, text.split("\n")[0] ?? "", []) : [];
  if (!isInBody) return [];

  const { kind, names = [] } = declarationIn(statement) ?? {};
  const [name] = names.length === 1 ? names : [];
  const isGeneric = [clause, ...blocksAround(clause)].some(({ tokens }) => tokens[0]?.text === "template");
  const type =
    kind === "alias" && name && !isGeneric && !name.text.startsWith("bdoc_") ? typeIn(text, name.text) : undefined;
  if (type) return [{ kind: "type", subject: name?.text, value: type, statement }];
  if (!isPlain) return [];
  const equations = equationsOn(clause, text, position === "beside" ? code : statement);
  const value = equations.length === 0 && !prints ? (valueIn(text) ?? textIn(text)) : undefined;
  if (value === undefined || /^(?:assert|[A-Z][A-Z\d_]+)$/.test(statement[0]?.text ?? "")) return equations;
  if (!kind) return [{ kind: "value", value, statement }];
  const isComputed = kind === "variable" && name && statement[statement.indexOf(name) + 1]?.text === "=";
  return isComputed ? [{ kind: "value", subject: name.text, value, statement }] : [];
}

/** `x = 2` counts after a statement that sets `x`. `x == 2` counts for any `x` of the `known` code. */
function equationsOn({ tokens: statement, parent }: Clause, text: string, known: Token[]): Reading[] {
  if (parent?.opens === "class" || GOVERNED.test(statement[0]?.text ?? "")) return [];
  return equationsIn(text).flatMap(({ subject, value, isComparison }): Reading[] => {
    const head = /[A-Za-z_]\w*/.exec(subject)?.[0];
    const isKnown = isComparison && known.some((token) => token.text === head);
    return isConstant(value) && (isKnown || sets(statement, subject))
      ? [{ kind: "value", subject, value, statement }]
      : [];
  });
}

function sets(tokens: Token[], name: string): boolean {
  const index = tokens.findLastIndex(
    ({ text }, at) =>
      text === name &&
      /^(?:[-+*/]?=|[({;]|\+\+|--)$/.test(tokens[at + 1]?.text ?? "") &&
      !/^(?:\.|->|::|=)$/.test(tokens[at - 1]?.text ?? ""),
  );
  return index >= 0 && !tokens.slice(0, index).some(({ text }) => text === "(");
}

function sinceLastSemicolon(tokens: Token[], last: number): string {
  let start = Math.max(last, 0);
  while (start > 0 && tokens[start - 1]?.text !== ";" && tokens[start - 1]?.kind !== "directive") start--;
  return tokens
    .slice(start, last + 1)
    .map(({ text }) => text)
    .join(" ");
}
