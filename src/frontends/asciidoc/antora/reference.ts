/** The module that Antora's extension for MrDocs adds to a component. */
import path from "node:path";
import type { MenuEntry, Section } from "../../../ast/nodes.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { Component } from "./component.js";
import type { ResourceId } from "./resource-id.js";

const MODULE = "reference";
/** MrDocs tells namesakes apart by a hash that only Clang can work out, so a link to one leads to them all. */
const NAMESAKE_SUFFIX = /-0[\da-f]+(?=\/|$)/g;

/** Where that module would be, which names the job that makes it. */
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

  /** Where a link leads, if it's one into this module. */
  find({ component, module, relative }: ResourceId): { name: string; target: string; url: string } | undefined {
    if (component !== this.component.name || module !== MODULE) return undefined;
    const stem = relative.replace(/\.adoc$/, "").replace(NAMESAKE_SUFFIX, "");
    return {
      name: stem.replaceAll("/", "::"),
      target: `${this.section.scope}#${stem.replaceAll("/", "-")}`,
      url: `${this.component.siteFolder(MODULE)}/${stem}.html`,
    };
  }
}
