/** Groups API pages for the sidebar: by namespace and kind, sorted, with overloads merged. */
import { scopeAndName } from "../../ast/inventory.js";
import type { Definition } from "../../ast/nodes.js";
import type { Page } from "../../ast/outline.js";
import { groupedBy } from "../../util/groups.js";
import { once } from "../../util/once.js";
import { urlEncoded } from "./addresses.js";
import type { Branch } from "./sidebar.js";

type Entry = Page & { section: { defines: Definition } };

/** In display order, keyed by `declaredAs` or else by `kind`. */
const HEADINGS = new Map([
  ["namespace", "Namespaces"],
  ["concept", "Concepts"],
  ["class", "Classes"],
  ["type", "Types"],
  ["enum", "Enumerations"],
  ["method", "Member functions"],
  ["function", "Functions"],
  ["variable", "Variables"],
  ["macro", "Macros"],
]);

/** A list of up to this many entries gets no headings. */
const SHORT_LIST = 6;
// Loading a locale takes several milliseconds, and most sites have no entries to sort.
const collator = once(() => new Intl.Collator("en", { numeric: true }));
const byName = (one: string, other: string): number => collator().compare(one, other);

/** Whether a page documents a C++ entity. Named requirements are excluded, so they keep the author's order. */
export function isEntry(page: Page): page is Entry {
  const { kind, defines } = page.section;
  return kind === "entry" && defines !== undefined && defines.kind !== "concept" && HEADINGS.has(defines.kind);
}

export function groupedEntries(entries: readonly Entry[], parent: Page, branchOf: (page: Page) => Branch): Branch[] {
  const own = parent.section.defines?.name ?? "";
  const scopes = groupedBy(entries, ({ section }) => scopeAndName(section.defines.name)[0]);
  const named = [...scopes.keys()].filter((scope) => scope !== "" && scope !== own).sort(byName);
  if (named.length < 2 || entries.length <= SHORT_LIST) return byKind(entries, branchOf);
  const others = [...scopes].flatMap(([scope, members]) => (named.includes(scope) ? [] : members));
  // Next to namespaces, a bare "Classes" heading would seem to list every class, so group the globals.
  const globals = others.filter(
    ({ section: { defines } }) => own === "" && defines.kind !== "macro" && defines.declaredAs !== "namespace",
  );
  return [
    ...named.map((scope) => ({ title: scope, branches: byKind(scopes.get(scope) ?? [], branchOf) })),
    ...(globals.length > 0 ? [{ title: "Global namespace", branches: byKind(globals, branchOf) }] : []),
    ...byKind(
      others.filter((entry) => !globals.includes(entry)),
      branchOf,
      0,
    ),
  ];
}

function byKind(entries: readonly Entry[], branchOf: (page: Page) => Branch, shortList = SHORT_LIST): Branch[] {
  const kinds = groupedBy(entries, ({ section: { defines } }): string =>
    defines.declaredAs && HEADINGS.has(defines.declaredAs) ? defines.declaredAs : defines.kind,
  );
  const groups = [...HEADINGS].flatMap(([kind, title]) => {
    const branches = withOverloadsFolded(kinds.get(kind) ?? [], branchOf);
    branches.sort((one, other) => byName(one.title, other.title));
    return branches.length > 0 ? [{ title, branches }] : [];
  });
  const all = groups.flatMap(({ branches }) => branches);
  return all.length <= shortList || (groups.length === 1 && shortList > 0) ? all : groups;
}

function withOverloadsFolded(entries: readonly Entry[], branchOf: (page: Page) => Branch): Branch[] {
  const sets = groupedBy(entries, (entry) => (isFunction(entry) ? entry.section.defines.name : entry));
  return [...sets.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    if (!isFunction(first)) return [branchOf(first)];
    const folded = [...first.children, ...others].map(({ address }) => urlEncoded(address));
    return [{ ...branchOf(first), folded, branches: [] }];
  });
}

function isFunction({ section: { defines } }: Entry): boolean {
  return defines.kind === "function" || defines.kind === "method";
}
