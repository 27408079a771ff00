/** Maps stylesheet parameters, from Jamfiles, `params` and `--param`, to the typed options that bdoc reads. */
import { readFileSync } from "node:fs";
import { type DocumentOptions, OPTIONS } from "../plugin/options.js";
import type { ApiJob, DocumentSettings, ProjectSettings, ReferenceOptions } from "../plugin/settings.js";
import type { Context } from "../plugin/types.js";
import { type Origin, startOf } from "../source/origin.js";
import type { SourceReader } from "../source/reader.js";
import { shippedFile } from "../util/paths.js";
import { didYouMean } from "../util/suggest.js";

export const OPTION_FOR = new Map<string, keyof DocumentOptions>([
  ["chunk.section.depth", "pageDepth"],
  ["chunk.first.sections", "splitFirstSection"],
  ["onechunk", "onePage"],
  ["root.filename", "frontPage"],
  ["html.ext", "pageEnding"],
  ["use.id.as.filename", "namePagesById"],
  ["toc.max.depth", "contentsDepth"],
  ["toc.section.depth", "contentsSectionDepth"],
  ["section.autolabel", "numberSections"],
  ["section.autolabel.max.depth", "numberedDepth"],
  ["part.autolabel", "numberParts"],
  ["chapter.autolabel", "numberChapters"],
  ["appendix.autolabel", "numberAppendices"],
  ["boost.url.prefix", "linkPrefix"],
  ["boost.root", "boostRoot"],
  ["boost.header.root", "headerRoot"],
  ["img.src.path", "imagePath"],
  ["boost.mathjax", "preferTex"],
  ["l10n.gentext.default.language", "language"],
  ["l10n.gentext.language", "language"],
  ["boost.compact.function", "compactFunctions"],
  ["boost.compact.typedef", "compactTypedefs"],
  ["boost.compact.enum", "compactEnums"],
]);

/** The unsupported parameters that affect content or addresses, with their defaults. Others affect only appearance. */
const UNREAD = new Map(
  `bibliography.collection= bibliography.numbered=0 boost.include.libraries= chunk.append= chunk.separate.lots=0
  chunk.toc= chunk.tocs.and.lots=0 chunked.filename.prefix= component.label.includes.part.label=0 firstterm.only.link=0
  function.parens=0 generate.legalnotice.link=0 generate.revhistory.link=0 glossary.collection= glossary.sort=0
  glossterm.auto.link=0 graphic.default.extension= html.append= index.on.role=0 label.from.part=0 manual.toc=
  olink.base.uri= preface.autolabel=0 profile.separator=; qanda.defaultlabel=number rootid=
  section.label.includes.component.label=0 show.comments=1 show.revisionflag=0 target.database.document=
  textdata.default.encoding= xref.with.number.and.title=1`
    .split(/\s+/)
    .map((pair) => pair.split("=") as [string, string]),
);

export function optionsFromParams(params: Record<string, string> = {}): Partial<DocumentOptions> {
  const entries = Object.entries(params).flatMap(([parameter, written]) => {
    const name = OPTION_FOR.get(parameter);
    const value = name && parseParam(OPTIONS[name].usual, written);
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

export function withReferenceOptions(job: ApiJob): ApiJob {
  const options: ReferenceOptions = {
    title: job.params["boost.doxygen.reftitle"],
    id: job.params["boost.doxygen.refid"],
    headerPrefix: job.params["boost.doxygen.header.prefix"],
    shownHeaders: job.params["boost.doxygen.headers"],
    hiddenNamespace: job.params["boost.doxygen.detailns"],
    hiddenCode: job.params["boost.doxygen.detail"],
  };
  return { ...job, options };
}

/** The value of the `profile` option for `profile.os` and the other `profile.*` parameters. */
export function profileFromParams(params: Record<string, string>): string {
  const { "profile.attribute": attribute, "profile.value": value, ...others } = params;
  const named = Object.entries(others).flatMap(([name, values]) => {
    const chosenBy = /^profile\.(?!separator$)(.+)/.exec(name)?.[1];
    return chosenBy ? [`${chosenBy}=${values}`] : [];
  });
  return (attribute && value ? [...named, `${attribute}=${value}`] : named).join(", ");
}

export function paperOf(params: Record<string, string> = {}): ProjectSettings["pdf"]["paper"] | undefined {
  const type = params["paper.type"];
  if (type === undefined) return undefined;
  return /letter/i.test(type) ? "letter" : "a4";
}

/** Combines profiles. If several name the same attribute, the last one has priority. */
export function mergedProfile(profiles: (string | undefined)[]): Partial<DocumentOptions> {
  const choices = profiles.flatMap((profile) => profile?.split(",") ?? []).map((choice) => choice.trim());
  const byAttribute = new Map(choices.filter(Boolean).map((choice) => [choice.split("=")[0]?.trim(), choice]));
  return byAttribute.size > 0 ? { profile: [...byAttribute.values()].join(", ") } : {};
}

/** Converts a parameter's text to the type of the option's default. Returns `undefined` if it is not valid. */
function parseParam(usual: string | number | boolean, written: string): typeof usual | undefined {
  if (typeof usual === "string") return written;
  const word = written.replace(/^["']|["']$/g, "").trim();
  const number = word === "true" || word === "false" ? Number(word === "true") : Number(word);
  if (word === "" || Number.isNaN(number)) return undefined;
  return typeof usual === "number" ? number : number !== 0;
}

/** Warns about parameters that the stylesheets do not have, and about `UNREAD` parameters with a non-default value. */
export function reportUnknownParams(
  documents: DocumentSettings[],
  { files, report }: Pick<Context, "files" | "report">,
): void {
  let known: Set<string> | undefined;
  for (const { source, params, api } of documents) {
    for (const [name, value] of [params, ...api.map((job) => job.params)].flatMap((each) => Object.entries(each))) {
      if (OPTION_FOR.has(name)) continue;
      const place = () => firstMention(name, files) ?? startOf(source);
      if (UNREAD.has(name) && value !== UNREAD.get(name))
        report.warning(place(), "unread-setting", `bdoc ignores the stylesheet parameter "${name}"`);
      known ??= new Set(readFileSync(shippedFile("data", "stylesheet-parameters.txt"), "utf8").match(/\S+/g));
      if (known.has(name)) continue;
      const message = `there is no stylesheet parameter "${name}"${didYouMean(name, known)}`;
      report.warning(place(), "unknown-parameter", message);
    }
  }
}

/** Finds where a parameter is written. At this stage, only settings files have been opened. */
function firstMention(name: string, files: SourceReader): Origin | undefined {
  const file = [...files.opened.values()].find(({ text }) => text.includes(name));
  return file?.originAt(file.text.indexOf(name));
}
