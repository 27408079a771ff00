/** An Antora playbook: which components make a site, and what they share. */
import path from "node:path";
import type { Reporter } from "../../../source/diagnostics.js";
import { startOf } from "../../../source/origin.js";
import type { SourceReader } from "../../../source/reader.js";
import { globMatcher } from "../../../util/globs.js";
import { foldersUpFrom, portableRelative } from "../../../util/paths.js";
import { DESCRIPTOR, playbookFiles } from "./signs.js";
import { Setting } from "./yaml.js";

export interface Playbook {
  file: string;
  settings: Setting;
  /** Its components that are on the local disk. */
  sources: ContentSource[];
}

export interface ContentSource {
  /** The folder of the component's descriptor. */
  folder: string;
  repository: string;
  settings: Setting;
}

const REMOTE = /^(?:[a-z][a-z\d+.-]*:\/\/|[\w.-]+@[\w.-]+:)/i;
const FARTHEST_PLAYBOOK = 4;

/** Extensions whose features bdoc has built in, or doesn't need. */
const BUILT_IN_EXTENSIONS = [
  "@antora/collector-extension",
  "@antora/lunr-extension",
  "@antora/pdf-extension",
  "@asciidoctor/tabs",
  "@djencks/asciidoctor-mathjax",
  "antora-cpp-reference-extension",
  "antora-cpp-tagfiles-extension",
  "antora-downloads-extension",
  "antora-playbook-macros-extension",
  "asciidoctor-boost-links",
];

/** The playbooks in a folder, those with the most local components first. */
export function playbooksIn(folder: string, files: SourceReader): Playbook[] {
  return playbookFiles(folder, files)
    .flatMap((file) => playbookAt(file, files) ?? [])
    .sort((a, b) => b.sources.length - a.sources.length);
}

/** The nearest playbook that lists a component, or else a playbook in the component's folder. */
export function playbookFor(component: string, files: SourceReader): Playbook | undefined {
  for (const folder of [...foldersUpFrom(component)].slice(0, FARTHEST_PLAYBOOK)) {
    const listing = playbooksIn(folder, files).find(({ sources }) => sources.some((one) => one.folder === component));
    if (listing) return listing;
    if (isRepository(folder, files)) break;
  }
  return playbooksIn(component, files)[0];
}

function playbookAt(file: string, files: SourceReader): Playbook | undefined {
  const source = files.read(file, startOf(file));
  if (!source) return undefined;
  const settings = Setting.of(source);
  const listed = settings.get("content", "sources").items.filter((item) => item.get("url").text !== undefined);
  if (listed.length === 0) return undefined;
  return { file, settings, sources: listed.flatMap((item) => localSources(item, path.dirname(file), files)) };
}

function localSources(settings: Setting, base: string, files: SourceReader): ContentSource[] {
  const url = settings.get("url").text ?? "";
  // Many playbooks name their own repository by its remote URL.
  const ownRepository = [...foldersUpFrom(base)]
    .slice(0, FARTHEST_PLAYBOOK)
    .find((folder) => isRepository(folder, files));
  const repository = REMOTE.test(url) ? (ownRepository ?? base) : path.resolve(base, url);
  files.admit(repository);
  const lists = [...settings.get("start_path").texts, ...settings.get("start_paths").texts];
  const starts = lists.flatMap((list) => list.split(/,\s*(?![^{]*\})/));
  const folders = new Set<string>();
  // A pattern with `!` removes what earlier patterns matched.
  for (const start of starts.length > 0 ? starts : ["."]) {
    for (const folder of foldersMatching(start.replace(/^!/, ""), repository, files))
      folders[start.startsWith("!") ? "delete" : "add"](folder);
  }
  return [...folders]
    .filter((folder) => files.isFile(path.join(folder, DESCRIPTOR)))
    .map((folder) => ({ folder, repository, settings }));
}

function foldersMatching(pattern: string, repository: string, files: SourceReader): string[] {
  if (!/[*?{(]/.test(pattern)) return [path.join(repository, pattern, ".").replace(/(?<=.)[\\/]$/, "")];
  const matches = globMatcher(`${pattern}/${DESCRIPTOR}`);
  return files
    .under(repository, pattern.split("/").length + 1)
    .filter((file) => matches(portableRelative(repository, file)))
    .map((file) => path.dirname(file));
}

/** The entries under `antora.extensions` and `asciidoc.extensions` that are switched on, each with its name. */
export function extensionsOf({ settings }: Playbook): [name: string, entry: Setting][] {
  return ["antora", "asciidoc"]
    .flatMap((kind) => settings.get(kind, "extensions").items)
    .filter((entry) => entry.get("enabled").scalar !== false)
    .map((entry) => [entry.text ?? entry.get("require").text ?? "", entry]);
}

export function reportExtensions(playbook: Playbook, report: Reporter): void {
  for (const [name, { origin }] of extensionsOf(playbook)) {
    if (BUILT_IN_EXTENSIONS.some((known) => name.endsWith(known))) continue;
    report.warning(origin, "antora-extension", `bdoc doesn't run "${name}", so the markup that it reads stays as text`);
  }
}

export function isRepository(folder: string, files: SourceReader): boolean {
  // List the parent folder: `.git` changes with every commit, so the build must not depend on it.
  return files.list(folder).includes(".git");
}
