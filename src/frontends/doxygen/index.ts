/** A C++ reference from the comments in headers, by way of Doxygen's XML. */
import path from "node:path";
import type { Block, Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { collect } from "../../ast/walk.js";
import { optionsOf } from "../../plugin/options.js";
import type { ApiJob } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { Refusal, type Reporter } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { flawIn, readGeneratedXml } from "../../xml/generated.js";
import { childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { Compounds, descriptionsOf } from "./compounds.js";
import { headersOf } from "./headers.js";
import { hidePrivateMembers } from "./hiding.js";
import { settingOf } from "./inputs.js";
import { locateListings } from "./listings.js";
import { runDoxygen } from "./run.js";
import { boostBookSchemeFor, referenceIdOf, withForwardHeadersFirst } from "./scheme.js";

export async function readApi(job: ApiJob, context: Context): Promise<Block[]> {
  const document = context.settings.documents.find(({ api }) => api.includes(job));
  const wanted = document ? optionsOf(document).referencePages : "";
  const scheme = job.scheme ?? boostBookSchemeFor(job, wanted, context.files);
  const headers = scheme.name === "boostbook" ? withForwardHeadersFirst(job.headers) : job.headers;
  const compounds = await readCompounds({ ...job, headers, scheme }, context);
  if (scheme.name !== "doxygen") noteFreeText(compounds);
  const reference = referenceOf(compounds);
  if (scheme.name === "doxygen") {
    const topics = new (await import("./pages/text-pages.js")).TextPages(compounds, scheme.ending);
    reference.children.push(...topics.ofKind("group"), ...topics.ofKind("page"));
  }
  if (scheme.name === "mrdocs" && settingOf(job, "EXTRACT_PRIVATE")[0] !== "YES") hidePrivateMembers(reference);
  locateListings(reference, job, context.files);
  if (scheme.name === "docca") (await import("./docca.js")).followDocca(reference, job, scheme);
  if (scheme.name === "doxygen") reference.apiScheme = { ...scheme, groups: contentsOf("group", compounds) };
  return [reference];
}

/** Runs Doxygen on a job's headers, or reads its existing XML. */
export async function readCompounds(job: ApiJob, context: Context): Promise<Compounds> {
  const files = job.xml === undefined ? await runDoxygen(job, context) : readExistingXml(job.xml, job, context);
  const all = files.flatMap((file) => elementsIn(file, "compounddef", job, context.report));
  return new Compounds(all, job, context.report, context.files);
}

/** The section that holds the entities, by header, for their scheme to arrange. */
export function referenceOf(compounds: Compounds): Section {
  const { origin, options, scheme: apiScheme } = compounds.job;
  const id = referenceIdOf(compounds.job);
  const children = headersOf(compounds);
  for (const entity of children.flatMap((header) => collect(header, "entity"))) {
    const longName = compounds.longNameOf(entity.doxygenId ?? "");
    if (longName !== undefined) entity.longName = longName;
  }
  return {
    type: "section",
    kind: "section",
    id,
    title: [text(options?.title || "Reference", origin)],
    apiScheme,
    children,
    origin,
  };
}

export function contentsOf(kind: string, compounds: Compounds): Record<string, string[]> {
  const entries = compounds.ofKind(kind).map((compound) => {
    const inner = childElements(compound, "innerclass", "innerconcept", "innernamespace", "innerfile");
    const members = childElements(compound, "sectiondef").flatMap((list) => compounds.membersIn(list));
    const ids = [...inner.map(({ attributes }) => attributes.refid), ...members.map(({ attributes }) => attributes.id)];
    return [compound.attributes.id, ids];
  });
  return Object.fromEntries(entries);
}

/** Warns that Doxygen's pages and groups are left out of a reference that is arranged by header. */
function noteFreeText(compounds: Compounds): void {
  for (const compound of [...compounds.ofKind("page"), ...compounds.ofKind("group")]) {
    // Pages such as "Deprecated List" only repeat what is said of each declaration.
    const isDigest = ["deprecated", "todo", "bug", "test"].includes(compound.attributes.id ?? "");
    if (isDigest || descriptionsOf(compound).every((description) => plainContent(description) === "")) continue;
    const message = `the text of the ${compound.attributes.kind} "${compounds.nameOf(compound)}" is left out of the reference`;
    compounds.report.warning(compounds.originOf(compound), "doxygen", message);
  }
}

/** Reads existing XML: the files that a folder's `index.xml` lists, or one combined file. */
function readExistingXml(xml: string, job: ApiJob, { files, report }: Context): SourceFile[] {
  const read = (file: string): SourceFile[] => [files.read(file, job.origin) ?? []].flat();
  if (files.isFile(xml)) return read(xml);
  return read(path.join(xml, "index.xml"))
    .flatMap((index) => elementsIn(index, "compound", job, report))
    .flatMap(({ attributes }) => read(path.join(xml, `${attributes.refid}.xml`)));
}

/** A stray tag in a comment can make Doxygen's XML malformed. That is only a warning, unless the user gave the XML. */
function elementsIn(file: SourceFile, name: string, job: ApiJob, report: Reporter): XmlElement[] {
  const flaw = flawIn(file);
  if (flaw && job.xml !== undefined) throw new Refusal(flaw.origin, "malformed-xml", flaw.message);
  if (flaw)
    report.warning(job.origin, "doxygen", `Doxygen's ${path.basename(file.path)} isn't well-formed: ${flaw.message}`);
  const root = readGeneratedXml(file);
  return root ? childElements(root, name) : [];
}
