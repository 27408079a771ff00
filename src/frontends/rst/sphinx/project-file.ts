import path from "node:path";
import type { Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import type { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { partsOf } from "../blocks/definitions.js";
import { formatDate } from "../directives/definitions.js";
import { Document } from "../document.js";
import { openingFields, takeTitle, withTitle } from "../front-matter.js";
import { linesOf } from "../lines.js";
import { projectDialect } from "./dialect.js";
import { Page } from "./page.js";
import type { SphinxProject } from "./project.js";
import { educate } from "./typography.js";

/** One file of a Sphinx project. It's read at once, and finished when all the others have been read. */
export class ProjectFile {
  readonly page: Page;
  readonly document: Document;
  readonly section: Section;
  /** Whether it says that it's meant to be in no toctree. */
  readonly isOrphan: boolean;

  constructor(
    readonly name: string,
    source: SourceFile,
    { conf, context, folder, inventory }: SphinxProject,
  ) {
    this.page = new Page(name, conf, inventory);
    this.document = new Document(source, context, projectDialect(this.page, folder));
    const configured = (setting: string) =>
      linesOf(`${conf.string(setting) ?? ""}\n`, startOf(path.join(folder, "conf.py")));
    const own = linesOf(`${source.text}\n`, startOf(source.path));
    this.section = this.document.read(configured("rst_prolog").concat(own, configured("rst_epilog")));
    this.isOrphan = openingFields(this.section)?.some((item) => plainText(partsOf(item).term) === "orphan") ?? false;
    promoteFirstTitle(this.section);
    Object.assign(this.section, {
      kind: "section",
      scope: name,
      paging: { ownPage: true, keepWhole: true, file: `${name}.html` },
    });

    for (const [label, id] of this.document.names.labels()) inventory.add("label", label, this.page.targetOf(id));
    const today = conf.string("today") || formatDate(context.settings.now, conf.string("today_fmt") ?? "%b %d, %Y");
    const standard = {
      today,
      project: conf.string("project"),
      version: conf.string("version"),
      release: conf.string("release"),
    };
    const { origin } = this.section;
    for (const [key, value] of Object.entries(standard))
      this.document.substitutions.provide(key, [text(value ?? "", origin)], origin);
  }

  finish(): void {
    withTitle(this.document.finish(this.section));
    if (this.page.conf.flag("smartquotes") ?? true) educate(this.section);
  }

  /** Puts the files that a toctree is first to list in the section where it stands, ahead of that one's subsections. */
  adoptListed(): void {
    for (const { host, owned } of this.page.toctrees) {
      const parent = host.id === this.section.id ? this.section : host;
      const index = parent.children.findIndex((child) => child.type === "section" && child.scope === undefined);
      const end = index < 0 ? parent.children.length : index;
      parent.children = [...parent.children.slice(0, end), ...owned, ...parent.children.slice(end)];
    }
  }
}

/** A file goes by its first title, whatever stands before that section or beside it. */
function promoteFirstTitle(top: Section): void {
  const first = top.children.find((block) => block.type === "section");
  top.children = top.children.flatMap((block) => (block === first ? first.children : [block]));
  takeTitle(top, first);
}
