/** Builds the project at a given commit, in a folder outside the work tree. */
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { publishedUrl, urlEncoded } from "../../backends/html/addresses.js";
import { redirectPage } from "../../backends/html/redirects.js";
import { LATEST } from "../../backends/html/versioned-page.js";
import { gitPath } from "../../samples/git/repository.js";
import { DiagnosticLog, UsageError } from "../../source/diagnostics.js";
import { startOf } from "../../source/origin.js";
import { SourceReader } from "../../source/reader.js";
import { digestOf } from "../../util/cache.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { makeFolder } from "../../util/stored.js";
import { buildProject } from "../build.js";
import { loadProject, type Project } from "../load.js";
import type { ProjectRequest } from "../request.js";
import { checkOut } from "./checkout.js";
import type { Version } from "./refs.js";
import { type BuiltSite, PAGE_NAME } from "./version-folder.js";

export interface CommitOutcome extends Pick<Project, "report" | "files"> {
  /** The temporary checkout. In the report's paths, it takes the place of the repository's root. */
  checkout: string;
  /** Absent if nothing could be built. */
  site?: BuiltSite;
}

export class CommitBuilder {
  /** A digest of all that a build depends on, besides its commit. */
  readonly flags: string;

  /** `request.input` must be set. `siteUrl` is the URL of the site that holds all versions. */
  constructor(
    private readonly repository: string,
    private readonly request: ProjectRequest,
    private readonly siteUrl: string | undefined,
    private readonly scratch: string,
  ) {
    const { config, singlePage, defines, params, safe, strict } = request;
    if (config !== undefined && !isInside(repository, gitPath(path.resolve(config))))
      throw new UsageError(`with --versions, the file that --config names must be inside ${repository}`);
    const settings = config && readFileSync(config, "utf8");
    this.flags = digestOf([this.#placesIn("."), settings, siteUrl, singlePage, defines, params, safe, strict]);
  }

  /** The outcome's files stay on disk until the next call. */
  async build(version: Version): Promise<CommitOutcome> {
    const work = path.join(this.scratch, "work");
    rmSync(work, { recursive: true, force: true });
    // Layouts may depend on the name of a library's folder.
    const checkout = path.join(work, "sources", path.basename(this.repository));
    const gaps = checkOut(this.repository, version.commit, checkout);
    const outcome = await this.#buildIn(checkout, path.join(work, "site"), version).catch((error) => {
      if (!(error instanceof UsageError)) throw error;
      const report = new DiagnosticLog();
      report.error(startOf(checkout), "project", `can't build ${version.name}: ${error.message}`);
      return { report, files: new SourceReader(report), site: undefined };
    });
    if (gaps.length > 0) {
      const message = `Git doesn't have all the files of ${version.name}`;
      outcome.report.warning(startOf(checkout), "missing-file", message, gaps.join("\n"));
    }
    return { ...outcome, checkout };
  }

  async #buildIn(checkout: string, output: string, { time }: Version): Promise<Omit<CommitOutcome, "checkout">> {
    // A commit is built once, so it has no use for a cache.
    const request = { ...this.request, ...this.#placesIn(checkout), output, cache: false };
    if (this.request.config !== undefined && request.config !== undefined) {
      makeFolder(path.dirname(request.config));
      if (!isInside(gitPath(checkout), gitPath(path.dirname(request.config))))
        throw new UsageError("a symbolic link leads the folder of the settings out of the repository");
      rmSync(request.config, { force: true });
      copyFileSync(this.request.config, request.config);
    }
    const { input = checkout } = request;
    if (!existsSync(input)) throw new UsageError(`it has no ${portableRelative(checkout, input)}`);
    const project = await loadProject(request);
    const { settings, report, files } = project;
    settings.site = { ...settings.site, url: this.siteUrl && publishedUrl(this.siteUrl, `${LATEST}/`) };
    if (!process.env.SOURCE_DATE_EPOCH) settings.now = new Date(time * 1000);
    const built = await buildProject(project, request);
    return { report, files, site: built && { folder: output, files: withIndex(output, built.files) } };
  }

  /** The request's paths, with those that are in the repository moved to a checkout. */
  #placesIn(checkout: string): Pick<ProjectRequest, "input" | "config" | "includePaths" | "imageLocation"> {
    const moved = (file: string): string => {
      const real = gitPath(path.resolve(file));
      return isInside(this.repository, real) ? path.join(checkout, path.relative(this.repository, real)) : real;
    };
    const { input, config, includePaths, imageLocation } = this.request;
    return {
      input: input && moved(input),
      config: config && moved(config),
      includePaths: includePaths?.map(moved),
      imageLocation: imageLocation && moved(imageLocation),
    };
  }
}

/** Adds an `index.html` that redirects to the first page, if the site has no index. Returns the site's files. */
function withIndex(folder: string, files: string[]): string[] {
  const first = files.find((file) => PAGE_NAME.test(file));
  if (first === undefined || files.includes("index.html")) return files;
  writeFileSync(path.join(folder, "index.html"), redirectPage(urlEncoded(first), first));
  return [...files, "index.html"];
}
