/** The address at which Compiler Explorer opens a program and runs it. */
import { deflateSync } from "node:zlib";
import type { CheckedProgram } from "../../../ast/nodes.js";
import type { SiteSettings } from "../../../plugin/settings.js";

/** Compiler Explorer's own ids. It has none for "the newest release". */
const COMPILERS = { gcc: "g142", clang: "clang1910" };
const BOOST = { boost: "190" };
/** Compiler Explorer's server refuses a longer URL. */
const LONGEST_URL = 8000;
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*([<"][^<>"\n]+)/gm;
const STANDARD_HEADER =
  /^<(?:[a-z_]+|(?:assert|ctype|errno|float|inttypes|limits|locale|math|signal|std\w+|string|time|wchar)\.h)$/;

/** Returns `undefined` if links are off, the URL is too long, or Compiler Explorer may lack an included header. */
export function compilerExplorerUrl(
  { text, flags }: CheckedProgram,
  checkedWith: string,
  setting: SiteSettings["compilerExplorer"],
): string | undefined {
  if (setting === false) return undefined;
  const headers = [...text.matchAll(INCLUDE)].flatMap(([, header = ""]) =>
    STANDARD_HEADER.test(header) ? [] : header,
  );
  const ofBoost = headers.filter((header) => header.startsWith("boost/", 1));
  if (ofBoost.length < headers.length && !setting?.libraries) return undefined;
  const libraries = { ...(ofBoost.length > 0 ? BOOST : {}), ...setting?.libraries };
  const compiler = {
    id: setting?.compiler ?? COMPILERS[/clang/i.test(checkedWith) ? "clang" : "gcc"],
    options: flags.join(" "),
    libs: Object.entries(libraries).map(([id, version]) => ({ id, version })),
  };
  const session = { id: 1, language: "c++", source: text, compilers: [], executors: [{ compiler }] };
  const state = deflateSync(JSON.stringify({ sessions: [session] })).toString("base64url");
  const url = `https://godbolt.org/clientstate/${state}`;
  return url.length <= LONGEST_URL ? url : undefined;
}
