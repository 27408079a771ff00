/** Lowers BoostBook's elements to the AST. QuickBook and XML input both use this. */
import path from "node:path";
import type { Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { optionsOf } from "../../../plugin/options.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { SourceFile } from "../../../source/file.js";
import type { XmlElement, XmlNode } from "../../../xml/nodes.js";
import { resolveIncludes } from "../../../xml/xinclude.js";
import { generatedBlocks } from "../api/generated.js";
import { api, placeReference } from "../api/index.js";
import { concepts } from "../concepts/index.js";
import { toDocBook4 } from "../elements/docbook5.js";
import { applyProfile } from "../elements/profile.js";
import { checkAttributes } from "./attributes.js";
import { bibliography } from "./bibliography.js";
import { blocks } from "./blocks.js";
import { callouts } from "./callouts.js";
import { classSynopses } from "./class-synopses.js";
import { contentsLists } from "./contents.js";
import { libraries } from "./libraries.js";
import { links } from "./links.js";
import { listings } from "./listings.js";
import { lists } from "./lists.js";
import { pictures } from "./media.js";
import { phrases } from "./phrases.js";
import { questions } from "./questions.js";
import { sections } from "./sections.js";
import { type HandlerTable, Lowering } from "./state.js";
import { synopses } from "./synopses.js";
import { tables } from "./tables.js";

/** At this stage, the only unresolved includes are of files that bdoc generates. */
const generated: HandlerTable = {
  "xi:include": (include, state) => placeReference(generatedBlocks(include, state), state),
};

const HANDLERS = new Map(
  [
    sections,
    libraries,
    blocks,
    listings,
    callouts,
    contentsLists,
    lists,
    questions,
    tables,
    pictures,
    phrases,
    links,
    bibliography,
    synopses,
    classSynopses,
    concepts,
    generated,
    api,
  ].flatMap((table) => Object.entries(table)),
);

/** Resolves the XIncludes among the nodes at the top of `file`, and lowers them. */
export function lowerDocument(nodes: XmlNode[], file: SourceFile, context: ParseContext): Section {
  const origin = file.originAt(0);
  const root: XmlElement = { type: "element", name: "", attributes: {}, children: nodes, origin };
  resolveIncludes(root, context);
  toDocBook4(root);
  applyProfile(root, optionsOf(context.document).profile);
  const state = new Lowering(HANDLERS, root, context);
  const body = state.body(root.children);
  checkAttributes(root, state);
  const [document, ...others] = body.filter((block) => block.type === "section");
  if (document && others.length === 0) {
    const index = body.indexOf(document);
    return { ...document, children: [...body.slice(0, index), ...document.children, ...body.slice(index + 1)] };
  }
  // A fragment, such as a single table or concept, becomes one page titled with the file's name.
  const title = [text(path.parse(file.path).name, origin)];
  return { type: "section", kind: "article", title, paging: { keepWhole: true }, children: body, origin };
}
