/** Looks up the files in a portal's folder by their site paths. */
import path, { posix } from "node:path";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import type { SourceReader } from "../../source/reader.js";

export const HTML_NAME = /\.html?$/i;
/** Where tools put their output in a Boost tree. A page there that no member builds is stale, or a placeholder. */
export const GENERATED_FOLDER = /(?:^|\/)doc\/html\//;
const INDEX_NAMES = ["index.html", "index.htm"];
const REFRESH = /<meta\s[^>]*\brefresh\b[^>]*\burl\s*=\s*['"]?\s*([^"'>\s]+)/i;
export const MAX_REDIRECTS = 8;

const LANGUAGES: [name: RegExp, lang: string][] = [
  [/\.(?:[hcit]pp|[hc]xx|hh|cc|h|inl|cppm|cu)$/i, "cpp"],
  [/\.c$/, "c"],
  [/\.py$/, "python"],
  [/\.jam$|(?:^|\/)Jam(?:file|root)(?:\.v2)?$/, "jam"],
  [/\.cmake$|(?:^|\/)CMakeLists\.txt$/, "cmake"],
  [/\.qbk$/, "quickbook"],
  [/\.sh$/, "shell"],
];

/** The language of a file that the site shows as a highlighted page. */
export function languageOfFile(name: string): string | undefined {
  return LANGUAGES.find(([pattern]) => pattern.test(name))?.[1];
}

/** The path that a relative URL names. As in a browser, no `..` leads above the root. */
export function pathFrom(page: string, url: string): string {
  return posix.join("/", posix.dirname(page), splitUrl(url).file).slice(1);
}

export class TreeFiles {
  constructor(
    readonly root: string,
    private readonly headerFolders: string[],
    private readonly files: SourceReader,
  ) {}

  /** The file at a path, if it may be published. */
  fileAt(name: string): string | undefined {
    if (name.split(/[/\\]/).includes("..")) return undefined;
    const elsewhere = name.startsWith("boost/") ? this.headerFolders : [];
    const file = this.files.find(name, [this.root]) ?? this.files.find(name, elsewhere);
    return file && this.files.wouldPermit(file) ? file : undefined;
  }

  /** For a folder, its index page, since a browser adds none to a `file:` URL. Any other path is returned unchanged. */
  pageFor(name: string): string {
    if (!/(^|\/)$/.test(name) && !this.files.isFolder(path.join(this.root, name))) return name;
    const pages = INDEX_NAMES.map((index) => posix.join(name, index));
    return pages.find((page) => this.fileAt(page)) ?? (pages[0] as string);
  }

  /** The URL of the page's `<meta>` refresh, if it has one. */
  redirectAt(name: string): string | undefined {
    const file = HTML_NAME.test(name) ? this.fileAt(name) : undefined;
    return file && REFRESH.exec(this.files.peek(file)?.text ?? "")?.[1];
  }

  /** Follows the redirects that stay in the site, and returns the final path. */
  destinationOf(start: string): string {
    let name = this.pageFor(start);
    for (let steps = 0; steps < MAX_REDIRECTS; steps++) {
      const url = this.redirectAt(name);
      if (url === undefined || !isRelativeUrl(url)) break;
      name = this.pageFor(pathFrom(name, url));
    }
    return name;
  }
}
