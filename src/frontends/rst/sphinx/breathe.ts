/** Breathe's directives, which put declarations that Doxygen has read into a page. */
import path from "node:path";
import type { Entity } from "../../../ast/api.js";
import type { Block, Node } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/text.js";
import { rewrite } from "../../../ast/walk.js";
import { declaredName } from "../../../cpp/spellings.js";
import { SourceFile } from "../../../source/file.js";
import { addTo } from "../../../source/groups.js";
import { type Call, type Directive, DirectiveFault, type Directives } from "../directives/call.js";
import type { Document } from "../document.js";
import { codeOf, oneLine } from "../inlines/syntax.js";
import { dedent, linesOf } from "../lines.js";
import type { Conf } from "./conf.js";

const KINDS: Record<string, Entity["kind"][]> = {
  class: ["class"],
  concept: ["variable"],
  define: ["macro"],
  enum: ["enum"],
  enumvalue: ["enumerator"],
  function: ["function"],
  interface: ["class"],
  struct: ["class"],
  typedef: ["typedef"],
  union: ["class"],
  variable: ["variable", "constant"],
};
const EMBEDDED = /^\s*embed:rst(?::([\w-]+))?/;

interface Declaration {
  entity: Entity;
  name: string;
  header: string;
  /** The namespaces and classes around it, outermost first. */
  scopes: Entity[];
}

/** What a project's headers declare. Each declaration is documented where it's first asked for. */
class Declarations {
  readonly all: Declaration[] = [];
  readonly groups: Record<string, string[]>;
  readonly #byLastName = new Map<string, Declaration[]>();
  readonly #shownIn = new Map<Entity, Document>();

  constructor([reference]: Block[]) {
    const section = reference?.type === "section" ? reference : undefined;
    this.groups = (section?.apiScheme?.name === "doxygen" && section.apiScheme.groups) || {};
    for (const header of section?.children ?? []) if (header.type === "entity") this.#add(header, header.name, []);
  }

  /** Those of that very name or, with none, those whose names end in it. */
  named(written: string, kinds: Entity["kind"][]): Declaration[] {
    const parts = declaredName(written).map((part) => part.replace(/(?<!^operator.*)<.*/s, ""));
    const name = parts.join("::");
    const near = (this.#byLastName.get(parts.at(-1) ?? "") ?? []).filter(({ entity }) => kinds.includes(entity.kind));
    const exact = near.filter((each) => each.name === name);
    return exact.length > 0 ? exact : near.filter((each) => each.name.endsWith(`::${name}`));
  }

  /** One that's documented elsewhere, as a class's member is, gets a link. */
  show(wanted: Declaration[], { origin }: Call, document: Document): Block[] {
    const blocks: Block[] = [];
    const linked = new Set<string>();
    for (const { entity, name, scopes } of wanted) {
      const owner = scopes.find(({ kind }) => kind !== "namespace");
      const shown = owner ?? entity;
      const home = this.#shownIn.get(shown);
      if (!home) {
        this.#shownIn.set(shown, document);
        adaptComments(shown, document);
        place(shown, owner ? scopes.slice(0, scopes.indexOf(owner)) : scopes, blocks);
      } else if (home !== document) linked.add(name);
    }
    const links = [...linked].map((target): Block => {
      const children = [
        { type: "crossReference" as const, target, optional: true, children: [codeOf(target, origin)], origin },
      ];
      return { type: "paragraph", children, origin };
    });
    return [...blocks, ...links];
  }

  #add(parent: Entity, header: string, scopes: Entity[]): void {
    for (const entity of parent.children) {
      if (entity.type !== "entity") continue;
      const isScope = entity.kind !== "group";
      if (isScope && entity.kind !== "namespace") {
        const name = [...scopes, entity].map((each) => each.name).join("::");
        this.all.push({ entity, name, header, scopes });
        addTo(this.#byLastName, entity.name, { entity, name, header, scopes });
      }
      this.#add(entity, header, isScope ? [...scopes, entity] : scopes);
    }
  }
}

/** Adds a declaration inside copies of its namespaces, which it shares with the one before it. */
function place(entity: Entity, [outer, ...inner]: Entity[], siblings: Entity["children"]): void {
  const last = siblings.at(-1);
  if (!outer) siblings.push(entity);
  else if (last?.type === "entity" && last.kind === "namespace" && last.name === outer.name)
    place(entity, inner, last.children);
  else {
    const copy: Entity = { ...outer, id: undefined, children: [] };
    siblings.push(copy);
    place(entity, inner, copy.children);
  }
}

/** A comment's `\verbatim embed:rst` holds reStructuredText. */
function adaptComments(entity: Entity, document: Document): void {
  const { contentReader } = document;
  document.contentReader = undefined;
  rewrite(entity, (node): Node[] | undefined => {
    // The pages may leave out what a comment names.
    if (node.type === "nameReference") node.inferred = true;
    if (node.type === "crossReference") node.optional = true;
    const written = node.type === "listing" ? textOf(node.children) : "";
    const [marker, style] = EMBEDDED.exec(written) ?? [];
    if (!marker) return undefined;
    const margin =
      style === "leading-asterisk" ? /^[ \t]*\*/gm : style === "leading-slashes" ? /^[ \t]*\/\/[/!]/gm : /^/;
    return document.blocks(dedent(linesOf(written.slice(marker.length).replace(margin, ""), node.origin)));
  });
  document.contentReader = contentReader;
}

/** For all the pages of a project. */
export function breatheDirectives(reference: Block[]): Directives {
  const declarations = new Declarations(reference);
  const showing = (choose: (argument: string) => Declaration[]): Directive => ({
    argument: "optional",
    options: "any",
    content: "optional",
    run(call, document) {
      const wanted = choose(oneLine(call.argument));
      if (wanted.length === 0) throw new DirectiveFault("names nothing that Doxygen finds in the headers");
      return [...declarations.show(wanted, call, document), ...document.blocks(call.content)];
    },
  });
  const { all, groups } = declarations;
  const outermost = all.filter(({ scopes }) => scopes.every(({ kind }) => kind === "namespace"));
  const inFile = showing((name) =>
    outermost.filter(({ header }) => `/${header}`.endsWith(`/${name}`) || name.endsWith(`/${header}`)),
  );
  const named = Object.entries(KINDS).map(([name, kinds]) => [
    `doxygen${name}`,
    showing((written) => declarations.named(written, kinds)),
  ]);
  return {
    ...Object.fromEntries(named),
    autodoxygenfile: inFile,
    doxygenfile: inFile,
    doxygenindex: showing(() => outermost),
    doxygennamespace: showing((name) => outermost.filter((each) => each.name.startsWith(`${name}::`))),
    doxygengroup: showing((name) => {
      // Doxygen escapes capitals and underscores in an id with underscores.
      const spelling = (each: string): string => each.replace(/[\W_]/g, "").toLowerCase();
      const ids = new Set(Object.entries(groups).find(([id]) => spelling(id) === spelling(`group${name}`))?.[1]);
      return all.filter(({ entity }) => ids.has(entity.doxygenId ?? ""));
    }),
  };
}

/** The root of the pages that Exhale would write, if it has this name. It shows all that the headers declare. */
export function exhalePage(name: string, conf: Conf, folder: string): SourceFile | undefined {
  const { containmentFolder = "", rootFileName = "", rootFileTitle: title = "Reference" } = conf.table("exhale_args");
  const file = path.resolve(folder, containmentFolder, rootFileName);
  if (file !== path.resolve(folder, `${name}.rst`)) return undefined;
  return new SourceFile(file, `${title}\n${"=".repeat(title.length * 2)}\n\n.. doxygenindex::\n`);
}
