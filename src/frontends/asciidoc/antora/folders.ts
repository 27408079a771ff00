/** Where a component's files are: under its `antora.yml`, and wherever a collector step would copy them from. */
import path from "node:path";
import type { Context } from "../../../plugin/types.js";
import type { SourceReader } from "../../../source/reader.js";
import { globMatcher } from "../../../util/globs.js";
import { foldersUpFrom, isInside, portableRelative } from "../../../util/paths.js";
import { isRepository } from "./playbook.js";
import type { Setting } from "./yaml.js";

/** A folder on disk that is mounted at `into`, a path relative to the component's root. */
interface Mount {
  folder: string;
  into: string;
  accepts(name: string): boolean;
}

const DEEPEST_FILE = 12;
const FARTHEST_REPOSITORY = 4;

/** A component's files by their paths from its root, such as `modules/ROOT/pages/index.adoc`. */
export class Folders {
  /** The first mount that has a file wins. */
  readonly #mounts: Mount[];

  constructor(
    descriptors: readonly Setting[],
    private readonly files: SourceReader,
  ) {
    const own = descriptors.map(({ origin }) => ({ folder: path.dirname(origin.file), into: "", accepts: () => true }));
    const scans = descriptors.flatMap(collectorSteps).flatMap((step) => step.get("scan").items);
    this.#mounts = [...scans.map((scan) => mountOf(scan, files)).reverse(), ...own];
  }

  fileAt(name: string): string | undefined {
    return this.#candidates(name).find(({ mount, inner, place }) => mount.accepts(inner) && this.files.isFile(place))
      ?.place;
  }

  nameOf(file: string): string | undefined {
    const mount = this.#mounts.findLast(({ folder, into }) => isInside(into ? folder : `${folder}/modules`, file));
    return mount && path.posix.join(mount.into, portableRelative(mount.folder, file));
  }

  /** The names of the files and folders in a folder. */
  list(folder: string): string[] {
    const onDisk = this.#candidates(folder).flatMap(({ place }) => this.files.list(place));
    const mounted = this.#mounts.flatMap(({ into }) => pathFrom(folder, into)?.split("/")[0] || []);
    return [...new Set([...onDisk, ...mounted])].filter((name) => !name.startsWith(".")).sort();
  }

  /** The paths of all files under a folder, relative to that folder. */
  under(folder: string, depth = DEEPEST_FILE): string[] {
    return this.list(folder).flatMap((name) => {
      if (this.fileAt(`${folder}/${name}`)) return [name];
      return depth > 1 ? this.under(`${folder}/${name}`, depth - 1).map((inner) => `${name}/${inner}`) : [];
    });
  }

  #candidates(name: string): { mount: Mount; inner: string; place: string }[] {
    return this.#mounts.flatMap((mount) => {
      const inner = pathFrom(mount.into, name);
      return inner === undefined ? [] : [{ mount, inner, place: path.join(mount.folder, inner) }];
    });
  }
}

function pathFrom(folder: string, name: string): string | undefined {
  if (folder === "") return name;
  return `${name}/`.startsWith(`${folder}/`) ? name.slice(folder.length + 1) : undefined;
}

function collectorSteps(descriptor: Setting): Setting[] {
  return descriptor.get("ext", "collector").items;
}

function mountOf(scan: Setting, files: SourceReader): Mount {
  const target = scan.get("into").isPresent ? scan.get("into") : scan.get("base");
  const globs = scan.get("files").texts;
  const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const written = scan.text ?? scan.get("dir").text ?? ".";
  const home = path.dirname(scan.origin.file);
  return {
    folder: written.startsWith("./") ? path.join(home, written) : inRepository(written, home, files),
    into: path.posix.join("/", target.text ?? target.get("dir").text ?? "", ".").replace(/^\/|\/$/g, ""),
    accepts: globMatcher(wanted.length > 0 ? wanted : "**", { ignore }),
  };
}

/** Resolves a path against the root of the repository that holds `component`. Without Git, searches its parents. */
export function inRepository(relative: string, component: string, files: SourceReader): string {
  const around = [...foldersUpFrom(component)].slice(0, FARTHEST_REPOSITORY);
  const root = around.findIndex((folder) => isRepository(folder, files));
  const roots = root < 0 ? [...around.slice(1), component] : around.slice(0, root + 1).reverse();
  const places = roots.map((folder) => path.resolve(folder, relative));
  return places.find((place) => files.isFile(place) || files.isFolder(place)) ?? (places[0] as string);
}

export function reportCommands(descriptor: Setting, report: Context["report"]): void {
  for (const run of collectorSteps(descriptor).flatMap((step) => step.get("run").items)) {
    const command = run.text ?? run.get("command").text;
    const message = `bdoc runs no collector command, so it has only what "${command}" has written before`;
    if (command) report.warning(run.origin, "antora-extension", message);
  }
}
