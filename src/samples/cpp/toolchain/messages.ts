/** Reads what GCC and Clang print. */
import path from "node:path";
import { OWN_NAMESPACE } from "../layout.js";

export interface CompilerError {
  /** The line of the compiled file that led to it, if any did. */
  line?: number;
  /** It arose in a header, such as inside a template that the line instantiates. */
  inHeader: boolean;
  message: string;
}

/** The line of an error that the compiled file leads to by way of a virtual function, which the compiler can't trace. */
export const SOMEWHERE = 0;

const LOCATED =
  /^(?<file>\S.*?):(?<line>\d+):(?:\d+:)? +(?:(?<severity>fatal error|error|warning|note): )?(?<message>.*)$/;
const INCLUDED_FROM = /^(?:In file included| +) from (?<file>.*?):(?<line>\d+)/;
const NEW_CONTEXT = /^\S.*: (?:In|At) /;
const HEADER_READ = /^\.+ (.+)$/gm;
const LONGEST_MESSAGE = 200;

const SYNTAX =
  /^(?:expected|stray|missing terminating|invalid (?:suffix|preprocessing)|too many decimal|extended character|unable to find numeric|unterminated)/;
const UNKNOWN_NAME = [
  /^'([^']+)' (?:was not declared|has not been declared|does not name a|is not a (?:namespace-name|(?:class )?template))/,
  /^'([^']+)' (?:in namespace '.*' does not name|is not a member of '[\w:]+'(?:$|;)|is not a class, namespace)/,
  /^there are no arguments to '([^']+)' that depend/,
  /^ISO C\+\+ forbids declaration of '([^']+)' with no type/,
  /^(?:use of undeclared identifier|unknown type name|no template named|explicit specialization of undeclared template \w+) '([^']+)'/,
  /^no (?:member|type|template) named '([^']+)' in (?:the global )?namespace/,
];

export function errorsIn(output: string, compiledFile: string): CompilerError[] {
  const errors: CompilerError[] = [];
  /** GCC names the line that asked for an instantiation or a header before the errors in it. */
  let askedBy: number | undefined;
  /** Notes after an error name the line that expanded a macro and, from Clang, that asked for an instantiation. */
  let unplaced: CompilerError | undefined;
  for (const text of output.split("\n")) {
    if (NEW_CONTEXT.test(text)) askedBy = text.includes("In instantiation") ? SOMEWHERE : undefined;
    const { file, line, severity, message = "" } = (INCLUDED_FROM.exec(text) ?? LOCATED.exec(text))?.groups ?? {};
    const ownLine = file?.replace(/^\.[/\\]/, "") === compiledFile ? Number(line) : undefined;
    if (severity?.endsWith("error")) {
      const error = { line: ownLine ?? askedBy, inHeader: ownLine === undefined, message };
      errors.push(error);
      unplaced = error.inHeader ? error : undefined;
    } else if (severity === "warning") {
      unplaced = undefined;
    } else if (ownLine !== undefined && severity === undefined) {
      askedBy = ownLine;
    } else if (ownLine !== undefined && unplaced && /^(?:in |expanded|while )/.test(message)) {
      unplaced.line = ownLine;
      unplaced.inHeader = !/macro/.test(message);
      unplaced = undefined;
    }
  }
  return errors;
}

/** The files that `-H` lists, but for bdoc's own in the working folder. */
export function headersIn(output: string): string[] {
  const files = [...output.matchAll(HEADER_READ)].map((match) => path.normalize(match[1] as string));
  return [...new Set(files.filter((file) => path.isAbsolute(file)))];
}

export function isSyntaxError({ message }: CompilerError): boolean {
  return SYNTAX.test(message);
}

/** The name that the compiler doesn't know, when that's what the error is about. */
export function unknownName({ message, inHeader }: CompilerError): string | undefined {
  if (inHeader) return undefined;
  return UNKNOWN_NAME.map((pattern) => pattern.exec(message)?.[1])
    .find((name) => name && !/^(?:<|bdoc_)/.test(name))
    ?.replace(/^::|<.*/g, "");
}

export function ambiguousName({ message }: CompilerError): string | undefined {
  return /^reference to '(\w+)' is ambiguous/.exec(message)?.[1];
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
