import path from "node:path";
import { unified } from "unified";
import type { Root, Section } from "../ast/nodes.js";
import type { DocumentSettings } from "../plugin/settings.js";
import type { BackEnd, Context, FrontEnd, OutputFile, ParseContext, Pass } from "../plugin/types.js";
import { UsageError } from "../source/diagnostics.js";
import { SourceFile } from "../source/file.js";
import { startOf } from "../source/origin.js";
import { pointAtPublishedTree, reportLeavingLinks } from "./gates/leaving-links.js";
import { reportDeadLinks } from "./gates/linked.js";
import { bringNamedFiles } from "./gates/named-files.js";
import { referencesIn } from "./gates/references.js";
import { generateApis } from "./generated-apis.js";
import { guarded } from "./guard.js";
import type { Project } from "./load.js";
import { documentName } from "./plan.js";
import { frontEndOf } from "./registry.js";

/** Parses every document. Returns `undefined` if any document could not be parsed to its end. */
export async function readProject(project: Project): Promise<Root | undefined> {
  if (project.report.failed) return undefined;
  const { documents, root } = project.settings;
  if (project.portal) throw new UsageError(`${root} holds several projects; name one of them`);
  const children: Section[] = [];
  for (const document of documents) {
    const section = await readDocument(project, document, (file, context) =>
      parserFor(document, project).parse(file, context),
    );
    if (section) children.push({ ...section, scope: section.scope ?? documentName(document.source) });
  }
  return children.length === documents.length
    ? { type: "root", origin: startOf(documents[0]?.source ?? root), children }
    : undefined;
}

/** Opens one document and hands it to `parse`. */
export function readDocument<Result>(
  project: Project,
  document: DocumentSettings,
  parse: (file: SourceFile, context: ParseContext) => Result | Promise<Result>,
): Promise<Result | undefined> {
  const { files, report, settings, registry } = project;
  const start = startOf(document.source);
  files.isPublishing = !settings.checking;
  files.expect({ encoding: document.options?.encoding, unmade: document.unmade });
  return guarded(report, start, async () => {
    const isFolder = document.format !== undefined && files.isFolder(document.source);
    const file = isFolder ? new SourceFile(document.source, "") : files.read(document.source, start);
    if (!file) return undefined;
    const generated = await generateApis(document, project);
    const context: ParseContext = {
      files,
      report,
      settings,
      document,
      directives: registry.directives,
      generated,
      symbols: project.symbols,
      async parse(source, from, host) {
        const other = typeof source === "string" ? files.read(source, from) : source;
        const parser = other && parserFor({ source: other.path, format: host?.format }, project);
        return other && parser?.parse(other, host ? { ...context, host } : context);
      },
    };
    return parse(file, context);
  });
}

/** Returns the tree for `bdoc check`: split into pages, but not changed by the other built-in passes. */
export async function readForChecking(project: Project): Promise<Root | undefined> {
  project.settings.checking = true;
  const tree = await readProject(project);
  return tree && runPasses(tree, project.registry.passes, project);
}

/** Returns the tree after all passes. Passes run even after an error, so that one run reports all problems. */
export async function readFinished(project: Project): Promise<Root | undefined> {
  const tree = await readProject(project);
  return tree && finish(tree, project);
}

/** Returns the files of the site or PDF, or `undefined` if the documents have errors. */
export async function render(project: Project, backEnd?: BackEnd): Promise<OutputFile[] | undefined> {
  const parsed = await readProject(project);
  return parsed && renderParsed(parsed, project, backEnd);
}

/** Like `render`, for a tree from `readProject`. It modifies the tree. */
export async function renderParsed(
  parsed: Root,
  project: Project,
  backEnd: BackEnd = backEndNamed("html", project),
): Promise<OutputFile[] | undefined> {
  const { files, report, settings } = project;
  const tree = await finish(parsed, project, backEnd);
  if (!tree || report.failed) return undefined;
  const context = { files, report, settings };
  const output = await guarded(report, tree.origin, () => writeThroughGates(tree, backEnd, context));
  return report.failed ? undefined : output;
}

/** Runs the back end. For HTML, also copies linked files and checks links. For PDF, only redirects links to Boost. */
async function writeThroughGates(tree: Root, backEnd: BackEnd, context: Context): Promise<OutputFile[]> {
  if (backEnd.name === "pdf") pointAtPublishedTree(referencesIn(tree, context.settings), context);
  if (backEnd.name !== "html") return backEnd.write(tree, context);
  const references = bringNamedFiles(tree, context);
  reportLeavingLinks(pointAtPublishedTree(references, context), context);
  const output = await backEnd.write(tree, context);
  const own = new Set(output.flatMap((file) => ("content" in file ? file.path : [])));
  reportDeadLinks(
    references,
    tree,
    output.map((file) => file.path),
    context,
  );
  // A source file may have the same path as a generated file, such as the sitemap. Keep the generated file.
  return output.filter((file) => "content" in file || !own.has(file.path));
}

export function backEndNamed(name: string, { registry: { backEnds } }: Project): BackEnd {
  const backEnd = backEnds.find((candidate) => candidate.name === name);
  if (!backEnd)
    throw new UsageError(`there is no format "${name}"; there are: ${backEnds.map((known) => known.name).join(", ")}`);
  return backEnd;
}

/** Runs the passes on a tree from `readProject`. */
export function finish(tree: Root, project: Project, backEnd?: BackEnd): Promise<Root | undefined> {
  const { passes, latePasses } = project.registry;
  return runPasses(tree, [...(backEnd?.passes ?? []), ...passes, ...latePasses], project);
}

function parserFor(document: Pick<DocumentSettings, "source" | "format">, { registry }: Project): FrontEnd {
  const frontEnd = frontEndOf(document, registry);
  if (frontEnd) return frontEnd;
  const known = registry.frontEnds.flatMap(({ extensions }) => extensions).join(", ");
  throw new UsageError(
    `can't tell the format of ${path.basename(document.source)}; its name must end in one of ${known}`,
  );
}

function runPasses(tree: Root, passes: Pass[], { files, report, settings }: Context): Promise<Root | undefined> {
  const processor = unified();
  for (const pass of passes) processor.use(pass, { files, report, settings });
  return guarded(report, tree.origin, async () => (await processor.run(tree)) as Root);
}
