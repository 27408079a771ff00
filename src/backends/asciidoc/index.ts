import { posix } from "node:path";
import type { Root } from "../../ast/nodes.js";
import type { Page } from "../../ast/outline.js";
import { plainText } from "../../ast/text.js";
import { collect } from "../../ast/walk.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import { ANTORA_MODULE, aliasOf, componentDescriptor, navigation } from "./antora.js";
import { Layout } from "./layout.js";
import { include, sectionBody, styleOf, titleLines } from "./sections.js";
import type { State } from "./state.js";
import { spaced } from "./syntax.js";

const MAIN_FILE = "index.adoc";

type Shared = Pick<State, "layout" | "report" | "antora" | "attributes">;

/** AsciiDoc sources: a file for each page, the images, and the files that links lead to. */
export function write(tree: Root, { report, settings }: Context, { antora } = { antora: false }): OutputFile[] {
  const layout = new Layout(tree);
  const shared: Shared = { layout, report, antora, attributes: new Map() };
  const title = settings.title ?? plainText(tree.children[0]?.title ?? []);
  const sources = new Map(layout.pages.map((page) => [layout.fileOf(page), pageSource(page, shared)]));
  const main = sources.get(MAIN_FILE) ?? frontPage(title, shared);
  if (!antora) main.header.push(...mainAttributes(tree, shared));
  sources.set(MAIN_FILE, main);

  const folder = antora ? ANTORA_MODULE : "";
  const texts = [...sources].map(([name, { header, body }]) => ({
    path: posix.join(folder, antora ? "pages" : "", name),
    text: spaced([header.join("\n"), ...body]),
  }));
  if (antora) {
    texts.push({ path: "antora.yml", text: componentDescriptor(title, shared.attributes) });
    texts.push({ path: `${folder}/nav.adoc`, text: navigation(layout) });
  }
  return [
    ...texts.map(({ path, text }) => ({ path, content: () => `${text}\n` })),
    ...[...layout.images].map(([file, name]) => ({ path: posix.join(folder, "images", name), copyOf: file })),
    ...[...layout.attachments].map(([file, name]) => ({ path: posix.join(folder, "attachments", name), copyOf: file })),
  ];
}

interface Source {
  header: string[];
  body: string[];
}

function pageSource(page: Page, shared: Shared): Source {
  const { section } = page;
  const state: State = { ...shared, page, footnotesWritten: new Set(), level: 0, listMarkers: [], tableDepth: 0 };
  const title = titleLines(section, section.title, 0, page.parent ? styleOf(section, state) : "", state);
  const aliases = shared.antora ? aliasOf(page, shared.layout) : [];
  return { header: [title, ...aliases], body: sectionBody(section, state) };
}

/** The main file of a project of several documents. */
function frontPage(title: string, shared: Shared): Source {
  const documents = shared.layout.pages.filter((page) => !page.parent);
  const body = shared.antora
    ? [documents.map((page) => `* xref:${shared.layout.fileOf(page)}[]`).join("\n")]
    : documents.map((page) => include(page, MAIN_FILE, 1, shared));
  return { header: [`= ${title}`], body };
}

function mainAttributes(tree: Root, { layout, attributes }: Shared): string[] {
  const [document, second] = tree.children;
  const info = second ? undefined : document?.children.find((child) => child.type === "documentInfo");
  const authors = (info?.authors ?? []).flatMap(({ name, email }, index) => {
    const suffix = info?.authors.length === 1 ? "" : `_${index + 1}`;
    return [
      [`author${suffix}`, name],
      [`email${suffix}`, email],
    ];
  });
  const isNumbered = collect(tree, "section").some(({ kind, number }) => kind === "section" && number !== undefined);
  const settings = {
    revnumber: info?.version,
    revdate: info?.date,
    toc: "left",
    sectnums: isNumbered ? "" : undefined,
    imagesdir: layout.images.size > 0 ? "images" : undefined,
    "source-highlighter": "highlight.js",
  };
  return [...authors, ...Object.entries(settings), ...attributes].flatMap(([name, value]) =>
    value === undefined ? [] : [`:${name}: ${value.replace(/\s+/g, " ")}`.trimEnd()],
  );
}
