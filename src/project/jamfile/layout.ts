import path from "node:path";
import type { Context } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import { foldersUpFrom, isInside } from "../../util/paths.js";
import { expandGlob } from "../glob.js";

/** Resolves a Jamfile's paths. A Jamfile assumes a full Boost checkout, but its library may be checked out alone. */
export class Layout {
  readonly boostRoot: string;
  /** `boost/`, into which a full checkout links every library's headers. */
  readonly #allHeaders: string;
  /** The library's own `include` folder. */
  readonly #ownHeaders: string | undefined;
  /** The base folders for sources and globs, relative to the Jamfile's folder. */
  #sourceFolders = ["."];

  constructor(
    readonly folder: string,
    private readonly context: Pick<Context, "files" | "report">,
  ) {
    const { files } = context;
    const above = [...foldersUpFrom(folder)];
    const root = above.find((place) => ["libs", "tools"].includes(path.basename(place)));
    this.boostRoot = root ? path.dirname(root) : path.resolve(folder, "../../..");
    this.#allHeaders = path.join(this.boostRoot, "boost");
    this.#ownHeaders = above
      .filter((place) => isInside(this.boostRoot, place))
      .map((place) => path.join(place, "include"))
      .find((include) => files.isFolder(path.join(include, "boost")));
  }

  /** Makes a path or a glob absolute. If `boost/` lacks a header, uses the library's own `include` folder. */
  resolve(name: string): string {
    const file = path.resolve(this.folder, name.replaceAll("\\", "/"));
    if (!this.#ownHeaders || !isInside(this.#allHeaders, file)) return file;
    const own = path.join(this.#ownHeaders, path.relative(this.boostRoot, file));
    // A folder named `boost` may be something else, such as the folder that a library was cloned into.
    return this.#isMissingHeader(file) || (this.filesAt(own).length > 0 && this.filesAt(file).length === 0)
      ? own
      : file;
  }

  get sourceFolders(): readonly string[] {
    return this.#sourceFolders;
  }

  locateSources(folders: string[]): void {
    if (folders.length > 0) this.#sourceFolders = folders;
  }

  /** The file that a target's source names. */
  source(name: string): string {
    const places = this.#sourceFolders.map((folder) =>
      this.resolve(path.resolve(this.folder, folder, name.replaceAll("\\", "/"))),
    );
    return places.find((file) => places.length === 1 || this.context.files.isFile(file)) ?? this.resolve(name);
  }

  has(name: string): boolean {
    const file = this.resolve(name);
    return this.context.files.isFile(file) || this.context.files.isFolder(file);
  }

  /** The files that an absolute path or glob names. */
  filesAt(pattern: string): string[] {
    const { files } = this.context;
    return expandGlob(pattern, files).filter((file) => files.isFile(file));
  }

  /** Warns if the path is under `boost/` and that folder doesn't exist. */
  explainAbsence(name: string, origin: Origin): void {
    if (!this.#isMissingHeader(this.resolve(name))) return;
    const cause = `${name} matches nothing, as only a full Boost checkout has ${this.#allHeaders}`;
    const cure = 'run "b2 headers" there, or run "bdoc init" and set "headers" in bdoc.toml';
    this.context.report.warning(origin, "missing-file", `${cause}; ${cure}`);
  }

  #isMissingHeader(file: string): boolean {
    return isInside(this.#allHeaders, file) && !this.context.files.isFolder(this.#allHeaders);
  }
}
