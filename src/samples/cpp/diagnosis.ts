/** Tells a fault in a sample from context that the document leaves to the reader. */

import { tokenize } from "../../cpp/tokens.js";
import type { Sample, Verdict } from "../../plugin/runner.js";
import { failed, listed, skipped } from "../verdicts.js";
import type { Chunk } from "./chunks.js";
import type { Source } from "./layout.js";
import {
  ambiguousName,
  brief,
  type CompilerError,
  isSyntaxError,
  SOMEWHERE,
  unknownName,
} from "./toolchain/messages.js";

interface Case {
  sample: Sample;
  /** The sample claims to be complete. */
  isStrict: boolean;
  source: Source;
  errors: CompilerError[];
  own: Chunk[];
  borrowed: Chunk[];
  /** What was left out of the context because it doesn't compile. */
  dropped: Chunk[];
}

/** Errors that come of cutting code out of the class or function where it belongs. */
const OUT_OF_PLACE =
  /'this'|outside (?:of )?(?:a )?class|non-member function|member function$|not (?:with)?in (?:a )?(?:loop|switch)|only (?:non-static member|declarations of constructors|constructors)|can only (?:be specified|appear)|deduction guide|^expected constructor|cannot be defaulted/;
const WRONG_RETURN = /return-statement with|should (?:not )?return a value/;
/** Errors that come of a namespace too many or alternatives shown side by side. */
const CIRCUMSTANTIAL =
  /is ambiguous$|unresolved overloaded|redefinition|redeclar|conflicting decl|ambiguating|cannot be overloaded|^expected (?:class|template).name|specialization of|before deduction/;

/** Errors that come of a type that's declared, but defined in a header that the page doesn't name. */
const ONLY_DECLARED = /incomplete type|type is incomplete|undefined template|template arguments \(0,/;
/** A name for the reader to replace, such as `my_type` or `T`. */
const STAND_IN = /^(?:(?:[Mm]y|[Yy]our|[Ss]ome|[Uu]ser)[A-Z_]|[A-Z]$)/;

/** In a comment beside the statement. */
const ERROR_REMARK =
  /\b(?:(?<!\bno |\bnot an )error(?! (?:handl|code|check))|fails|ill-formed|illegal|instantiation|not (?:ok|allowed|valid|legal))\b|(?:not|n't) (?:compile|work)/i;
/** In any comment, or in the paragraph after the sample. */
const WONT_COMPILE = /^[^;]*(?:compil\w+[- ](?:time )?error|(?:not|n't|fails? to) compile)/i;
/** In the paragraph before it. */
const FORETELLS = /compil\w+[- ](?:time )?error|(?:not|n't|fails? to) (?:compile|work)|ill-formed|illegal/i;
const SUPPOSES = /\b(?:suppos(?:e|ing)|assum(?:e|ing)|imagine|say (?:for|we|that)|if we ha[dv]e?|should we have)\b/i;
const ELISION = /\/[/*]\s*\.\.\./;

export function diagnose(found: Case): Verdict {
  const { sample, source, errors, own } = found;
  const [error] = errors as [CompilerError];
  const { chunk, origin } = error.line === SOMEWHERE ? { chunk: own.at(-1), origin: undefined } : source.at(error.line);
  const message = brief(error.message);
  if (chunk?.sample.role === "setup") return failed(`its setup doesn't compile: ${message}`, origin);
  if (!chunk || !own.includes(chunk)) return skipped(`its context doesn't compile: ${message}`);
  if (sample.instructions.includes("compile-fail")) return failed(message, origin);
  if (isForetold(sample, chunk)) return skipped(`the document says that it doesn't compile: ${message}`, origin);

  const isSyntax = isSyntaxError(error);
  // Without knowing that a name is a type or a template, the compiler can't parse what follows.
  const related = errors.filter((other) => isSyntax || source.at(other.line).chunk === chunk);
  if (related.some(unknownName)) return onUnknownNames(found);

  const doubt = found.isStrict && !ambiguousName(error) ? undefined : doubtAbout(error, chunk, found);
  return doubt ? skipped(`${doubt}: ${message}`, origin) : failed(message, origin);
}

function onUnknownNames({ sample, isStrict, source, errors, own, dropped }: Case): Verdict {
  const declared = new Set(own.flatMap(({ declares }) => declares));
  const all = [...new Set(errors.flatMap((error) => unknownName(error) ?? []))];
  // The others are unknown only because their declarations failed.
  const names = all.filter((name, index) => index === 0 || !declared.has(name));
  const { origin } = source.at(errors.find(unknownName)?.line);
  const broken = dropped.find(({ declares }) => declares.some((name) => names.includes(name)));
  if (broken) {
    const place = `line ${broken.lines[0]?.line}`;
    return skipped(`it needs ${listed(broken.declares)}, whose declaration at ${place} doesn't compile`, origin);
  }
  const isComplete = isStrict && !ELISION.test(sample.code) && !names.every((name) => STAND_IN.test(name));
  return (isComplete ? failed : skipped)(`it uses ${listed(names)}, which the page never declares`, origin);
}

/** Whether a comment on or beside the statement, or the prose around the sample, speaks of an error. */
function isForetold(sample: Sample, { tokens }: Chunk): boolean {
  const [firstLine = 0, lastLine = 0] = [tokens[0]?.line, tokens.at(-1)?.line];
  const all = tokenize(sample.code);
  const code = all.filter(({ kind }) => kind !== "comment");
  const after = code.findLast(({ line }) => line < firstLine)?.line ?? -1;
  const next = code.findIndex(({ line }) => line > lastLine);
  // A template's error shows only where it's used, so a comment on it may be anywhere below.
  const before = tokens[0]?.text === "template" || next < 0 ? Number.POSITIVE_INFINITY : (code[next]?.line ?? 0);
  const comments = all.filter(({ kind, line }) => kind === "comment" && after < line && line < before);
  if (WONT_COMPILE.test(sample.prose.after) && !sample.prose.after.endsWith(":")) return true;
  if (all.some(({ kind, text }) => kind === "comment" && WONT_COMPILE.test(text))) return true;
  // Code that's commented out speaks of itself.
  return (
    comments.some(({ text }) => ERROR_REMARK.test(text) && !/;\s*\/\//.test(text)) ||
    FORETELLS.test(sample.prose.before)
  );
}

function doubtAbout(error: CompilerError, chunk: Chunk, { sample, borrowed }: Case): string | undefined {
  const { message, inHeader } = error;
  const returnsFromNowhere = chunk.place === "function" && WRONG_RETURN.test(message);
  if (returnsFromNowhere || OUT_OF_PLACE.test(message)) return "it's an excerpt from a class or function";
  if (ONLY_DECLARED.test(message) || (!inHeader && CIRCUMSTANTIAL.test(message)))
    return "it may need context that the page doesn't give";
  if (chunk.declaration?.kind === "function" && !chunk.declaration.body) return "it's a signature, out of its context";
  if (isSyntaxError(error) && !isPlainlyCode(chunk, sample)) return "it reads as pseudo-code";
  if (SUPPOSES.test(sample.prose.before) && borrowed.some(({ declares }) => declares.length > 0))
    return "the prose supposes more than the page declares";
  // A short name or a variable from another part of the page may well be another thing of the same name.
  const stranger = borrowed.find(
    ({ sample: from, declares, declaration }) =>
      from.titles[0] !== sample.titles[0] &&
      declares.some((name) => chunk.uses.has(name) && (declaration?.kind === "variable" || name.length <= 2)),
  );
  return stranger && `${listed(stranger.declares)} may not be the one declared at line ${stranger.lines[0]?.line}`;
}

function isPlainlyCode({ tokens, text }: Chunk, sample: Sample): boolean {
  const hasGaps =
    text.includes("...") || /\/\*/.test(text) || /unspecified|implementation.defined|see.below/.test(text);
  return !hasGaps && /^[;}]$/.test(tokens.at(-1)?.text ?? "") && /;\s*(?:\/\/.*)?$/m.test(sample.code);
}
