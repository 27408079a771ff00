import path from "node:path";
import type { Context } from "../../plugin/types.js";
import { foldersUpFrom, isInside, portableRelative } from "../../source/paths.js";
import { JAMFILE_NAMES, readJamfile } from "../jamfile/index.js";
import { defaultOutput } from "../output.js";
import { defaultFolder, type Plan } from "../plan.js";

import type { Layout } from "./layout.js";

type Reading = Pick<Context, "files" | "report">;

export const find: Layout["find"] = (folder, context) => {
  const plan = planFromJamfile(folder, context.format, context);
  return plan && { ...plan, found: "a Jamfile that builds documentation" };
};

/** The books that a folder's Jamfile builds, if it has one that builds any. A library's root stands for its `doc`. */
export function planFromJamfile(folder: string, format: string, context: Reading): Plan | undefined {
  const doc = path.join(folder, "doc");
  const inner = booksIn(doc, format, context);
  return inner ? { ...inner, output: inner.output ?? defaultOutput(doc) } : booksIn(folder, format, context);
}

function booksIn(folder: string, format: string, context: Reading): Plan | undefined {
  const jamfile = JAMFILE_NAMES.map((name) => path.join(folder, name)).find((file) => context.files.isFile(file));
  if (!jamfile) return undefined;
  const books = readJamfile(jamfile, format === "pdf" ? "pdf" : "html", context);
  const outputs = books.map(({ output }) => output ?? path.join(folder, "html"));
  const [first] = outputs;
  if (first === undefined) return undefined;
  const shared = [...foldersUpFrom(first)].find((candidate) => outputs.every((output) => isInside(candidate, output)));
  const site = shared && shared !== folder && isInside(folder, shared) ? shared : undefined;
  const taken = new Set<string>();
  const documents = books.map(({ document }, index) => {
    const wanted = site ? portableRelative(site, outputs[index] ?? site) : "";
    // Books may share a folder as long as their front pages differ.
    const frontPage = path.posix.join(wanted, document.params["root.filename"] ?? "index");
    const own = taken.has(frontPage) ? defaultFolder(document.source, index) : wanted;
    taken.add(frontPage);
    return { ...document, folder: own };
  });
  return { documents, output: site === path.join(folder, "html") ? undefined : site };
}
