/** Interprets a Jamfile far enough to find its targets. It reads folders, but runs no commands. */
import type { Reporter } from "../../source/diagnostics.js";
import { ExpansionBudget, enforceLimit } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import { globMatcher } from "../../util/globs.js";
import type { Call, Condition, Rule, Statement, Term } from "./syntax.js";
import type { Word } from "./tokens.js";
import { Variables } from "./variables.js";

/** A rule that b2 provides. Returns `undefined` if it can't be evaluated for these arguments. */
export type Builtin = (lists: Word[][], origin: Origin) => Word[] | undefined;

export class Interpreter {
  readonly variables: Variables;
  readonly builtins = new Map<string, Builtin>();
  readonly #budget = new ExpansionBudget();
  readonly #rules = new Map<string, Rule>();
  #depth = 0;

  constructor(private readonly report: Reporter) {
    this.variables = new Variables(report, this.#budget);
  }

  /** Returns the value of a `return`, if one is reached. */
  run(statements: readonly Statement[]): Word[] | undefined {
    for (const statement of statements) {
      const returned = this.#execute(statement);
      if (returned) return returned;
    }
    return undefined;
  }

  #execute(statement: Statement): Word[] | undefined {
    switch (statement.type) {
      case "return":
        return this.#evaluate(statement.value);
      case "block":
        return this.#runBlock(statement.body);
      case "if":
        return this.#runBlock(this.#holds(statement.condition) ? statement.whenTrue : statement.whenFalse);
      case "for":
        return this.#loop(statement.name, this.#evaluate(statement.values), statement.body);
      case "switch": {
        const subject = this.#evaluate(statement.value, true)[0]?.text ?? "";
        return this.#runBlock(statement.cases.find(({ pattern }) => matchesWildcard(pattern, subject))?.body ?? []);
      }
      case "call":
        this.#call(statement);
        break;
      case "assignment":
        for (const name of this.#evaluate(statement.names)) this.#assign(name, statement);
        break;
      case "rule":
        this.#rules.set(statement.name, statement);
        break;
      case "unsupported":
        this.#skip(statement.keyword);
    }
    return undefined;
  }

  #runBlock(body: readonly Statement[]): Word[] | undefined {
    this.#depth++;
    const returned = this.variables.scoped(() => this.run(body));
    this.#depth--;
    return returned;
  }

  #loop(name: Word, values: Word[], body: readonly Statement[]): Word[] | undefined {
    for (const value of values) {
      this.#budget.spend(body.length, name.origin);
      const returned = this.variables.scoped(() => {
        this.variables.set(name.text, [value], true);
        return this.#runBlock(body);
      });
      if (returned) return returned;
    }
    return undefined;
  }

  #assign(name: Word, { operator, value, local }: Statement & { type: "assignment" }): void {
    const old = this.variables.get(name.text) ?? [];
    if (operator === "?=" && old.length > 0) return;
    const words = this.#evaluate(value);
    this.#budget.spend(old.length, name.origin);
    this.variables.set(name.text, operator === "+=" ? [...old, ...words] : words, local);
  }

  #holds(condition: Condition): boolean {
    const texts = (terms: Term[]) => this.#evaluate(terms, true).map(({ text }) => text);
    switch (condition.type) {
      case "value":
        return texts(condition.value).some((text) => text !== "");
      case "!":
        return !this.#holds(condition.operand);
      case "&&":
        return condition.operands.every((operand) => this.#holds(operand));
      case "||":
        return condition.operands.some((operand) => this.#holds(operand));
      case "in": {
        const all = new Set(texts(condition.right));
        return texts(condition.left).every((text) => all.has(text));
      }
      default:
        return (texts(condition.left).join("\0") === texts(condition.right).join("\0")) === (condition.type === "=");
    }
  }

  #evaluate(terms: readonly Term[], quietly = false): Word[] {
    return terms.flatMap((term) => ("text" in term ? this.variables.expand(term, quietly) : this.#call(term)));
  }

  #call({ rule: name, arguments: terms }: Call): Word[] {
    const rule = this.#rules.get(name.text);
    const builtin = this.builtins.get(name.text);
    if (!rule && IRRELEVANT.has(name.text)) return [];
    if (!rule && !builtin) return this.#skip(name);
    enforceLimit("expansionDepth", ++this.#depth, name.origin);
    const lists = terms.map((list) => this.#evaluate(list));
    const result = rule ? this.#callRule(rule, lists) : (builtin?.(lists, name.origin) ?? this.#skip(name));
    this.#budget.spend(result.length + (rule?.body.length ?? 0), name.origin);
    this.#depth--;
    return result;
  }

  #callRule({ parameters, body }: Rule, lists: Word[][]): Word[] {
    return this.variables.scoped(() => {
      for (const [index, list] of lists.entries()) this.variables.set(String(index + 1), list, true);
      for (const [index, names] of parameters.entries()) {
        const rest = [...(lists[index] ?? [])];
        for (const [position, name] of names.entries()) {
          const takesAll = ["*", "+"].includes(names[position + 1] ?? "");
          if (!["*", "+", "?"].includes(name)) this.variables.set(name, rest.splice(0, takesAll ? Infinity : 1), true);
        }
      }
      return this.run(body) ?? [];
    });
  }

  #skip({ text, origin }: Word): Word[] {
    this.report.note(origin, "jamfile", `skipped "${text}", which bdoc can't evaluate`);
    return [];
  }
}

/** Jam's `*` also matches slashes and the empty string. */
function matchesWildcard(pattern: string, text: string): boolean {
  const flat = (each: string): string => `_${each.replaceAll("/", "\u2215")}`;
  return globMatcher(flat(pattern), { nobrace: true, noextglob: true })(flat(text));
}

/** Rules that don't affect the documentation's content. */
const IRRELEVANT = new Set([
  "import",
  "ECHO",
  "echo",
  "Echo",
  "DEPENDS",
  "NOTFILE",
  "always",
  "use-project",
  "require-b2",
]);
