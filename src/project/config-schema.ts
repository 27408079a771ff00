import path from "node:path";
import * as z from "zod";
import { checkSchema } from "../samples/settings.js";
import { optionFields } from "./option-settings.js";

/** The newest format of `bdoc.toml`. Every later release must still read each earlier one. */
export const FORMAT_VERSION = 1;

/** The shape of a `bdoc.toml` that stands in `folder`. Paths come out absolute. */
export function configSchema(folder: string, environment: NodeJS.ProcessEnv) {
  const expanded = z.string().transform((value, context) =>
    value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
      const found = name === "BDOC_ROOT" ? folder : environment[name];
      if (!found)
        context.addIssue({ code: "custom", message: `needs the environment variable ${name}, which isn't set` });
      return found ?? "";
    }),
  );
  const file = expanded.transform((value) => path.resolve(folder, value.replaceAll("\\", "/")));
  const scalar = z.union(
    [expanded, z.number().transform(String), z.boolean().transform((on) => String(Number(on)))],
    "must be a string, a number or a boolean",
  );
  const table = z.preprocess(flattened, z.record(z.string(), scalar)).default({});
  const colour = z.string().regex(/^[#\w\s(),.%/-]+$/, "must be a CSS colour");
  const webAddress = z.url({ protocol: /^https?$/, error: "must be a full http or https URL" });
  const unifiedPlugins = z
    .array(
      z.union(
        [
          expanded.transform((module) => ({ module })),
          z.strictObject({ module: expanded, options: z.unknown().optional() }),
        ],
        "must list names, or tables with a module and its options",
      ),
    )
    .default([]);
  const api = z.strictObject({
    output: file,
    headers: z.array(file).default([]),
    xml: file.optional(),
    doxygen: z.array(z.string()).default([]),
    params: table,
  });
  const siteFolder = z.string().refine(staysInside, "must be a relative path inside the site").optional();
  const document = z.strictObject({
    source: file,
    folder: siteFolder,
    defines: table,
    include: z.array(file).default([]),
    params: table,
    "image-location": file.optional(),
    api: z.array(api).default([]),
    ...optionFields(expanded),
  });
  const project = z.strictObject({
    source: file,
    folder: siteFolder,
    name: z.string().optional(),
    description: z.string().optional(),
    categories: z.array(z.string()).default([]),
    standard: z.string().optional(),
  });
  const site = z.strictObject({
    url: webAddress.optional(),
    logo: file.optional(),
    accent: colour.optional(),
    "accent-dark": colour.optional(),
    css: z.array(file).default([]),
    "edit-url": webAddress.optional(),
  });
  return z.strictObject({
    "format-version": z.int().min(1).max(FORMAT_VERSION, "is newer than this bdoc reads; upgrade bdoc").default(1),
    title: z.string().optional(),
    output: file.optional(),
    "single-page": z.boolean().default(false),
    plugins: z.array(expanded).default([]),
    "remark-plugins": unifiedPlugins,
    "rehype-plugins": unifiedPlugins,
    document: z.array(document).default([]),
    project: z.array(project).default([]),
    inventory: z.array(z.strictObject({ file, url: expanded })).default([]),
    site: site.prefault({}),
    pdf: z.strictObject({ paper: z.enum(["a4", "letter"]).default("a4") }).prefault({}),
    check: checkSchema(file).prefault({}),
    ...optionFields(expanded),
  });
}

function staysInside(folder: string): boolean {
  return !path.win32.isAbsolute(folder) && !folder.split(/[/\\]/).includes("..");
}

/** TOML reads the key `chunk.section.depth` as tables in tables, unless it's quoted. */
function flattened(table: unknown): unknown {
  if (!isTable(table)) return table;
  return Object.fromEntries(
    Object.entries(table).flatMap(([key, value]) =>
      isTable(value)
        ? Object.entries(flattened(value) as object).map(([inner, leaf]) => [`${key}.${inner}`, leaf])
        : [[key, value]],
    ),
  );
}

function isTable(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
