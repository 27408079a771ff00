import path from "node:path";
import type { Context } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import { foldersUpFrom, isInside } from "../../source/paths.js";

/** Where things are around a Jamfile. It's written for a full Boost checkout, but its library may stand alone. */
export class Layout {
  readonly boostRoot: string;
  /** The library's own `include` folder, whose headers a full checkout links into `boost/`. */
  readonly #ownHeaders: string | undefined;

  constructor(
    readonly folder: string,
    private readonly context: Pick<Context, "files" | "report">,
  ) {
    const { files } = context;
    const above = [...foldersUpFrom(folder)];
    const root = above.find((place) => ["libs", "tools"].includes(path.basename(place)));
    this.boostRoot = root ? path.dirname(root) : path.resolve(folder, "../../..");
    this.#ownHeaders = above
      .filter((place) => isInside(this.boostRoot, place))
      .map((place) => path.join(place, "include"))
      .find((include) => files.isFolder(path.join(include, "boost")));
  }

  /** The absolute form of a path or a glob. Where there's no `boost/`, the library's own headers stand in. */
  resolve(name: string): string {
    const file = path.resolve(this.folder, name.replaceAll("\\", "/"));
    if (!this.#ownHeaders || !this.#isMissingHeader(file)) return file;
    return path.join(this.#ownHeaders, path.relative(this.boostRoot, file));
  }

  /** Says why a path under `boost/` names nothing, if the reason is that there is no such folder. */
  explainAbsence(name: string, origin: Origin): void {
    if (!this.#isMissingHeader(this.resolve(name))) return;
    const cause = `${name} matches nothing, as only a full Boost checkout has ${path.join(this.boostRoot, "boost")}`;
    const cure = 'run "b2 headers" there, or run "bdoc init" and set "headers" in bdoc.toml';
    this.context.report.warning(origin, "missing-file", `${cause}; ${cure}`);
  }

  #isMissingHeader(file: string): boolean {
    const headers = path.join(this.boostRoot, "boost");
    return isInside(headers, file) && !this.context.files.isFolder(headers);
  }
}
