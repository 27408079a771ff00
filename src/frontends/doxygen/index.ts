/** A C++ reference from the comments in headers, by way of Doxygen's XML. */
import path from "node:path";
import type { Block, Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { ApiJob } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { readXml } from "../../xml/reader.js";
import { Compounds, descriptionsOf } from "./compounds.js";
import { headersOf } from "./headers.js";
import { runDoxygen } from "./run.js";

export async function readApi(job: ApiJob, context: Context): Promise<Block[]> {
  const compounds = await readCompounds(job, context);
  noteFreeText(compounds);
  return [referenceOf(compounds)];
}

/** All that Doxygen says of a job's headers. */
export async function readCompounds(job: ApiJob, context: Context): Promise<Compounds> {
  const files = job.xml === undefined ? await runDoxygen(job, context) : readyMade(job.xml, job, context);
  const all = files.flatMap((file) => elementsIn(file, "compounddef", context));
  return new Compounds(all, job, context.report);
}

/** The section that holds the entities, by header, for their scheme to arrange. */
export function referenceOf(compounds: Compounds): Section {
  const { origin, params, scheme: apiScheme } = compounds.job;
  const title = params["boost.doxygen.reftitle"];
  const id =
    params["boost.doxygen.refid"] || title?.toLowerCase().replace(/[ ~!%^&*()[\].,<>|/+=-]/g, "_") || undefined;
  const children = headersOf(compounds);
  return {
    type: "section",
    kind: "section",
    id,
    title: [text(title || "Reference", origin)],
    apiScheme,
    children,
    origin,
  };
}

/** Doxygen's own pages and groups have no place in a reference that is arranged by header. */
function noteFreeText(compounds: Compounds): void {
  for (const compound of [...compounds.ofKind("page"), ...compounds.ofKind("group")]) {
    // Pages such as "Deprecated List" only repeat what is said of each declaration.
    const isDigest = ["deprecated", "todo", "bug", "test"].includes(compound.attributes.id ?? "");
    if (isDigest || descriptionsOf(compound).every((description) => plainContent(description) === "")) continue;
    const message = `the text of the ${compound.attributes.kind} "${compounds.nameOf(compound)}" is left out of the reference`;
    compounds.report.warning(compounds.originOf(compound), "doxygen", message);
  }
}

/** The files that a folder's `index.xml` lists, or one file that has them all combined. */
function readyMade(xml: string, { origin }: ApiJob, context: Context): SourceFile[] {
  const { files } = context;
  const read = (file: string): SourceFile[] => [files.read(file, origin) ?? []].flat();
  if (files.isFile(xml)) return read(xml);
  return read(path.join(xml, "index.xml"))
    .flatMap((index) => elementsIn(index, "compound", context))
    .flatMap(({ attributes }) => read(path.join(xml, `${attributes.refid}.xml`)));
}

function elementsIn(file: SourceFile, name: string, context: Context): XmlElement[] {
  return readXml(file, context).flatMap((root) => (root.type === "element" ? childElements(root, name) : []));
}
