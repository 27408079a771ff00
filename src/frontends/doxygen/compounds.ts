/** Doxygen's files, namespaces and classes, which it calls compounds, and what holds for all of one job's. */
import path from "node:path";
import type { ApiJob } from "../../plugin/settings.js";
import type { Reporter } from "../../source/diagnostics.js";
import { groupedBy } from "../../source/groups.js";
import type { Origin } from "../../source/origin.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import { workingFolder } from "./run.js";

export class Compounds {
  /** Compounds and their members. */
  readonly #byId = new Map<string, XmlElement>();
  readonly #byKind: Map<string | undefined, XmlElement[]>;
  readonly #names = new Map<XmlElement, string>();
  readonly #inlineNamespaces = new Set<string>();
  readonly #hiddenNamespace: string;
  readonly #hiddenCode: string;

  constructor(
    all: readonly XmlElement[],
    readonly job: ApiJob,
    readonly report: Reporter,
  ) {
    this.#byKind = groupedBy(all, ({ attributes }) => attributes.kind);
    this.#hiddenNamespace = job.params["boost.doxygen.detailns"] ?? "detail";
    this.#hiddenCode = job.params["boost.doxygen.detail"] ?? `${this.#hiddenNamespace}::`;
    for (const compound of all) {
      const name = plainContent(childElement(compound, "compoundname"));
      const qualifier = ["file", "group"].includes(compound.attributes.kind ?? "") ? "" : `${name}::`;
      this.#add(compound, name);
      for (const member of childElements(compound, "sectiondef").flatMap((list) => childElements(list, "memberdef"))) {
        const qualified = plainContent(childElement(member, "qualifiedname"));
        this.#add(member, qualified || qualifier + plainContent(childElement(member, "name")));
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
    return this.#byId.get(attributes.refid ?? "");
  }

  /** The members in one of a compound's lists. Newer releases of Doxygen define a grouped one elsewhere. */
  membersIn(list: XmlElement): XmlElement[] {
    return childElements(list, "memberdef", "member")
      .flatMap((member) => (member.name === "member" ? (this.target(member) ?? []) : member))
      .filter((member) => !isInternal(member));
  }

  /** The qualified name that users write, which leaves inline namespaces out. */
  nameOf(declaration: XmlElement): string {
    const parts = (this.#names.get(declaration) ?? "").split("::");
    return parts.filter((_, index) => !this.#inlineNamespaces.has(parts.slice(0, index + 1).join("::"))).join("::");
  }

  isHiddenNamespace(name: string): boolean {
    return name.includes("@") || (this.#hiddenNamespace !== "" && name.includes(this.#hiddenNamespace));
  }

  /** Whether some code names what the reference hides. */
  isHiddenCode(code: string): boolean {
    return this.#hiddenNamespace !== "" && code.includes(this.#hiddenCode);
  }

  /** Its place in its header. */
  originOf(declaration: XmlElement): Origin {
    const { file, line, column } = childElement(declaration, "location")?.attributes ?? {};
    if (file === undefined) return this.job.origin;
    // Doxygen may have cut the start off the path.
    const known = path.isAbsolute(file) ? undefined : this.job.headers.find((header) => endsWithPath(header, file));
    const absolute = known ?? path.resolve(workingFolder(this.job), file);
    return { file: absolute, line: Number(line) || 1, column: Number(column) || 1 };
  }

  #add(declaration: XmlElement, name: string): void {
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

/** Boost's convention for leaving a declaration out, since Doxygen's XML doesn't tell what is `\internal`. */
export function isInternal(declaration: XmlElement): boolean {
  return descriptionsOf(declaration).some((part) => plainContent(childElement(part, "para")).includes("INTERNAL ONLY"));
}
