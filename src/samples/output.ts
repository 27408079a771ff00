/** Recognizes the output that a document shows for a sample, and compares it with the real output. */
import type { Sample, ShownOutput, Verdict } from "../plugin/runner.js";

const LINKING_WORDS =
  "is|was|of|from|for|this|the|that|above|program|code|example|sample|following|lines?|text|as|follows|below|out|will|would|should|be|shown|then|here|looks?|something|like";
const ANNOUNCES_OUTPUT = new RegExp(
  String.raw`\b(?:outputs?|prints|printed|(?:will|would|should) print|displays)(?: (?:${LINKING_WORDS}))*[:.]?$`,
  "i",
);
const DESCRIBES_OUTPUT =
  /^(?:This|The)(?: above| example| sample)* (?:program|example) (?:produces|prints|outputs) [^.]*:$/;
const HEDGES =
  /\b(?:like|similar|typical\w*|might|may|could|possible|depend\w*|error|compiler|(?:example|sample)[-_ ]output)\b/i;
const OUTPUT_LABEL =
  /^(?:(?:program|console|terminal|standard|expected|example|sample|possible)[-_ ])?(?:output|stdout):?$/i;
const CPP_CODE = /[;{]\s*(?:\/\/.*)?$|^\s*#\s*include/m;

/** Whether a label (a listing's language, title or heading) means "output". */
export function isOutputLabel(label: string): boolean {
  return OUTPUT_LABEL.test(label);
}

/** Whether a listing is the output of the one before, going by the paragraph or the label between them. */
export function readsAsOutput(paragraph: string, { language, code }: Pick<Sample, "language" | "code">): boolean {
  // C++ is QuickBook's language for any listing that names none.
  const isPlain = language === "text" || language === "console" || (language === "cpp" && !CPP_CODE.test(code));
  return isPlain && (ANNOUNCES_OUTPUT.test(paragraph) || DESCRIBES_OUTPUT.test(paragraph) || isOutputLabel(paragraph));
}

/** Whether the paragraph that introduces some output says that the real output may differ. */
export function isHedged(paragraph: string): boolean {
  return HEDGES.test(paragraph);
}

/**
 * Returns a failure if the printed output differs from the shown output. Spacing and blank lines are ignored. `...`
 * matches any text, or any number of lines if it is alone on its line.
 */
export function outputFault(shown: ShownOutput, printed: string): Verdict | undefined {
  const actual = linesOf(printed).map(({ text }) => text);
  const expected = linesOf(shown.text).filter(({ text }) => shown.whole || !text.startsWith("$ "));
  const fail = (offset: number, reason: string): Verdict => ({
    status: "failed",
    proof: "run",
    reason,
    origin: { ...shown.origin, line: shown.origin.line + offset },
  });
  let next = 0;
  let maySkipLines = !shown.whole;
  for (const { text, offset } of expected) {
    if (text === "...") {
      maySkipLines = true;
      continue;
    }
    const found = actual.findIndex(
      (line, index) => (maySkipLines ? index >= next : index === next) && fits(text, line),
    );
    if (found < 0) {
      const instead = actual[next] === undefined ? "nothing more" : `"${actual[next]}"`;
      return fail(offset, `the document shows "${text}", but the sample prints ${instead}`);
    }
    next = found + 1;
    maySkipLines = !shown.whole;
  }
  if (maySkipLines || next === actual.length) return undefined;
  return fail(expected.at(-1)?.offset ?? 0, `the sample goes on to print "${actual[next]}"`);
}

function linesOf(text: string): { text: string; offset: number }[] {
  return text
    .split("\n")
    .map((line, offset) => ({ text: plain(line), offset }))
    .filter((line) => line.text !== "");
}

/** Normalizes spaces and exponents. Some C libraries pad an exponent to three digits. */
function plain(line: string): string {
  return line
    .replace(/\s+/g, " ")
    .replace(/(?<=\de[-+])0(?=\d\d\b)/g, "")
    .trim();
}

function fits(pattern: string, line: string): boolean {
  const [first = "", ...rest] = pattern.split("...");
  const last = rest.pop();
  if (last === undefined) return pattern === line;
  let position = first.length;
  for (const part of rest) {
    const start = line.indexOf(part, position);
    if (start < 0) return false;
    position = start + part.length;
  }
  return line.startsWith(first) && line.slice(position).endsWith(last);
}
