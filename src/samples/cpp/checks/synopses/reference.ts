/** Writes an API reference's header out as a synopsis, so that it's read like any other. */
import type { Code, Entity, Header, Parameter, Signature } from "../../../../ast/api.js";
import { plainText } from "../../../../ast/text.js";
import { collect } from "../../../../ast/walk.js";
import type { Sample } from "../../../../plugin/runner.js";
import type { Origin } from "../../../../source/origin.js";
import { plainSample } from "../../../listing.js";
import { isHeaderFile } from "../../library/headers.js";
import { OPEN } from "./shown.js";

type Line = [text: string, origin: Origin];

const NOT_REAL = /unspecified|implementation_?defined|see_?below/i;

export function synopsisOf(header: Header): Sample {
  const lines = linesIn(header);
  const code = lines.map(([text]) => text.replace(/\s+/g, " ")).join("\n");
  return { ...plainSample("listing", code, header.origin), lines: lines.map(([, origin]) => origin) };
}

/** Returns the text that identifies a header's check in baselines. Its format must not change. */
export function identityOf(header: Header): string {
  const namesIn = (scope: Entity, owner?: string): string[] =>
    scope.children.flatMap((entity) => {
      if (entity.type !== "entity" || (entity.access ?? "public") !== "public") return [];
      const { kind, name } = entity;
      if (kind === "group") return namesIn(entity, entity.nonMember ? undefined : owner);
      if (kind === "namespace" || kind === "header") return namesIn(entity);
      const isFriend = kind === "function" && entity.signatures.some((it) => it.specifiers?.includes("friend"));
      const isLeftOut = (kind === "class" && entity.arguments) || (kind === "macro" && !entity.parameters);
      if (isFriend || isLeftOut || NOT_REAL.test(name) || !/^[A-Za-z_]\w*$/.test(name)) return [];
      return [...(name === owner ? [] : [name]), ...(kind === "class" ? namesIn(entity, name) : [])];
    });
  return [header.name, ...namesIn(header)].join(" ");
}

function membersOf({ children }: Entity): Entity[] {
  const entities = children.filter((child): child is Entity => child.type === "entity");
  // Skip entities that were extracted from the header itself, since they can't differ from it.
  return entities.filter(({ access = "public", origin }) => access === "public" && !isHeaderFile(origin.file));
}

function linesIn(scope: Entity, owner?: string): Line[] {
  return membersOf(scope).flatMap((entity) => (isNonMember(entity) && owner ? [] : linesOf(entity, owner)));
}

function isNonMember(entity: Entity): boolean {
  return entity.kind === "group" && entity.nonMember === true;
}

function linesOf(entity: Entity, owner: string | undefined): Line[] {
  const { name, origin } = entity;
  const line = (text: string): Line => [text, origin];
  switch (entity.kind) {
    case "namespace":
      return [line(`namespace ${name} {`), ...linesIn(entity), line("}")];
    case "class": {
      const given = entity.arguments ? `<${entity.arguments.map(textOf).join(", ")}>` : "";
      const opening = line(`${headOf(entity.template ?? (given ? [] : undefined))} struct ${name}${given} {`);
      const outside = owner
        ? []
        : membersOf(entity)
            .filter(isNonMember)
            .flatMap((group) => linesIn(group));
      return [opening, ...linesIn(entity, name), line("};"), ...outside];
    }
    case "function":
      return entity.signatures.map((signature) => line(functionOf(name, signature)));
    case "typedef":
      return [line(`${headOf(entity.template)} using ${name} = ${textOf(entity.aliased)};`)];
    case "enum":
      return [
        line(`enum ${name} {};`),
        ...membersOf(entity).flatMap((it): Line[] => (entity.scoped ? [] : [[`${OPEN} ${it.name};`, it.origin]])),
      ];
    case "variable":
    case "constant":
      return [line(`${headOf(entity.template)} ${textOf(entity.valueType)} ${name};`)];
    case "macro":
      return entity.parameters ? [line(`#define ${name}()`)] : [];
    default:
      return linesIn(entity, owner);
  }
}

function functionOf(
  name: string,
  { template, specifiers = "", returns, parameters, qualifiers = "" }: Signature,
): string {
  const result = returns?.length ? textOf(returns) : "";
  return `${headOf(template)} ${specifiers} ${result} ${name}(${listOf(parameters)}) ${qualifiers};`;
}

function headOf(template: Parameter[] | undefined): string {
  return template ? `template <${listOf(template)}>` : "";
}

function listOf(parameters: Parameter[]): string {
  // The name of a pointer to a function, or of an array, would belong inside its type.
  const named = ({ type, name = "" }: Parameter) =>
    /[)\]]/.test(textOf(type)) ? textOf(type) : `${textOf(type)} ${name}`;
  return parameters.map((parameter) => named(parameter) + (parameter.default ? " = 0" : "")).join(", ");
}

function textOf(code: Code): string {
  const isOpen = code.some((node) => node.type === "emphasis" || collect(node, "emphasis").length > 0);
  return (isOpen ? "" : plainText(code).trim()) || OPEN;
}
