import path from "node:path";
import * as z from "zod";
import { checkSchema } from "../samples/settings.js";
import { generateSchema } from "./generate/schema.js";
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
    output: file.describe("The generated file that the document includes, and that the reference stands in for."),
    headers: z.array(file).default([]).describe("Headers to read with Doxygen; globs are allowed."),
    xml: file.optional().describe("Doxygen's XML, if it's made already."),
    folder: file.optional().describe("Where Doxygen runs, if not beside this file."),
    doxygen: z.array(z.string()).default([]).describe("Lines of a Doxyfile."),
    params: table.describe("Stylesheet parameters for this reference."),
  });
  const siteFolder = z.string().refine(staysInside, "must be a relative path inside the site").optional();
  const document = z.strictObject({
    source: file.describe("The entry file."),
    folder: siteFolder.describe("Its folder in the site."),
    defines: table.describe("QuickBook macros or AsciiDoc attributes."),
    include: z.array(file).default([]).describe("Folders to search for included and imported files."),
    params: table.describe("Parameters of the BoostBook and DocBook stylesheets."),
    "image-location": file.optional().describe("One more folder to search for images."),
    api: z.array(api).default([]).describe("API references from headers."),
    ...optionFields(expanded),
  });
  const project = z.strictObject({
    source: file.describe("The project's folder or entry file."),
    folder: siteFolder.describe("Its folder in the site."),
    name: z.string().optional().describe("What the front page calls it."),
    description: z.string().optional().describe("What the front page says of it."),
    categories: z.array(z.string()).default([]).describe("The headings under which the front page lists it."),
    standard: z.string().optional().describe("The C++ standard that it needs."),
  });
  const site = z.strictObject({
    url: webAddress.optional().describe("Where the site is published."),
    logo: file.optional().describe("A picture beside the site's name, and the tab's icon."),
    accent: colour.optional().describe("The colour of links."),
    "accent-dark": colour.optional().describe("The colour of links in the dark theme."),
    css: z.array(file).default([]).describe("Style sheets to add."),
    "edit-url": webAddress.optional().describe("Where a page's source is edited, with {path} and {line}."),
    "name-links": z.boolean().optional().describe("Names in code link to their reference. The default is true."),
    "compiler-explorer": z
      .union([
        z.literal(false),
        z.strictObject({
          libraries: z.record(z.string(), z.string()).optional().describe("The id of a version, by each library's id."),
          compiler: z.string().optional().describe("The id of a compiler."),
        }),
      ])
      .optional()
      .describe("What checked samples need in Compiler Explorer, or false for no links to it."),
  });
  return z.strictObject({
    "format-version": z
      .int()
      .min(1)
      .max(FORMAT_VERSION, "is newer than this bdoc reads; upgrade bdoc")
      .default(1)
      .describe("The format of this file."),
    title: z.string().optional().describe("The site's name."),
    output: file.optional().describe("The output folder."),
    "single-page": z.boolean().default(false).describe("Each document is one page."),
    include: z.array(file).default([]).describe("Folders to search for every document's included and imported files."),
    plugins: z.array(expanded).default([]).describe("Plugin modules: paths or package names."),
    "remark-plugins": unifiedPlugins.describe("Plugins of remark, for Markdown files."),
    "rehype-plugins": unifiedPlugins.describe("Plugins of rehype, for the pages."),
    document: z.array(document).default([]).describe("The entry files, in any format."),
    project: z.array(project).default([]).describe("Projects to build as one site."),
    generate: generateSchema(expanded, file),
    inventory: z
      .array(
        z.strictObject({
          file: file.describe("The tag file or objects.inv."),
          url: expanded.describe("Where its pages are published."),
        }),
      )
      .default([])
      .describe("Other projects' Doxygen tag files or Sphinx inventories, to link to their names."),
    site: site.prefault({}).describe("How the site looks, and where it stands."),
    pdf: z
      .strictObject({ paper: z.enum(["a4", "letter"]).optional().describe("The paper size. The default is a4.") })
      .prefault({})
      .describe("How the PDF looks."),
    check: checkSchema(file).prefault({}).describe("How samples are checked."),
    ...optionFields(expanded),
  });
}

/** For editors. A test keeps `data/bdoc.schema.json` equal to it. */
export function jsonSchema(): object {
  const schema = configSchema("", {}).meta({ title: "bdoc.toml" });
  return z.toJSONSchema(schema, { io: "input", target: "draft-7", unrepresentable: "any" });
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
