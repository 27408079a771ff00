import type { SharedSettings } from "./portal/shared-settings.js";

/** The flags of `bdoc build`, as options. Relative paths start at the working folder. */
export interface BuildOptions {
  /** A document, a `bdoc.toml`, or a folder. The default is the working folder. */
  input?: string;
  /** A settings file, in place of the `bdoc.toml` that would be found. */
  config?: string;
  output?: string;
  /** `html`, `pdf`, or a plugin's back end. */
  format?: string;
  singlePage?: boolean;
  defines?: Record<string, string>;
  includePaths?: string[];
  params?: Record<string, string>;
  imageLocation?: string;
  /** Warnings count as errors. */
  strict?: boolean;
  /** The sources are untrusted, as with `--safe`. */
  safe?: boolean;
  /** With `false`, the cache is not read or written. */
  cache?: boolean;
  /** Overwrite files in the output folder that bdoc didn't write. */
  force?: boolean;
  /** Check the links to other sites. No other option uses the network. */
  checkLinks?: boolean;
  /** In a site of several projects, the projects to build. The output of the others is not changed. */
  only?: string[];
}

export interface ProjectRequest extends BuildOptions {
  /** Contents that replace files on disk: see `ReaderOptions`. */
  overlay?: ReadonlyMap<string, Buffer | null>;
  /** More folders that may be read under `safe`. */
  readable?: string[];
  /** The settings that the enclosing site applies to all its projects. */
  shared?: SharedSettings;
  /** `false` runs no `[[generate]]` step. */
  generate?: boolean;
  /** Called when a `[[generate]]` step starts. */
  onGenerate?: (command: string) => void;
  /** The root folder of the enclosing site. The project may also publish the files in it. */
  siteRoot?: string;
}
