/** Chooses the BoostBook page-naming scheme for a reference whose job names none. */
import path from "node:path";
import type { BoostBookScheme } from "../../ast/api-schemes.js";
import type { ApiJob } from "../../plugin/settings.js";
import type { SourceReader } from "../../source/reader.js";
import { foldersUpFrom } from "../../util/paths.js";

/** The first release whose stylesheets name pages after Doxygen's ids, as `BOOST_VERSION` gives it. */
const FIRST_WITH_IDS = 108600;
const VERSION_FILES = ["boost/version.hpp", "libs/config/include/boost/version.hpp"];
const VERSION = /^#\s*define\s+BOOST_VERSION\s+(\d+)/m;
const INVALID_IN_ID = /[ ~!%^&*()[\].,<>|/+=-]/g;

/** `wanted` is the document's setting, if it has one. */
export function boostBookSchemeFor(job: ApiJob, wanted: string, files: SourceReader): BoostBookScheme {
  const referenceId = referenceIdOf(job);
  if (wanted === "ids" || wanted === "names") return { name: "boostbook", pageNames: wanted, referenceId };
  const version = boostVersionAround(job, files) ?? FIRST_WITH_IDS;
  return { name: "boostbook", pageNames: version < FIRST_WITH_IDS ? "names" : "ids", referenceId };
}

export function referenceIdOf({ options }: ApiJob): string | undefined {
  const fromTitle = options?.title?.toLowerCase().replace(INVALID_IN_ID, "_");
  return options?.id || fromTitle || undefined;
}

/**
 * Moves `x_fwd.hpp` before `x.hpp`, as b2's globs do, since a declaration takes its id from the first header that has
 * it. Other headers keep their order, which affects Doxygen's short names and its lookup of concepts.
 */
export function withForwardHeadersFirst(headers: readonly string[]): string[] {
  const ordered: string[] = [];
  for (const header of headers) {
    const isOfLast = header.replace(/_fwd(?=\.\w+$)/, "") === ordered.at(-1);
    ordered.splice(ordered.length - Number(isOfLast), 0, header);
  }
  return ordered;
}

function boostVersionAround({ origin, headers }: ApiJob, files: SourceReader): number | undefined {
  const folders = [origin.file, ...headers.slice(0, 1)].flatMap((file) => [...foldersUpFrom(path.dirname(file))]);
  for (const folder of folders) {
    for (const name of VERSION_FILES) {
      const version = VERSION.exec(files.peek(path.join(folder, name))?.text ?? "")?.[1];
      if (version) return Number(version);
    }
  }
  return undefined;
}
