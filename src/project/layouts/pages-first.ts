/** Source pages that are the main docs, although there is also a Doxyfile for the headers, or HTML built from them. */
import path from "node:path";
import { indexPageIn } from "../../frontends/pages/files.js";
import type { SourceReader } from "../../source/reader.js";
import { DOXYFILE_NAME } from "../builtins.js";
import { planOf } from "./documents.js";
import type { Layout } from "./layout.js";
import { docFoldersIn } from "./places.js";
import { publishedDocs } from "./published.js";
import { surveyDocs } from "./survey.js";

const INPUT = /^[ \t]*(?:INPUT|USE_MDFILE_AS_MAINPAGE)[ \t]*\+?=((?:.*\\[ \t]*\n)*.*)/gm;

export const find: Layout["find"] = (root, context) => {
  const survey = surveyDocs(root, context);
  if (!survey || isReadByDoxygen(survey.folder, root, context.files)) return undefined;
  const { folder, manuals, pages } = survey;
  const published = publishedDocs(root, context.files);
  const front = published.front && path.parse(published.front).name;
  const areTheDocs = front
    ? [...manuals, ...pages].some((file) => path.parse(file).name === front)
    : pages.length > 1 && indexPageIn(folder, pages);
  return areTheDocs ? planOf(survey, root, published) : undefined;
};

function isReadByDoxygen(folder: string, root: string, files: SourceReader): boolean {
  const doxyfilesIn = (place: string): string[] =>
    files
      .list(place)
      .flatMap((name) => (DOXYFILE_NAME.test(name) || name === "poxy.toml" ? [path.join(place, name)] : []));
  const inputs = doxyfilesIn(root).flatMap((file) => [...(files.peek(file)?.text ?? "").matchAll(INPUT)]);
  const names = inputs.flatMap(([, list = ""]) => list.split(/[\s"/]+/));
  const places = folder === root ? [root, ...docFoldersIn(root, files)] : [folder];
  return places.flatMap(doxyfilesIn).some((file) => files.isFile(file)) || names.includes(path.basename(folder));
}
