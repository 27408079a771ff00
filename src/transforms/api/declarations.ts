/** Formats single declarations. Each function returns whole lines, indented by `indent` columns. */
import type { BaseClass, Callable, Class, Code, Macro, Signature, Typedef, Variable } from "../../ast/api.js";
import { plainText } from "../../ast/text.js";
import { COLUMNS, commented, filled, joined, type Line, spaces, unbroken, widthOf } from "./lines.js";
import type { Speller } from "./spelling.js";

type TemplateHead = Pick<Class, "template" | "constraint">;

/** In a declaration that wraps, a return type that is longer gets a line of its own. */
const SHORT_RETURN_TYPE = 12;
/** Captures the cv- and ref-qualifiers, the specifiers after them, and `= 0`, `= default` or `= delete`. */
const QUALIFIERS = /^((?:const\b|volatile\b|[& ])*)(.*?)(= ?(?:0|default|delete))?$/s;

export function functionLines({ signatures }: Callable, spell: Speller, indent: number): Line[] {
  return signatures.flatMap((signature, index) => {
    const name = index === 0 || !spell.detailed ? spell.name() : [spell.item.entity.name];
    const label =
      signature.label === undefined ? [] : [...(index > 0 ? [[]] : []), [spaces(indent), `// ${signature.label}`]];
    return [...label, ...signatureLines(signature, name, spell, indent)];
  });
}

function signatureLines(signature: Signature, name: Line, spell: Speller, indent: number): Line[] {
  const { template, specifiers, returns } = signature;
  const result = [specifiers ? `${specifiers} ` : "", ...(returns?.length ? [...spell.code(returns), " "] : [])];
  const parameters = signature.parameters.map((parameter) => spell.parameter(parameter));
  const ending = [...endingOf(signature, spell), ";"];
  const { origin } = spell.item.entity;
  // On a narrow screen, the line breaks between parameters and not inside one.
  const pieces = parameters.map((parameter, index) =>
    unbroken([...parameter, index < parameters.length - 1 ? "," : ")"], origin),
  );
  const call = [...name, "(", ...(pieces.length > 0 ? joined(pieces, " ") : [")"]), ...ending];
  const oneLine = [...result, ...call];
  const wrapped = (column: number): Line[] => {
    const margin = spaces(column);
    const whole = parameters.map((parameter) => unbroken(parameter, origin));
    const closing = [")", ...ending];
    if (widthOf(result) <= SHORT_RETURN_TYPE) return filled([margin, ...result, ...name, "("], whole, closing, 1);
    return [[margin, ...result.slice(0, -1)], ...filled([margin, ...name, "("], whole, closing, 1)];
  };
  return underTemplate({ template, constraint: signature.templateConstraint }, oneLine, spell, indent, wrapped);
}

function fits(line: Line): boolean {
  return widthOf(line) <= COLUMNS + ";".length;
}

/** The qualifiers and specifiers after the parameter list, in the order that C++ requires. */
function endingOf({ qualifiers = "", exceptions = "", constraint }: Signature, spell: Speller): Line {
  const [, leading = "", middle = "", definition = ""] = QUALIFIERS.exec(qualifiers) ?? [];
  const rest = middle.replace(/^noexcept\b(?! ?\()/, "");
  const before = exceptions ? [leading, exceptions, rest].map((part) => part.trim()) : [(leading + middle).trim()];
  const parts = [...before.filter(Boolean).map((part) => spell.cpp(part)), requiresClause(constraint, spell)];
  return [...parts, definition ? [definition] : []].flatMap((part) => (part.length > 0 ? [" ", ...part] : []));
}

function requiresClause(constraint: Code | undefined, spell: Speller): Line {
  return constraint?.length ? ["requires ", ...spell.code(constraint)] : [];
}

/** Puts a declaration on the line of its template header if both fit, else below it. Uses `wrapped` if too long. */
function underTemplate(
  head: TemplateHead,
  declaration: Line,
  spell: Speller,
  indent: number,
  wrapped = (column: number): Line[] => [[spaces(column), ...declaration]],
): Line[] {
  const header = templateLines(head, spell, indent);
  const together = header[0] && [...header[0], " ", ...declaration];
  if (together && header.length === 1 && fits(together)) return [together];
  const column = together && !head.constraint ? indent + 2 : indent;
  const alone = [spaces(column), ...declaration];
  return [...header, ...(fits(alone) ? [alone] : wrapped(column))];
}

function templateLines({ template, constraint }: TemplateHead, spell: Speller, indent: number): Line[] {
  const constraintLines = constraint ? [[spaces(indent + 2), ...requiresClause(constraint, spell)]] : [];
  if (!template) return constraintLines;
  const parameters = template.map((parameter) => spell.templateParameter(parameter));
  const closing = plainText(template.at(-1)?.default ?? []).endsWith(">") ? " >" : ">";
  return [...filled([spaces(indent), "template<"], parameters, [closing]), ...constraintLines];
}

export function forwardDeclarationLines(entity: Class, spell: Speller, indent: number): Line[] {
  return underTemplate(entity, [...className(entity, spell), ";"], spell, indent);
}

/** A class's definition, up to its opening brace. */
export function classHeadLines(entity: Class, spell: Speller, indent: number): Line[] {
  const template = templateLines(entity, spell, indent);
  const head = [spaces(indent), ...className(entity, spell), entity.final ? " final" : ""];
  const bases = entity.bases.map((base) => baseClass(base, spell));
  const oneLine = [...head, bases.length > 0 ? " : " : "", ...joined(bases, ", "), " {"];
  const explained = entity.bases.some(({ purpose }) => purpose);
  if (bases.length === 0 || (!explained && widthOf(oneLine) <= COLUMNS)) return [...template, oneLine];
  const baseLines = bases.flatMap((base, index) => {
    const line = [spaces(indent + 2), index === 0 ? ": " : "  ", ...base, index < bases.length - 1 ? "," : ""];
    return commented([line], spell.words(entity.bases[index]?.purpose ?? []), indent + 2);
  });
  return [...template, head, ...baseLines, [spaces(indent), "{"]];
}

function className({ key, attributes, arguments: given }: Class, spell: Speller): Line {
  const name = [`${key} `, attributes ? `${attributes} ` : "", ...spell.name()];
  const list = given?.map((argument) => spell.code(argument));
  return list ? [...name, "<", ...joined(list, ", "), ">"] : name;
}

function baseClass({ specifiers, type }: BaseClass, spell: Speller): Line {
  return [specifiers ? `${specifiers} ` : "", ...spell.code(type)];
}

/** `typeWidth` pads the type, to align the names of several typedefs. */
export function typedefLines(
  { name, template, constraint, aliased }: Typedef,
  spell: Speller,
  indent: number,
  typeWidth = 0,
): Line[] {
  if (name === "...") return [[spaces(indent), "..."]];
  const declaration = template
    ? ["using ", ...spell.name(), " = ", ...spell.code(aliased)]
    : ["typedef ", ...spell.declarator(aliased, spell.name(), typeWidth - plainText(aliased).length)];
  return underTemplate({ template, constraint }, [...declaration, ";"], spell, indent);
}

export function variableLines(entity: Variable, spell: Speller, indent: number): Line[] {
  const { name, specifiers, valueType, width, value } = entity;
  const declaration = [specifiers ? `${specifiers} ` : "", ...spell.declarator(valueType, spell.name())];
  if (width) declaration.push(name ? " : " : ": ", ...spell.code(width));
  return underTemplate(entity, [...declaration, ...spell.initializer(value), ";"], spell, indent);
}

/** A variable of an unnamed union or struct, with the lines of that type's fields inside it. */
export function holderLines(
  { specifiers, valueType, name }: Variable,
  fields: Line[],
  spell: Speller,
  indent: number,
): Line[] {
  const [opening, closing = ""] = plainText(valueType).split(" ... ");
  const start = [spaces(indent), specifiers ? `${specifiers} ` : "", opening ?? ""];
  return [start, ...fields, [spaces(indent), closing, name ? " " : "", ...spell.name(), ";"]];
}

export function macroLines({ parameters, value }: Macro, spell: Speller, indent: number): Line[] {
  const definition = spell.detailed ? value : undefined;
  const name = [spaces(indent), definition ? "#define " : "", ...spell.name()];
  const ending = definition?.length ? [" ", ...spell.code(definition)] : [];
  const list = parameters?.map((parameter) => [parameter]);
  return list ? filled([...name, "("], list, [")", ...ending]) : [[...name, ...ending]];
}
