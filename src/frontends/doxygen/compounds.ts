/** An index of one job's files, namespaces and classes, which Doxygen calls compounds. */
import path from "node:path";
import type { ApiJob } from "../../plugin/settings.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { Origin } from "../../source/origin.js";
import type { SourceReader } from "../../source/reader.js";
import { groupedBy } from "../../util/groups.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { repairConditionalExplicit } from "./conditional-explicit.js";
import { diagramsOf, pathsIn, workingFolder } from "./inputs.js";
import { unknownPartsOf } from "./schema.js";
import { type Lead, WrittenHeaders } from "./written.js";

export class Compounds {
  /** Compounds and their members. */
  readonly #byId = new Map<string, XmlElement>();
  readonly #byKind: Map<string | undefined, XmlElement[]>;
  readonly #names = new Map<XmlElement, string>();
  readonly #places = new Map<XmlElement, { owner: XmlElement; siblings: XmlElement[] }>();
  readonly #origins = new Map<XmlElement, Origin>();
  readonly #anchors = new Map<string, XmlElement>();
  readonly #headersByName: Map<string, string[]>;
  readonly #inlineNamespaces = new Set<string>();
  readonly #hiddenNamespace: string;
  readonly #hiddenCode: string;
  /** The longest first. */
  readonly #includeFolders: string[];
  readonly #written: WrittenHeaders;
  #diagrams: string[] | undefined;

  constructor(
    all: readonly XmlElement[],
    readonly job: ApiJob,
    readonly report: Reporter,
    readonly files: SourceReader,
  ) {
    this.#written = new WrittenHeaders(files);
    this.#byKind = groupedBy(all, ({ attributes }) => attributes.kind);
    const shortestFirst = job.headers.toSorted((one, other) => one.length - other.length);
    this.#headersByName = groupedBy(shortestFirst, (header) => path.basename(header));
    this.#hiddenNamespace = job.options?.hiddenNamespace ?? (job.scheme?.name === "doxygen" ? "" : "detail");
    this.#hiddenCode = job.options?.hiddenCode ?? `${this.#hiddenNamespace}::`;
    const stripped = job.scheme?.name === "doxygen" ? pathsIn(job, "STRIP_FROM_INC_PATH") : [];
    this.#includeFolders = stripped.sort((one, other) => other.length - one.length);
    for (const compound of all) {
      const name = plainContent(childElement(compound, "compoundname"));
      const qualifier = ["file", "group"].includes(compound.attributes.kind ?? "") ? "" : `${name}::`;
      this.#add(compound, name);
      repairConditionalExplicit(compound, this.#written, (member) => this.originOf(member));
      for (const list of childElements(compound, "sectiondef")) {
        const place = { owner: compound, siblings: childElements(list, "memberdef") };
        for (const member of place.siblings) {
          this.#places.set(member, place);
          this.#addMember(member, qualifier);
        }
      }
      for (const inner of childElements(compound, "innernamespace")) {
        if (inner.attributes.inline === "yes") this.#inlineNamespaces.add(plainContent(inner));
      }
    }
  }

  get followsBoostBook(): boolean {
    return (this.job.scheme?.name ?? "boostbook") === "boostbook";
  }

  ofKind(kind: string): readonly XmlElement[] {
    return this.#byKind.get(kind) ?? [];
  }

  /** The compound or member that an element's `refid` names. */
  target({ attributes }: XmlElement): XmlElement | undefined {
    return this.withId(attributes.refid ?? "");
  }

  withId(id: string): XmlElement | undefined {
    return this.#byId.get(id);
  }

  /** The members in one of a compound's lists. Newer Doxygen releases define a grouped member elsewhere. */
  membersIn(list: XmlElement): XmlElement[] {
    return childElements(list, "memberdef", "member")
      .flatMap((member) => (member.name === "member" ? (this.target(member) ?? []) : member))
      .filter((member) => !isInternal(member));
  }

  /** The qualified name that users write, which leaves inline namespaces out. */
  nameOf(declaration: XmlElement): string {
    const name = this.#names.get(declaration) ?? "";
    if (this.#inlineNamespaces.size === 0) return name;
    const parts = name.split("::");
    return parts.filter((_, index) => !this.#inlineNamespaces.has(parts.slice(0, index + 1).join("::"))).join("::");
  }

  /** The name with its inline namespaces, if it has any. */
  longNameOf(id: string): string | undefined {
    const declaration = this.withId(id);
    const name = declaration && this.#names.get(declaration);
    return declaration && name !== this.nameOf(declaration) ? name : undefined;
  }

  /** The id of a section or an anchor in a comment. `\copydoc` repeats them, and only the first keeps its id. */
  anchorIdOf(element: XmlElement | undefined): string | undefined {
    const id = element?.attributes.id;
    if (element === undefined || id === undefined) return undefined;
    if (!this.#anchors.has(id)) this.#anchors.set(id, element);
    return this.#anchors.get(id) === element ? id : undefined;
  }

  isHiddenNamespace(name: string): boolean {
    return name.includes("@") || (this.#hiddenNamespace !== "" && name.includes(this.#hiddenNamespace));
  }

  /** Whether some code names what the reference hides. */
  isHiddenCode(code: string): boolean {
    return this.#hiddenNamespace !== "" && code.includes(this.#hiddenCode);
  }

  /** The declaration's position in its header. */
  originOf(declaration: XmlElement): Origin {
    const origin = this.#origins.get(declaration) ?? this.#locate(declaration);
    this.#origins.set(declaration, origin);
    return origin;
  }

  /** The text that precedes the declaration's `name` in its header. */
  leadOf(declaration: XmlElement, name: string): Lead {
    const isFunction = declaration.attributes.kind === "function";
    return this.#written.leadOf(name, this.originOf(declaration), isFunction);
  }

  /**
   * The file that `\dotfile` or a similar command names. Doxygen gives a full path or a file name, depending on its
   * version.
   */
  diagramNamed(name: string): string | undefined {
    this.#diagrams ??= diagramsOf(this.job, this.files);
    return this.#diagrams.find((file) => file === name || endsWithPath(file, name));
  }

  /** The compound that defines a member. */
  ownerOf(member: XmlElement): XmlElement | undefined {
    return this.#places.get(member)?.owner;
  }

  /** All the members in the list that defines `member`, including `member`. */
  siblingsOf(member: XmlElement): readonly XmlElement[] {
    return this.#places.get(member)?.siblings ?? [];
  }

  /**
   * How an `#include` names a file: as `STRIP_FROM_INC_PATH` says, or else from its last `boost/`, or else from under
   * `include/`, or else by its name alone.
   */
  includeNameOf(header: XmlElement): string {
    const { file } = this.originOf(header);
    const folder = this.#includeFolders.find((each) => isInside(each, file));
    if (folder) return portableRelative(folder, file);
    const portable = file.replaceAll("\\", "/");
    const prefixed = portable.lastIndexOf(`/${this.job.options?.headerPrefix ?? "boost"}/`);
    const included = portable.lastIndexOf("/include/");
    if (prefixed > included) return portable.slice(prefixed + 1);
    return included >= 0 ? portable.slice(included + "/include/".length) : path.posix.basename(portable);
  }

  #locate(declaration: XmlElement): Origin {
    const { file, line, column } = childElement(declaration, "location")?.attributes ?? {};
    if (file === undefined) return this.job.origin;
    // Doxygen may have stripped a prefix from the path.
    const sameName = path.isAbsolute(file) ? [] : this.#headersByName.get(path.basename(file));
    const known = sameName?.filter((header) => endsWithPath(header, file)).sort((a, b) => a.length - b.length)[0];
    const absolute = known ?? path.resolve(workingFolder(this.job), file);
    return { file: absolute, line: Number(line) || 1, column: Number(column) || 1 };
  }

  #addMember(member: XmlElement, qualifier: string): void {
    const name =
      plainContent(childElement(member, "qualifiedname")) || qualifier + plainContent(childElement(member, "name"));
    this.#add(member, name);
    const scope = member.attributes.strong === "yes" ? `${name}::` : name.replace(/[^:]*$/, "");
    for (const value of childElements(member, "enumvalue"))
      this.#add(value, scope + plainContent(childElement(value, "name")));
  }

  #add(declaration: XmlElement, name: string): void {
    for (const part of unknownPartsOf(declaration)) {
      const message = `the ${part} that Doxygen gives for "${name}" is left out`;
      this.report.warning(this.originOf(declaration), "unknown-element", message);
    }
    this.#byId.set(declaration.attributes.id ?? "", declaration);
    this.#names.set(declaration, name);
  }
}

function endsWithPath(file: string, ending: string): boolean {
  return file.replaceAll("\\", "/").endsWith(`/${ending}`);
}

export function descriptionsOf(declaration: XmlElement): XmlElement[] {
  return childElements(declaration, "briefdescription", "detaileddescription", "inbodydescription");
}

/** Whether a comment says "INTERNAL ONLY". This is Boost's convention, since Doxygen's XML doesn't mark `\internal`. */
export function isInternal(declaration: XmlElement): boolean {
  return descriptionsOf(declaration).some((part) => plainContent(childElement(part, "para")).includes("INTERNAL ONLY"));
}
