/** Doxygen opens files itself, so this finds them beforehand and checks that each may be published. */
import path from "node:path";
import type { ApiJob } from "../../plugin/settings.js";
import { SourceFile } from "../../source/file.js";
import type { SourceReader } from "../../source/reader.js";
import { digestOf } from "../../util/cache.js";
import { pathsIn } from "./inputs.js";
import { Quotations } from "./quotations.js";

const INCLUDE_DIRECTIVE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm;

export interface InputSurvey {
  /** A digest of the headers and of all the files that they include or quote. */
  digest: string;
  /** For each header that quotes an unpublishable file: its bytes as Latin-1, with those commands blanked out. */
  copies: Map<string, string>;
}

/** Reports an error and returns `undefined` if an input can't be read. */
export function surveyInputs(job: ApiJob, files: SourceReader): InputSurvey | undefined {
  const includePath = pathsIn(job, "INCLUDE_PATH");
  const quotations = new Quotations(job, files);
  const named = [...pathsIn(job, "@INCLUDE"), ...pathsIn(job, "TAGFILES")].filter((file) => files.isFile(file));
  const inputs = new Set([...job.headers, ...named]);
  const headers = new Set(job.headers);
  const digests: string[] = [];
  const copies = new Map<string, string>();
  /** The files that a file quotes. With `\includedoc`, a quoted file can quote others. */
  const quotedBy = (file: string): string[] => quotations.in(textOf(file)).flatMap((quotation) => quotation.files);
  const textOf = (file: string): string => files.consult(file, job.origin)?.toString("latin1") ?? "";

  for (const file of inputs) {
    const bytes = files.consult(file, job.origin);
    if (!bytes) return undefined;
    digests.push(digestOf(bytes));
    const source = new SourceFile(file, bytes.toString("latin1"));
    for (const [, name = ""] of source.text.matchAll(INCLUDE_DIRECTIVE)) {
      const found = files.find(name, [path.dirname(file), ...includePath]);
      if (found) inputs.add(found);
    }
    for (const { start, end, files: direct } of headers.has(file) ? quotations.in(source.text) : []) {
      const quoted = new Set(direct);
      for (const each of quoted) for (const inner of quotedBy(each)) quoted.add(inner);
      if ([...quoted].every((each) => files.permits(each, source.originAt(start)))) {
        for (const each of quoted) inputs.add(each);
        continue;
      }
      const text = copies.get(file) ?? source.text;
      copies.set(file, text.slice(0, start) + text.slice(start, end).replace(/./g, " ") + text.slice(end));
    }
  }
  return { digest: digestOf([digests, [...copies]]), copies };
}
