/** The part of the Jam language that documentation Jamfiles use. */
import type { Reporter } from "../../source/diagnostics.js";
import { enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import type { Token, Word } from "./tokens.js";

export type Term = Word | Call;

export interface Call {
  type: "call";
  rule: Word;
  arguments: Term[][];
}

export type Condition =
  | { type: "value"; value: Term[] }
  | { type: "!"; operand: Condition }
  | { type: "&&" | "||"; operands: Condition[] }
  | { type: "=" | "!=" | "in"; left: Term[]; right: Term[] };

export type Statement =
  | Call
  | { type: "assignment"; names: Term[]; operator: string; value: Term[]; local: boolean }
  | { type: "if"; condition: Condition; whenTrue: Statement[]; whenFalse: Statement[] }
  | { type: "for"; name: Word; values: Term[]; body: Statement[] }
  | { type: "switch"; value: Term[]; cases: { pattern: string; body: Statement[] }[] }
  | { type: "return"; value: Term[] }
  | { type: "block"; body: Statement[] }
  | Rule
  | { type: "unsupported"; keyword: Word };

export interface Rule {
  type: "rule";
  name: string;
  /** For each argument, its parameters' names and their marks: `*`, `+` or `?`. */
  parameters: string[][];
  body: Statement[];
}

const ASSIGNMENTS = ["=", "+=", "?="];
const PUNCTUATION = [";", ":", "]", "{", "}"];
const OPERATORS = ["(", ")", "=", "!=", "in", "&&", "||", "<", ">", "<=", ">="];
const UNSUPPORTED = ["while", "module", "class"];

class Unexpected extends Error {}

/** A statement that can't be parsed is skipped with a note. */
export class Parser {
  #index = 0;
  #depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly report: Reporter,
  ) {}

  statements(inBlock = false): Statement[] {
    const statements: Statement[] = [];
    for (let first = this.#next; first && !(inBlock && this.#at("}", "case")); first = this.#next) {
      const [start, depth] = [this.#index, this.#depth];
      try {
        statements.push(this.#statement(first));
      } catch (error) {
        if (!(error instanceof Unexpected)) throw error;
        this.report.note(first.origin, "jamfile", `skipped this statement, since ${error.message}`);
        this.#depth = depth;
        this.#index = Math.max(this.#index, start + 1);
        this.#skipStatement();
      }
    }
    return statements;
  }

  #statement(first: Token): Statement {
    return this.#nested(first.origin, (): Statement => {
      if (this.#at("{")) return { type: "block", body: this.#block() };
      if (this.#eat("if")) return this.#conditional();
      if (this.#eat("for")) return this.#loop();
      if (this.#eat("switch")) return this.#switch();
      if (this.#eat("return")) return this.#ended({ type: "return", value: this.#list() });
      const local = this.#eat("local");
      if (this.#eat("rule")) return this.#rule();
      if (!this.#at(...UNSUPPORTED)) return this.#assignmentOrCall(local);
      this.#skipStatement();
      return { type: "unsupported", keyword: first };
    });
  }

  #assignmentOrCall(local: boolean): Statement {
    const names = local ? this.#list(ASSIGNMENTS) : [this.#word()];
    const [rule] = names;
    if (!local && rule && "text" in rule && !this.#at(...ASSIGNMENTS))
      return this.#ended({ type: "call", rule, arguments: this.#arguments() });
    const operator = this.#at(";") ? "=" : this.#word().text;
    return this.#ended({ type: "assignment", names, operator, value: this.#list(), local });
  }

  #conditional(): Statement {
    const condition = this.#condition("||");
    const whenTrue = this.#block();
    const otherwise = this.#eat("else") ? this.#next : undefined;
    return { type: "if", condition, whenTrue, whenFalse: otherwise ? [this.#statement(otherwise)] : [] };
  }

  #loop(): Statement {
    this.#eat("local");
    const name = this.#word();
    this.#expect("in");
    return { type: "for", name, values: this.#list(), body: this.#block() };
  }

  #switch(): Statement {
    const value = this.#list();
    const cases = [];
    this.#expect("{");
    while (this.#eat("case")) {
      const pattern = this.#word().text;
      this.#expect(":");
      cases.push({ pattern, body: this.statements(true) });
    }
    this.#expect("}");
    return { type: "switch", value, cases };
  }

  #rule(): Rule {
    const name = this.#word().text;
    const signature = this.#eat("(") ? this.#arguments([")"]) : [];
    if (signature.length > 0) this.#expect(")");
    const parameters = signature.map((terms) => terms.flatMap((term) => ("text" in term ? [term.text] : [])));
    return { type: "rule", name, parameters, body: this.#block() };
  }

  #block(): Statement[] {
    this.#expect("{");
    const body = this.statements(true);
    this.#expect("}");
    return body;
  }

  #condition(type: "||" | "&&"): Condition {
    const operands: Condition[] = [];
    do operands.push(type === "||" ? this.#condition("&&") : this.#comparison());
    while (this.#eat(type));
    return { type, operands };
  }

  #comparison(): Condition {
    const first = this.#next ?? this.#unexpected();
    if (this.#eat("!")) return { type: "!", operand: this.#nested(first.origin, () => this.#comparison()) };
    if (this.#eat("(")) {
      const inner = this.#nested(first.origin, () => this.#condition("||"));
      this.#expect(")");
      return inner;
    }
    const left = this.#list(OPERATORS);
    const type = (["=", "!=", "in"] as const).find((operator) => this.#eat(operator));
    return type ? { type, left, right: this.#list(OPERATORS) } : { type: "value", value: left };
  }

  #arguments(ends: readonly string[] = []): Term[][] {
    const lists = [this.#list(ends)];
    while (this.#eat(":")) lists.push(this.#list(ends));
    return lists;
  }

  #list(ends: readonly string[] = []): Term[] {
    const terms: Term[] = [];
    for (let token = this.#next; token && !this.#at(...PUNCTUATION, ...ends); token = this.#next)
      terms.push(this.#eat("[") ? this.#nested(token.origin, () => this.#bracketedCall()) : this.#word());
    return terms;
  }

  #bracketedCall(): Call {
    const call: Call = { type: "call", rule: this.#word(), arguments: this.#arguments() };
    this.#expect("]");
    return call;
  }

  #word(): Word {
    const token = this.#next;
    if (!token || this.#at(...PUNCTUATION)) return this.#unexpected();
    this.#index++;
    return token;
  }

  #ended(statement: Statement): Statement {
    this.#expect(";");
    return statement;
  }

  /** Skips past the next `;` or block, without leaving the enclosing block. */
  #skipStatement(): void {
    for (let depth = 0; this.#next && !(depth === 0 && this.#at("}")); ) {
      if (this.#at("{")) depth++;
      else if (this.#at("}")) depth--;
      const ends = depth === 0 && this.#at(";", "}");
      this.#index++;
      if (ends) return;
    }
  }

  #nested<Result>(origin: Origin, read: () => Result): Result {
    enforceLimit("nesting", ++this.#depth, origin);
    const result = read();
    this.#depth--;
    return result;
  }

  get #next(): Token | undefined {
    return this.tokens[this.#index];
  }

  #at(...keywords: string[]): boolean {
    const token = this.#next;
    return token?.bare === true && keywords.includes(token.text);
  }

  #eat(keyword: string): boolean {
    const found = this.#at(keyword);
    if (found) this.#index++;
    return found;
  }

  #expect(keyword: string): void {
    if (!this.#eat(keyword)) this.#unexpected(keyword);
  }

  #unexpected(wanted?: string): never {
    const token = this.#next;
    const found = token ? `"${token.text}" on line ${token.origin.line} is unexpected` : "the file ends inside it";
    throw new Unexpected(wanted === ";" ? `${found} (a ";" needs white space before it)` : found);
  }
}
