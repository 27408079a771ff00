/** Splits a directive into its argument, options and content, and runs it. */
import type { Block, Inline } from "../../../ast/nodes.js";
import { SettingTable } from "../../../plugin/setting-table.js";
import type { Origin } from "../../../source/origin.js";
import { fieldNameOf } from "../blocks/definitions.js";
import { listingOf } from "../blocks/paragraphs.js";
import type { Document } from "../document.js";
import { dedent, hasText, isFlush, isIndented, joinLines, type Line, LineReader, trimBlanks } from "../lines.js";
import { slugOf } from "../references/names.js";

export interface Directive {
  /** If absent, the text after `::` starts the content. */
  argument?: "required" | "optional";
  /**
   * The names of its options. `class` and `name`, if listed, apply to the first block that it returns. With a shared
   * `SettingTable`, each unknown option is reported only once.
   */
  options?: readonly string[] | SettingTable | "any";
  content?: "required" | "optional";
  run(call: Call, document: Document): Block[];
}

export type Directives = Readonly<Record<string, Directive>>;

interface Invocation {
  name: string;
  origin: Origin;
  /** The rest of the directive's first line, and the lines indented under it. */
  body: Line[];
  /** The lines after the directive. */
  lines: LineReader;
  /** The name of the substitution that it defines. */
  substitution?: string;
}

export interface Call extends Invocation {
  argument: string;
  argumentLines: Line[];
  options: ReadonlyMap<string, string>;
  content: Line[];
}

/** Thrown by a directive whose input is invalid. The directive is then shown as written. */
export class DirectiveFault extends Error {}

export const COMMON_OPTIONS = ["class", "name"];

export function runDirective(invocation: Invocation, document: Document): Block[] {
  const { name, origin } = invocation;
  const directive = directiveNamed(name, document);
  if (!directive) {
    const known = [...Object.keys(document.dialect.directives), ...document.context.directives.keys()];
    document.warnOfUnknown("directive", name, origin, known);
    // An unknown domain directive, such as `cmake:command`, is treated as `describe`.
    const describe = name.includes(":") && document.dialect.unknownMarkup && document.dialect.directives.describe;
    return describe && hasText(invocation.body[0])
      ? runDirective({ ...invocation, name: "describe" }, document)
      : asWritten(invocation);
  }
  try {
    const call = parseCall(invocation, directive, document);
    return withCommonOptions(directive.run(call, document), directive, call, document);
  } catch (fault) {
    if (!(fault instanceof DirectiveFault)) throw fault;
    document.warn(origin, "invalid-directive", `"${name}" ${fault.message}`);
    return asWritten(invocation);
  }
}

export function directiveNamed(name: string, { context, dialect, domain }: Document): Directive | undefined {
  const key = name.toLowerCase().replace(/^std:/, "");
  const plugin = context.directives.get(name) ?? context.directives.get(key);
  const own = Object.hasOwn(dialect.directives, key) ? dialect.directives[key] : undefined;
  if (!plugin) return dialect.directives[`${domain}:${key}`] ?? own;
  return {
    argument: "optional",
    options: "any",
    content: "optional",
    run: ({ argument, options, content, origin }) =>
      plugin({ argument, options: Object.fromEntries(options), body: joinLines(content), origin }, context),
  };
}

function asWritten({ name, body: [first, ...rest], origin }: Invocation): Block[] {
  const head = { indent: 0, text: `.. ${name}:: ${first?.text ?? ""}`.trimEnd(), origin };
  return [listingOf(trimBlanks([head, ...dedent(rest, -3)]), "text", origin)];
}

function parseCall(invocation: Invocation, directive: Directive, document: Document): Call {
  const lines = new LineReader(hasText(invocation.body[0]) ? invocation.body : invocation.body.slice(1));
  const lead = lines.takeWhile((line) => hasText(line) && !(directive.options && optionAt(line) !== undefined));
  const options = readOptions(lines, directive, document);
  const rest = lines.takeWhile(() => true);
  const argumentLines = directive.argument ? lead : [];
  const content = trimBlanks(directive.argument ? rest : lead.concat(rest));
  if (directive.argument === "required" && lead.length === 0) throw new DirectiveFault("needs an argument");
  if (directive.content === "required" && content.length === 0) throw new DirectiveFault("needs content");
  if (!directive.content && content.length > 0) throw new DirectiveFault("takes no content");
  return { ...invocation, argument: joinLines(argumentLines), argumentLines, options, content };
}

function optionAt(line: Line | undefined): string | undefined {
  return isFlush(line) ? fieldNameOf(line.text) : undefined;
}

function readOptions(lines: LineReader, { options: known }: Directive, document: Document): Map<string, string> {
  const options = new Map<string, string>();
  for (let name = optionAt(lines.peek()); known && name !== undefined; name = optionAt(lines.peek())) {
    const [first] = lines.take(1) as [Line];
    const continued = dedent(lines.takeWhile(isIndented));
    const key = name.toLowerCase();
    options.set(key, `${first.text.slice(name.length + 2)}\n${joinLines(continued)}`.trim());
    if (known instanceof SettingTable) known.check(key, first.origin, document.context.report);
    else if (known !== "any" && !known.includes(key)) {
      document.warn(first.origin, "unknown-option", `unknown option "${name}"${document.suggest(key, known)}`);
    }
  }
  return options;
}

function withCommonOptions(blocks: Block[], directive: Directive, call: Call, document: Document): Block[] {
  const [block] = blocks;
  const known = directive.options === "any" ? undefined : directive.options;
  if (!block || !(known instanceof SettingTable ? known.has("name") : known?.includes("name"))) return blocks;
  const roles = classNames(call.options.get("class"));
  if (roles.length > 0) block.roles = (block.roles ?? []).concat(roles);
  const name = call.options.get("name");
  if (!name) return blocks;
  const id = document.names.defineHere(name, block.type, call.origin);
  if (block.id !== undefined) return [{ type: "anchor", id, origin: call.origin }, ...blocks];
  block.id = id;
  return blocks;
}

export function classNames(written: string | undefined): string[] {
  return (written ?? "").split(/\s+/).map(slugOf).filter(Boolean);
}

/** The argument as a title, if there is one. */
export function titleOf({ argumentLines }: Call, document: Document): Inline[] | undefined {
  return argumentLines.length > 0 ? document.inlines(argumentLines) : undefined;
}

/** Parses directive text that has no source lines of its own, such as an option's value. */
export function inlinesOf(words: string | undefined, origin: Origin, document: Document): Inline[] | undefined {
  return words ? document.inlines([{ indent: 0, text: words, origin }]) : undefined;
}

export function integerOption({ options }: Call, name: string): number | undefined {
  const value = options.get(name);
  if (value === undefined) return undefined;
  if (!/^-?\d{1,9}$/.test(value)) throw new DirectiveFault(`needs a whole number for :${name}:`);
  return Number(value);
}
