/** Works out which version added each C++ name, from the references of successive versions. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { scopeAndName } from "../../ast/inventory.js";
import { ASSETS } from "../../backends/html/addresses.js";
import { SourceFile } from "../../source/file.js";
import { readTagFile } from "../../transforms/api/inventories/tag-file.js";
import { isRelease } from "./order.js";
import type { Version } from "./refs.js";

/** A documented name, with its URL relative to its version's folder. Each overload has its own entry. */
export interface DocumentedName {
  name: string;
  url: string;
  /** The tag file that lists it. A site of several projects has one for each. */
  project: string;
}

const TAG_FILE = new RegExp(`^(?:${ASSETS}/names/.+/)?doxygen\\.tag$`);

export function documentedNamesIn(folder: string, files: string[]): DocumentedName[] {
  return files
    .filter((name) => TAG_FILE.test(name))
    .flatMap((project) => {
      const file = path.join(folder, project);
      return readTagFile(new SourceFile(file, readFileSync(file, "utf8"))).flatMap((entry) =>
        // A namespace or a header with no page of its own is listed with the URL of another name.
        "defines" in entry && entry.defines.declaredAs !== "namespace" && entry.defines.kind !== "header"
          ? [{ name: entry.defines.name, url: entry.url, project }]
          : [],
      );
    });
}

/** Add versions oldest first. Only releases are remembered, so a release doesn't show names as "added" in its beta. */
export class NameHistory {
  /** By project: the names in its last release with a reference, each with the version that added it, if known. */
  readonly #addedIn = new Map<string, Map<string, string | undefined>>();

  /** Maps each URL to the version that added its name. Names in a project's first reference get no entry. */
  add(version: Version, names: DocumentedName[]): Map<string, string> {
    const marks = new Map<string, string>();
    const current = new Map<string, Map<string, string | undefined>>();
    for (const { name, project } of names) {
      const before = this.#addedIn.get(project);
      const added = before && (before.has(name) ? before.get(name) : version.name);
      current.set(project, (current.get(project) ?? new Map()).set(name, added));
    }
    for (const { name, url, project } of names) {
      const [added, ofOwner] = [name, scopeAndName(name)[0]].map((each) => current.get(project)?.get(each));
      // A member that was added together with its class needs no mark of its own.
      if (added !== undefined && added !== ofOwner && !marks.has(url)) marks.set(url, added);
    }
    if (isRelease(version)) for (const [project, added] of current) this.#addedIn.set(project, added);
    return marks;
  }
}
