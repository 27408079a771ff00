import { characterEntities } from "character-entities";
import type { Block, Inline, Styled } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import { enforceLimit } from "../../../source/limits.js";
import type { Origin, Trail, Use } from "../../../source/origin.js";
import type { ExpandedSymbol } from "../../../source/symbols.js";
import type { Document } from "../document.js";
import { oneLine } from "../inlines/syntax.js";
import { TRIM } from "./deferrals.js";

interface Definition {
  content: Styled;
  trimsBefore: boolean;
  trimsAfter: boolean;
  /** The cost of one expansion, in characters. Known once the content is resolved. */
  size?: number;
  /** The symbol that was reported to the language server. */
  symbol?: ExpandedSymbol;
}

/** The cost of one node in the expansion budget, in characters. */
const NODE_SIZE = 64;

export class Substitutions {
  /** Whether the names of standard characters, such as `|copy|`, are defined. */
  hasCharacterNames = false;
  readonly #byName = new Map<string, Definition>();
  readonly #byLowerCase = new Map<string, Definition>();
  readonly #expanding = new Set<Definition>();

  constructor(private readonly document: Document) {}

  /** Defines a substitution from its directive's output. */
  define(name: string, blocks: Block[], origin: Origin): void {
    if (this.#byName.has(oneLine(name))) {
      this.document.warn(origin, "duplicate-substitution", `|${name}| is defined again`);
    }
    if (blocks.some(({ type }) => type !== "paragraph" && type !== "raw")) {
      this.document.warn(origin, "malformed-substitution", `|${name}| must stand for text, not for a block`);
    }
    const definition = this.#set(name, blocks.flatMap(inlinesIn), origin);
    const { symbols } = this.document.context;
    if (!symbols) return;
    definition.symbol = { kind: "macro", name: oneLine(name), origin, body: plainText(definition.content.children) };
    symbols.defined(definition.symbol);
  }

  /** Defines a substitution unless the author has. */
  provide(name: string, content: Inline[], origin: Origin): void {
    if (!this.#byName.has(oneLine(name))) this.#set(name, content, origin);
  }

  reference(name: string, origin: Origin): Inline {
    return this.document.deferrals.defer([text(name, origin)], origin, () => this.#expand(oneLine(name), origin));
  }

  #set(name: string, children: Inline[], origin: Origin): Definition {
    const content: Styled = { type: "span", children: children.filter((node) => node !== TRIM), origin };
    const definition = { content, trimsBefore: children[0] === TRIM, trimsAfter: children.at(-1) === TRIM };
    this.#byName.set(oneLine(name), definition);
    this.#byLowerCase.set(oneLine(name).toLowerCase(), definition);
    return definition;
  }

  #expand(name: string, origin: Origin): Inline[] {
    const definition = this.#byName.get(name) ?? this.#byLowerCase.get(name.toLowerCase());
    if (!definition) return [text(this.#characterNamed(name) ?? this.#undefined(name, origin), origin)];
    if (definition.symbol) this.document.context.symbols?.used(definition.symbol, origin);
    if (this.#expanding.has(definition)) {
      this.document.context.report.error(origin, "circular-substitution", `|${name}| is defined by way of itself`);
      return [text(`|${name}|`, origin)];
    }
    definition.size ??= this.#resolveDefinition(definition, origin);
    this.document.budget.spend(definition.size, origin);
    const use: Use = { kind: "phrase", name, definition: definition.content.origin };
    const via: Trail = { how: "expanded", from: origin, ...(this.document.context.settings.record && { use }) };
    const copies = definition.content.children.map((node) => copyOf(node, via));
    return [...(definition.trimsBefore ? [TRIM] : []), ...copies, ...(definition.trimsAfter ? [TRIM] : [])];
  }

  #resolveDefinition(definition: Definition, origin: Origin): number {
    enforceLimit("expansionDepth", this.#expanding.add(definition).size, origin);
    this.document.deferrals.resolveAll(definition.content);
    this.#expanding.delete(definition);
    let size = 0;
    walk(definition.content, (node, ancestors) => {
      enforceLimit("nesting", ancestors.length, origin);
      size += NODE_SIZE + ("value" in node ? (node.value?.length ?? 0) : 0);
    });
    return size;
  }

  #characterNamed(name: string): string | undefined {
    return this.hasCharacterNames && Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined;
  }

  #undefined(name: string, origin: Origin): string {
    const hint = this.document.suggest(name, this.#byName.keys());
    this.document.warn(origin, "undefined-substitution", `|${name}| isn't defined${hint}`);
    return `|${name}|`;
  }
}

function inlinesIn(block: Block): Inline[] {
  if (block.type === "raw") return [block];
  return block.type === "paragraph" || block.type === "listing" ? block.children : [];
}

/** Copies a node for one expansion. Text gets the reference's origin, so that a listing's line numbers stay right. */
function copyOf(node: Inline, via: Trail): Inline {
  if (node.type === "text" && !via.use) return text(node.value, via.from);
  const copy: Inline = { ...node, origin: { ...node.origin, via } };
  if ("children" in copy && copy.type !== "footnote") copy.children = copy.children.map((child) => copyOf(child, via));
  return copy;
}
