/** The files and folders that a Doxyfile names. */
import { lstatSync } from "node:fs";
import path from "node:path";
import type { SourceFile } from "../../../source/file.js";
import { globMatcher } from "../../../util/globs.js";
import type { Doxyfile } from "./doxyfile.js";
import type { Reading } from "./placeholders.js";

const USUAL_PATTERNS = "c cc cxx cpp c++ ii ixx ipp i++ inl h hh hxx hpp h++ inc cppm cxxm ccm c++m markdown md mm dox"
  .split(" ")
  .map((ending) => `*.${ending}`);
/** The fallback inputs, for an `INPUT` whose value only the build system knows. */
const USUAL_INPUTS = ["include", "src", "README.md", "doc", "docs"];
const PATH_SETTINGS = ["INPUT", "EXAMPLE_PATH", "IMAGE_PATH", "HTML_HEADER", "LAYOUT_FILE", "PROJECT_LOGO"];
const SOURCE_ROOT_NAME = /(top|root|source|src)_?(dir|root|path)/i;
const DEEPEST_FOLDER = 24;

export class Inputs {
  /** The folder in which Doxygen is meant to run: the one from which most relative paths resolve. */
  readonly workingFolder: string;
  readonly #bases: string[];

  constructor(
    private readonly doxyfile: Doxyfile,
    private readonly reading: Reading,
  ) {
    const own = path.dirname(doxyfile.start.file);
    const { root } = doxyfile.placeholders;
    this.#bases = [...new Set([own, root, path.dirname(own), path.join(root, "build")])];
    const given = PATH_SETTINGS.flatMap((name) => doxyfile.words(name)).filter((name) => !path.isAbsolute(name));
    const foundFrom = (base: string): number => given.filter((name) => this.#exists(path.resolve(base, name))).length;
    const [likeliest = own] = this.#bases.toSorted((a, b) => foundFrom(b) - foundFrom(a));
    this.workingFolder = foundFrom(likeliest) > 0 ? likeliest : root;
    // A generated Doxyfile may be far from its sources, so allow reading from the folders that it names.
    const places = ["INPUT", "EXAMPLE_PATH", "IMAGE_PATH"].flatMap((name) => this.paths(name));
    for (const place of places)
      if (reading.files.isFolder(place) || !path.basename(place).startsWith(".")) reading.files.admit(place);
  }

  /** The working folder or, if only a build would create it, the project's root. */
  get existingFolder(): string {
    return this.reading.files.isFolder(this.workingFolder) ? this.workingFolder : this.doxyfile.placeholders.root;
  }

  /** A setting's paths, made absolute. Paths that an unknown placeholder leaves unresolved are omitted. */
  paths(name: string): string[] {
    return this.doxyfile.words(name).flatMap((word) => this.resolve(word) ?? []);
  }

  /**
   * Makes a path absolute. An unknown leading placeholder is matched to any base folder that has the rest of the path.
   */
  resolve(word: string): string | undefined {
    const { placeholders } = this.doxyfile;
    const portable = word.replaceAll("\\", "/");
    const unknown = placeholders.leading(portable);
    if (unknown === undefined) return path.resolve(this.workingFolder, portable);
    const rest = portable.slice(unknown.length);
    if (rest === "") return SOURCE_ROOT_NAME.test(unknown) ? placeholders.root : undefined;
    return [placeholders.root, ...this.#bases].map((base) => path.join(base, rest)).find((file) => this.#exists(file));
  }

  /** The folder into which Doxygen would write its pages. */
  htmlFolder(): string {
    const [output = this.workingFolder] = this.paths("OUTPUT_DIRECTORY");
    return path.resolve(output, this.doxyfile.text("HTML_OUTPUT") || "html");
  }

  layoutFile(): SourceFile | undefined {
    const [name = path.join(this.workingFolder, "DoxygenLayout.xml")] = this.paths("LAYOUT_FILE");
    return this.reading.files.isFile(name)
      ? this.reading.files.read(name, this.doxyfile.originOf("LAYOUT_FILE"))
      : undefined;
  }

  /** The files that Doxygen would read, in its order. */
  sources(): string[] {
    const { doxyfile } = this;
    const patterns = doxyfile.words("FILE_PATTERNS");
    const isWanted = globMatcher(patterns.length > 0 ? patterns : USUAL_PATTERNS, { nobrace: true });
    const { places, guessed } = this.#places();
    const depth = guessed || doxyfile.isOn("RECURSIVE") ? DEEPEST_FOLDER : 1;
    const excluded = new Set(this.paths("EXCLUDE"));
    const isExcluded = this.#exclusion();
    const filesAt = (place: string, levels: number): string[] => {
      // Patterns filter only the files found in folders, not those named directly.
      const isNamed = levels === depth;
      if (excluded.has(place) || (!isNamed && isExcluded(place))) return [];
      if (this.reading.files.isFile(place)) return isNamed || isWanted(path.basename(place)) ? [place] : [];
      const names = levels > 0 ? this.reading.files.list(place).filter((name) => !name.startsWith(".")) : [];
      return names.flatMap((name) => filesAt(path.join(place, name), levels - 1));
    };
    return [...new Set(places.flatMap((place) => filesAt(place, depth)))];
  }

  #places(): { places: string[]; guessed: boolean } {
    const { doxyfile } = this;
    const given = doxyfile.words("INPUT").filter((word) => word !== "\\");
    if (given.length === 0) return { places: [this.workingFolder], guessed: false };
    const places = given.flatMap((word) => {
      const place = this.resolve(word);
      if (place !== undefined && this.#exists(place)) return [place];
      const unknown = doxyfile.placeholders.leading(word);
      const cure = unknown === undefined ? "" : `; give ${unknown} its value with -D`;
      this.reading.report.warning(doxyfile.originOf("INPUT"), "missing-file", `can't find the input ${word}${cure}`);
      return [];
    });
    if (places.length > 0) return { places, guessed: false };
    return { places: USUAL_INPUTS.map((name) => path.join(doxyfile.placeholders.root, name)), guessed: true };
  }

  #exclusion(): (place: string) => boolean {
    const skipsLinks = this.doxyfile.isOn("EXCLUDE_SYMLINKS");
    const isLink = (place: string): boolean => lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
    // Doxygen's `*` matches slashes too, and is tried on the whole path and on the name.
    const patterns = this.doxyfile.words("EXCLUDE_PATTERNS");
    const matches = patterns.length > 0 ? globMatcher(patterns, { bash: true, dot: true, nobrace: true }) : () => false;
    return (place) =>
      (skipsLinks && isLink(place)) || matches(path.basename(place)) || matches(place.split(path.sep).join("/"));
  }

  #exists(place: string): boolean {
    return this.reading.files.isFile(place) || this.reading.files.isFolder(place);
  }
}
