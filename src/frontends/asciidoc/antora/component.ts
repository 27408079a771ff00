import path from "node:path";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceReader } from "../../../source/reader.js";
import { Folders } from "./folders.js";
import { extensionsOf, type Playbook } from "./playbook.js";
import type { ResourceId } from "./resource-id.js";
import type { Setting } from "./yaml.js";

/** Each family's folders under a module. The second is where older Antora versions kept the files. */
const FAMILY_FOLDERS: Record<string, string[]> = {
  partial: ["partials", "pages/_partials"],
  page: ["pages"],
  example: ["examples"],
  image: ["images", "assets/images"],
  attachment: ["attachments", "assets/attachments"],
};

const UNPUBLISHED = /(^|\/)_/;

/** `version@name`, which several descriptors may share. */
export function identityOf(descriptor: Setting): string {
  const name = descriptor.get("name").text;
  if (!name || /[/:@$]|^\.\.?$/.test(name))
    throw new Refusal(descriptor.get("name").origin, "antora", "a component needs a name, without / : @ or $");
  return `${versionOf(descriptor)}@${name}`;
}

/** `version: true` means the Git branch's name. bdoc doesn't read that, so the version is empty. */
function versionOf(descriptor: Setting): string {
  return descriptor.get("version").text ?? "";
}

/** A module's folder in the site. Antora leaves out the names `ROOT` and `master`. */
export function siteFolderOf(component: string, version: string, module: string): string {
  const names = [component, version === "master" ? "" : version, module];
  return path.posix.join(...names.filter((name) => name !== "ROOT"));
}

/** One version of one component. */
export class Component {
  readonly name: string;
  readonly version: string;
  readonly identity: string;
  readonly folders: Folders;
  /** The playbook's replacement for the version in addresses. */
  versionSegment: string | undefined;
  /** The version segment of the addresses that redirect to this component's pages. */
  aliasSegment: string | undefined;

  constructor(
    readonly descriptors: readonly [Setting, ...Setting[]],
    readonly playbook: Playbook | undefined,
    files: SourceReader,
  ) {
    this.identity = identityOf(descriptors[0]);
    this.name = descriptors[0].get("name").text ?? "";
    this.version = versionOf(descriptors[0]);
    this.folders = new Folders(descriptors, files);
  }

  get title(): string {
    return this.setting("title").text ?? this.name;
  }

  get displayVersion(): string {
    const label = this.setting("prerelease").text ?? "";
    const labelled = this.version && /^[^.-]/.test(label) ? `${this.version} ${label}` : this.version + label;
    return this.setting("display_version").text ?? (labelled || "default");
  }

  /** The base for resolving resource ids that are written outside any page. */
  get root(): ResourceId {
    return { version: this.version, component: this.name, module: "ROOT", family: "page", relative: "" };
  }

  /** What the component and the playbook say under `cpp-tagfiles`. */
  get tagFileSettings(): Setting[] {
    const extensions = this.playbook ? extensionsOf(this.playbook) : [];
    return [this.setting("ext"), ...extensions.map(([, entry]) => entry)].map((entry) => entry.get("cpp-tagfiles"));
  }

  setting(name: string, ...deeper: string[]): Setting {
    const values = this.descriptors.map((descriptor) => descriptor.get(name, ...deeper));
    return values.findLast(({ isPresent }) => isPresent) ?? (values[0] as Setting);
  }

  fileOf({ module, family, relative }: ResourceId): string | undefined {
    const names = foldersOf(family).map((folder) => `modules/${module}/${folder}/${relative}`);
    return names.map((name) => this.folders.fileAt(name)).find(Boolean);
  }

  /** The id of a file of this component. A file in no family, such as `nav.adoc`, gets the family `nav`. */
  idOf(file: string): ResourceId | undefined {
    const [top, module, ...rest] = this.folders.nameOf(file)?.split("/") ?? [];
    if (top !== "modules" || module === undefined) return undefined;
    const inModule = rest.join("/");
    for (const [family, folders] of Object.entries(FAMILY_FOLDERS)) {
      const folder = folders.find((name) => inModule.startsWith(`${name}/`));
      if (folder) return { ...this.root, module, family, relative: inModule.slice(folder.length + 1) };
    }
    return { ...this.root, module, family: "nav", relative: inModule };
  }

  /** The resources of a family that the site holds. */
  published(family: string): ResourceId[] {
    return this.folders.list("modules").flatMap((module) =>
      foldersOf(family)
        .flatMap((folder) => this.folders.under(`modules/${module}/${folder}`))
        .filter((relative) => !UNPUBLISHED.test(relative) && (family !== "page" || relative.endsWith(".adoc")))
        .map((relative) => ({ ...this.root, module, family, relative })),
    );
  }

  siteFolder(module = "ROOT"): string {
    return siteFolderOf(this.name, this.versionSegment ?? this.version, module);
  }

  addressOf({ module, family, relative }: ResourceId, folder = this.siteFolder(module)): string {
    if (family !== "page") return path.posix.join(folder, `_${family}s`, relative);
    const stem = relative.replace(/\.adoc$/, "");
    const hasFolder = this.playbook?.settings.get("urls", "html_extension_style").text === "indexify";
    const ending = hasFolder && path.posix.basename(stem) !== "index" ? "/index.html" : ".html";
    return path.posix.join(folder, stem + ending);
  }

  get scope(): string {
    return this.version ? this.identity : this.name;
  }

  /** The scope of a page's ids. */
  scopeOf({ module, relative }: ResourceId): string {
    return `${this.scope}:${module}:${relative}`;
  }
}

function foldersOf(family: string): string[] {
  return Object.hasOwn(FAMILY_FOLDERS, family) ? (FAMILY_FOLDERS[family] as string[]) : [];
}
