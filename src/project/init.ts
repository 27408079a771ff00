import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { stringify } from "smol-toml";
import type { ApiJob, DocumentSettings } from "../plugin/settings.js";
import type { Context } from "../plugin/types.js";
import { UsageError } from "../source/diagnostics.js";
import { portableRelative } from "../source/paths.js";
import { FORMAT_VERSION } from "./config-schema.js";
import { entryCandidates } from "./layouts/entry.js";
import { planFromJamfile } from "./layouts/jamfile.js";
import { defaultFolder, type Plan, plainDocument } from "./plan.js";
import { registryOf } from "./registry.js";

/** The settings of a folder's Jamfile, or else a list of the documents in it. */
export function surveyFolder(folder: string, context: Pick<Context, "files" | "report">): Plan {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw new UsageError(`no such folder: ${folder}`);
  const plan = planFromJamfile(folder, "html", context) ?? {
    documents: entryCandidates(folder, registryOf([]), context.files).map(plainDocument),
  };
  if (plan.documents.length === 0) throw new UsageError(`found no document or Jamfile in ${folder}`);
  return plan;
}

/** A plan as the text of a `bdoc.toml` that stands in `folder`, without what defaults would say anyway. */
export function configText({ documents, output }: Plan, folder: string): string {
  const relative = (file: string): string => portableRelative(folder, file) || ".";
  const portable = (table: Record<string, string>): Record<string, string> =>
    Object.fromEntries(
      Object.entries(table).map(([name, value]) => [
        name,
        value.startsWith(folder) ? `\${BDOC_ROOT}${value.slice(folder.length).split(path.sep).join("/")}` : value,
      ]),
    );
  const job = ({ output, headers, xml, doxygen, params }: ApiJob): object =>
    withoutEmpty({
      output: relative(output),
      headers: headers.map(relative),
      xml: xml && relative(xml),
      doxygen,
      params: portable(params),
    });
  const document = (settings: DocumentSettings, position: number): object =>
    withoutEmpty({
      source: relative(settings.source),
      folder: settings.folder === defaultFolder(settings.source, position) ? undefined : settings.folder,
      include: settings.includePaths.map(relative),
      "image-location": settings.imageLocation && relative(settings.imageLocation),
      defines: portable(settings.defines),
      params: portable(settings.params),
      api: settings.api.map(job),
    });
  const config = {
    "format-version": FORMAT_VERSION,
    output: output && relative(output),
    document: documents.map(document),
  };
  return `${stringify(withoutEmpty(config)).trimEnd()}\n`;
}

function withoutEmpty(table: Record<string, string | number | object | undefined>): object {
  return Object.fromEntries(
    Object.entries(table).filter(([, value]) =>
      typeof value === "object" ? Object.keys(value).length > 0 : value !== undefined,
    ),
  );
}
