/** Cuts a header into small declarations, so that a change can be traced to the names that it affects. */
import { declarationIn } from "../../cpp/declarations.js";
import { isIdentifier } from "../../cpp/keywords.js";
import { afterTemplateHeads, MACRO_NAME, splitStatements } from "../../cpp/statements.js";
import { afterGroup, joinTokens, type Token, withoutComments } from "../../cpp/tokens.js";

export interface HeaderDeclaration {
  /** Code must use one of these names to depend on the declaration. An operator or a data member has its class's. */
  names: string[];
  /** The declaration's tokens, preceded by its scope and access. */
  text: string;
  /** The identifiers in it. */
  uses: ReadonlySet<string>;
}

interface Scope {
  path: string;
  /** The names of the enclosing classes, if the scope is a class body. */
  owner?: string[];
}

const DEFINITION = /^#\s*define\s+(\w+)(.*)/s;
const ACCESS = /^(?:public|protected|private)$/;
const DEEPEST_SCOPE = 50;

/** A header's tokens without its comments. A directive's own comments and spacing are gone too. */
export function codeOf(header: string): Token[] {
  return withoutComments(header.replace(/\\\r?\n/g, "")).map((token) => {
    if (token.kind !== "directive") return token;
    return { ...token, text: `#${joinTokens(withoutComments(token.text.slice(1)))}` };
  });
}

export function declarationsIn(code: Token[]): HeaderDeclaration[] {
  const macros = code.flatMap(({ kind, text }) => {
    const [, name, body = ""] = (kind === "directive" && DEFINITION.exec(text)) || [];
    return name ? { names: [name], text, uses: new Set(body.match(/\w+/g)) } : [];
  });
  const rest = code.filter(({ kind }) => kind !== "directive");
  return [...macros, ...declarationsOfScope(rest, { path: "" }, 0)];
}

/** The directives other than `#define`, which may change any code that follows them. */
export function directivesIn(code: Token[]): string[] {
  return code.flatMap(({ kind, text }) => (kind === "directive" && !DEFINITION.test(text) ? text : []));
}

function* declarationsOfScope(tokens: Token[], scope: Scope, depth: number): Generator<HeaderDeclaration> {
  let access = "";
  for (let statement of splitStatements(tokens)) {
    for (; ACCESS.test(statement[0]?.text ?? "") && statement[1]?.text === ":"; statement = statement.slice(2))
      access = statement[0]?.text ?? "";
    const entry = (names: string[], own: Token[]) => ({
      names,
      text: [scope.path, access, ...own.map(({ text }) => text)].join(" "),
      uses: new Set(own.filter(isIdentifier).map(({ text }) => text)),
    });
    const plain = withoutLeadingMacros(statement);
    const declaration = declarationIn(plain);
    const names = declaration?.names.filter(isIdentifier).map(({ text }) => text) ?? [];
    const { kind, body } = declaration ?? {};
    const opensScope = kind === "namespace" || (kind === "class" && !plain.some(({ text }) => text === "enum"));
    if (body && opensScope && depth < DEEPEST_SCOPE) {
      const inner = new Set(body);
      const head = statement.filter((token) => !inner.has(token));
      const owner = kind === "class" ? [...(scope.owner ?? []), ...names] : undefined;
      if (owner) yield entry(owner, head);
      yield* declarationsOfScope(body, { path: `${scope.path}::${names}`, owner }, depth + 1);
    } else if (statement.length > 0) {
      const isNamed = names.length > 0 && !names[0]?.startsWith("operator");
      const isPlainFunction = isNamed && kind === "function" && !statement.some(({ text }) => text === "virtual");
      if (scope.owner?.length) yield entry(isPlainFunction ? names : scope.owner, statement);
      else yield entry(isNamed ? names : likelyNames(plain, kind === "function"), statement);
    }
  }
}

/** Macros that open a namespace or mark an export hide the shape of what follows. */
function withoutLeadingMacros(statement: Token[]): Token[] {
  let start = 0;
  while (MACRO_NAME.test(statement[start]?.text ?? "")) {
    const next = statement[start + 1]?.text === "(" ? afterGroup(statement, start + 1) : start + 1;
    if (!/^(?:template|namespace|class|struct|inline|typedef|using|[A-Z_\d]+)$/.test(statement[next]?.text ?? ""))
      break;
    start = next;
  }
  return statement.slice(start);
}

/** Returns a free operator's operand types or, for an unparsed statement, every name that it might declare. */
function likelyNames(statement: Token[], isFunction: boolean): string[] {
  const start = afterTemplateHeads(statement);
  const parameters = new Set(statement.slice(0, start).map(({ text }) => text));
  const brace = statement.findIndex(({ text }) => text === "{");
  const head = statement.slice(start, isFunction && brace > 0 ? brace : undefined);
  const isName = (token: Token, index: number) =>
    isIdentifier(token) && !parameters.has(token.text) && head[index + 1]?.text !== "::";
  return head.filter(isName).map(({ text }) => text);
}
