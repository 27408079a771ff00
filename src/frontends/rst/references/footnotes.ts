import type { Block, FootnoteDefinition, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";

const SYMBOLS = "*†‡§¶#♠♥♦♣";

/** Pairs footnotes with their references: by number or name, or in order for `[#]` and `[*]`. */
export class Footnotes {
  /** The footnotes that show links' URLs. Set by the `target-notes` directive. */
  targetNotes: FootnoteDefinition[] | undefined;
  readonly #notesByUrl = new Map<string, string>();
  readonly #ids = new Set<string>();
  readonly #unnumbered: FootnoteDefinition[] = [];
  readonly #inOrder = { "#": { ids: [] as string[], references: 0 }, "*": { ids: [] as string[], references: 0 } };
  #lastNumber = 0;

  constructor(private readonly document: Document) {}

  /** An empty footnote with the label as written: `1`, `#`, `#name` or `*`. */
  define(label: string, origin: Origin): FootnoteDefinition {
    const { names } = this.document;
    const isUnnamed = label === "#" || label === "*";
    const id = isUnnamed ? names.newId(undefined, "footnote") : names.defineHere(nameIn(label), "footnote", origin);
    const definition: FootnoteDefinition = { type: "footnoteDefinition", id, label, children: [], origin };
    if (label === "*") definition.label = symbol(this.#inOrder[label].ids.length);
    if (label.startsWith("#")) this.#unnumbered.push(definition);
    if (isUnnamed) this.#inOrder[label].ids.push(id);
    this.#ids.add(id);
    return definition;
  }

  reference(label: string, origin: Origin): Inline {
    const { names, deferrals } = this.document;
    names.newId(undefined, "footnote-reference");
    const series = label === "#" || label === "*" ? this.#inOrder[label] : undefined;
    const index = series ? series.references++ : 0;
    return deferrals.defer([], origin, () => {
      const named = series ? undefined : names.follow({ alias: nameIn(label) }, origin);
      const target = named && "id" in named ? named.id : series?.ids[index];
      if (target !== undefined && this.#ids.has(target)) return [{ type: "footnoteReference", target, origin }];
      this.document.warn(origin, "unresolved-footnote", `there is no footnote for this [${label}]`);
      return [text(`[${label}]`, origin)];
    });
  }

  /** Gives automatic footnotes the numbers that the author hasn't used, and defines those numbers as names. */
  number(): void {
    for (const definition of this.#unnumbered) {
      definition.label = this.#nextNumber();
      this.document.names.define(definition.label, { id: definition.id ?? "" }, definition.origin);
    }
  }

  /** The reference to a footnote that shows the link's URL, if the document uses `target-notes`. */
  noteOnTarget(link: Inline | undefined): Inline[] {
    if (!this.targetNotes || link?.type !== "link") return [];
    const { url, origin } = link;
    if (!this.#notesByUrl.has(url)) {
      const id = this.document.names.newId(undefined, "footnote");
      const address: Block = { type: "paragraph", children: [{ ...link, children: [text(url, origin)] }], origin };
      this.targetNotes.push({ type: "footnoteDefinition", id, label: this.#nextNumber(), children: [address], origin });
      this.#notesByUrl.set(url, id);
    }
    return [{ type: "footnoteReference", target: this.#notesByUrl.get(url) ?? "", origin }];
  }

  #nextNumber(): string {
    do this.#lastNumber++;
    while (this.document.names.has(String(this.#lastNumber)));
    return String(this.#lastNumber);
  }
}

function nameIn(label: string): string {
  return label.replace(/^#/, "");
}

/** The label of a symbol footnote. The symbols repeat doubled, then tripled; past ten repeats a number is used. */
function symbol(index: number): string {
  const repeats = Math.floor(index / SYMBOLS.length) + 1;
  return repeats > 10 ? `*${index + 1}` : SYMBOLS.charAt(index % SYMBOLS.length).repeat(repeats);
}
