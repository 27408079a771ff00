import type { Listing } from "../ast/nodes.js";
import { textOf } from "../ast/text.js";
import { walk } from "../ast/walk.js";
import type { Sample } from "../plugin/runner.js";
import type { Origin } from "../source/origin.js";

const TRANSCRIPT = /^\s*(?:#.*\n\s*)*>>>(?: |$)/;
const UNMISTAKABLE_CPP = /^[ \t]*(?:#[ \t]*include[ \t]*[<"]|template[ \t]*<|(?:using )?namespace \w)|\w::\w.*;$/m;
const CPP_STATEMENT = /;[ \t]*(?:\/[/*].*)?$/m;

/** Creates a C++ sample with no titles, prose or instructions. */
export function plainSample(role: Sample["role"], code: string, origin: Origin): Sample {
  const prose = { before: "", after: "" };
  return {
    role,
    language: "cpp",
    code,
    origin,
    lines: [origin],
    placeholders: [],
    titles: [],
    prose,
    instructions: [],
  };
}

/** Returns a listing's code, its language, its placeholders and the source location of each line. */
export function readListing(listing: Listing): Pick<Sample, "code" | "language" | "lines" | "placeholders"> {
  const lines: Origin[] = [];
  const placeholders: Sample["placeholders"] = [];
  let code = "";
  let atLineStart = true;
  walk(listing, (node, ancestors) => {
    if (ancestors.length === 1 && listing.title?.some((word) => word === node)) return "skip";
    if (node.type === "footnote") return "skip";
    if (node.type === "emphasis" || node.type === "variable")
      placeholders.push([code.length, code.length + textOf([node]).length]);
    const value = "children" in node ? "" : textOf([node]);
    if (value === "") return;
    const origin = whereWritten(node.origin, listing.origin);
    if (atLineStart) lines[Math.max(lines.length - 1, 0)] = origin;
    const breaks = value.split("\n").length - 1;
    for (let line = 1; line <= breaks; line++) lines.push({ ...origin, line: origin.line + line, column: 1 });
    atLineStart = value.endsWith("\n");
    code += value;
    return;
  });
  return { code, language: languageOf(listing.lang, code), lines, placeholders };
}

/** Text that a macro puts in a listing counts as written where the macro is called. */
function whereWritten(origin: Origin, listing: Origin): Origin {
  const call = origin.via?.how === "expanded" ? origin.via.from : undefined;
  const listingCall = listing.via?.from;
  const isListingsOwn = call?.file === listingCall?.file && call?.line === listingCall?.line;
  return call && !isListingsOwn ? whereWritten(call, listing) : origin;
}

/** A format's default language is often wrong for one listing, so clear signs in the code overrule it. */
function languageOf(declared: string | undefined, code: string): string {
  if (declared !== undefined && declared !== "cpp" && declared !== "python") return declared;
  if (TRANSCRIPT.test(code)) return "pycon";
  if (UNMISTAKABLE_CPP.test(code)) return "cpp";
  return declared ?? (CPP_STATEMENT.test(code) ? "cpp" : "text");
}
