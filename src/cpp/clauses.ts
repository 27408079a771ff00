/** Splits C++ into its innermost statements, at every depth. */
import { type Brackets, pairBrackets } from "./brackets.js";
import { CONTROL_KEYWORDS } from "./keywords.js";
import { CLASS_KEYS } from "./statements.js";
import { type Token, words } from "./tokens.js";

/** A statement up to its semicolon, a directive, a closing brace, or the head of a block with its opening brace. */
export interface Clause {
  tokens: Token[];
  /** The head of the enclosing block. */
  parent: Clause | undefined;
  /** What its last token opens. */
  opens?: "class" | "namespace" | "block";
  /** The head of the block that its first token closes. */
  closes?: Clause;
}

const BEFORE_BODY = words(") } const noexcept override final mutable & && :");

export function splitClauses(tokens: Token[], brackets = pairBrackets(tokens)): Clause[] {
  const clauses: Clause[] = [];
  let parent: Clause | undefined;
  let start = 0;
  const end = (index: number, parts: Partial<Clause> = {}) => {
    if (index > start) clauses.push({ tokens: tokens.slice(start, index), parent, ...parts });
    start = index;
  };
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index] as Token;
    const opens = text === "{" ? blockOpenedAt(tokens, start, index, brackets) : undefined;
    if (opens) {
      end(index + 1, { opens });
      parent = clauses.at(-1);
    } else if (text === "}") {
      end(index);
      const closes = parent;
      parent = parent?.parent;
      end(index + 1, { closes });
    } else if (text === ";" || (kind === "directive" && index === start)) {
      end(index + 1);
    } else {
      index = Math.max(index, brackets.partners.get(index) ?? index);
    }
  }
  end(tokens.length);
  return clauses;
}

/** The heads of the blocks around a clause, from the inside out. */
export function* blocksAround({ parent }: Clause): Generator<Clause> {
  for (let head = parent; head; head = head.parent) yield head;
}

/** Returns the kind of block that a brace opens, or `undefined` for the brace of an initializer. */
function blockOpenedAt(tokens: Token[], start: number, brace: number, { partners }: Brackets): Clause["opens"] {
  const outermost: string[] = [];
  for (let index = start; index < brace; index = Math.max(index, partners.get(index) ?? index) + 1)
    outermost.push((tokens[index] as Token).text);
  const previous = tokens[brace - 1]?.text ?? "";
  const hasParameters = outermost.includes("(");
  const isInitializer = outermost.some((text, at) => text === "=" && outermost[at - 1] !== "operator");
  if (outermost.includes("namespace") || outermost[0] === "extern") return "namespace";
  if (!isInitializer && outermost.some((text) => CLASS_KEYS.has(text)) && previous !== ")") return "class";
  if (brace === start || !partners.has(brace) || CONTROL_KEYWORDS.has(previous)) return "block";
  if (isInitializer || outermost.includes("return")) return undefined;
  const endsHead = BEFORE_BODY.has(previous) || outermost.includes("->") || /^[A-Z_\d]{4,}$/.test(previous);
  return endsHead && (hasParameters || previous !== "}") ? "block" : undefined;
}
