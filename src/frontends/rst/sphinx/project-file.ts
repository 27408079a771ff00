import type { Inline, Node, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { educate } from "../../../ast/typography.js";
import { isRelativeUrl, splitUrl } from "../../../ast/urls.js";
import { collect, walk } from "../../../ast/walk.js";
import type { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { groupedBy } from "../../../util/groups.js";
import { partsOf } from "../blocks/definitions.js";
import { formatDate } from "../directives/definitions.js";
import { Document } from "../document.js";
import { takeOpeningFields, takeTitle, withTitle } from "../front-matter.js";
import { type Line, linesOf } from "../lines.js";
import { keyOf } from "../references/names.js";
import { projectDialect } from "./dialect.js";
import { trimDoctestFlags } from "./doctest-flags.js";
import { readIncludedMarkdown, readMarkdown, resolveMarkdownLinks } from "./myst.js";
import { Page } from "./page.js";
import type { SphinxProject } from "./project.js";
import { foldersIn } from "./site-files.js";

/** One file of a Sphinx project. It is parsed first, and finished after all the other files are parsed. */
export class ProjectFile {
  readonly page: Page;
  readonly document: Document;
  section: Section;
  /** Whether it is marked `orphan`, and so needs no toctree. */
  isOrphan = false;
  readonly #isMarkdown: boolean;

  constructor(
    readonly name: string,
    source: SourceFile,
    private readonly project: SphinxProject,
  ) {
    this.page = new Page(name, project.conf, project.inventory);
    this.document = new Document(
      source,
      project.context,
      projectDialect(this.page, project.folder, project.directives),
    );
    this.section = this.document.outline.top;
    this.#isMarkdown = project.sources.isMarkdown(source.path);
  }

  async read(): Promise<this> {
    const { name, project } = this;
    const source = this.document.file;
    if (this.#isMarkdown) {
      // Parse the prolog and epilog only for the substitutions and roles that they define.
      this.document.read(this.#configuredLines("rst_prolog").concat(this.#configuredLines("rst_epilog")));
      this.section = (await readMarkdown(source, this.document, this.page)) ?? this.section;
      this.isOrphan = /^---\n(?:(?!---).*\n)*?orphan: *true/i.test(source.text);
      for (const toctree of this.page.toctrees) toctree.host = this.section;
    } else {
      const own = linesOf(`${source.text}\n`, startOf(source.path));
      this.section = this.document.read(
        this.#configuredLines("rst_prolog").concat(own, this.#configuredLines("rst_epilog")),
      );
      await readIncludedMarkdown(this.section, this.document, this.page);
      const metadata = takeOpeningFields(this.section);
      this.isOrphan = metadata.some((field) => plainText(partsOf(field).term) === "orphan");
      promoteFirstTitle(this.section);
    }
    this.section.kind = "section";
    this.section.scope = name;
    this.section.paging = { ownPage: true, keepWhole: true, file: name + project.ending };
    for (const toctree of this.page.toctrees) {
      toctree.entries = project.sources.entriesOf(toctree, this.page);
      if (toctree.options.has("reversed")) toctree.entries.reverse();
    }
    return this;
  }

  /** Lets `:ref:` in any file reach this one's labels and, under `autosectionlabel`, its titles. */
  registerLabels(): void {
    const { conf, inventory } = this.project;
    inventory.add("page", this.name, this.page.targetOf(""));
    for (const [label, id] of this.document.names.labels()) inventory.add("label", label, this.page.targetOf(id));
    const isAutomatic = conf.strings("extensions").includes("sphinx.ext.autosectionlabel");
    const deepest = Number(conf.string("autosectionlabel_maxdepth") ?? Infinity);
    const prefix = conf.flag("autosectionlabel_prefix_document") ? `${this.name}:` : "";
    const labels = groupedBy([...this.document.names.labels()], ([, id]) => id);
    walk(this.section, (node, ancestors) => {
      const { id } = node;
      if (id === undefined || node.type === "footnoteDefinition") return;
      const parent = ancestors.at(-1);
      const named = node.type === "anchor" && parent && titleOf(parent).includes(node) ? parent : node;
      const title = plainText(titleOf(named));
      const target = this.page.targetOf(id);
      if (named.type === "section") inventory.add("section", target, target);
      const names = labels.get(id)?.map(([label]) => label) ?? [];
      const own = keyOf(prefix + title);
      if (isAutomatic && node.type === "section" && ancestors.length < deepest && inventory.add("label", own, target))
        names.push(own);
      if (names.length > 0)
        node.objects = names.map((name) => ({ role: "std:label", name, title: title || undefined }));
    });
  }

  finish(): void {
    this.#provideSubstitutions();
    withTitle(this.document.finish(this.section));
    const { conf, context, sources } = this.project;
    if (this.#isMarkdown) resolveMarkdownLinks(this.section, this.document, this.page, sources.paths);
    if (conf.flag("smartquotes") ?? true)
      educate(this.section, conf.string("smartquotes_action"), conf.string("language"));
    if (!context.settings.checking) trimDoctestFlags(this.section, conf.flag("trim_doctest_flags") ?? true);
    // Authors write URLs relative to their page, but the AST has them relative to the project's folder.
    for (const link of collect(this.section, "link")) {
      if (!isRelativeUrl(link.url) || link.file) continue;
      link.url = this.page.resolve(link.url);
      link.file = this.#copiedFile(splitUrl(link.url).file);
    }
  }

  /** The file that Sphinx would copy to a path of the site from a static or an extra folder. */
  #copiedFile(address: string): string | undefined {
    const { conf, confFile, context } = this.project;
    if (address.startsWith("../")) return undefined;
    return address.startsWith("_static/")
      ? context.files.find(address.slice("_static/".length), foldersIn("html_static_path", conf, confFile))
      : context.files.find(address, foldersIn("html_extra_path", conf, confFile));
  }

  /** Inserts each toctree's own files into the section that has the toctree, before that section's subsections. */
  nestListedFiles(): void {
    for (const { host, owned } of this.page.toctrees.filter((toctree) => toctree.owned.length > 0)) {
      const parent = host.id === this.section.id ? this.section : host;
      const index = parent.children.findIndex((child) => child.type === "section" && child.scope === undefined);
      const end = index < 0 ? parent.children.length : index;
      parent.children = [...parent.children.slice(0, end), ...owned, ...parent.children.slice(end)];
    }
  }

  #configuredLines(setting: string): Line[] {
    const { conf, confFile } = this.project;
    const source = conf.string(setting);
    return source ? linesOf(`${source}\n`, { file: confFile, line: conf.lineOf(setting), column: 1 }) : [];
  }

  #provideSubstitutions(): void {
    const { conf, context } = this.project;
    const { origin } = this.section;
    const today = formatDate(context.settings.now, conf.string("today_fmt") ?? "%b %d, %Y");
    for (const name of ["project", "release", "today", "version"]) {
      const value = conf.string(name) || (name === "today" ? today : "");
      const words = (): Inline[] => {
        const message = `bdoc doesn't run Python, so |${name}| is empty; give it with -D ${name}=VALUE`;
        const at = { file: this.project.confFile, line: conf.lineOf(name), column: 1 };
        if (!value && conf.isIncomplete(name)) this.document.warn(at, "unread-setting", message);
        return [text(value, origin)];
      };
      this.document.substitutions.provide(name, [this.document.deferrals.defer([], origin, words)], origin);
    }
  }
}

function titleOf(node: Node): Node[] {
  return ("title" in node && node.title) || [];
}

/** Makes the first section's title the file's title, whatever precedes or follows that section. */
function promoteFirstTitle(top: Section): void {
  const first = top.children.find((block) => block.type === "section");
  top.children = top.children.flatMap((block) => (block === first ? first.children : [block]));
  takeTitle(top, first);
}
