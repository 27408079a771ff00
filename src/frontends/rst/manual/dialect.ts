import path from "node:path";
import type { ListItem, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Directive } from "../directives/call.js";
import { include } from "../directives/files.js";
import { STANDARD_DIRECTIVES } from "../directives/index.js";
import type { Dialect, Document } from "../document.js";
import { literal, STANDARD_ROLES } from "../inlines/roles.js";
import { byName, type Chapter, ENCODING, type Entry } from "./plan.js";

/** Whether each of the files that the manual's own build generates lists the concepts, or the other entries. */
const LISTS_CONCEPTS = new Map([
  ["concepts.gen", true],
  ["index.gen", false],
]);

const copyright: Directive = {
  content: "required",
  run: ({ content, origin }, document) => [
    { type: "division", roles: ["footer"], children: document.blocks(content), origin },
  ],
};

/** `sections` needn't be filled until the document is finished. */
export function manualDialect(chapters: Chapter[], sections: ReadonlyMap<Entry, Section>): Dialect {
  const entries = chapters.flatMap((chapter) => chapter.entries).sort(byName);
  const includeOrList: Directive = {
    ...include,
    run(call, document) {
      const concepts = LISTS_CONCEPTS.get(path.posix.basename(call.argument));
      if (concepts === undefined) return include.run(call, document);
      const children = entries
        .filter(({ isConcept }) => isConcept === concepts)
        .map((entry) => listItem(entry, sections, call.origin, document));
      return [{ type: "list", ordered: false, children, origin: call.origin }];
    },
  };
  return {
    directives: { ...STANDARD_DIRECTIVES, copyright, include: includeOrList },
    roles: { ...STANDARD_ROLES, refentry: literal },
    encoding: ENCODING,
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
