/** Chooses the headers to include before every fragment, so that all fragments share one precompiled header. */

import { SUPPORT } from "../assemble/support.js";
import type { Compiler } from "../toolchain/compiler.js";
import { isSyntaxError } from "../toolchain/wording.js";
import { isPublic } from "./headers.js";
import type { Library } from "./index.js";

const MOST_ROUNDS = 12;
const HEADER_ONLY = /^[A-Z][A-Z\d_]*_HEADER_ONLY$/;

/** Returns the code to put before every fragment. `wanted` lists the headers that the document names or needs. */
export async function baseFor(wanted: string[], library: Library, compiler: Compiler): Promise<string> {
  const { preamble } = compiler.workshop.settings;
  // Such a macro makes the headers define what the library's binary would, so that fragments can run.
  const macros = [...library.words()].filter((word) => HEADER_ONLY.test(word) && library.named(word).length === 0);
  const start = `${macros.map((name) => `#ifndef ${name}\n#define ${name} 1\n#endif\n`).join("")}${SUPPORT}\n${preamble ?? ""}\n`;
  const umbrella = preamble === undefined ? library.umbrella() : undefined;
  const given = umbrella ? [umbrella] : (preamble?.match(/(?<=#\s*include\s*[<"])[^>"]+/g) ?? []);
  // Omit headers that are already included, so that most edits don't change the base and invalidate the cache.
  const covered = library.catalog().closureOf(given);
  const own = [...new Set(wanted)].filter((header) => library.owns(header) && isPublic(header) && !covered.has(header));
  const headers = [...(umbrella ? [umbrella] : []), ...own.sort()];
  return start + includesOf(await usableHeaders(headers, start, compiler));
}

export async function usableHeaders(headers: string[], base: string, compiler: Compiler): Promise<string[]> {
  return headersThatPass("compile", await headersThatPass("preprocess", headers, base, compiler), base, compiler);
}

/** Drops the headers that fail, such as those for another platform. A sample that needs one includes it itself. */
async function headersThatPass(
  goal: "preprocess" | "compile",
  candidates: string[],
  base: string,
  compiler: Compiler,
): Promise<string[]> {
  let headers = candidates;
  for (let round = 0; round < MOST_ROUNDS && headers.length > 0; round++) {
    const { errors } = await compiler.build({ base, headers: [], source: includesOf(headers), goal });
    if (errors.length === 0) return headers;
    // Errors after a syntax error are unreliable.
    const trusted = errors.slice(0, errors.findIndex(isSyntaxError) + 1 || undefined);
    const sound = headers.filter((_, index) => !trusted.some(({ line }) => line === index + 1));
    headers = sound.length < headers.length ? sound : headers.slice(0, headers.length >> 1);
  }
  return [];
}

export function includesOf(headers: string[]): string {
  return headers.map((header) => `#include <${header}>\n`).join("");
}
