/** Lays out whole synopses: the declarations in a header, a namespace, a class or an enum. */
import type { Class, Entity, Enum } from "../../ast/api.js";
import type { Block, Inline, Listing } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { groupedBy } from "../../util/groups.js";
import { NodeMaker } from "../node-maker.js";
import { enclosing, type Item, purposeOf } from "./catalog.js";
import {
  classHeadLines,
  forwardDeclarationLines,
  functionLines,
  holderLines,
  macroLines,
  typedefLines,
  variableLines,
} from "./declarations.js";
import {
  COLUMNS,
  commented,
  commentLines,
  filled,
  type Line,
  listingOf,
  spaces,
  withBlankLines,
  wrapAtCommas,
} from "./lines.js";
import { type Family, familiesByAccess, familyOfGroup, hasList, isNonMemberGroup } from "./members.js";
import { oneLinePurposeOf } from "./purposes.js";
import { Speller } from "./spelling.js";

/** A namespace shows its types and variables, then its functions, then its namespaces. */
const RANKS: Partial<Record<Entity["kind"], number>> = { function: 1, group: 1, namespace: 2 };

const MIN_ALIGNED_SHARE = 0.8;

export function inSynopsisOrder({ entity, members }: Item): Item[] {
  const rankOf = (member: Item): number => RANKS[member.entity.kind] ?? 0;
  return entity.kind === "namespace" ? members.toSorted((a, b) => rankOf(a) - rankOf(b)) : members;
}

/** The overview of some declarations, as on a header's page: one listing of macros and one of the rest. */
export function overviewOf(items: readonly Item[]): Listing[] {
  const macros = items.filter(({ entity }) => entity.kind === "macro");
  const others = items.filter(({ entity }) => entity.kind !== "macro");
  return [macros, others].flatMap((shown) =>
    shown[0] ? [synopsisListing(new Synopsis(undefined).sequence(shown, 0), shown[0])] : [],
  );
}

/** The headers that declare some overloads, then each distinct purpose above the declarations that share it. */
export function overviewOfOverloads(overloads: readonly Item[], headerUrl?: HeaderUrl): Block[] {
  const byHeader = new Map(overloads.map((item) => [enclosing(item, "header"), item]));
  const headers = [...byHeader.values()].flatMap((item) => headerComment(item, headerUrl));
  const byPurpose = groupedBy(overloads, ({ entity }) => plainText(purposeOf(entity)));
  return [...byPurpose.values()].flatMap((group, index) => {
    const [first] = group;
    if (!first) return [];
    const declarations = group.map((item) => new Synopsis(undefined).overload(item));
    const lines = withBlankLines([index === 0 ? headers : [], ...declarations]);
    return [...new NodeMaker(first.entity.origin).paragraph(...oneLinePurposeOf(first)), synopsisListing(lines, first)];
  });
}

/** The synopsis at the head of an entity's own page. With `headerUrl`, it links to the header's file. */
export function synopsisOf(item: Item, headerUrl?: HeaderUrl): Listing {
  const synopsis = new Synopsis(item);
  // A nested class is shown as in its enclosing class, with its purpose in a comment above it.
  const isNested = item.entity.kind === "class" && enclosing(item, "class") !== undefined;
  const definition = isNested ? synopsis.sequence([item], 0) : synopsis.definition(item);
  const related = item.members.filter(isNonMemberGroup).map((group) => synopsis.family(familyOfGroup(group), 0));
  return synopsisListing(withBlankLines([headerComment(item, headerUrl), definition, ...related]), item);
}

/** The declaration at the head of a member's documentation. */
export function signatureOf(item: Item): Listing {
  const page = item.entity.kind === "enum" ? item : enclosing(item, "class");
  return listingOf(new Synopsis(page).definition(item), "signature", item.entity.origin);
}

function synopsisListing(lines: readonly Line[], { entity }: Item): Listing {
  return listingOf(lines.flatMap(wrapAtCommas), "synopsis", entity.origin);
}

export type HeaderUrl = (name: string) => string | undefined;

/** A header's name, linked to the file if its URL is known. */
export function headerLink(name: string, origin: Origin, headerUrl: HeaderUrl): Inline {
  const url = headerUrl(name);
  return url === undefined ? text(name, origin) : { type: "link", url, children: [text(name, origin)], origin };
}

function headerComment(item: Item, headerUrl: HeaderUrl | undefined): Line[] {
  const header = enclosing(item, "header");
  if (!header) return [];
  const { entity } = item;
  const { origin } = entity;
  const name = (entity.kind === "class" && entity.includedAs) || header.name;
  const file: Line = headerUrl === undefined ? [name] : [headerLink(name, origin, headerUrl)];
  const hasPage = header.home === "page" && name === header.name;
  return [["// In header: <", ...(hasPage ? new Speller(header, item, false).name() : file), ">"]];
}

class Synopsis {
  /** `page` is the entity whose page this is for; a header's overview has none. */
  constructor(private readonly page: Item | undefined) {}

  /** The full declaration, for the place where the entity is documented. */
  definition(item: Item): Line[] {
    return this.#declaration(new Speller(item, this.page, true), 0);
  }

  /** A declaration that links to its documentation. It shows parameter names, which may be the only difference. */
  overload(item: Item): Line[] {
    return this.#declaration(new Speller(item, this.page, false, true), 0);
  }

  /** A run of declarations, with an empty line where the kind changes or a comment intervenes. */
  sequence(all: readonly Item[], indent: number, holder?: Item): Line[] {
    const items = all.filter((item) => item.holder === holder);
    const typeWidth = alignedTypeWidth(items, indent);
    const runs: Line[][] = [];
    let previous: Entity["kind"] | undefined;
    for (const item of items) {
      const spell = this.#speller(item);
      const introduction = this.#introduction(spell, indent);
      const lines = [...introduction, ...this.#withTrailingComment(spell, indent, typeWidth)];
      const { kind } = item.entity;
      const apart =
        introduction.length > 0 || (item.members.length > 0 && (kind !== "class" || this.page !== undefined));
      if (apart || kind !== previous) runs.push([]);
      for (const line of lines) runs.at(-1)?.push(line);
      previous = apart ? undefined : kind;
    }
    return withBlankLines(runs);
  }

  family(family: Family, indent: number): Line[] {
    const { label, id, members } = family;
    const lines = this.sequence(members, indent);
    const origin = members[0]?.entity.origin;
    if (!label || !origin) return lines;
    const link: Inline = { type: "crossReference", target: id, children: [text(label, origin)], origin };
    return [[spaces(indent), "// ", hasList(family) ? link : label], ...lines];
  }

  #speller(item: Item): Speller {
    const isHere = item === this.page || (item.home === "synopsis" && pageAround(item) === this.page);
    return new Speller(item, this.page, isHere);
  }

  /** The comment above a function, enum or class, with its purpose, if the page does not show that elsewhere. */
  #introduction(spell: Speller, indent: number): Line[] {
    const { entity, home } = spell.item;
    const wanted =
      entity.kind === "class" ? this.page !== undefined : home === "synopsis" && !hasTrailingComment(entity);
    return wanted && entity.kind !== "namespace" ? commentLines(spell.words(), indent) : [];
  }

  /** A declaration. For a typedef or a variable, the purpose follows as a comment. */
  #withTrailingComment(spell: Speller, indent: number, typeWidth: number): Line[] {
    const { entity, home } = spell.item;
    const lines = this.#declaration(spell, indent, typeWidth);
    const wanted = hasTrailingComment(entity) && (entity.kind !== "typedef" || home === "synopsis");
    return wanted ? commented(lines, spell.words(), indent) : lines;
  }

  #declaration(spell: Speller, indent: number, typeWidth = 0): Line[] {
    const { item } = spell;
    const { entity } = item;
    switch (entity.kind) {
      case "header":
      case "enumerator":
        return [[spaces(indent), ...spell.name()]];
      case "namespace": {
        const body = this.sequence(inSynopsisOrder(item), indent + 2);
        return [[spaces(indent), `namespace ${entity.name} {`], ...body, [spaces(indent), "}"]];
      }
      case "class":
        return this.page ? this.#classBody(entity, spell, indent) : this.#classInOverview(entity, spell, indent);
      case "group":
        return this.family(familyOfGroup(item), indent);
      case "function":
        return functionLines(entity, spell, indent);
      case "typedef":
        return typedefLines(entity, spell, indent, typeWidth);
      case "enum":
        return this.#enumeration(entity, spell, indent);
      case "variable":
      case "constant": {
        const fields = this.sequence(item.fields, indent + 2, item);
        return fields.length > 0 ? holderLines(entity, fields, spell, indent) : variableLines(entity, spell, indent);
      }
      case "macro":
        return macroLines(entity, spell, indent);
    }
  }

  #classInOverview(entity: Class, spell: Speller, indent: number): Line[] {
    const related = spell.item.members.filter(isNonMemberGroup).flatMap(({ members }) => members);
    return [...forwardDeclarationLines(entity, spell, indent), ...this.sequence(related, indent)];
  }

  #classBody(entity: Class, spell: Speller, indent: number): Line[] {
    const showsPublicLabel =
      entity.key === "class" || spell.item.members.some((member) => member.entity.access === "public");
    const parts = [...familiesByAccess(spell.item)].map(([access, families]) => {
      const lines = withBlankLines(families.map((family) => this.family(family, indent + 2)));
      const labelled = lines.length > 0 && (access !== "public" || showsPublicLabel);
      return labelled ? [[spaces(indent), `${access}:`], ...lines] : lines;
    });
    const head = classHeadLines(entity, spell, indent);
    const body = withBlankLines(parts);
    if (body.length === 0) return [...head.slice(0, -1), [...(head.at(-1) ?? []), "};"]];
    return [...head, ...body, [spaces(indent), "};"]];
  }

  /** Enumerators share lines, unless any has a comment. */
  #enumeration({ name, scoped, attributes, base }: Enum, spell: Speller, indent: number): Line[] {
    const head = [
      spaces(indent),
      scoped ? "enum class" : "enum",
      attributes ? ` ${attributes}` : "",
      name ? " " : "",
      ...spell.name(),
    ];
    if (base?.length) head.push(" : ", ...spell.code(base));
    if (spell.item.home !== "synopsis" && !spell.detailed) return [[...head, ";"]];
    const enumerators = spell.item.members.map((item) => {
      const { entity, home } = item;
      const inner = this.#speller(item);
      const line = [...inner.name(), ...inner.initializer(entity.kind === "enumerator" ? entity.value : undefined)];
      const prose = entity.children.flatMap((child) => (child.type === "clause" ? child.children : [child]));
      return { line, words: home === "synopsis" ? inner.words(prose) : [] };
    });
    if (enumerators.every(({ words }) => words.length === 0)) {
      const lines = enumerators.map(({ line }) => line);
      return filled([...head, " { "], lines, [" };"]);
    }
    const inside = indent + 2;
    const body = enumerators.flatMap(({ line, words }) => commented([[spaces(inside), ...line, ","]], words, inside));
    return [[...head, " {"], ...body, [spaces(indent), "};"]];
  }
}

function hasTrailingComment({ kind }: Entity): boolean {
  return kind === "typedef" || kind === "variable" || kind === "constant";
}

/** The class or enum on whose page an item is documented; none if that's a header's page. */
function pageAround({ parent }: Item): Item | undefined {
  if (!parent || parent.entity.kind === "header" || parent.entity.kind === "namespace") return undefined;
  const isListedEnum = parent.entity.kind === "enum" && parent.home === "list";
  return parent.home === "page" || isListedEnum ? parent : pageAround(parent);
}

/** The width to pad typedefs' types to: the longest that leaves room for every name, or 0 if too few types fit. */
function alignedTypeWidth(items: readonly Item[], indent: number): number {
  const typedefs = items.flatMap(({ entity }) => (entity.kind === "typedef" && !entity.template ? [entity] : []));
  const nameWidth = typedefs.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  const room = COLUMNS - indent - "typedef  ;".length - nameWidth;
  const widths = typedefs.map(({ aliased }) => plainText(aliased).length).filter((width) => width <= room);
  if (widths.length < typedefs.length * MIN_ALIGNED_SHARE) return 0;
  return widths.reduce((widest, width) => Math.max(widest, width), 0);
}
