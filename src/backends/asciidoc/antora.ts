import type { Page } from "../../ast/outline.js";
import { type Layout, oldNameOf } from "./layout.js";

export const ANTORA_MODULE = "modules/ROOT";

/** Aliases that Antora rejects: names that it wouldn't publish, and characters with a meaning in an id or a list. */
const NO_ALIAS = /(?:^|\/)_|[@:$,]/;

/** `antora.yml`. A JSON string is a YAML string too. */
export function componentDescriptor(title: string, attributes: ReadonlyMap<string, string>): string {
  const name =
    title
      .toLowerCase()
      .replace(/^boost[. ]+/, "")
      .match(/[a-z\d_]+/g)
      ?.join("-") ?? "docs";
  const settings = [...attributes].map(([key, value]) => `    ${key}: ${JSON.stringify(value)}`);
  return [
    `name: ${JSON.stringify(name)}`,
    `title: ${JSON.stringify(title)}`,
    "version: ~",
    "nav:",
    `  - ${ANTORA_MODULE}/nav.adoc`,
    ...(settings.length > 0 ? ["asciidoc:", "  attributes:", ...settings] : []),
  ].join("\n");
}

/** Returns `nav.adoc`. The start page is left out, because Antora puts it at the top of the menu. */
export function navigation(layout: Layout): string {
  const isListed = (page: Page) => layout.fileOf(page) !== "index.adoc";
  const depthOf = (page: Page | undefined): number => (page && isListed(page) ? 1 + depthOf(page.parent) : 0);
  const entry = (page: Page) => `${"*".repeat(depthOf(page) || 1)} xref:${layout.fileOf(page)}[]`;
  return (layout.pages.some(isListed) ? layout.pages.filter(isListed) : layout.pages).map(entry).join("\n");
}

/** The header line that makes Antora redirect a page's old address, if it has moved. */
export function aliasOf(page: Page, layout: Layout): string[] {
  const old = oldNameOf(page);
  return old === layout.fileOf(page) || old === "index.adoc" || NO_ALIAS.test(old) ? [] : [`:page-aliases: ${old}`];
}
