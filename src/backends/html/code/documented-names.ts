/** Looks up the documentation for a name as written in code. An ambiguous name has no result. */
import type { Definition } from "../../../ast/nodes.js";
import type { Target } from "../../../ast/outline.js";
import { addTo } from "../../../util/groups.js";

export interface DocumentedName {
  /** The id of the node that documents the name. */
  id: string;
  target: Target;
  definition: Definition;
}

export class DocumentedNames {
  /** The first overload of each name, by the name's last part. */
  readonly #byLastPart = new Map<string, DocumentedName[]>();
  readonly #byFullName = new Map<string, DocumentedName>();

  constructor(targets: ReadonlyMap<string, Target>) {
    for (const [id, target] of targets) {
      const definition = target.node.defines;
      if (!definition || !isLinkable(definition)) continue;
      const known = this.#byFullName.get(definition.name);
      // Prefer a section about the name to an anchor in a synopsis.
      if (!known || (known.target.node.type === "anchor" && target.node.type !== "anchor"))
        this.#byFullName.set(definition.name, { id, target, definition });
    }
    for (const [name, documented] of this.#byFullName) addTo(this.#byLastPart, lastPartOf(name), documented);
  }

  get isEmpty(): boolean {
    return this.#byFullName.size === 0;
  }

  /** `written` may leave out outer namespaces, but not a member's class. */
  find(written: string): DocumentedName | undefined {
    const candidates = this.#byLastPart.get(lastPartOf(written));
    if (!candidates) return undefined;
    const fitting = candidates.filter(({ definition: { name, longName } }) =>
      [name, longName].some((full) => full === written || full?.endsWith(`::${written}`)),
    );
    const meant = written.includes("::") ? fitting : fitting.filter(({ definition }) => !this.#isMember(definition));
    return meant.length === 1 ? meant[0] : meant.find(({ definition }) => definition.name === written);
  }

  /** Finds `name` in the class `scope`, or in the class that contains `scope`. */
  memberNear(scope: string, name: string): DocumentedName | undefined {
    const classes = [scope, scopeOf(scope)].filter((each) => this.#byFullName.get(each)?.definition.kind === "class");
    return classes.flatMap((each) => this.#byFullName.get(`${each}::${name}`) ?? [])[0];
  }

  #isMember({ name, kind, declaredAs }: Definition): boolean {
    const scope = scopeOf(name);
    return kind === "method" || declaredAs === "enumerator" || scope.endsWith(">") || this.#byFullName.has(scope);
  }
}

function isLinkable({ kind, declaredAs }: Definition): boolean {
  return kind !== "header" && kind !== "library" && declaredAs !== "namespace";
}

function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1);
}

export function scopeOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("::"), 0));
}
