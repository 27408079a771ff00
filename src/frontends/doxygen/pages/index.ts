/** A project that a Doxyfile describes, with its pages at the addresses that Doxygen gives them. */
import path from "node:path";
import type { Block, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import { optionsOf } from "../../../plugin/options.js";
import type { ParseContext } from "../../../plugin/types.js";
import { DiagnosticLog, type Reporter } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import type { Compounds } from "../compounds.js";
import { hideUnwanted } from "../hiding.js";
import { contentsOf, readCompounds, referenceOf } from "../index.js";
import { tagFilesOf } from "../inputs.js";
import { locateListings } from "../listings.js";
import { findAttachments } from "./attachments.js";
import { Doxyfile } from "./doxyfile.js";
import { Inputs } from "./inputs.js";
import { endingOf, jobFor } from "./job.js";
import { languageTagOf } from "./languages.js";
import { Lists } from "./lists.js";
import { relinkHeadings } from "./markdown.js";
import { menuOf } from "./menu.js";
import type { Reading } from "./placeholders.js";
import { checkSettings } from "./settings.js";
import { TextPages } from "./text-pages.js";

const MAIN_PAGE = "indexpage";
const UNRESOLVED = /^unable to resolve reference to '([^']+)'/;
/** Separates a page's id from the label of an anchor on that page. */
const ANCHOR_MARK = /_1/g;

export async function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  const doxyfile = new Doxyfile(file, context.document.defines, readingFor(context));
  checkSettings(doxyfile, context.report);
  return readProject(doxyfile, context);
}

export function readingFor({ files, report, settings }: ParseContext): Reading {
  return { files, report, environment: settings.safe ? {} : process.env };
}

export async function readProject(doxyfile: Doxyfile, context: ParseContext): Promise<Section> {
  const { files, report, document } = context;
  const inputs = new Inputs(doxyfile, readingFor(context));
  const { runFilters, nameIndex } = optionsOf(document);
  const job = jobFor(doxyfile, inputs, runFilters, report);
  const known = document.inventories ?? [];
  const tagFiles = tagFilesOf(job).filter(({ file }) => !known.some((inventory) => inventory.file === file));
  document.inventories = [...known, ...tagFiles];
  // Hold back Doxygen's messages, since some links that it can't resolve are fixed below.
  const held = new DiagnosticLog();
  const compounds = await readCompounds(job, { ...context, report: held });
  const ending = endingOf(doxyfile);
  const pages = new TextPages(compounds, ending);
  const top = frontPage(doxyfile, pages, compounds);

  const reference = referenceOf(compounds);
  hideUnwanted(reference, (setting) => doxyfile.isOn(setting));
  const [groups, folders] = [contentsOf("group", compounds), contentsOf("dir", compounds)];
  reference.apiScheme = { name: "doxygen", ending, groups, folders };
  const lists = new Lists(reference, pages, compounds, ending);
  const inside = lists.ofEntities();
  const after = [...lists.examples(), ...(nameIndex ? lists.index() : [])];
  const body = reference.children.length > 0 ? [reference] : inside;
  reference.children.unshift(...inside);
  top.children.push(...pages.ofKind("page"), ...body, ...after);

  nameAnchors(top, compounds);
  findAttachments(top, inputs, files);
  locateListings(top, job, files);
  const layout = inputs.layoutFile();
  top.menu = layout && menuOf(layout, top, [...inside, ...after], report);
  forwardDiagnostics(held, relinkHeadings(top, files), report);
  return top;
}

function frontPage(doxyfile: Doxyfile, pages: TextPages, compounds: Compounds): Section {
  const main = compounds.withId(MAIN_PAGE);
  const [front] = main ? pages.page(main) : [];
  const origin = front?.origin ?? doxyfile.start;
  const ending = endingOf(doxyfile);
  const name = doxyfile.text("PROJECT_NAME") || path.basename(doxyfile.placeholders.root);
  const [subtitle, version] = ["PROJECT_BRIEF", "PROJECT_NUMBER"].map((setting) => doxyfile.text(setting) || undefined);
  const info: Block = { type: "documentInfo", subtitle, version, authors: [], copyrights: [], children: [], origin };
  const isTitled = front !== undefined && !["", "index", "notitle"].includes(plainText(front.title));
  // A full table of contents would push the author's own text off the screen.
  const contents: Block = { type: "contents", depth: front?.children.length ? 0 : 1, children: [], origin };
  return {
    type: "section",
    kind: "article",
    id: MAIN_PAGE,
    language: languageTagOf(doxyfile.text("OUTPUT_LANGUAGE")),
    title: isTitled ? front.title : [text(name, origin)],
    paging: { keepWhole: true, file: `index${ending}`, redirects: [`pages${ending}`] },
    children: [...(subtitle || version ? [info] : []), contents, ...(front?.children ?? [])],
    origin,
  };
}

function forwardDiagnostics(
  { diagnostics }: DiagnosticLog,
  relinked: Map<string, Set<string>>,
  report: Reporter,
): void {
  for (const { severity, origin, code, message } of diagnostics) {
    const label = UNRESOLVED.exec(message)?.[1];
    if (!(label && relinked.get(origin.file)?.has(label))) report[severity](origin, code, message);
  }
}

/** Sets each anchor's URL fragment to its label. Doxygen's id is the page's id followed by that label. */
function nameAnchors(document: Section, compounds: Compounds): void {
  walk(document, (node) => {
    const { id = "" } = node;
    if (compounds.withId(id)) return;
    const marks = [...id.matchAll(ANCHOR_MARK)].map(({ index }) => index);
    const end = marks.findLast((mark) => id.slice(0, mark) === "index" || compounds.withId(id.slice(0, mark)));
    if (end !== undefined) node.fragment = id.slice(end + "_1".length);
  });
}
