/** A project that a Doxyfile describes, with its pages at the addresses that Doxygen gives them. */
import path from "node:path";
import type { Block, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { SourceFile } from "../../../source/file.js";
import { childElements } from "../../../xml/nodes.js";
import type { Compounds } from "../compounds.js";
import { readCompounds, referenceOf } from "../index.js";
import { locateListings } from "../listings.js";
import { findAttachments } from "./attachments.js";
import { Doxyfile } from "./doxyfile.js";
import { hideUnwanted } from "./hiding.js";
import { Inputs } from "./inputs.js";
import { jobFor } from "./job.js";
import { TextPages } from "./text-pages.js";

const MAIN_PAGE = "indexpage";
/** What joins the id of a page to an anchor on it. */
const ANCHOR_MARK = /_1/g;

export async function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  const { files, report, settings, document } = context;
  const reading = { files, report, environment: settings.safe ? {} : process.env };
  const doxyfile = new Doxyfile(file, document.defines, reading);
  const inputs = new Inputs(doxyfile, reading);
  const job = jobFor(doxyfile, inputs, false, report);
  const compounds = await readCompounds(job, context);
  const ending = doxyfile.text("HTML_FILE_EXTENSION") || ".html";
  const pages = new TextPages(compounds, ending);
  const main = compounds.ofKind("page").find(({ attributes }) => attributes.id === MAIN_PAGE);
  const [front] = main ? pages.page(main) : [];
  const origin = front?.origin ?? doxyfile.start;
  const listPage = (name: string, title: string, children: Block[], ...others: string[]): Section => ({
    type: "section",
    kind: "section",
    id: `${name}-list`,
    title: [text(title, doxyfile.start)],
    paging: { ownPage: true, keepWhole: true, file: name + ending, redirects: others.map((other) => other + ending) },
    children,
    origin: doxyfile.start,
  });

  const reference = referenceOf(compounds);
  hideUnwanted(reference, doxyfile);
  const [groups, examples] = [pages.ofKind("group"), pages.ofKind("example")];
  const topics = groups.length > 0 ? [listPage("modules", "Topics", groups, "topics")] : [];
  const hasEntities = reference.children.length > 0;
  reference.apiScheme = {
    name: "doxygen",
    ending,
    groups: contentsOf("group", compounds),
    folders: contentsOf("dir", compounds),
  };
  reference.children.unshift(
    ...topics,
    listPage("namespaces", "Namespaces", [], "namespacemembers"),
    listPage("annotated", "Classes", [], "classes", "hierarchy", "inherits", "functions"),
    listPage("files", "Files", pages.ofKind("dir"), "globals"),
  );

  const name = doxyfile.text("PROJECT_NAME") || path.basename(doxyfile.placeholders.root);
  const [subtitle, version] = ["PROJECT_BRIEF", "PROJECT_NUMBER"].map((setting) => doxyfile.text(setting) || undefined);
  const info: Block = { type: "documentInfo", subtitle, version, authors: [], copyrights: [], children: [], origin };
  const isTitled = front !== undefined && !["", "index", "notitle"].includes(plainText(front.title));
  const top: Section = {
    type: "section",
    kind: "article",
    id: MAIN_PAGE,
    title: isTitled ? front.title : [text(name, origin)],
    paging: { keepWhole: true, file: `index${ending}`, redirects: [`pages${ending}`] },
    children: [
      ...(subtitle || version ? [info] : []),
      ...(front?.children ?? []),
      ...pages.ofKind("page"),
      ...(hasEntities ? [reference] : topics),
      ...(examples.length > 0 ? [listPage("examples", "Examples", examples)] : []),
    ],
    origin,
  };
  nameAnchors(top, compounds);
  findAttachments(top, inputs, files);
  locateListings(top, job, files);
  return top;
}

function contentsOf(kind: string, compounds: Compounds): Record<string, string[]> {
  const entries = compounds.ofKind(kind).map((compound) => {
    const inner = childElements(compound, "innerclass", "innerconcept", "innernamespace", "innerfile");
    const members = childElements(compound, "sectiondef").flatMap((list) => compounds.membersIn(list));
    const ids = [...inner.map(({ attributes }) => attributes.refid), ...members.map(({ attributes }) => attributes.id)];
    return [compound.attributes.id, ids];
  });
  return Object.fromEntries(entries);
}

/** The id of a section or an anchor is that of its page, then its label. The label alone is the anchor on the page. */
function nameAnchors(document: Section, compounds: Compounds): void {
  walk(document, (node) => {
    const { id = "" } = node;
    if (compounds.withId(id)) return;
    const marks = [...id.matchAll(ANCHOR_MARK)].map(({ index }) => index);
    const end = marks.findLast((mark) => id.slice(0, mark) === "index" || compounds.withId(id.slice(0, mark)));
    if (end !== undefined) node.fragment = id.slice(end + "_1".length);
  });
}
