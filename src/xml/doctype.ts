/** Reads the entity declarations in a DOCTYPE, and ignores the other declarations. */
import path from "node:path";
import type { Context } from "../plugin/types.js";
import type { SourceFile } from "../source/file.js";
import { mayInclude } from "../source/includes.js";
import { type ExpansionBudget, enforceLimit } from "../source/limits.js";
import type { Origin, Trail } from "../source/origin.js";
import { xmlCharacter } from "./characters.js";
import type { Markup } from "./scanner.js";

/** An internal entity's text, or an external entity's file. */
type Entity = { origin: Origin } & ({ text: string; source: Markup; offset: number } | { system: string });

const LITERAL = `(?:"[^"]*"|'[^']*')`;
const EXTERNAL_ID = String.raw`(?:SYSTEM|PUBLIC\s*${LITERAL})\s*(${LITERAL})`;
const BEFORE_DOCTYPE = /\s*(?:<\?.*?\?>|<!--.*?-->)/sy;
const DOCTYPE_HEAD = new RegExp(String.raw`\s*<!DOCTYPE\s+[^\s[>]+(?:\s+${EXTERNAL_ID})?\s*(\[)?`, "y");
const DOCTYPE_TAIL = /\]?\s*>/y;
const ENTITY = new RegExp(
  String.raw`<!ENTITY\s+(%\s+)?([^\s"']+)\s+(?:(${LITERAL})|${EXTERNAL_ID}(?:\s+NDATA\s+[^\s>]+)?)\s*>`,
  "dy",
);
const PARAMETER_REFERENCE = /%([^\s;%]+);/y;
const CONDITIONAL_SECTION = /<!\[\s*(?:%([^\s;]+);|(\w+))\s*\[/y;
const WITHOUT_EFFECT =
  /\s+|<!--.*?-->|<\?.*?\?>|<!(?:ELEMENT|ATTLIST|NOTATION)\s[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>/sy;

/** The standard DTDs and character sets, whose entities are built in. */
const STANDARD_DTD = /(^|\/)(boostbook\.dtd|docbookx?\.dtd|dbcent[^/]*|iso[^/]*\.ent)$/i;

export const NODE_COST = 64;

export function isRemote(address: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(address) && !/^file:/i.test(address);
}

/** The cost of some XML against the expansion size limit. A node takes far more memory than the text of its tag. */
export function costOf(xml: string): number {
  return xml.length + NODE_COST * (xml.match(/[<&]/g)?.length ?? 0);
}

export function markupOf(file: SourceFile, via: Trail | undefined): Markup {
  return { text: file.text, locate: (offset) => file.originAt(offset, via) };
}

/** The entities of one XML file. Parameter entities are stored with a `%` before their names. */
export class Doctype {
  readonly #entities = new Map<string, Entity>();
  readonly #expanding: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly budget: ExpansionBudget,
  ) {}

  /** Reads a file's DOCTYPE. Returns the offsets of its start and end, which are both 0 when there's none. */
  read(markup: Markup): [start: number, end: number] {
    let start = 0;
    while (matchAt(BEFORE_DOCTYPE, markup.text, start)) start = BEFORE_DOCTYPE.lastIndex;
    const [head, system, bracket] = matchAt(DOCTYPE_HEAD, markup.text, start) ?? [];
    if (head === undefined) return [0, 0];
    const end = bracket ? this.#declarations(markup, start + head.length) : start + head.length;
    const tail = matchAt(DOCTYPE_TAIL, markup.text, end)?.[0];
    if (tail === undefined) this.#malformed(markup.locate(end));
    const origin = markup.locate(start + head.indexOf("<"));
    if (system) this.#externalSubset(system.slice(1, -1), origin);
    return [start, end + (tail?.length ?? 0)];
  }

  /** Calls `use` with an entity's replacement text. Returns whether the entity is declared. */
  expand(name: string, origin: Origin, use: (replacement: Markup) => void): boolean {
    const entity = this.#entities.get(name);
    if (!entity) return false;
    if (this.#expanding.includes(name)) {
      this.context.report.error(origin, "entity-cycle", `the entity "${name}" refers to itself`);
      return true;
    }
    enforceLimit("expansionDepth", this.#expanding.push(name), origin);
    const replacement = this.#replacement(name, entity, origin);
    this.budget.spend(costOf(replacement?.text ?? ""), origin);
    if (replacement) use(replacement);
    this.#expanding.pop();
    return true;
  }

  #replacement(name: string, entity: Entity, from: Origin): Markup | undefined {
    if ("text" in entity) {
      const via: Trail = { how: "expanded", from };
      if (this.context.settings.record) via.use = { kind: "phrase", name, definition: entity.origin };
      return { text: entity.text, locate: (offset) => ({ ...entity.source.locate(entity.offset + offset), via }) };
    }
    if (STANDARD_DTD.test(entity.system)) return undefined;
    const { files, report } = this.context;
    const [folder, system] = [path.dirname(entity.origin.file), entity.system.replaceAll("\\", "/")];
    if (isRemote(system)) {
      report.warning(from, "remote-file", `the entity "${name}" is at ${system}, and bdoc fetches nothing`);
    } else if (name.startsWith("%") && !files.find(system, [folder])) {
      // Only a warning: the file has no content, and each undeclared entity is reported separately.
      report.warning(from, "missing-file", `can't find the declarations in "${system}"`);
    } else return this.#file(path.resolve(folder, system), from);
    return undefined;
  }

  #file(file: string, from: Origin): Markup | undefined {
    const source = mayInclude(file, from, this.context.report) ? this.context.files.read(file, from) : undefined;
    return source && markupOf(source, { how: "included", from });
  }

  /** Reads the entity declarations in the author's own DTD. bdoc does not validate, so it ignores the rest. */
  #externalSubset(system: string, origin: Origin): void {
    if (isRemote(system) || STANDARD_DTD.test(system)) return;
    const file = this.context.files.find(system, [path.dirname(origin.file)]);
    const markup = file && this.#file(file, origin);
    if (markup) this.#allDeclarations(markup);
  }

  #allDeclarations(markup: Markup): void {
    const end = this.#declarations(markup, 0);
    if (end < markup.text.length) this.#malformed(markup.locate(end));
  }

  /** Reads consecutive declarations, and returns the offset after them. */
  #declarations(markup: Markup, start: number): number {
    for (let offset = start, sections = 0; ; ) {
      const conditional = matchAt(CONDITIONAL_SECTION, markup.text, offset);
      if (conditional && this.#ignores(conditional, markup.locate(offset))) offset = endOfSection(markup.text, offset);
      else if (conditional) [offset, sections] = [offset + conditional[0].length, sections + 1];
      else if (sections > 0 && markup.text.startsWith("]]>", offset)) [offset, sections] = [offset + 3, sections - 1];
      else {
        const length = this.#declaration(markup, offset);
        if (length === 0) return offset;
        offset += length;
      }
    }
  }

  #ignores([, parameter, keyword]: RegExpExecArray, origin: Origin): boolean {
    return (keyword ?? this.#withParameters(`%${parameter};`, origin)).trim() !== "INCLUDE";
  }

  /** Acts on one declaration, and returns its length. */
  #declaration(markup: Markup, offset: number): number {
    const entity = matchAt(ENTITY, markup.text, offset);
    if (entity) this.#declare(entity, markup);
    const reference = matchAt(PARAMETER_REFERENCE, markup.text, offset);
    if (reference) this.expand(`%${reference[1]}`, markup.locate(offset), (text) => this.#allDeclarations(text));
    return (entity ?? reference ?? matchAt(WITHOUT_EFFECT, markup.text, offset))?.[0].length ?? 0;
  }

  #declare(match: RegExpExecArray, source: Markup): void {
    const [, percent, bareName, literal, system = ""] = match;
    const name = `${percent ? "%" : ""}${bareName}`;
    const origin = source.locate(match.index);
    if (this.#entities.has(name)) return;
    if (literal === undefined) {
      this.#entities.set(name, { origin, system: system.slice(1, -1) });
      return;
    }
    // Character references take effect at the declaration, so `&#38;#60;` ends up as a plain less-than sign.
    const text = this.#withParameters(literal.slice(1, -1), origin).replace(
      /&(#\w+);/g,
      (written, code) => xmlCharacter(code) ?? written,
    );
    this.#entities.set(name, { origin, text, source, offset: (match.indices?.[3]?.[0] ?? 0) + 1 });
  }

  #withParameters(text: string, origin: Origin): string {
    return text.replace(/(%[^\s;%]+);/g, (written, name) => {
      let value = written;
      this.expand(name, origin, (replacement) => {
        value = replacement.text;
      });
      return value;
    });
  }

  #malformed(origin: Origin): void {
    this.context.report.error(origin, "malformed-xml", "expected a declaration, or the end of the DOCTYPE");
  }
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Returns the offset after the conditional section that starts at `start`, including nested sections. */
function endOfSection(text: string, start: number): number {
  const delimiters = /<!\[|\]\]>/g;
  delimiters.lastIndex = start;
  let depth = 0;
  for (const { 0: delimiter, index } of text.matchAll(delimiters)) {
    depth += delimiter === "<![" ? 1 : -1;
    if (depth === 0) return index + delimiter.length;
  }
  return text.length;
}
