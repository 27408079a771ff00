import path from "node:path";
import * as z from "zod";
import { isTable } from "../data-files/tables.js";
import { checkSchema } from "../samples/settings.js";
import { generateSchema } from "./generate/schema.js";
import { optionFields } from "./option-settings.js";

/** The newest format of `bdoc.toml`. Every later release must still read each earlier one. */
export const FORMAT_VERSION = 1;

/** The schema of a `bdoc.toml` in `folder`. Parsing makes its paths absolute. */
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
  const table = z
    .preprocess(flattened, z.record(z.string(), scalar))
    .default({})
    .meta({ type: "object", additionalProperties: true });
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
    output: file.describe("The generated file that the document includes. bdoc puts the API reference in its place."),
    headers: z.array(file).default([]).describe("The headers to read with Doxygen. Globs are allowed."),
    xml: file.optional().describe("A folder of existing Doxygen XML, to use instead of headers."),
    folder: file.optional().describe("Doxygen's working folder. The default is the folder of this file."),
    doxygen: z.array(z.string()).default([]).describe("Doxygen settings, each as NAME=VALUE."),
    params: table.describe("Stylesheet parameters for this reference."),
  });
  const siteFolder = z.string().refine(staysInside, "must be a relative path inside the site").optional();
  const document = z.strictObject({
    source: file.describe("The entry file, a folder of pages, or a conf.py, mkdocs.yml, book.toml or SUMMARY.md."),
    folder: siteFolder.describe("The folder of the document in the site."),
    defines: table.describe("QuickBook macros or AsciiDoc attributes."),
    include: z.array(file).default([]).describe("Folders to search for included and imported files."),
    params: table.describe("Parameters of the BoostBook and DocBook stylesheets."),
    "image-location": file.optional().describe("An additional folder to search for images."),
    api: z.array(api).default([]).describe("API references that are generated from headers."),
    ...optionFields(expanded),
  });
  const project = z.strictObject({
    source: file.describe("The project's folder or entry file."),
    folder: siteFolder.describe("The folder of the project in the site."),
    name: z.string().optional().describe("The name of the project on the front page."),
    description: z.string().optional().describe("The description of the project on the front page."),
    categories: z.array(z.string()).default([]).describe("The headings under which the front page lists the project."),
    standard: z.string().optional().describe("The C++ standard that the project requires."),
  });
  const site = z.strictObject({
    url: webAddress.optional().describe("The URL at which the site is published."),
    logo: file.optional().describe("An image for the site's logo and for the browser tab's icon."),
    accent: colour.optional().describe("The colour of links."),
    "accent-dark": colour.optional().describe("The colour of links in the dark theme."),
    css: z.array(file).default([]).describe("Additional style sheets."),
    "edit-url": webAddress
      .optional()
      .describe("The URL for editing the source of a page. bdoc replaces {path} and {line}."),
    "name-links": z.boolean().optional().describe("Links names in code to the API reference. The default is true."),
    "compiler-explorer": z
      .union([
        z.literal(false),
        z.strictObject({
          libraries: z
            .record(z.string(), z.string())
            .optional()
            .describe("Maps each library's id to the id of its version."),
          compiler: z.string().optional().describe("The id of the compiler in Compiler Explorer."),
        }),
      ])
      .optional()
      .describe(
        "The libraries and compiler for opening checked samples in Compiler Explorer. false removes the links.",
      ),
  });
  return z.strictObject({
    "format-version": z
      .int()
      .min(1)
      .max(FORMAT_VERSION, "is newer than this bdoc reads; upgrade bdoc")
      .default(1)
      .describe("The version of the format of this file."),
    title: z.string().optional().describe("The name of the site."),
    output: file.optional().describe("The output folder."),
    "single-page": z.boolean().default(false).describe("Writes each document as one page."),
    include: z
      .array(file)
      .default([])
      .describe("Folders to search for included and imported files, for all documents."),
    plugins: z.array(expanded).default([]).describe("The paths or package names of plugins."),
    "remark-plugins": unifiedPlugins.describe("Remark plugins, which run on each Markdown file."),
    "rehype-plugins": unifiedPlugins.describe("Rehype plugins, which run on each HTML page."),
    document: z
      .array(document)
      .default([])
      .describe("The documents, in any format. The first is the front page of the site."),
    project: z
      .array(project)
      .default([])
      .describe("Several projects to build as one site. Use it instead of [[document]]."),
    generate: generateSchema(expanded, file),
    inventory: z
      .array(
        z.strictObject({
          file: file.describe("The tag file or objects.inv."),
          url: expanded.describe("The URL at which the other project's pages are published."),
        }),
      )
      .default([])
      .describe("Other projects' Doxygen tag files or Sphinx inventories, to link to their names."),
    site: site.prefault({}).describe("The appearance and the URL of the site."),
    pdf: z
      .strictObject({ paper: z.enum(["a4", "letter"]).optional().describe("The paper size. The default is a4.") })
      .prefault({})
      .describe("Settings of the PDF."),
    check: checkSchema(file).prefault({}).describe("Settings of the checker."),
    ...optionFields(expanded),
  });
}

/** The JSON Schema for editors. A test checks that `data/bdoc.schema.json` equals it. */
export function jsonSchema(): object {
  const schema = configSchema("", {}).meta({ title: "bdoc.toml" });
  return z.toJSONSchema(schema, { io: "input", target: "draft-7", unrepresentable: "any" });
}

function staysInside(folder: string): boolean {
  return !path.win32.isAbsolute(folder) && !folder.split(/[/\\]/).includes("..");
}

/** Joins nested keys with dots, because TOML parses an unquoted `chunk.section.depth` as nested tables. */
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
