/** Runs Doxygen on a job's headers, or reuses its cached output for the same headers and settings. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { text as readStream } from "node:stream/consumers";
import type { ApiJob } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";
import { Refusal, type Reporter, UsageError } from "../../source/diagnostics.js";
import { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import type { SourceReader } from "../../source/reader.js";
import { digestOf, load, store } from "../../util/cache.js";
import { workingFolder } from "./inputs.js";
import { SCHEMA } from "./schema.js";
import { inScratchFolder, noteWriter } from "./scratch.js";
import { StrayBytes } from "./stray-bytes.js";
import { surveyInputs } from "./survey.js";
import { closedCopies, writeCopies } from "./unclosed.js";

/** What Doxygen wrote: its XML files by name, and its standard error. */
interface Output {
  files: [name: string, xml: string][];
  messages: string;
}

/** A job's own settings may change these. */
const DEFAULTS = ["QUIET=YES", "WARN_IF_UNDOCUMENTED=NO"];

/** These override a job's settings, so that Doxygen writes only XML, and only where bdoc tells it to. */
const FIXED = [
  ...["HTML", "LATEX", "RTF", "MAN", "DOCBOOK", "PERLMOD", "AUTOGEN_DEF"].map((format) => `GENERATE_${format}=NO`),
  ...["GENERATE_XML=YES", "XML_OUTPUT=.", "XML_PROGRAMLISTING=NO"],
  // Without HAVE_DOT, Doxygen drops `\dotfile`. For XML it runs no dot.
  ...["HAVE_DOT=YES", "DOT_PATH="],
  ...["GENERATE_TAGFILE=", "WARN_LOGFILE=", 'WARN_FORMAT="$file:$line: $text"'],
];

/** With no layout set, Doxygen reads any layout file in its folder, and warns if that is for another release. */
const EMPTY_LAYOUT = '<doxygenlayout version="1.0"/>';
/** Obsolete settings only affect Doxygen's own HTML, so these warnings are dropped. */
const ABOUT_OLD_SETTING = /\bhas become obsolete|because obsolete option/;

/** Unused XML to remove before parsing: graphs, lists and indentation, which are most of it. Each starts a line. */
const UNREAD = new RegExp(
  `^ +<(${[...SCHEMA.ignoredElements].join("|")})\\b[^>]*(?<!/)>[^]*?</\\1>\\n|(?<=>)\\n +(?=</?(?:${[...SCHEMA.shownElements].join("|")})\\b)`,
  "gm",
);
/** Empty descriptions and listing colours, which are a fifth of the remaining elements. */
const MEANINGLESS = /<((?:brief|detailed|inbody)description)><\/\1>|<\/?highlight\b[^>]*>/g;

export async function runDoxygen(wanted: ApiJob, { files, report, settings }: Context): Promise<SourceFile[]> {
  if (settings.safe) {
    report.warning(
      wanted.origin,
      "unsafe",
      "--safe runs no tool, so this reference is left empty; Doxygen's XML would do",
    );
    return [];
  }
  const job = { ...wanted, headers: wanted.headers.filter((header) => files.permits(header, startOf(header))) };
  // Given no input, Doxygen would read whatever is in its folder.
  if (job.headers.length === 0) throw new Refusal(job.origin, "missing-file", "no header matches, so there is no API");
  const sources = surveyInputs(job, files);
  if (sources === undefined) return [];
  // Subfolders become part of every id, which only Doxygen's own addresses need.
  const flat = job.scheme?.name === "doxygen" ? [] : ["CREATE_SUBDIRS=NO"];
  const configuration = [...DEFAULTS, ...job.doxygen, ...FIXED, ...flat];
  const copies = closedCopies(job.headers, sources.copies, files, report);
  // Each job has one file in the cache, which a change replaces.
  const cacheFile = settings.cache && path.join(settings.cache, "doxygen", `${digestOf(job.output)}.json`);
  const inputs = digestOf([workingFolder(job), configuration, job.headers, sources.digest]);
  const cached = cacheFile ? load<{ inputs: string; output: Output }>(cacheFile) : undefined;
  const output =
    cached?.inputs === inputs
      ? cached.output
      : await inScratchFolder((folder) => generateOutput(configuration, copies, job, folder, files));
  if (cacheFile && output !== cached?.output) store(cacheFile, { inputs, output });
  reportWarnings(output.messages, job, report);
  return output.files.map(([name, xml]) => new SourceFile(path.join(job.output, name), xml));
}

/** `copies` has the texts that Doxygen reads in place of some of the job's files. */
async function generateOutput(
  configuration: readonly string[],
  copies: Map<string, string>,
  job: ApiJob,
  folder: string,
  reader: SourceReader,
): Promise<Output> {
  const strayBytes = new StrayBytes();
  const read = (name: string): string =>
    strayBytes
      .decode(readFileSync(path.join(folder, name)))
      .replace(UNREAD, "")
      .replace(MEANINGLESS, "")
      .replaceAll("<sp/>", " ");
  const copyPaths = writeCopies(copies, folder);
  const layout = path.join(folder, "layout");
  writeFileSync(layout, EMPTY_LAYOUT);
  const places = [
    `INPUT=${job.headers.map((header) => quoted(copyPaths.get(header) ?? header)).join(" ")}`,
    // This makes Doxygen's XML give a copy's bare file name, which is later mapped to the original.
    ...[...copyPaths.values()].map((copyPath) => `STRIP_FROM_PATH+=${quoted(path.dirname(copyPath))}`),
    `LAYOUT_FILE=${quoted(layout)}`,
    `OUTPUT_DIRECTORY=${quoted(folder)}`,
  ];
  let messages = await execute([...configuration, ...places], job, folder);
  for (const [file, copyPath] of copyPaths) messages = messages.replaceAll(portable(copyPath), () => file);
  const names = [...read("index.xml").matchAll(/<compound refid="([^"]+)"/g)].map(([, refid]) => `${refid}.xml`);
  const files = names.map((name): [string, string] => [name, read(name)]);
  return { files, messages: messages + strayBytes.warnings(job.headers, reader) };
}

/** Returns Doxygen's standard error. */
async function execute(configuration: readonly string[], job: ApiJob, folder: string): Promise<string> {
  const doxygen = spawn("doxygen", ["-"], { cwd: workingFolder(job), stdio: ["pipe", "ignore", "pipe"] });
  noteWriter(folder, doxygen.pid);
  doxygen.on("exit", () => noteWriter(folder, undefined));
  // If Doxygen stops reading early, its exit status says why.
  doxygen.stdin.on("error", () => {});
  doxygen.stdin.end(configuration.map((setting) => `${setting.replace(/\\?\r?\n/g, " ")}\n`).join(""));
  const [[status, signal], messages] = await Promise.all([once(doxygen, "close"), readStream(doxygen.stderr)]).catch(
    (error: NodeJS.ErrnoException) => {
      const reason = error.code === "ENOENT" ? "isn't on the PATH" : `can't be run (${error.code})`;
      throw new UsageError(`doxygen ${reason}, and the API reference needs it: apt-get install doxygen`);
    },
  );
  if (status === 0) return messages;
  const last = messages.trim().split("\n").at(-1);
  throw new Refusal(job.origin, "doxygen", `doxygen ended with ${signal ?? `status ${status}`}: ${last}`);
}

/** Reports Doxygen's messages. A message continues until the next line that starts a warning or an error. */
function reportWarnings(messages: string, job: ApiJob, report: Reporter): void {
  for (const message of messages.split(/^(?=(?:.*?:\d+: )?(?:warning|error): )/m)) {
    const [, file, line, words] = /^(?:(.*?):(\d+): )?(?:warning|error): (.*)/s.exec(message) ?? [];
    if (words === undefined || ABOUT_OLD_SETTING.test(words)) continue;
    const origin =
      file && path.isAbsolute(file) ? { file: path.resolve(file), line: Number(line), column: 1 } : job.origin;
    report.warning(origin, "doxygen", words.replace(/\s+/g, " ").trim());
  }
}

export function quoted(file: string): string {
  return `"${portable(file).replaceAll('"', '\\"')}"`;
}

function portable(file: string): string {
  return file.replaceAll("\\", "/");
}
