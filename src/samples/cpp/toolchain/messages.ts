/** Reads what GCC and Clang print. */
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { isInside } from "../../../util/paths.js";
import { OWN_NAMESPACE } from "../assemble/layout.js";

export interface CompilerError {
  /** The line of the compiled file that led to the error, if known. */
  line?: number;
  /** The column in bytes, from 1. Set only if the error is on that line itself. */
  column?: number;
  /** The error is in a header, for example in a template that the line instantiates. */
  inHeader: boolean;
  /** The header's path, if `inHeader`. */
  file?: string;
  message: string;
  /** GCC's instantiation context before the error, followed by the error's notes, each as `note: ...`. */
  detail: string;
  /** The lines of the compiled file that caused those instantiations. */
  instantiationStack: number[];
  /** The edits that the compiler suggests for the compiled file. Columns count from 1, and `end` is exclusive. */
  fixIts: { line: number; start: number; end: number; text: string }[];
}

/** A message in the format of `-fdiagnostics-format=json`. */
interface JsonMessage {
  kind: string;
  message: string;
  locations: { caret?: { file: string; line: number; column: number } }[];
  children?: JsonMessage[];
}

/** The `line` of an error whose origin in the compiled file the compiler doesn't give, as with virtual functions. */
export const UNKNOWN_LINE = 0;

const LOCATED =
  /^(?<file>\S.*?):(?<line>\d+):(?:(?<column>\d+):)?(?:\{[\d:{}-]+\}:)? +(?:(?<severity>fatal error|error|sorry, unimplemented|warning|note): )?(?<message>.*)$/;
/** Matches Clang's source locations in the formats for Visual Studio and vi. */
const FOREIGN_PLACE = /^(\S.*?)(?:\((\d+)(?:,(\d+))?\) ?| \+(\d+):(\d+)):(?= (?:fatal error|error|warning|note):)/gm;
const MOST_DETAIL = 8000;
const INCLUDED_FROM = /^(?:In file included| +) from (?<file>.*?):(?<line>\d+)/;
const NEW_CONTEXT = /^\S.*: (?:In|At) /;
const HEADER_READ = /^\.+ (.+)$/gm;
const FIX_IT = /^fix-it:"(?:\.\/)?(?<file>.*)":\{(?<line>\d+):(?<start>\d+)-\k<line>:(?<end>\d+)\}:"(?<text>[^\\]*)"$/;
/** From version 15, GCC ends every error in a template with this. */
const TEMPLATE_BODY_TAG = " [-Wtemplate-body]";
const LONGEST_MESSAGE = 200;

/** Normalizes compiler output, since a wrapper's flags may turn on colours, JSON or another location format. */
export function plainMessages(output: string): string {
  return stripVTControlCharacters(output)
    .replace(/[‘’]/g, "'")
    .replaceAll(TEMPLATE_BODY_TAG, "")
    .replace(/^\[\{".*\]$/gm, fromJson)
    .replace(FOREIGN_PLACE, (_, file, ...place) => `${file}:${place[0] ?? place[2]}:${place[1] ?? place[3] ?? 1}:`);
}

function fromJson(text: string): string {
  const linesOf = ({ kind, message, locations, children = [] }: JsonMessage): string[] => {
    const { file = "", line = 0, column = 0 } = locations[0]?.caret ?? {};
    return [`${file}:${line}:${column}: ${kind}: ${message}`, ...children.flatMap(linesOf)];
  };
  try {
    return (JSON.parse(text) as JsonMessage[]).flatMap(linesOf).join("\n");
  } catch {
    return text;
  }
}

export function errorsIn(output: string, compiledFile: string): CompilerError[] {
  const errors: CompilerError[] = [];
  /** The line that caused an instantiation or an include. GCC prints it before the errors. */
  let requiredFrom: number | undefined;
  /** An error in a header, which a later note about a macro or an instantiation may give a line. */
  let unplaced: CompilerError | undefined;
  let annotated: CompilerError | undefined;
  /** The instantiation context. GCC prints it once for all the errors in an instantiation. */
  let context = { detail: "", lines: [] as number[] };
  const lines = output.split("\n");
  for (const [index, text] of lines.entries()) {
    const fixIt = FIX_IT.exec(text)?.groups;
    if (fixIt?.file === compiledFile) {
      const { line, start, end, text: inserted = "" } = fixIt;
      annotated?.fixIts.push({ line: Number(line), start: Number(start), end: Number(end), text: inserted });
    }
    if (fixIt) continue;
    if (NEW_CONTEXT.test(text) && !LOCATED.test(text)) {
      // "In function" comes between an error and the `#include` that led to it.
      const isAfterInclude = INCLUDED_FROM.test(lines[index - 1] ?? "") && !text.includes("In substitution");
      requiredFrom = text.includes("In instantiation") ? UNKNOWN_LINE : isAfterInclude ? requiredFrom : undefined;
      context = { detail: /In (?:instantiation|substitution).*/.exec(text)?.[0].concat("\n") ?? "", lines: [] };
    }
    const parts = (INCLUDED_FROM.exec(text) ?? LOCATED.exec(text))?.groups ?? {};
    const { file, line, column, severity, message = "" } = parts;
    const ownLine = file?.replace(/^\.[/\\]/, "") === compiledFile ? Number(line) : undefined;
    if (severity === "warning") {
      [unplaced, annotated] = [undefined, undefined];
    } else if (severity === "note") {
      if (annotated && annotated.detail.length < MOST_DETAIL) annotated.detail += `note: ${message}\n`;
      if (ownLine !== undefined && /^(?:in (?!expansion|definition)|while )/.test(message))
        annotated?.instantiationStack.push(ownLine);
      if (ownLine === undefined || !unplaced || !/^(?:in |expanded|while )/.test(message)) continue;
      unplaced.line = ownLine;
      unplaced.inHeader = !/macro/.test(message);
      unplaced = undefined;
    } else if (severity) {
      const inHeader = ownLine === undefined;
      // GCC doesn't always say that an instantiation is over.
      if (ownLine !== undefined && ownLine > Math.max(0, ...context.lines)) context = { detail: "", lines: [] };
      const place = inHeader ? { line: requiredFrom, file } : { line: ownLine, column: Number(column ?? 1) };
      annotated = {
        ...place,
        inHeader,
        message,
        detail: context.detail.slice(0, MOST_DETAIL / 2),
        instantiationStack: [...context.lines],
        fixIts: [],
      };
      errors.push(annotated);
      unplaced = inHeader ? annotated : undefined;
    } else {
      requiredFrom = ownLine ?? requiredFrom;
      if (!/^(?:recursively )?required (?:from|by)/.test(message)) continue;
      context.detail += `${message}\n`;
      if (ownLine !== undefined) context.lines.push(ownLine);
    }
  }
  return errors;
}

/** Returns the files that `-H` lists, except bdoc's own in `folder`. Normalizing them would undo `link/..`. */
export function headersIn(output: string, folder: string): string[] {
  const files = new Set([...output.matchAll(HEADER_READ)].map((match) => match[1] as string));
  // ccache's `base_dir` makes paths relative.
  return [...files].flatMap((file) => {
    if (path.isAbsolute(file)) return file;
    return isInside(folder, path.resolve(folder, file)) ? [] : path.resolve(folder, file);
  });
}

/** The output without the list of headers and the fix-its, which only bdoc asked for. */
export function messagesIn(output: string): string {
  return output.replace(
    /^(?:\.+ |[!x] |fix-it:).*\n|^Multiple include guards may be useful for:\n(?:[^:\n]+\n)*/gm,
    "",
  );
}

/** Shifts the line numbers in messages, for a single file with `lines` more lines before the compiled source. */
export function forWholeProgram(messages: string, lines: number): string {
  return messages
    .replace(/^(?:In file included| +) from unit\.cpp:\d+[:,]\n/gm, "")
    .replace(/(?<=(?:^|\s)(?:\.\/)?sample\.cpp:)\d+/gm, (line) => String(Number(line) + lines));
}

/** The header that the compiler can't find, when that's what the error is about. */
export function absentHeader({ message }: CompilerError): string | undefined {
  const [, gcc, clang] = /^(?:(.+): No such file or directory|'(.+)' file not found)/.exec(message) ?? [];
  return gcc ?? clang;
}

/** A message without bdoc's own names and the compiler's asides, cut to fit a line or two. */
export function brief(message: string): string {
  const short = message
    .replaceAll(`${OWN_NAMESPACE}::`, "")
    .replaceAll("bdoc_statements()::", "")
    .replace(/ \{aka '.*?'\}| \(aka '.*?'\)| \[with .*\](?=')| \[-f[\w-]+\]$|\*{4,}/g, "")
    .replace(/(?:, mpl_::na)+/g, "");
  return short.length > LONGEST_MESSAGE ? `${short.slice(0, LONGEST_MESSAGE)}…` : short;
}
