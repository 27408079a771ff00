/** Lists the paths where the compiler searched for headers. A new file at one of them invalidates a cached result. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

const QUOTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm;
const HAS_INCLUDE = /\b\w*has_include\w*\s*\(\s*[<"]([^>"\n]+)/gi;

export class Lookups {
  readonly #presence = new Map<string, boolean>();
  readonly #byHeader = new Map<string, string[]>();

  constructor(private readonly searchPath: string[]) {}

  /** Returns the paths where a new file would hide one of these headers, or change what one of them includes. */
  pathsAffecting(headers: string[]): string[] {
    const places = new Set<string>();
    for (const header of headers) {
      if (!this.#byHeader.has(header))
        this.#byHeader.set(header, [...this.#before(header), ...this.#pathsTestedBy(header)]);
      for (const place of this.#byHeader.get(header) ?? []) places.add(place);
    }
    return [...places];
  }

  /** Returns the paths that quoted includes and `__has_include` test, for code in `folder`. */
  pathsTestedIn(code: string, folder: string | undefined): string[] {
    const namesIn = (pattern: RegExp) => [...code.matchAll(pattern)].map(([, name]) => name as string);
    const beside = folder === undefined ? [] : namesIn(QUOTED_INCLUDE).map((name) => this.#placeOf(folder, name));
    return [...beside, ...namesIn(HAS_INCLUDE).flatMap((name) => this.placesOf(name, folder))];
  }

  /** Everywhere that a header of this name could be. */
  placesOf(name: string, folder: string | undefined): string[] {
    if (path.isAbsolute(name)) return [name];
    return [...(folder === undefined ? [] : [folder]), ...this.searchPath].map((each) => this.#placeOf(each, name));
  }

  isPresent(file: string): boolean {
    if (!this.#presence.has(file)) this.#presence.set(file, existsSync(file));
    return this.#presence.get(file) === true;
  }

  #before(header: string): string[] {
    return this.searchPath.flatMap((home, index) => {
      const name = header.startsWith(home) ? /^[/\\](.+)/.exec(header.slice(home.length))?.[1] : undefined;
      return name ? this.searchPath.slice(0, index).map((folder) => this.#placeOf(folder, name)) : [];
    });
  }

  #pathsTestedBy(header: string): string[] {
    try {
      return this.pathsTestedIn(readFileSync(header, "latin1"), path.dirname(header));
    } catch {
      return [];
    }
  }

  /**
   * Returns the path up to its first missing part, which covers all headers below. `path.join` would undo `link/..`.
   */
  #placeOf(folder: string, name: string): string {
    let place = folder;
    for (const part of name.split(/[/\\]/)) {
      place += path.sep + part;
      if (!this.isPresent(place)) break;
    }
    return place;
  }
}
