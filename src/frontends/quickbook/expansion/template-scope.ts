import type { Trail, Use } from "../../../source/origin.js";
import type { ExpandedSymbol } from "../../../source/symbols.js";
import type { Excerpt } from "../reading/excerpt.js";
import type { Version } from "../reading/scanner.js";

/** A template, an imported snippet, or the argument of a call, which is a template named after its parameter. */
export interface Template {
  kind: "phrase" | "block" | "snippet";
  parameters: string[];
  body: Excerpt;
  version: Version;
  /** The scope in which the template was defined. */
  scope: TemplateScope;
  /** Whether it has been expanded before. Only repeated expansions count against the limit. */
  used?: boolean;
  /** The symbol that was reported to the language server. */
  symbol?: ExpandedSymbol;
  /** For an argument: the trail of the call, since the argument's text is at the call site. */
  call?: { via?: Trail };
  /** Present when the sources are read for a converter. */
  use?: Use;
}

export class TemplateScope {
  #templates: Map<string, Template> | undefined;
  /** The dynamic scope for pre-1.5 templates called here: the caller's, skipping the scopes of newer templates. */
  readonly #dynamic: TemplateScope;

  constructor(
    private readonly parent?: TemplateScope,
    dynamic?: TemplateScope,
  ) {
    this.#dynamic = dynamic ?? this;
  }

  /** Returns false if this scope already defines the name. */
  define(name: string, template: Template): boolean {
    this.#templates ??= new Map();
    if (this.#templates.has(name)) return false;
    this.#templates.set(name, template);
    return true;
  }

  find(name: string): Template | undefined {
    return this.#templates?.get(name) ?? this.parent?.find(name);
  }

  names(): string[] {
    return [...(this.#templates?.keys() ?? []), ...(this.parent?.names() ?? [])];
  }

  /** The scope for a template's body when it's called from this one. */
  forCallOf(template: Template): TemplateScope {
    return template.version >= 5 ? new TemplateScope(template.scope, this.#dynamic) : new TemplateScope(this.#dynamic);
  }
}
