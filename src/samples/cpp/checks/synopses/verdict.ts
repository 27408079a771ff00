/** Judges a synopsis: how it's written, its header, its names, and then its signatures. */
import path from "node:path";
import type { Token } from "../../../../cpp/tokens.js";
import type { Sample, Verdict } from "../../../../plugin/runner.js";
import { listed } from "../../../verdicts.js";
import type { CppPage } from "../../page.js";
import { brief } from "../../toolchain/messages.js";
import { isUnavailable } from "../../verdicts/errors.js";
import { isImagined } from "../../verdicts/prose.js";
import { slipAmong } from "../listings/slips.js";
import { flawIn } from "./flaws.js";
import { groundFor } from "./ground.js";
import { absentNames, misplacedName, type Name, namesOf } from "./names.js";
import type { Comparison, Synopsis } from "./signatures.js";

const MOST_OTHERS_NAMED = 3;
const EXPLANATION = /\/[/*].*?\b(\w+)\W? (?:can be|may be|is (?:any|one of)|stands for|denotes)/g;

export async function verdictOn(
  synopsis: Synopsis,
  page: CppPage,
  compared: () => Promise<Comparison[]>,
): Promise<Verdict> {
  const { sample, headers: documented } = synopsis;
  const { compiler, groundwork } = page;
  const { library } = groundwork;
  const ruled = (isFault: boolean, rule: string, reason: string, token?: Pick<Token, "line">): Verdict => ({
    ...(isFault && isImagined(sample) && !/semicolon|brackets/.test(rule)
      ? { status: "skipped", rule: "imagined-code" }
      : { status: isFault ? "failed" : "skipped", rule }),
    reason,
    origin: token && sample.lines[token.line],
  });

  const flaw = synopsis.isWritten ? flawIn(synopsis, page) : undefined;
  if (flaw) return ruled(true, flaw.rule, flaw.reason, flaw.token);
  const headers = await compiler.present(documented);
  const [lacking] = documented.filter((header) => !headers.includes(header));
  const isExpected = library
    .headers()
    .some((header) => path.dirname(header) === path.dirname(lacking ?? "") && header.includes("/"));
  // A listing that announces the header for the whole page answers for it.
  const isAnnounced =
    synopsis.isWritten && ![sample.code, ...sample.titles].some((text) => text.includes(lacking ?? ""));
  if (lacking && isExpected && !isAnnounced) return ruled(true, "missing-header", `the library has no <${lacking}>`);
  if (lacking && headers.length === 0)
    return ruled(false, "unavailable-header", `<${lacking}> isn't on the include path`);
  const ground = await groundFor(documented, page);
  if (ground.error) {
    const { error } = ground;
    const isBroken = !isUnavailable(error) && headers.every((header) => library.owns(header));
    return ruled(
      isBroken,
      isBroken ? "broken-header" : "unavailable-header",
      `its header doesn't compile: ${brief(error.message)}`,
    );
  }

  const names = namesOf(synopsis).filter(({ name, shown }) => !shown?.isConditional && !isExplained(name, sample));
  const where = headers.length === 1 ? `<${headers[0]}>` : headers.length > 0 ? "its headers" : "the library's headers";
  const isSure = headers.length > 0 || compiler.workshop.settings.preamble !== undefined;
  const absent = await absentNames(names, headers, ground, page);
  if (absent[0]) {
    const { name, token } = absent[0];
    const meant = slipAmong(name, library.words());
    const isPlaced = absent.some(
      ({ shown }) => shown && (shown.namespaces.length > 0 || library.named(shown.classes[0]?.name ?? "")[0]),
    );
    const reason = `${listed([...new Set(absent.map((it) => it.name))])} can't be found in ${where}`;
    // An include in a synopsis may be one that it needs, and a lone function may be any class's.
    const isNeeded = headers.every((it) => sample.code.includes(it) && !sample.titles.join().includes(it));
    const mayBeElsewhere = ({ name, shown }: Name) =>
      library.words().has(name) &&
      !shown?.classes[0] &&
      (isNeeded || (shown?.kind === "function" && !shown.namespaces[0]));
    const isFault =
      !absent.every(mayBeElsewhere) && (isSure || (library.headers().length > 0 && (isPlaced || meant !== undefined)));
    return ruled(isFault, "no-such-name", meant ? `${reason}; did you mean \`${meant}\`?` : reason, token);
  }
  const misplaced = await misplacedName(names, ground, page);
  if (misplaced) {
    const { namespaces, classes, name, token } = misplaced;
    const scope = [...namespaces, ...classes.map((it) => it.name)].join("::");
    return ruled(isSure || classes.length > 0, "no-such-name", `\`${scope}\` has no \`${name}\` in ${where}`, token);
  }

  const comparisons = await compared();
  const [first, ...others] = comparisons.filter(({ nearest }) => nearest);
  if (first) return ruled(true, "wrong-signature", reasonFor(first, others), first.shown.token);
  const unsure = comparisons.filter(({ likeness }) => likeness !== "same");
  if (names.length === 0 && comparisons.every(({ isUnmatched, likeness }) => isUnmatched && likeness !== "same"))
    return ruled(false, "simplified-signature", "it declares nothing that can be looked up");
  if (unsure.length === 0) return { status: "passed", depth: "compiled" };
  const reason = `${listed([...new Set(unsure.map(({ shown }) => shown.name))])} could be compared only in part`;
  return { status: "passed", depth: "parsed", rule: "simplified-signature", reason };
}

/** A comment may say what a name stands for, as in "'op' is any comparison". */
function isExplained(name: string, { code }: Sample): boolean {
  return [...code.matchAll(EXPLANATION)].some(([, word]) => word === name);
}

function reasonFor({ shown, nearest }: Comparison, others: Comparison[]): string {
  const { aspect, counterpart } = nearest as NonNullable<Comparison["nearest"]>;
  const end = counterpart.tokens.findIndex(
    ({ text }) => text === ";" || (counterpart.kind === "class" && /^[:{]$/.test(text)),
  );
  const tokens = counterpart.tokens.slice(0, end < 0 ? undefined : end);
  const text = tokens
    .map(({ text, start }, index) => (start > (tokens[index - 1]?.end ?? start) ? ` ${text}` : text))
    .join("");
  const names = [...new Set(others.map((it) => it.shown.name))].filter((name) => name !== shown.name);
  const rest = names.length > 0 ? `; see also ${listed(names.slice(0, MOST_OTHERS_NAMED))}` : "";
  return `\`${shown.name}\` differs in its ${aspect} from the header's \`${brief(text)}\`${rest}`;
}
