import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { stringify } from "smol-toml";
import type { ApiJob, DocumentSettings } from "../plugin/settings.js";
import type { Context } from "../plugin/types.js";
import { UsageError } from "../source/diagnostics.js";
import { portableRelative } from "../util/paths.js";
import { FORMAT_VERSION } from "./config-schema.js";
import { findPlan } from "./layouts/index.js";
import { settingName } from "./option-settings.js";
import { defaultOutput } from "./output.js";
import { OPTION_FOR, optionsFromParams } from "./parameters.js";
import { defaultFolder, type Plan } from "./plan.js";
import { frontEndOf, registryOf } from "./registry.js";

const NOT_LISTED = "# With no [[document]] here, bdoc finds the documents at each build.";

/** Returns the plan that `bdoc build` would find for a folder. */
export function findPlanInFolder(folder: string, context: Pick<Context, "files" | "report">): Promise<Plan> {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw new UsageError(`no such folder: ${folder}`);
  return findPlan(folder, { ...context, registry: registryOf([]), format: "html" });
}

/** Whether `[[document]]` tables can fully describe the plan's documents. */
export function canListDocuments({ documents, portal, site }: Plan): boolean {
  const registry = registryOf([]);
  const isPlain = ({ source, format, api, inventories, unmade }: DocumentSettings): boolean =>
    (format === undefined || format === "pages" || format === frontEndOf({ source }, registry)?.name) &&
    api.every(({ scheme, rewriter }) => !scheme && !rewriter) &&
    !inventories?.length &&
    !unmade?.some(({ file }) => frontEndOf({ source: file }, registry));
  return !portal && !site?.logo && !site?.css.length && !site?.editUrl && documents.every(isPlain);
}

/** Returns the text of a `bdoc.toml` in `folder` for a plan. Most settings that equal their defaults are omitted. */
export function configText(plan: Plan, folder: string): string {
  const relative = (file: string): string => portableRelative(folder, file) || ".";
  const common = { "format-version": FORMAT_VERSION, include: plan.includePaths?.map(relative) };
  if (!canListDocuments(plan)) return `${NOT_LISTED}\n${stringify(withoutEmpty(common)).trimEnd()}\n`;
  const { documents, output, title } = plan;
  const portable = (table: Record<string, string>): Record<string, string> =>
    Object.fromEntries(
      Object.entries(table).map(([name, value]) => [
        name,
        value.startsWith(folder) ? `\${BDOC_ROOT}${value.slice(folder.length).split(path.sep).join("/")}` : value,
      ]),
    );
  const job = ({ output, headers, xml, folder: start, doxygen, params }: ApiJob): object =>
    withoutEmpty({
      output: relative(output),
      headers: headers.map(relative),
      xml: xml && relative(xml),
      folder: start && start !== folder && doxygen.length > 0 ? relative(start) : undefined,
      doxygen,
      params: portable(params),
    });
  const document = (settings: DocumentSettings, position: number): object =>
    withoutEmpty({
      source: relative(settings.source),
      folder: settings.folder === defaultFolder(settings.source, position) ? undefined : settings.folder,
      include: settings.includePaths.map(relative),
      "image-location": settings.imageLocation && relative(settings.imageLocation),
      ...Object.fromEntries(
        Object.entries({ ...optionsFromParams(settings.params), ...settings.options }).map(([name, value]) => [
          settingName(name),
          typeof value === "string" ? portable({ value }).value : value,
        ]),
      ),
      defines: portable(settings.defines),
      params: portable(Object.fromEntries(Object.entries(settings.params).filter(([name]) => !OPTION_FOR.has(name)))),
      api: settings.api.map(job),
    });
  const head = {
    ...common,
    title,
    output: output && output !== defaultOutput(folder) ? relative(output) : undefined,
  };
  const tables = documents.map((settings, position) =>
    withParameterNames(stringify({ document: [document(settings, position)] }), settings.params),
  );
  return `${[stringify(withoutEmpty(head)), ...tables].map((part) => part.trim()).join("\n\n")}\n`;
}

/** Adds a comment to each setting, with the stylesheet parameter that it replaces. */
function withParameterNames(table: string, params: Record<string, string>): string {
  return Object.entries(params).reduce((text, [parameter, value]) => {
    const option = OPTION_FOR.get(parameter);
    const was = `${parameter}${/^\w{1,20}$/.test(value) ? `=${value}` : ""}`;
    return option ? text.replace(new RegExp(`^${settingName(option)} = .*`, "m"), `$& # was ${was}`) : text;
  }, table);
}

function withoutEmpty(table: Record<string, string | number | boolean | object | undefined>): object {
  return Object.fromEntries(
    Object.entries(table).filter(([, value]) =>
      typeof value === "object" ? Object.keys(value).length > 0 : value !== undefined,
    ),
  );
}
