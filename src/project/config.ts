import path from "node:path";
import * as z from "zod";
import { parseToml, settingPlaces } from "../data-files/toml.js";
import type { DocumentSettings } from "../plugin/settings.js";
import type { Context } from "../plugin/types.js";
import type { SourceFile } from "../source/file.js";
import { didYouMean } from "../util/suggest.js";
import { configSchema } from "./config-schema.js";
import type { GenerateStep } from "./generate/index.js";
import { expandGlob } from "./glob.js";
import { optionsIn } from "./option-settings.js";
import { defaultFolder, type Plan } from "./plan.js";
import { listedProjects } from "./portal/listed-projects.js";

/** Reads a `bdoc.toml`, or reports all its errors and returns `undefined`. `runSteps` runs its `[[generate]]` steps. */
export async function readConfig(
  file: SourceFile,
  { files, report }: Pick<Context, "files" | "report">,
  environment: NodeJS.ProcessEnv,
  runSteps?: (steps: GenerateStep[]) => Promise<void>,
): Promise<Plan | undefined> {
  const schema = configSchema(path.dirname(file.path), environment);
  const placeOf = settingPlaces(file);
  const { data: config, error } = schema.safeParse(parseToml(file, "toml"), { reportInput: true });
  if (error) {
    const faults = error.issues.flatMap((issue) => describe(issue, schema));
    for (const [setting, message] of faults.sort(([a], [b]) => placeOf(a).line - placeOf(b).line)) {
      report.error(placeOf(setting), "setting", message);
    }
    return undefined;
  }
  const generate = config.generate.map((step, index) => ({ ...step, origin: placeOf(["generate", index, "run"]) }));
  if (generate.length > 0) await runSteps?.(generate);
  const documents = config.document.map((document, index): DocumentSettings => {
    const isSite = files.isFolder(document.source) || /^(?:SUMMARY|_sidebar)\.md$/.test(path.basename(document.source));
    if (!isSite && !files.isFile(document.source))
      report.error(placeOf(["document", index, "source"]), "missing-file", `no such file: ${document.source}`);
    return {
      source: document.source,
      format: isSite ? "pages" : undefined,
      folder:
        document.folder
          ?.split(/[/\\]/)
          .filter((name) => name && name !== ".")
          .join("/") ?? defaultFolder(document.source, index),
      defines: document.defines,
      includePaths: document.include,
      params: document.params,
      options: optionsIn(document),
      imageLocation: document["image-location"],
      api: document.api.map((job, position) => ({
        ...job,
        origin: placeOf(["document", index, "api", position]),
        headers: job.headers.flatMap((pattern) => expandGlob(pattern, files)),
      })),
    };
  });
  const {
    "accent-dark": accentDark,
    "edit-url": editUrl,
    "name-links": nameLinks,
    "compiler-explorer": compilerExplorer,
    ...site
  } = config.site;
  const placeOfProject = (index: number) => placeOf(["project", index, "source"]);
  const portal =
    config.project.length > 0 ? listedProjects(config.project, placeOfProject, { files, report }) : undefined;
  if (portal && documents.length > 0)
    report.error(placeOfProject(0), "setting", "one file can't list both documents and projects");
  return {
    documents,
    portal,
    generate,
    includePaths: config.include,
    options: optionsIn(config),
    inventories: config.inventory.map((inventory, index) => ({ ...inventory, origin: placeOf(["inventory", index]) })),
    title: config.title,
    output: config.output,
    singlePage: config["single-page"],
    plugins: config.plugins.map((module) => ({ module, origin: placeOf(["plugins"]) })),
    remarkPlugins: config["remark-plugins"].map((entry) => ({ ...entry, origin: placeOf(["remark-plugins"]) })),
    rehypePlugins: config["rehype-plugins"].map((entry) => ({ ...entry, origin: placeOf(["rehype-plugins"]) })),
    site: { ...site, accentDark, editUrl, nameLinks, compilerExplorer },
    pdf: config.pdf,
    check: config.check,
  };
}

const TYPE_NAMES: Partial<Record<string, string>> = {
  string: "a string",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a table",
  record: "a table",
};

function describe(issue: z.core.$ZodIssue, schema: z.ZodType): [setting: PropertyKey[], message: string][] {
  const nameOf = (setting: PropertyKey[]): string => setting.filter((key) => typeof key === "string").join(".");
  const about = (complaint: string): [PropertyKey[], string][] => [
    [issue.path, `"${nameOf(issue.path)}" ${complaint}`],
  ];
  switch (issue.code) {
    case "unrecognized_keys": {
      const known = keysAt(schema, issue.path);
      return issue.keys.map((key) => {
        const setting = [...issue.path, key];
        return [
          setting,
          `there is no setting "${nameOf(setting)}"${didYouMean(key, known) || `; there are: ${known.join(", ")}`}`,
        ];
      });
    }
    case "invalid_type":
      return about(
        issue.input === undefined ? "is missing" : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`,
      );
    case "invalid_value":
      return about(`must be ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}`);
    default:
      return about(/^[a-z]/.test(issue.message) ? issue.message : `is wrong: ${issue.message}`);
  }
}

interface JsonShape {
  properties?: Record<string, JsonShape>;
  items?: JsonShape;
}

function keysAt(schema: z.ZodType, table: PropertyKey[]): string[] {
  let shape = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) as JsonShape | undefined;
  for (const key of table) shape = typeof key === "string" ? shape?.properties?.[key] : shape?.items;
  return Object.keys(shape?.properties ?? {});
}
