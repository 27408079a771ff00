/** Docca's two rules. Their settings are in a stylesheet or in JSON files, which are read and never run. */
import path from "node:path";
import type { DoccaScheme } from "../../ast/api-schemes.js";
import type { ApiJob } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import type { Layout } from "./layout.js";
import { type Target, valuesOf } from "./targets.js";

type Reading = Pick<Context, "files" | "report">;

const XML_COMMENT = /<!--.*?-->/gs;
const XSL_VARIABLE = /<xsl:(?:variable|param)\s+name="([\w-]+)"\s+select="'?([^"']*)'?"/g;
const XSL_REQUIREMENTS = /name="emphasized-template-parameter-types"\s+select="([^"]*)"/;
const XPATH_COMMENT = /\(:.*?:\)/gs;
const WORD_BOUNDARY = /\\b/g;
const TEMPLATE_PARAMETER = /^(?:class|typename) (\w+)$/;
const ADDED_ATTRIBUTE = /\.add-raw\s+<asciidoctor-attribute>([\w-]+)=\$\(/g;

/** Adapts a `doxygen` job for a Docca target with the same sources. */
export function doccaJob(job: ApiJob, target: Target, layout: Layout, context: Reading): ApiJob {
  const output = layout.resolve(target.name);
  const overrides = target.kind === "docca.reference" ? job.headers[0] : undefined;
  const scheme =
    overrides === undefined
      ? fromConfig(target, layout, context)
      : fromStylesheet(context.files.read(overrides, target.origin));
  // b2 hands Doxygen the last header first, and the numbers of overloads follow from that order.
  const headers = job.headers.filter((header) => header !== overrides).reverse();
  return { ...job, output, headers, scheme };
}

/** The AsciiDoc attributes that hold the reference's path. b2 chooses that path, so a rule must pass it on. */
export function attributesNamingReference(jobs: readonly ApiJob[], { files }: Reading): Record<string, string> {
  const job = jobs.find(({ scheme }) => scheme?.name === "docca" && scheme.dialect === "asciidoc");
  if (!job) return {};
  const added = [...(files.peek(job.origin.file)?.text ?? "").matchAll(ADDED_ATTRIBUTE)];
  return Object.fromEntries(added.map(([, name]) => [name, job.output]));
}

function fromStylesheet(overrides: SourceFile | undefined): DoccaScheme {
  const stylesheet = (overrides?.text ?? "").replace(XML_COMMENT, "");
  const stated = [...stylesheet.matchAll(XSL_VARIABLE)];
  const required = XSL_REQUIREMENTS.exec(stylesheet)?.[1]?.replace(XPATH_COMMENT, "").match(/\w+/g) ?? [];
  const variables = new Map(stated.map(([, name, value]) => [name, value]));
  return {
    name: "docca",
    dialect: "xslt",
    idPrefix: `${variables.get("doc-ref") ?? "docca.ref"}.`,
    namespace: variables.get("doc-ns"),
    showsPrivate: variables.get("include-private-members") === "true()",
    requirements: Object.fromEntries(required.map((name) => [name, `__${name.replaceAll("_", "")}__`])),
  };
}

function fromConfig({ name, properties, origin }: Target, layout: Layout, { files, report }: Reading): DoccaScheme {
  const configs = valuesOf(properties, "docca:config").flatMap(
    (file) => files.read(layout.resolve(file), origin) ?? [],
  );
  const parameters = valuesOf(properties, "docca:param").map((setting) => setting.split(/=(.*)/s, 2));
  const config = new Map<string, unknown>([...configs.flatMap(entriesOf), ...(parameters as [string, string][])]);
  const textOf = (key: string): string | undefined => {
    const value = config.get(key);
    return typeof value === "string" && value !== "" ? value : undefined;
  };
  for (const { feature, value, origin: place } of properties) {
    if (feature === "docca:template" || feature === "docca:extension")
      report.note(place, "jamfile", `bdoc doesn't run ${value}, and lays the reference out in its own way`);
  }
  return {
    name: "docca",
    dialect: /^\.a(scii)?doc$/.test(path.extname(name)) ? "asciidoc" : "jinja",
    idPrefix: textOf("link_prefix") ?? "",
    namespace: textOf("default_namespace"),
    showsPrivate: String(config.get("include_private")) === "true",
    externalMarker: textOf("external_marker"),
    convenienceHeader: textOf("convenience_header"),
    ...replacementsIn(config.get("replace_strings"), (pattern) =>
      report.note(origin, "jamfile", `bdoc doesn't follow the replacement of "${pattern}" in Docca's settings`),
    ),
  };
}

/** Reads `replace_strings`. Replacements of a template parameter or a name are kept, and the rest go to `skip`. */
function replacementsIn(
  table: unknown,
  skip: (pattern: string) => void,
): Pick<DoccaScheme, "requirements" | "respellings"> {
  const requirements: [string, string][] = [];
  const respellings: [string, string][] = [];
  for (const [pattern, replacement] of Object.entries(table ?? {})) {
    const words = pattern.replace(WORD_BOUNDARY, "");
    const [name, macro] = [words, String(replacement)].map((code) => TEMPLATE_PARAMETER.exec(code)?.[1]);
    if (name && macro) requirements.push([name, macro]);
    else if (/^\w+$/.test(words) && /^[\w: ]*$/.test(replacement)) respellings.push([words, replacement]);
    // Words such as `__see_below__` are set in italics whatever the settings say.
    else if (!/^__\w+__$/.test(words)) skip(pattern);
  }
  return { requirements: Object.fromEntries(requirements), respellings: Object.fromEntries(respellings) };
}

function entriesOf(config: SourceFile): [string, unknown][] {
  try {
    return Object.entries(JSON.parse(config.text) ?? {});
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
    throw new Refusal(config.originAt(offset), "jamfile", `Docca's settings aren't JSON: ${message}`);
  }
}
