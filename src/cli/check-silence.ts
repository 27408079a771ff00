/** Explains a run of `bdoc check` in which no sample passed or failed. */
import type { Result } from "../samples/results.js";
import { NOT_RUN } from "../samples/verdicts.js";
import { addTo } from "../util/groups.js";
import { counted, shownPath } from "./terminal.js";

const ADVICE: [reason: RegExp, advice: string][] = [
  [/^it isn't code/, "If they're C++, mark the listings with their language."],
  [/^no runner checks/, "A plugin can add a runner for that language."],
  [/^the settings skip/, "See skip-sections in [check]."],
  [new RegExp(`^${NOT_RUN}`), "Leave out --no-run."],
  [
    /header|include|declare|unknown|stand|`\w+`/,
    "The library's headers may not have been found: name their folder as include in [check], or add a preamble.",
  ],
];

/** Returns the likely cause, or `undefined` if any sample passed, failed, is doubtful or is new to the baseline. */
export function whyNoVerdict(results: Result[]): string | undefined {
  if (results.some(({ status, doubtful, isNew }) => status !== "skipped" || doubtful || isNew)) return undefined;
  if (results.length === 0)
    return "The documents that were read have no listings. If others do, name their folder or their main file.";
  const attempted = results.filter(({ check }) => check.kind !== "other");
  const byCause = new Map<string, Result[]>();
  for (const result of attempted.length > 0 ? attempted : results)
    addTo(byCause, result.cause?.summary ?? result.rule ?? result.reason?.replace(/`.*`|<.*>|'.*'/, "") ?? "", result);
  const [commonest = []] = [...byCause.values()].sort((a, b) => b.length - a.length);
  const { origin, cause, reason = "" } = commonest[0] as Result;
  const advice =
    cause?.cure ?? ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ?? "--reporter json gives each reason.";
  const share = `${commonest.length} of ${counted(results.length, "sample")}`;
  return `Skipped like ${shownPath(origin.file)}:${origin.line} (${share}): ${reason}. ${advice}`;
}
