/** The names that a synopsis or an API reference declares. */
import type { Entity, Header } from "../../ast/api.js";
import type { Node } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import { type Declaration, declarationIn } from "../../cpp/declarations.js";
import { afterTemplateHeads, splitStatements } from "../../cpp/statements.js";
import { afterAngles, type Token, tokenize, withoutComments } from "../../cpp/tokens.js";
import type { Sample } from "../../plugin/runner.js";
import type { Origin } from "../../source/origin.js";
import { isPlaceholder } from "./obstacles.js";

export interface DeclaredName {
  name: string;
  origin: Origin;
  /** From the outside in. */
  scopes: Scope[];
  isFunction: boolean;
}

export interface Scope {
  name: string;
  isClass: boolean;
  /** Of a template: arguments with which it may be possible to instantiate it. */
  arguments?: string[];
}

const DEEPEST_SCOPE = 16;
const IDENTIFIER = /^[A-Za-z_]\w*$/;
const NOT_REAL = /unspecified|implementation_?defined|see_?below/i;
const FOR_EXPOSITION = /exposition|illustrat/i;

export function namesInListing(sample: Sample): DeclaredName[] {
  const expository = new Set(
    tokenize(sample.code).flatMap(({ text, line }) => (FOR_EXPOSITION.test(text) ? line : [])),
  );
  // In `*name*`, the asterisks stand for italics.
  const isReal = (token: Token) =>
    !isPlaceholder(token, sample) &&
    !NOT_REAL.test(token.text) &&
    !(sample.code[token.start - 1] === "*" && sample.code[token.end] === "*") &&
    !expository.has(token.line);
  const originOf = ({ line }: Token) => sample.lines[line] ?? sample.origin;

  const namesIn = (tokens: Token[], scopes: Scope[], isPublic: boolean): DeclaredName[] =>
    splitStatements(tokens).flatMap((labelled) => {
      const first = labelled[0] as Token;
      const macro = functionMacroIn(first);
      if (macro) return [{ name: macro, origin: originOf(first), scopes: [], isFunction: true }];
      const isLabel = /^(?:public|protected|private)$/.test(first.text) && labelled[1]?.text === ":";
      if (isLabel) isPublic = first.text === "public";
      const statement = labelled.slice(isLabel ? 2 : 0);
      const declaration = declarationIn(statement);
      const isFriend = statement[afterTemplateHeads(statement)]?.text === "friend";
      if (!declaration || !isPublic || isFriend || declaration.extendsOther || !declaration.names.every(isReal))
        return [];
      const { kind, names, body = [] } = declaration;
      const own = (kind === "namespace" ? [] : names).map((token) => ({
        name: token.text,
        origin: originOf(token),
        scopes,
        isFunction: kind === "function",
      }));
      const opened = scopesOpenedBy(declaration, statement);
      const startsPublic = kind !== "class" || statement[afterTemplateHeads(statement)]?.text !== "class";
      return opened.length > 0 && scopes.length < DEEPEST_SCOPE
        ? [...own, ...namesIn(body, [...scopes, ...opened], startsPublic)]
        : own;
    });
  return namesIn(withoutComments(sample.code), [], true).filter(isCheckable);
}

/** A macro that has no parameters may be one for the user to define, so it needn't be in the header. */
export function functionMacroIn({ text }: Pick<Token, "text">): string | undefined {
  return /^#\s*define\s+(\w+)\(/.exec(text)?.[1];
}

export function namesInHeader(header: Header): DeclaredName[] {
  const names: DeclaredName[] = [];
  walk(header, (node, ancestors) => {
    if (node.type !== "entity") return "skip";
    if ((node.access ?? "public") !== "public" || (node.kind === "class" && node.arguments)) return "skip";
    if (node.kind === "header" || node.kind === "namespace" || node.kind === "group") return;
    const isFriend = node.kind === "function" && node.signatures.some((it) => it.specifiers?.includes("friend"));
    if (isFriend || (node.kind === "macro" && !node.parameters) || NOT_REAL.test(node.name)) return "skip";
    names.push({
      name: node.name,
      origin: node.origin,
      scopes: node.kind === "macro" ? [] : scopesOf(ancestors),
      isFunction: node.kind === "function",
    });
    return node.kind === "class" ? undefined : "skip";
  });
  return names.filter(isCheckable);
}

/** An operator may be a member, a friend or inherited, and a constructor has no name of its own. */
function isCheckable({ name, scopes }: DeclaredName): boolean {
  const names = [name, ...scopes.map((scope) => scope.name)];
  return names.every((part) => IDENTIFIER.test(part)) && !(scopes.at(-1)?.isClass && name === scopes.at(-1)?.name);
}

function scopesOpenedBy({ kind, names }: Declaration, statement: Token[]): Scope[] {
  if (kind === "namespace") return names.map(({ text }) => ({ name: text, isClass: false }));
  const head = statement.slice(0, afterTemplateHeads(statement));
  if (kind !== "class" || !names[0] || statement[head.length]?.text === "enum") return [];
  return [
    { name: names[0].text, isClass: true, arguments: head.length > 0 ? argumentsFor(head.slice(2, -1)) : undefined },
  ];
}

function argumentsFor(parameters: Token[]): string[] {
  const texts = [""];
  for (let index = 0; index < parameters.length; ) {
    const { text } = parameters[index] as Token;
    if (text === ",") texts.push("");
    else texts.push(`${texts.pop()}${text} `);
    index = (text === "<" ? afterAngles(parameters, index) : undefined) ?? index + 1;
  }
  return texts.filter((text) => !text.includes("=")).map(argumentFor);
}

function argumentFor(parameter: string): string {
  return /^(?:class|typename)\b/.test(parameter) ? "int" : "1";
}

function scopesOf(ancestors: readonly Node[]): Scope[] {
  const entities = ancestors.filter((node): node is Entity => node.type === "entity");
  const isNonMember = entities.some((entity) => entity.kind === "group" && entity.nonMember);
  return entities.flatMap((entity): Scope[] => {
    if (entity.kind === "namespace") return entity.name.split("::").map((name) => ({ name, isClass: false }));
    if (entity.kind !== "class" || isNonMember) return [];
    const required = entity.template?.filter((parameter) => !parameter.default);
    return [{ name: entity.name, isClass: true, arguments: required?.map(({ type }) => argumentFor(plainText(type))) }];
  });
}
