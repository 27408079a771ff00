/** Gathers the evidence on a synopsis: how it's written, its header, its names, and then its signatures. */
import path from "node:path";
import { joinTokens } from "../../../../cpp/tokens.js";
import { listed } from "../../../verdicts.js";
import { type Diagnostic, isOmission, type Omission } from "../../judge/evidence.js";
import { intendedSpelling } from "../../library/misspellings.js";
import type { CppPage } from "../../page.js";
import { brokenHeader, causeOfAbsence, unusableHeader } from "../../prove/diagnostics.js";
import { brief } from "../../toolchain/messages.js";
import { type HeaderSet, headerSetFor } from "./headers.js";
import { absentNames, misplacedName, type Name, namesOf } from "./names.js";
import type { Comparison, Synopsis } from "./signatures.js";
import { respelling, syntaxErrorsIn } from "./syntax.js";

type Findings = (Diagnostic | Omission)[];

const EXPLANATION = /\/[/*].*?\b(\w+)\W? (?:can be|may be|is (?:any|one of)|stands for|denotes)/g;

export async function findingsOn(
  synopsis: Synopsis,
  page: CppPage,
  compared: () => Promise<Comparison[]>,
): Promise<Findings> {
  const slips = synopsis.isWritten ? syntaxErrorsIn(synopsis, page) : [];
  if (slips.length === 0) return againstHeaders(synopsis, page, compared);
  if (slips.some(({ rule }) => rule !== "missing-semicolon")) return slips;
  // A missing semicolon joins two declarations, and leaves the others' names as they are.
  const others = await againstHeaders(synopsis, page, async () => []);
  return [...slips, ...others.filter((it) => !isOmission(it) && it.rule === "no-such-name" && it.proof === "absence")];
}

async function againstHeaders(
  synopsis: Synopsis,
  page: CppPage,
  compared: () => Promise<Comparison[]>,
): Promise<Findings> {
  const { sample, headers: documented } = synopsis;
  const headers = await page.compiler.present(documented);
  const absence = absentHeaderOf(synopsis, headers, page);
  if (absence) return [absence];
  const headerSet = await headerSetFor(documented, page);
  if (headerSet.error) return [unusableHeader(headerSet.error) ?? brokenHeader(headerSet.error)];

  const explained = [...sample.code.matchAll(EXPLANATION)].map(([, word]) => word);
  const names = namesOf(synopsis).filter(({ name, shown }) => !shown?.isConditional && !explained.includes(name));
  const wrongNames = await nameErrors(names, synopsis, headers, headerSet, page);
  if (wrongNames.length > 0) return wrongNames;

  const comparisons = await compared();
  const different = comparisons.filter(({ nearest }) => nearest);
  if (different.length > 0) return different.map((comparison) => signatureError(comparison, synopsis));
  const rule = "simplified-signature";
  if (names.length === 0 && comparisons.every(({ isUnmatched, likeness }) => isUnmatched && likeness !== "same"))
    return [{ rule, reason: "it declares nothing that can be looked up", atBest: "skipped" }];
  const unsure = new Set(comparisons.filter(({ likeness }) => likeness !== "same").map(({ shown }) => shown.name));
  return unsure.size > 0
    ? [{ rule, reason: `${listed([...unsure])} could be compared only in part`, atBest: "parsed" }]
    : [];
}

function absentHeaderOf(
  { sample, headers, isWritten }: Synopsis,
  present: string[],
  { project }: CppPage,
): Findings[number] | undefined {
  const absent = headers.find((header) => !present.includes(header));
  if (!absent) return undefined;
  const isOwnFolder = project.library
    .headers()
    .some((it) => path.dirname(it) === path.dirname(absent) && it.includes("/"));
  // If another listing names the header for the whole page, the error is reported there.
  const isAnnounced = isWritten && ![sample.code, ...sample.titles].some((text) => text.includes(absent));
  if (isOwnFolder && !isAnnounced)
    return { rule: "missing-header", reason: `the library has no <${absent}>`, proof: "absence" };
  const cause = causeOfAbsence(absent);
  return present.length === 0
    ? { rule: "unavailable-header", reason: cause.summary, atBest: "skipped", cause }
    : undefined;
}

async function nameErrors(
  names: Name[],
  { sample }: Synopsis,
  headers: string[],
  headerSet: HeaderSet,
  page: CppPage,
): Promise<Findings> {
  const { library } = page.project;
  const where = headers.length === 1 ? `<${headers[0]}>` : headers.length > 0 ? "its headers" : "the library's headers";
  const hasHeader = headers.length > 0 || page.compiler.workshop.settings.preamble !== undefined;
  const absent = await absentNames(names, headers, headerSet, page);
  const firsts = absent.filter(({ name }, index) => absent.findIndex((it) => it.name === name) === index);
  const errors = firsts.map(({ name, token, shown }): Findings[number] => {
    const isInLibrary = library.words().has(name);
    const meant = isInLibrary ? undefined : intendedSpelling(name, library.words());
    const reason = `${listed([name])} can't be found in ${where}${meant ? `; did you mean \`${meant}\`?` : ""}`;
    const origin = sample.lines[token.line];
    const isPlaced = shown && (shown.namespaces.length > 0 || library.named(shown.classes[0]?.name ?? "")[0]);
    const isSought = hasHeader || (library.headers().length > 0 && (isPlaced || meant !== undefined));
    if (!isSought) return { rule: "hole", reason, origin, atBest: "skipped" };
    const repair = meant ? respelling(token, meant, sample) : undefined;
    return { rule: "no-such-name", reason, origin, proof: isInLibrary ? undefined : "absence", repair };
  });
  const misplaced = errors.length > 0 ? undefined : await misplacedName(names, headerSet, page);
  if (!misplaced) return errors;
  const { namespaces, classes, name, token } = misplaced;
  const reason = `\`${[...namespaces, ...classes.map((it) => it.name)].join("::")}\` has no \`${name}\` in ${where}`;
  return [
    {
      rule: "no-such-name",
      reason,
      origin: sample.lines[token.line],
      proof: hasHeader || classes.length > 0 ? "isolation" : undefined,
    },
  ];
}

function signatureError({ shown, nearest }: Comparison, { sample }: Synopsis): Diagnostic {
  const { aspect, counterpart } = nearest as NonNullable<Comparison["nearest"]>;
  const end = counterpart.tokens.findIndex(
    ({ text }) => text === ";" || (counterpart.kind === "class" && /^[:{]$/.test(text)),
  );
  const text = joinTokens(counterpart.tokens.slice(0, end < 0 ? undefined : end));
  const reason = `\`${shown.name}\` differs in its ${aspect} from the header's \`${brief(text)}\``;
  return { rule: "wrong-signature", reason, origin: sample.lines[shown.token.line], proof: "absence" };
}
