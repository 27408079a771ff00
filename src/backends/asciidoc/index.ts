/** Writes a tree as AsciiDoc sources with the same structure as the original sources. */
import { posix } from "node:path";
import type { Root, Section } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { collect } from "../../ast/walk.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import { DiagnosticLog } from "../../source/diagnostics.js";
import { ANTORA_MODULE, componentDescriptor, navigation } from "./antora.js";
import { entryFor } from "./attributes.js";
import { placeDefinitions } from "./definitions.js";
import { commentsAfter, commentsBefore, includeLine, partName } from "./includes.js";
import { Layout } from "./layout.js";
import { DEFINITIONS, PAGE_ATTRIBUTE, sectionBody, titleLines, writePage } from "./sections.js";
import { type Plan, Sources } from "./sources.js";
import { entering, type Shared, type State, startOfFile } from "./state.js";
import { type Step, stepsTo } from "./steps.js";
import { spaced } from "./syntax.js";

export interface Written {
  files: OutputFile[];
  /** Each document's main file. Antora has none. */
  mains: string[];
  /** The files outside the output that are included. */
  examples: string[];
  /** The included files that need tags, with their new bytes. */
  tagged: Map<string, Buffer>;
}

export function write(tree: Root, context: Context, plan: Plan): Written {
  const layout = new Layout(tree, context.settings, plan.references);
  const round = (earlier?: Sources) => {
    const sources = new Sources(plan, context, earlier);
    const report = earlier ? context.report : new DiagnosticLog();
    const shared: Shared = { layout, sources, report, antora: plan.antora, attributes: new Map() };
    return { sources, mains: (plan.antora ? writeComponent : writeDocuments)(tree, context, shared) };
  };
  const { sources, mains } = round(round().sources);
  listWrittenOut(sources, context);
  const { names } = sources.examples;
  const tagged = sources.examples.tagged();
  const copies = (family: string, files: ReadonlyMap<string, string>): OutputFile[] =>
    [...files].map(([file, name]) => {
      const [path, bytes] = [posix.join(plan.antora ? ANTORA_MODULE : "", family, name), tagged.get(file)];
      return bytes ? { path, content: () => bytes } : { path, copyOf: file };
    });
  const files = [
    ...[...sources.files.texts].map(([path, text]) => ({ path, content: () => `${text}\n` })),
    ...copies("images", layout.images),
    ...copies("attachments", layout.attachments),
    ...(plan.antora ? copies("examples", names) : []),
  ];
  return { files, mains, examples: [...names.keys()], tagged };
}

function writeDocuments(tree: Root, { settings }: Context, shared: Shared): string[] {
  const { sources, layout } = shared;
  for (const name of layout.mains.values()) sources.files.reserve(name);
  const documents = tree.children.map((top, index) => {
    const name = layout.mains.get(top) as string;
    sources.files.madeOf.set(top.origin.file, name);
    const state = inDocument(top, { ...startOfFile(name, shared), folder: settings.documents[index]?.folder ?? "" });
    const comments = commentsBefore(top, state);
    const title = titleLines(top, top.title, 0, [""], { ...state, isPageTitle: true });
    const body = [...sectionBody(top, state), ...commentsAfter(stepsTo(top.origin)[0] as Step, state)];
    return { top, state, comments, title, body };
  });
  const { files, entries } = placeDefinitions(shared);
  // Several documents share one file of definitions.
  const isShared = documents.length > 1 && entries !== "";
  if (isShared) files.push(sources.files.add(DEFINITIONS, entries));
  for (const { top, state, comments, title, body } of documents) {
    const header = [title, ...headerAttributes(top, state)].join("\n");
    const includes = files.map((name) => includeLine(name, "", state)).join("\n");
    const rest = sources.files.texts.get(state.file) ?? "";
    sources.files.texts.set(
      state.file,
      spaced([...comments, header, includes, isShared ? "" : entries, ...body, rest].filter(Boolean)),
    );
  }
  return documents.map(({ state }) => state.file);
}

function writeComponent(tree: Root, { settings }: Context, shared: Shared): string[] {
  const { sources, layout } = shared;
  const { files } = sources;
  const title = settings.title ?? plainText(tree.children[0]?.title ?? []);
  const definitions = files.reserve(partName(DEFINITIONS, shared));
  const front = `${ANTORA_MODULE}/pages/index.adoc`;
  for (const top of tree.children) {
    const state = inDocument(top, startOfFile(front, shared));
    if (top.address === undefined) sectionBody(top, state);
    else {
      writePage(top, commentsBefore(top, state), state);
      files.append(layout.pathOf(top), commentsAfter(stepsTo(top.origin)[0] as Step, state));
    }
  }
  const tops = layout.pages.filter((page) => !page.parent).map((page) => `* xref:${layout.fileOf(page)}[]`);
  if (!files.texts.has(front)) files.append(front, [`= ${title}`, tops.join("\n")]);
  const placed = placeDefinitions(shared);
  const includes = placed.files.map((name) => includeLine(name, "", { ...shared, file: definitions }));
  const text = spaced([includes.join("\n"), placed.entries].filter(Boolean));
  const line = includeLine(definitions, "", { ...shared, file: front });
  if (text) files.texts.set(definitions, text);
  else for (const [name, page] of files.texts) files.texts.set(name, page.replace(`\n\n${line}`, ""));
  files.texts.set("antora.yml", componentDescriptor(title, shared.attributes));
  files.texts.set(`${ANTORA_MODULE}/nav.adoc`, navigation(layout));
  return [];
}

function inDocument({ origin }: Section, state: State): State {
  return stepsTo(origin).reduce((outer, step) => entering(step, outer), state);
}

function headerAttributes(top: Section, { layout, attributes, sources, file }: State): string[] {
  const info = top.children.find((child) => child.type === "documentInfo");
  const authors = (info?.authors ?? []).flatMap(({ name, email }, index) => {
    const suffix = info?.authors.length === 1 ? "" : `_${index + 1}`;
    return [
      [`author${suffix}`, name],
      [`email${suffix}`, email],
    ];
  });
  const isNumbered = collect(top, "section").some(({ kind, number }) => kind === "section" && number !== undefined);
  const settings = {
    revnumber: info?.version,
    revdate: info?.date,
    toc: "left",
    sectnums: isNumbered ? "" : undefined,
    imagesdir: layout.images.size > 0 ? posix.relative(posix.dirname(file), "images") : undefined,
    "source-highlighter": "highlight.js",
    [PAGE_ATTRIBUTE]: sources.plan.pages.get(top),
  };
  return [...authors, ...Object.entries(settings), ...attributes].flatMap(([name = "", value]) =>
    value === undefined ? [] : [entryFor(name, value.replace(/\s+/g, " "))],
  );
}

function listWrittenOut({ writtenOut }: Sources, { report, settings }: Context): void {
  for (const { origin, what, why, count } of writtenOut.values())
    report.note(origin, "written-out", `${what} is written out${count > 1 ? ` ${count} times` : ""}, since ${why}`);
  for (const { name, origin } of settings.record?.unkeptConditions ?? []) {
    const message = `this condition on "${name}" can't be an ifdef; its text is written out if it holds, or else kept as a comment`;
    report.note(origin, "written-out", message);
  }
}
