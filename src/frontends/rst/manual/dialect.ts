import path from "node:path";
import type { Block, ListItem, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import { type Directive, DirectiveFault } from "../directives/call.js";
import { include } from "../directives/files.js";
import { STANDARD_DIRECTIVES } from "../directives/index.js";
import type { Dialect, Document } from "../document.js";
import { literal, STANDARD_ROLES } from "../inlines/roles.js";
import { byName, type Chapter, type Entry } from "./plan.js";

/** The files that a manual's own build script would generate. bdoc generates these lists itself. */
const GENERATED_LISTS = new Map([
  ["concepts.gen", "concepts"],
  ["index.gen", "components"],
]);

const copyright: Directive = {
  content: "required",
  run: ({ content, origin }, document) => [
    { type: "division", roles: ["footer"], children: document.blocks(content), origin },
  ],
};

/** `sections` needn't be filled until the document is finished. */
export function manualDialect(chapters: Chapter[], sections: ReadonlyMap<Entry, Section>, encoding: string): Dialect {
  const entries = chapters.flatMap((chapter) => chapter.entries).sort(byName);
  const list = (wanted: string, origin: Origin, document: Document): Block[] => {
    const children = entries
      .filter(({ isConcept }) => wanted === "" || isConcept === (wanted === "concepts"))
      .map((entry) => listItem(entry, sections, origin, document));
    return [{ type: "list", ordered: false, children, origin }];
  };
  const entryList: Directive = {
    argument: "optional",
    run({ argument, origin }, document) {
      if (!["", "concepts", "components"].includes(argument))
        throw new DirectiveFault('lists "concepts" or "components"');
      return list(argument, origin, document);
    },
  };
  const includeOrList: Directive = {
    ...include,
    run(call, document) {
      const wanted = GENERATED_LISTS.get(path.posix.basename(call.argument));
      return wanted ? list(wanted, call.origin, document) : include.run(call, document);
    },
  };
  return {
    directives: { ...STANDARD_DIRECTIVES, copyright, entries: entryList, include: includeOrList },
    roles: { ...STANDARD_ROLES, refentry: literal },
    encoding,
    literalLanguage: "cpp",
  };
}

function listItem(
  entry: Entry,
  sections: ReadonlyMap<Entry, Section>,
  origin: Origin,
  { deferrals }: Document,
): ListItem {
  const children = [text(entry.name, origin)];
  const link = deferrals.defer(children, origin, () => [
    { type: "crossReference", target: sections.get(entry)?.id ?? entry.name, children, origin },
  ]);
  return { type: "listItem", children: [{ type: "paragraph", children: [link], origin }], origin };
}
