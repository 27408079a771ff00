/** Directives for parts of the document as a whole. */
import type { Block, Division, FootnoteDefinition, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { plainText, text } from "../../../ast/text.js";
import { type Directive, type Directives, integerOption, titleOf } from "./call.js";

const contents: Directive = {
  argument: "optional",
  options: ["depth", "local", "backlinks", "class"],
  run(call, document) {
    const { origin } = call;
    const local = call.options.has("local") || undefined;
    const depth = integerOption(call, "depth");
    const title = titleOf(call, document) ?? (local ? undefined : [text("Contents", origin)]);
    const name = title ? plainText(title) : "Contents";
    const { names } = document;
    const id = names.has(name) ? names.newId(undefined, "topic") : names.defineImplicit(name, "topic", origin);
    return [{ type: "contents", id, title, local, depth, children: [], origin }];
  },
};

/** `sectnum`: adds each section's number, with its prefix and suffix, to the title. */
const numberTitles: Directive = {
  options: ["depth", "start", "prefix", "suffix"],
  run(call, document) {
    const depth = integerOption(call, "depth") ?? Infinity;
    const start = integerOption(call, "start") ?? 1;
    const [prefix, suffix] = [call.options.get("prefix") ?? "", call.options.get("suffix") ?? ""];
    document.finishers.set("sectnum", (top) => {
      for (const [section, number] of sectionNumbers(subsectionsOf(top), depth, prefix, start)) {
        section.title.unshift(text(`${number}${suffix}\u00a0\u00a0`, section.origin));
      }
    });
    return [];
  },
};

/** The sections and those inside them, down to `depth`, each with a number such as `2.1`. */
export function* sectionNumbers(
  sections: Section[],
  depth: number,
  prefix = "",
  start = 1,
): Generator<[Section, string]> {
  for (const [index, section] of depth > 0 ? sections.entries() : []) {
    const number = `${prefix}${start + index}`;
    yield [section, number];
    yield* sectionNumbers(subsectionsOf(section), depth - 1, `${number}.`);
  }
}

/** Makes `header` or `footer`, whose content moves to the top or the bottom of the document. */
function decoration(role: string, place: (top: Section, division: Division) => void): Directive {
  return {
    content: "required",
    run({ content, origin }, document) {
      const division: Division = { type: "division", roles: [role], children: document.blocks(content), origin };
      document.finishers.set(division, (top) => {
        document.deferrals.resolveAll(division);
        place(top, division);
      });
      return [];
    },
  };
}

/** Appends a block at the very end of a section, inside its last subsection if it has any. */
function append(section: Section, block: Block): void {
  const last = section.children.at(-1);
  if (last?.type === "section" && !last.paging?.ownPage) append(last, block);
  else section.children.push(block);
}

const targetNotes: Directive = {
  options: ["class"],
  run(_call, document) {
    if (document.footnotes.targetNotes) return [];
    const notes: FootnoteDefinition[] = [];
    document.footnotes.targetNotes = notes;
    document.finishers.set("target-notes", (top) => {
      for (const note of notes) append(top, note);
    });
    return [];
  },
};

/** Sets the title only if the document has none. */
const title: Directive = {
  argument: "required",
  run({ argument, origin }, document) {
    document.finishers.set("title", (top) => {
      if (top.title.length === 0) top.title = [text(argument, origin)];
    });
    return [];
  },
};

/** For directives that affect only another tool's output, such as a web page's keywords. */
export const ignored: Directive = { argument: "optional", options: "any", content: "optional", run: () => [] };

export const PART_DIRECTIVES: Directives = {
  contents,
  footer: decoration("footer", append),
  header: decoration("header", (top, division) => {
    top.children.splice(top.children[0]?.type === "documentInfo" ? 1 : 0, 0, division);
  }),
  meta: ignored,
  "section-numbering": numberTitles,
  sectnum: numberTitles,
  "target-notes": targetNotes,
  title,
};
