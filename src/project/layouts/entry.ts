/** Finds the documents in a folder that has no settings. */
import path from "node:path";
import { PAGE_NAME } from "../../frontends/html/folder/files.js";
import { UsageError } from "../../source/diagnostics.js";
import { isInside, portableRelative } from "../../source/paths.js";
import type { SourceReader } from "../../source/reader.js";
import { plainDocument } from "../plan.js";
import { frontEndFor, type Registry } from "../registry.js";
import type { Layout } from "./layout.js";

const DEEPEST_ENTRY = 3;
const NOT_SOURCES = /(^|\/)(html|bdoc-html|bin(\.v2)?|_?build)\//;
/** Every format's way to take in another file has one of these words before the file's name. */
const INCLUSION = /(?:include|import|SYSTEM)\b[\s\S]{0,200}?([\w./-]{1,200}\.[a-z]{2,9})\b(?![\w./-])/gi;
/** These gather the files of their format around them, without naming each one's file. */
const GATHERER = /^index\.re?st$|\.toc$/i;

export const find: Layout["find"] = (folder, { registry, files }) => {
  const entry = soleEntry(folder, registry, files);
  if (entry === undefined) return undefined;
  return { documents: [plainDocument(entry)], found: `${portableRelative(folder, entry)}, the only whole document` };
};

/** The files under a folder that look like whole documents and that no other takes in, likeliest front page first. */
export function entryCandidates(folder: string, registry: Registry, files: SourceReader): string[] {
  const formatOf = (file: string) => frontEndFor(file, registry);
  const textOf = (file: string): string => files.peek(file)?.text ?? "";
  const sources = files
    .under(folder, DEEPEST_ENTRY)
    .filter((file) => formatOf(file) && !PAGE_NAME.test(file) && !NOT_SOURCES.test(portableRelative(folder, file)));
  const included = new Set(sources.flatMap((file) => inclusionsOf(file, textOf(file))));
  const whole = sources.filter((file) => !included.has(file) && (formatOf(file)?.opening ?? /\S/).test(textOf(file)));
  const gatherers = whole.filter((file) => GATHERER.test(path.basename(file)));
  const isGathered = (file: string): boolean =>
    !gatherers.includes(file) &&
    gatherers.some((other) => formatOf(other) === formatOf(file) && isInside(path.dirname(other), file));
  return whole
    .filter((file) => !isGathered(file))
    .sort((a, b) => depthOf(a) - depthOf(b) || Number(isIndex(b)) - Number(isIndex(a)));
}

/** The one document of a folder: the only candidate, or the only one that no other is as near the top as. */
function soleEntry(folder: string, registry: Registry, files: SourceReader): string | undefined {
  const all = entryCandidates(folder, registry, files);
  const notReadme = all.filter((file) => !/^readme\b/i.test(path.basename(file)));
  const [first, second] = notReadme.length > 0 ? notReadme : all;
  if (first === undefined || second === undefined || depthOf(first) < depthOf(second)) return first;
  const list = all.map((file) => `\n  ${path.relative(process.cwd(), file)}`).join("");
  throw new UsageError(`several files could be the document; name one, or run "bdoc init" to build them all:${list}`);
}

function inclusionsOf(file: string, text: string): string[] {
  const named = [...text.matchAll(INCLUSION)].map(([, name = ""]) => path.resolve(path.dirname(file), name));
  return named.filter((other) => other !== file);
}

function depthOf(file: string): number {
  return file.split(path.sep).length;
}

function isIndex(file: string): boolean {
  return /^(index|main)\./i.test(path.basename(file));
}
