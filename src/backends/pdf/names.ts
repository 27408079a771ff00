/** What the book and its file are called. */
import path from "node:path";
import type { Root } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import type { ProjectSettings } from "../../plugin/settings.js";

/** File names that are too common to identify a project. */
const COMMON_FILE = /^(?:index|main|readme|summary|_sidebar)\.|\.(?:ya?ml|toml|py|py\.in)$|doxy/i;
const DOCS_FOLDER = /^(?:docs?|documentation)$/i;
const LONGEST_NAME = 60;

/** Returns a single document's title, unless it lacks the project's name (like "Preface"). Else uses that name. */
export function bookTitle(tree: Root, settings: ProjectSettings): string {
  const own = loneTitle(tree);
  return own?.includes(settings.title ?? "") ? own : (settings.title ?? libraryName(settings) ?? "Documentation");
}

/** Names the PDF after a single document's file, if that name is distinctive, or else after the project. */
export function fileName(tree: Root, settings: ProjectSettings): string {
  const [first, second] = settings.documents;
  const file = first && !second && first.format === undefined ? path.parse(first.source) : undefined;
  if (file && !COMMON_FILE.test(file.base)) return `${file.name}.pdf`;
  const name = settings.title ?? libraryName(settings) ?? loneTitle(tree) ?? path.basename(settings.root);
  const words = name
    .slice(0, LONGEST_NAME)
    .toLowerCase()
    .match(/[\p{L}\p{N}_]+/gu) ?? ["manual"];
  return `${words.join("-")}.pdf`;
}

function loneTitle({ children: [first, second] }: Root): string | undefined {
  return (first && !second && plainText(first.title)) || undefined;
}

/** The folder that holds the folder of docs. */
function libraryName({ documents, root }: ProjectSettings): string | undefined {
  const source = documents[0]?.source ?? root;
  const folders = [
    path.basename(path.dirname(root)),
    path.basename(root),
    ...path.relative(root, source).split(path.sep),
  ];
  return folders[folders.findLastIndex((name) => DOCS_FOLDER.test(name)) - 1];
}
