import path from "node:path";
import type { Node } from "../../../ast/nodes.js";
import { enforceLimit } from "../../../source/limits.js";
import type { Origin } from "../../../source/origin.js";
import type { Line } from "../lines.js";
import type { Conf } from "./conf.js";
import type { Toctree } from "./toctree.js";

export type Language = "c" | "cpp" | "py";
type EntryKind = "page" | "label" | "section" | "heading" | "term" | "option" | "confval" | "envvar" | Language;

/** What the files of a project define, for roles in any of them to link to. */
export class Inventory {
  /** The unknown directives and roles that have already been reported. */
  readonly unknownMarkup = new Set<string>();
  readonly #targets = new Map<string, string>();

  /** Returns whether the name is new. */
  add(kind: EntryKind, name: string, target: string): boolean {
    const isNew = !this.#targets.has(`${kind} ${name}`);
    if (isNew) this.#targets.set(`${kind} ${name}`, target);
    return isNew;
  }

  /** The target of the first of `names` that's defined. */
  find(kind: EntryKind, ...names: string[]): string | undefined {
    return names.map((name) => this.#targets.get(`${kind} ${name}`)).find((target) => target !== undefined);
  }
}

/** What Sphinx's markup keeps track of while one file is read. */
export class Page {
  readonly toctrees: Toctree[] = [];
  /** The namespace, or the module and class, in which names are declared and looked up. */
  readonly scopes: Record<Language, string[]> = { c: [], cpp: [], py: [] };
  /** The scopes to which `namespace-pop` returns. */
  readonly outerScopes: string[][] = [];
  /** The program whose options are being described. */
  program: string | undefined;
  equations = 0;
  /** The placeholders for Markdown that a reStructuredText file includes, each with its lines. */
  readonly includedMarkdown = new Map<Node, Line[]>();
  /** Whether it links to the project's index. */
  wantsIndex = false;

  /** `name` is the file's path in the project without its extension. A file outside any project has none. */
  constructor(
    readonly name: string | undefined,
    readonly conf: Conf,
    readonly inventory: Inventory,
  ) {}

  /** Makes `scope` the one in which a language's names are declared and looked up. */
  enter(language: Language, scope: string[], origin: Origin): void {
    enforceLimit("nesting", scope.length, origin);
    this.scopes[language] = scope;
  }

  /** The project-wide cross-reference target for an id in this file. */
  targetOf(id: string): string {
    return this.name === undefined ? id : `${this.name}#${id}`;
  }

  /** Resolves a path that is written in this file to a document name. */
  resolve(written: string): string {
    const folder = written.startsWith("/") ? "." : path.posix.dirname(this.name ?? ".");
    return path.posix.join(folder, written.replaceAll("\\", "/"));
  }
}
