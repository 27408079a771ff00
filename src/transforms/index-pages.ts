import { scopeAndName } from "../ast/inventory.js";
import { documentOf, type NodeIndex } from "../ast/node-index.js";
import type { Block, Index, Inline, ListItem, Section } from "../ast/nodes.js";
import { subsectionsOf } from "../ast/outline.js";
import { asLinkText, plainText, text } from "../ast/text.js";
import { addTo, groupedBy } from "../util/groups.js";
import { type Occurrence, occurrencesIn } from "./index-terms.js";
import type { IndexedPass } from "./indexed-pass.js";
import { UniqueNames } from "./names.js";
import { commaSeparated, NodeMaker, type Words } from "./node-maker.js";

/** Fills each empty index from its own document, alphabetically, under a heading for each letter. */
export const indexPages: IndexedPass = () => (tree, nodes) => {
  const empty = nodes.ofType("index").filter(({ node }) => node.children.length === 0);
  if (empty.length === 0) return;
  const ids = idsIn(nodes);
  const byDocument = groupedBy(empty, documentOf);
  for (const document of tree.children.filter((each) => byDocument.has(each))) {
    const occurrences = occurrencesIn(document);
    const places = placeNames(document);
    for (const { node: index } of byDocument.get(document) ?? []) {
      const wanted = occurrences.filter(({ category }) => !index.category || category === index.category);
      index.children = new IndexWriter(index, ids, places).write(entriesOf(wanted));
    }
  }
  nodes.invalidate();
};

function idsIn(nodes: NodeIndex): UniqueNames {
  const ids = new UniqueNames();
  for (const { node } of nodes.entries) if (node.id !== undefined) ids.reserve(node.id);
  return ids;
}

/** The link text for each section: its title, after its parent's if the title is not unique, as with "Synopsis". */
function placeNames(document: Section): Map<Section, Inline[]> {
  const byTitle = new Map<string, [section: Section, parent?: Section][]>();
  const visit = (section: Section, parent?: Section): void => {
    addTo(byTitle, plainText(section.title), [section, parent]);
    for (const child of subsectionsOf(section)) visit(child, section);
  };
  visit(document);
  const names = new Map<Section, Inline[]>();
  for (const group of byTitle.values()) {
    for (const [section, parent] of group) {
      const context = parent && group.length > 1 ? [...parent.title, text(" › ", section.origin)] : [];
      names.set(section, [...context, ...section.title]);
    }
  }
  return names;
}

interface Entry {
  term: string;
  /** The sort key. */
  key: string;
  occurrences: Occurrence[];
  subentries: Map<string, Entry>;
}

function entriesOf(occurrences: Occurrence[]): Map<string, Entry> {
  const top = new Map<string, Entry>();
  for (const occurrence of occurrences) {
    let entry: Entry | undefined;
    for (const term of occurrence.terms.filter(Boolean)) {
      const level: Map<string, Entry> = entry?.subentries ?? top;
      entry = level.get(term) ?? { term, key: term, occurrences: [], subentries: new Map() };
      if (level === top && occurrence.sortAs) entry.key = occurrence.sortAs;
      level.set(term, entry);
    }
    entry?.occurrences.push(occurrence);
  }
  return top;
}

const SYMBOLS = "Symbols";
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const FEW_PLACES = 2;
const SPECIALIZATION = /^(?!operator\b)\w+</;

function letterOf({ key }: Entry): string {
  return /^\p{L}/u.exec(key.normalize("NFD"))?.[0].toUpperCase() ?? SYMBOLS;
}

/** A locale-independent key: punctuation first, then numbers by value, then letters without case or accents. */
function sortKey(term: string): string {
  const plain = term
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
  return plain.replace(/[ -/:-@[-`{-~]/g, "\x01$&").replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}

/** The link text for a qualified name. If many scopes share the name, it shows only the scope. */
function linkWordsFor(qualified: string, isShared: boolean): string {
  const [scope, name] = scopeAndName(qualified);
  const owner = scopeAndName(scope)[1];
  if (owner === "") return name;
  return isShared && !SPECIALIZATION.test(name) ? owner : `${owner}::${name}`;
}

class IndexWriter {
  readonly #make: NodeMaker;

  constructor(
    private readonly index: Index,
    private readonly ids: UniqueNames,
    private readonly places: Map<Section, Inline[]>,
  ) {
    this.#make = new NodeMaker(index.origin);
  }

  write(entries: Map<string, Entry>): Block[] {
    const { origin, category } = this.index;
    const letters = groupedBy(this.#sorted(entries), letterOf);
    const idOf = (letter: string): string => this.ids.claim(`${category ?? "index"}-${letter.toLowerCase()}`);
    const shortcuts: Words = [];
    const groups = [...letters].flatMap(([letter, members]): Block[] => {
      const id = idOf(letter);
      shortcuts.push(" ", { type: "crossReference", target: id, children: [], origin });
      return [{ type: "heading", depth: 3, id, children: this.#make.inlines([letter]), origin }, this.#list(members)];
    });
    // C++ names change between releases, so keep an anchor for every letter to keep links to it working.
    const hasNames = [...entries.values()].some(({ occurrences }) => occurrences.some(({ qualified }) => qualified));
    const unused = hasNames ? [SYMBOLS, ...ALPHABET].filter((letter) => !letters.has(letter)) : [];
    const anchors = unused.map((letter): Block => ({ type: "anchor", id: idOf(letter), origin }));
    return [...anchors, ...this.#make.paragraph(...(letters.size > 1 ? shortcuts.slice(1) : [])), ...groups];
  }

  #sorted(entries: Map<string, Entry>): Entry[] {
    const keyed = [...entries.values()].map((entry) => ({ entry, key: sortKey(entry.key) }));
    return keyed
      .sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key))
      .map(({ entry }) => entry);
  }

  #list(entries: Entry[]): Block {
    const { origin } = this.index;
    const children = entries.map((entry): ListItem => {
      const below = entry.subentries.size > 0 ? [this.#list(this.#sorted(entry.subentries))] : [];
      return { type: "listItem", children: [...this.#make.paragraph(...this.#line(entry)), ...below], origin };
    });
    return { type: "list", ordered: false, children, origin };
  }

  /** One line of the index: the term, one link to each place, and the "see" and "see also" terms. */
  #line({ term, occurrences }: Entry): Words {
    const located = occurrences.filter(({ see }) => see === undefined);
    const placeOf = ({ qualified, section }: Occurrence) => qualified ?? section;
    const firstInPlace = new Map(located.toReversed().map((occurrence) => [placeOf(occurrence), occurrence]));
    const places = located.filter((each) => firstInPlace.get(placeOf(each)) === each);
    const links = places.map((each) => this.#link(each, places.length > FEW_PLACES));
    return [
      term,
      ...(links.length > 0 ? [": ", ...commaSeparated(links)] : []),
      ...this.#seeClause(
        "see",
        occurrences.flatMap(({ see }) => see ?? []),
      ),
      ...this.#seeClause(
        "see also",
        occurrences.flatMap(({ seeAlso }) => seeAlso ?? []),
      ),
    ];
  }

  #link({ section, target, qualified, origin }: Occurrence, isShared: boolean): Inline {
    target.id ??= this.ids.claim("index-term");
    return {
      type: "crossReference",
      target: target.id,
      children: qualified
        ? [text(linkWordsFor(qualified, isShared), origin)]
        : asLinkText(this.places.get(section) ?? section.title),
      origin,
    };
  }

  #seeClause(words: string, terms: string[]): Words {
    const lead: Inline = { type: "emphasis", children: this.#make.inlines([words]), origin: this.index.origin };
    return terms.length > 0 ? [" (", lead, ` ${[...new Set(terms)].join("; ")})`] : [];
  }
}
