import path from "node:path";
import type { Context } from "../plugin/types.js";
import { UsageError } from "../source/diagnostics.js";
import { foldersUpFrom, isInside, portableRelative } from "../source/paths.js";
import type { SourceReader } from "../source/reader.js";
import { JAMFILE_NAMES, readJamfile } from "./jamfile/index.js";
import { defaultFolder, type Plan } from "./plan.js";
import { frontEndFor, type Registry } from "./registry.js";

const DEEPEST_ENTRY = 3;
const NOT_SOURCES = /(^|\/)(\.[^/]*|node_modules|html|bdoc-html|bin(\.v2)?|_?build)\//;

/** The books that a folder's Jamfile builds, if it has one that builds any. */
export function planFromJamfile(
  folder: string,
  format: string,
  context: Pick<Context, "files" | "report">,
): Plan | undefined {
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

/** The files under a folder that look like whole documents and that no other includes, shallowest first. */
export function entryCandidates(folder: string, registry: Registry, files: SourceReader): string[] {
  const sources = files
    .under(folder, DEEPEST_ENTRY)
    .filter((file) => frontEndFor(file, registry) && !NOT_SOURCES.test(portableRelative(folder, file)))
    .map((file) => ({ file, frontEnd: frontEndFor(file, registry), text: files.peek(file)?.text ?? "" }));
  const included = new Set(
    sources.flatMap(({ file, text }) =>
      [...text.matchAll(INCLUSION)]
        .map(([, name = ""]) => path.basename(name))
        .filter((name) => name !== path.basename(file)),
    ),
  );
  const whole = sources.filter(
    ({ file, frontEnd, text }) => text && (frontEnd?.opening?.test(text) ?? true) && !included.has(path.basename(file)),
  );
  // An index stands for the files of its format around it.
  const indexes = whole.filter(({ file }) => /^index\.(rst|rest)$|\.toc$/i.test(path.basename(file)));
  return whole
    .filter(
      (source) =>
        !indexes.some(
          (index) =>
            index !== source &&
            index.frontEnd === source.frontEnd &&
            isInside(path.dirname(index.file), source.file) &&
            !(indexes.includes(source) && path.dirname(source.file) === path.dirname(index.file)),
        ),
    )
    .map(({ file }) => file)
    .sort((a, b) => rank(a) - rank(b));
}

/** Every format's way to take in another file has one of these words before the file's name. */
const INCLUSION = /(?:include|import|SYSTEM)\b[^\n]{0,200}?([\w./-]{1,200}\.[a-z]{2,9})\b(?![\w./-])/gi;

function rank(file: string): number {
  return 2 * file.split(path.sep).length - Number(/^(index|main)\./i.test(path.basename(file)));
}

/** The one document in a folder that has no settings. */
export function soleEntry(folder: string, registry: Registry, files: SourceReader): string {
  const all = entryCandidates(folder, registry, files);
  const notReadme = all.filter((file) => !/^readme\b/i.test(path.basename(file)));
  const [first, second] = notReadme.length > 0 ? notReadme : all;
  if (first === undefined) throw new UsageError(`found no document, Jamfile or bdoc.toml in ${folder}`);
  if (second === undefined || rank(first) < rank(second)) return first;
  const list = all.map((file) => `\n  ${path.relative(process.cwd(), file)}`).join("");
  throw new UsageError(`several files could be the document; name one, or run "bdoc init" to build them all:${list}`);
}
