/** Chooses the headers to compare a synopsis with: the common prefix if it includes them, or else its own headers. */
import path from "node:path";
import type { CppPage } from "../../page.js";
import type { Compiler } from "../../toolchain/compiler.js";
import type { CompilerError } from "../../toolchain/messages.js";
import type { Prefix } from "../../toolchain/precompiled.js";
import { HeaderIndex, indexAfter } from "./header-declarations.js";

export interface HeaderSet {
  prefix: Prefix;
  headerIndex: HeaderIndex;
  /** The first error, if the headers don't compile. */
  error?: CompilerError;
}

export async function headerSetFor(documented: string[], page: CppPage): Promise<HeaderSet> {
  const { project, compiler, document } = page;
  const [base, { visible }] = await Promise.all([project.base(), project.lookup()]);
  const own = await compiler.present(documented);
  const isInBase = own.every((header) => visible.hasRead(header));
  const after = (prefix: Prefix) => {
    const key = [prefix.base === "", ...prefix.headers].join();
    if (!document.headerSets.has(key)) document.headerSets.set(key, load(prefix, compiler));
    return document.headerSets.get(key) as Promise<HeaderSet>;
  };
  if (!isInBase) {
    const alone = await after({ base: "", headers: own });
    // A header may compile only after its umbrella header.
    const umbrellas = own.map((header) => project.library.catalog().umbrellaOf(header) ?? header);
    const amid = alone.error && (await after({ base: "", headers: [...new Set([...umbrellas, ...own])] }));
    return amid && !amid.error ? amid : alone;
  }
  // Any other header that the page names may be the one that's meant.
  const others = documented.length === 0 ? (await page.foreignHeaders()).filter((header) => path.extname(header)) : [];
  const headerSet = await after({ base, headers: others });
  return headerSet.error ? after({ base, headers: [] }) : headerSet;
}

async function load(prefix: Prefix, compiler: Compiler): Promise<HeaderSet> {
  const { errors = [] } =
    prefix.headers.length > 0 ? await compiler.build({ ...prefix, source: "", goal: "compile" }) : {};
  const [error] = errors;
  return { prefix, error, headerIndex: error ? new HeaderIndex([]) : await indexAfter(prefix, compiler) };
}
