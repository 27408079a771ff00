/** The module that Antora's extension for MrDocs adds to a component. */
import path from "node:path";
import type { MenuEntry, Section } from "../../../ast/nodes.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { Component } from "./component.js";
import type { ResourceId } from "./resource-id.js";

const MODULE = "reference";
/** MrDocs disambiguates equal names with a hash that only Clang can compute. Links drop it, and lead to all of them. */
const HASH_SUFFIX = /-0[\da-f]+(?=\/|$)/g;

/** The folder that the module would have. It identifies the job that generates the reference. */
export function referenceFolder(descriptor: string): string {
  return path.join(path.dirname(descriptor), "modules", MODULE);
}

export class Reference {
  private constructor(
    readonly section: Section,
    private readonly component: Component,
  ) {}

  static of(component: Component, context: ParseContext): Reference | undefined {
    const [made] = context.generated(referenceFolder(context.document.source)) ?? [];
    if (made?.type !== "section") return undefined;
    const paging = { ownPage: true, folder: component.siteFolder(MODULE), file: "index.html" };
    return new Reference({ ...made, id: "index", scope: `${component.scope}:${MODULE}`, paging }, component);
  }

  get address(): string {
    return `${this.component.siteFolder(MODULE)}/index.html`;
  }

  isShownBy({ url, children = [] }: MenuEntry): boolean {
    return url?.startsWith(`${this.component.siteFolder(MODULE)}/`) || children.some((entry) => this.isShownBy(entry));
  }

  /** Resolves a resource id that points into this module. */
  find({ component, module, relative }: ResourceId): { name: string; target: string; url: string } | undefined {
    if (component !== this.component.name || module !== MODULE) return undefined;
    const stem = relative.replace(/\.adoc$/, "").replace(HASH_SUFFIX, "");
    return {
      name: stem.replaceAll("/", "::"),
      target: `${this.section.scope}#${stem.replaceAll("/", "-")}`,
      url: `${this.component.siteFolder(MODULE)}/${stem}.html`,
    };
  }
}
